import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import scriptHost from '@mudlark/script-host';
import { type Game, playWith, type Setup } from '@mudlark/testkit';

/** The import shares the first line, so that line numbers are those of `body`. */
export const script = (body: string) => `import { mud } from 'mudlark/script'; ${body}`;

/** Plays with these files in `scripts/`. Nothing is watched unless the options say so. */
export const withScripts = (scripts: Record<string, string>, setup: Setup = {}) =>
  playWith({
    ...setup,
    plugins: [scriptHost, ...(setup.plugins ?? [])],
    options: { scripts: { watch: false }, ...setup.options },
    files: {
      ...Object.fromEntries(Object.entries(scripts).map(([name, body]) => [`scripts/${name}`, script(body)])),
      ...setup.files,
    },
  });

export const watching = { options: { scripts: { watch: true } } };
export const impatient = { options: { watchdog: { limitMs: 900 } } };

export const pathOf = (game: Game, name: string) => join(game.profile, 'scripts', name);

export function write(game: Game, name: string, body: string) {
  mkdirSync(dirname(pathOf(game, name)), { recursive: true });
  writeFileSync(pathOf(game, name), script(body));
}

let saves = 0;

/** Writes a file and waits for the reload. Each save has a length of its own, as clocks may be too coarse to differ. */
export async function save(game: Game, name: string, body: string) {
  write(game, name, `${body}\n${' '.repeat(++saves * 100)}`);
  await game.mud.scripts.refresh();
}

export const said = (game: Game) => game.notices.join('\n');
