// Runs the small benchmarks that packages keep in their own bench/ folders.
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';

const ROOT = new URL('../', import.meta.url);

const list = folder => (existsSync(new URL(folder, ROOT)) ? readdirSync(new URL(folder, ROOT)).sort() : []);

/** Yields what each prints, as Markdown. One that fails ends the run. */
export function* parts() {
  const folders = ['packages', 'plugins'].flatMap(group => list(group).map(name => `${group}/${name}/bench`));
  for (const folder of folders)
    for (const file of list(folder).filter(name => name.endsWith('.mjs'))) {
      const output = execFileSync(process.execPath, ['--expose-gc', `${folder}/${file}`], {
        cwd: ROOT,
        encoding: 'utf8',
      });
      yield `\`${folder}/${file}\`\n`;
      yield ['```text', output.trim(), '```\n'].join('\n');
    }
}
