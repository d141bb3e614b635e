// Sets up each client with the same triggers. Every one counts a hit, and one more answers "ASK n" with "ANSWER n hits".
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const MUDLARK = fileURLToPath(new URL('../apps/mudlark/bin/mudlark.js', import.meta.url));

// Debian puts TinTin++ among the games, which root's PATH leaves out.
const locate = name =>
  [...(process.env.PATH ?? '').split(delimiter), '/usr/games'].map(dir => join(dir, name)).find(existsSync);

export const mudlark = {
  name: 'Mudlark',
  program: process.execPath,
  exitsByItself: true,
  args: (dir, port) => [MUDLARK, 'run', `127.0.0.1:${port}`, '--profile', dir],
  files: patterns => ({
    // The watchdog goes by the clock, and a busy machine can take a second to load 10,000 triggers.
    'config.json': '{ "plugins": { "watchdog": { "limitMs": 10000 } } }',
    'scripts/bench.ts': `
      import { mud } from 'mudlark/script';
      let hits = 0;
      for (const [index, source] of ${JSON.stringify(patterns)}.entries())
        mud.triggers.add({ name: 't' + index, match: new RegExp(source), action: () => hits++ });
      mud.triggers.add({ match: /^ASK (\\d+)$/, action: (line, [, n]) => mud.send('ANSWER ' + n + ' ' + hits) });`,
  }),
};

const tinyFugue = {
  name: 'TinyFugue',
  program: locate('tf5'),
  args: (dir, port) => [`-f${join(dir, 'bench.tf')}`, '127.0.0.1', port],
  files: patterns => ({
    'bench.tf': [
      '/set hits=0',
      '/set max_trig=0',
      '/set more=off',
      ...patterns.map(
        (source, index) => `/def -mregexp -t"${source.replaceAll('\\', '\\\\')}" t${index} = /test ++hits`,
      ),
      '/def -mregexp -t"^ASK ([0-9]+)$" ask = /send ANSWER %P1 %hits',
      '',
    ].join('\n'),
  }),
};

/** TinTin++ takes PCRE between braces, with the anchors outside. */
const embed = source => source.replace(/^(\^?)(.*?)(\$?)$/, '$1{$2}$3');

const tinTin = {
  name: 'TinTin++',
  program: locate('tt++'),
  args: (dir, port) => ['-G', '-r', join(dir, 'bench.tin'), '-e', `#session bench 127.0.0.1 ${port}`],
  files: patterns => ({
    'bench.tin': [
      '#variable hits 0',
      ...patterns.map(source => `#action {${embed(source)}} {#math hits $hits + 1}`),
      '#action {^ASK %1$} {#send {ANSWER %1 $hits}}',
      '',
    ].join('\n'),
  }),
};

/** The other clients that are installed. */
export const peers = [tinyFugue, tinTin].filter(client => client.program);
