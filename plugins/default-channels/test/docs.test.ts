import { readFileSync } from 'node:fs';
import commands from '@mudlark/commands';
import defaultChannels from '@mudlark/default-channels';
import scripts from '@mudlark/script-host';
import { closeAll, playWith } from '@mudlark/testkit';
import triggers from '@mudlark/triggers';
import { afterEach, expect, it } from 'vitest';

afterEach(closeAll);

const page = readFileSync(new URL('../../../docs/triggers.md', import.meta.url), 'utf8');
const blocks = language => [...page.matchAll(new RegExp(`\`\`\`${language}\n(.*?)\n\`\`\``, 'gs'))].map(m => m[1]);
const [tell, typed] = blocks('text');
const plugins = [triggers, commands, defaultChannels, scripts];

function expectAlert(game) {
  const [line] = game.mud.channels.history('alerts');
  expect(line.channels.toSorted()).toEqual(['alerts', 'chat', 'main']);
  expect(line.shownIn('alerts').spans).toEqual([{ start: 0, end: tell.length, fg: 3, bold: true }]);
  expect(line.shownIn('main').spans).toEqual([]);
}

/** For each script on the page, in order: its topic, what the game sends, and what must follow. */
const examples = [
  ['the tell', `${tell}\n`, expectAlert],
  [
    'actions',
    'Arvo gives you 12 gold.\n',
    game => {
      expect(game.last).toMatchObject({ text: '12 gold from Arvo.', spans: [{ start: 0, end: 2, fg: '#ffd700' }] });
      expect(game.sent).toEqual(['thank Arvo']);
    },
  ],
  ['state', 'a\na\nb\n', game => expect(game.texts).toEqual(['a', 'b'])],
  ['several lines', 'Name: Arvo\nLevel: 7\n', game => expect(game.sent).toEqual(['say Arvo is level 7'])],
  ['blocks', 'You are carrying:\na\nb\nTotal weight\n', game => expect(game.printed).toEqual(['2 things'])],
  ['prompts', '[Press return to continue]', game => expect(game.sent).toEqual([''])],
  ['splitting', '<9hp> It rains.\n', game => expect(game.channel('status')).toEqual(['<9hp> '])],
  ['groups', 'You join\nIt is dead\nYou leave\nIt is dead\n', game => expect(game.sent).toHaveLength(1)],
  [
    'format tags',
    'You are hungry\n',
    game => expect(game.mud.lines.recent().at(-1).shownIn('main').spans).toMatchObject([{ fg: 1, bold: true }]),
  ],
];

it('walks through a tell by command', async () => {
  const game = await playWith({ plugins });
  await game.types(typed);
  await game.says(tell);
  expectAlert(game);
});

it.each(blocks('ts').map((code, index) => [examples[index][0], code, ...examples[index].slice(1)]))(
  'runs the example on %s',
  async (_topic, code, read, check) => {
    const script = code.startsWith('import') ? code : `import { mud } from 'mudlark/script';\n${code}`;
    const game = await playWith({ plugins, files: { 'scripts/example.ts': script } });
    await game.sends(read);
    await game.advance(200);
    check(game);
  },
);
