import { appendFileSync, readdirSync, readFileSync, realpathSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterEach, beforeAll, describe, expect, it } from 'vitest';
import { closeWeb, openWeb } from '../../apps/mudlark/test/browser.ts';
import { listen, start } from '../../apps/mudlark/test/cli.ts';
import { startRegistry } from './registry.ts';
import { freshClone, makeFolder, root, shellIn } from './shell.ts';

afterEach(closeWeb);

const SCRIPT = `import { mud } from 'mudlark/script';
mud.triggers.add({ match: /^(\\w+) tells you/, action: (_, match): void => mud.send(\`thank \${match[1]}\`) });
// @ts-expect-error The typings know what a trigger is.
export const wrong = () => mud.triggers.add({ match: 7 });
`;

const readJson = (...path) => JSON.parse(readFileSync(join(...path), 'utf8'));
const emptyProject = () => makeFolder({ 'package.json': '{}', 'profile/scripts/thank.ts': SCRIPT });

/** Plays a project's own `mudlark` in the browser, up to a tell that its script answers. */
async function playInBrowser(project) {
  const game = await listen();
  const bin = realpathSync(join(project, 'node_modules/.bin/mudlark'));
  const run = start(bin, [game.address, '--profile', 'profile', '--port', '0', '--no-open'], { cwd: project });
  await expect.poll(() => run.stdout + run.stderr).toMatch(/^http\S+\n/);
  const web = await openWeb();
  await web.page.goto(run.stdout.trim());
  (await game.peer).write("Arvo tells you 'hi'\r\n");
  await web.sees("Arvo tells you 'hi'");
  await expect.poll(() => game.heard).toContain('thank Arvo\r\n');
  return web;
}

/** Checks what every install must give besides the page: the module, and typings for it and for scripts. */
async function expectLibrary(project) {
  const run = shellIn(project);
  const use = `import { createClient, stock } from 'mudlark';
    const client = await createClient({ plugins: stock, profile: 'profile' });
    const { mud } = await client.open('127.0.0.1:1');
    console.log(mud.scripts.list().map(script => script.state).join());
    await client.close();`;
  for (const file of ['use.mjs', 'use.mts']) writeFileSync(join(project, file), use);
  expect(await run('node use.mjs')).toBe('running');
  const tsc = `node "${join(root, 'node_modules/typescript/bin/tsc')}"`;
  await run(`${tsc} --project profile`);
  await run(`${tsc} --noEmit --strict --skipLibCheck --module nodenext use.mts`);
}

async function expectPanel({ page }) {
  const panel = page.locator('[data-panel=counter]');
  await expect.poll(() => panel.textContent()).toContain('Tells: 1');
  await panel.getByRole('button', { name: 'Reset' }).click();
  // The second count is a hook's state, which works only if the panel has the page's own Preact.
  await expect.poll(() => panel.textContent()).toMatch(/Tells: 0.*Resets: 1/);
}

describe.runIf(process.env.CI || import.meta.env.MODE === 'release')('a release', { timeout: 600_000 }, () => {
  let clone: string;
  let tarball: string;

  beforeAll(async () => {
    clone = await freshClone();
    tarball = join(clone, await shellIn(clone)('npm pack --silent'));
  }, 600_000);

  it('installs from the tarball of a fresh clone, and scaffolds what works with no registry of ours', async () => {
    const project = emptyProject();
    const run = shellIn(project);
    await run(`npm install "${tarball}"`);
    await run('npx mudlark new plugin mudlark-plugin-counter --panel && npx mudlark new build my-client');
    await Promise.all([
      shellIn(join(project, 'mudlark-plugin-counter'))('npm install && npm test'),
      shellIn(join(project, 'my-client'))('npm install && npm test'),
    ]);
    await shellIn(join(project, 'mudlark-plugin-counter'))('npx mudlark plugin add . --profile ../profile');
    await expectPanel(await playInBrowser(project));
    await expectLibrary(project);

    const game = await listen();
    const played = run(`node my-client/dist/main.js ${game.address} profile`);
    (await game.peer).end('Goodbye.\r\n');
    expect(await played).toMatch(/This is my-client\..*Goodbye\./s);
  });

  it('installs from git', async () => {
    const project = emptyProject();
    await shellIn(project)(`npm install "git+${pathToFileURL(clone)}"`);
    await playInBrowser(project);
    await expectLibrary(project);
  });

  it('scaffolds a plugin from a clone', async () => {
    const project = makeFolder();
    await shellIn(project)(`node "${join(clone, 'apps/mudlark/bin/mudlark.js')}" new plugin dice`);
    expect(await shellIn(join(project, 'dice'))('npm install && npm test')).toContain('2 passed');
  });

  it('publishes every package, and then a plugin whose panel works in the browser', async () => {
    const env = await startRegistry();
    const manifests = () =>
      ['packages', 'plugins', 'apps']
        .flatMap(group => readdirSync(join(clone, group)).map(name => readJson(clone, group, name, 'package.json')))
        .filter(manifest => !manifest.private);
    // Nothing may point a publish away from loopback.
    expect(JSON.stringify(manifests().map(manifest => manifest.publishConfig))).not.toContain('registry');
    appendFileSync(join(clone, '.npmrc'), `@mudlark:registry=${env.npm_config_registry}\n`);
    const release = shellIn(clone, env);
    await release('npx changeset version');
    const published = await release('npx changeset publish --no-git-tag');
    for (const { name, version } of manifests()) expect(published).toContain(` ${name}@${version}`);

    const project = emptyProject();
    const run = shellIn(project, env);
    await run('npm install mudlark');
    const workshop = makeFolder();
    await run(`npx mudlark new plugin "${join(workshop, 'mudlark-plugin-counter')}" --panel`);
    const author = shellIn(join(workshop, 'mudlark-plugin-counter'), env);
    expect(readJson(workshop, 'mudlark-plugin-counter/package.json').devDependencies.mudlark).toMatch(/^\^\d/);
    await author('npm install && npm test && npm publish');
    await run('npx mudlark plugin add mudlark-plugin-counter --profile profile');
    await expectPanel(await playInBrowser(project));
    await expectLibrary(project);

    await author('npm version minor && npm publish --ignore-scripts');
    expect(await run('npx mudlark plugin update --profile profile')).toContain('from 0.1.0 to 0.2.0');
  });
});
