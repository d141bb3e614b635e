import { definePlugin } from '@mudlark/kernel';
import { Commands, didYouMean, Notices, UsageError } from '@mudlark/pipeline';
import type { Placement } from '../panels.ts';
import { type Destination, type TabInfo, type WindowInfo, Windows } from './service.ts';

type Verb = (name: string, rest: string[]) => unknown;

const PLACES = ['left', 'right', 'top', 'bottom', 'float'];

const DETAILS = `NAME is a tab or a window. Put one that has spaces in quotes.
/window                              lists the windows and their tabs
/window create NAME [CHANNEL…]       adds a tab, and saves it with the world
/window channels NAME CHANNEL…       changes what a tab shows; * is everything
/window close|show|hide|activate|raise NAME
/window move NAME left|right|top|bottom [OTHER]
/window move NAME into WINDOW
/window move NAME float | X Y
/window resize NAME WIDTH [HEIGHT]   in pixels; - leaves one as it is
/window reset                        goes back to the first layout`;

function describe({ name, tabs, active, floating, x, y, width, height }: WindowInfo): string {
  const describeTab = (tab: TabInfo): string => {
    const state = tab.hidden ? ' (hidden)' : tab.name === active && tabs.length > 1 ? ' (in front)' : '';
    return `  ${tab.name}${state}: ${tab.channels?.join(', ') ?? 'a panel'}`;
  };
  const where = floating ? `floating at ${x}, ${y}, ${width} by ${height}` : 'docked';
  return [`Window ${name}, ${where}`, ...tabs.map(describeTab)].join('\n');
}

function pixels(word: string | undefined): number | undefined {
  if (word === undefined || word === '-') return undefined;
  if (!/^-?\d+$/.test(word)) throw new UsageError(`"${word}" is not a number of pixels.`);
  return Number(word);
}

function destination([first, second]: string[]): Destination {
  if (first === 'into' && second) return { window: second };
  if (first && PLACES.includes(first)) return { place: first as Placement, beside: second };
  if (first && /^-?\d/.test(first)) return { x: pixels(first), y: pixels(second) };
  throw new UsageError(`Say where to: ${PLACES.join(', ')}, into WINDOW, or X Y.`);
}

function verbsOf(windows: Windows): Map<string, Verb> {
  return new Map<string, Verb>([
    ['create', (name, rest) => windows.create({ name, channels: rest.length ? rest : undefined, saved: true })],
    ['channels', windows.setChannels],
    ['close', windows.close],
    ['show', windows.show],
    ['hide', windows.hide],
    ['activate', windows.activate],
    ['raise', windows.raise],
    ['move', (name, rest) => windows.move(name, destination(rest))],
    ['resize', (name, rest) => windows.resize(name, { width: pixels(rest[0]), height: pixels(rest[1]) })],
  ]);
}

export const windowCommand = definePlugin({
  name: 'window-command',
  description: 'Adds /window, which lists and arranges windows.',
  needs: [Windows, Commands, Notices],
  setup(mud) {
    const verbs = verbsOf(mud.windows);
    const run = ([verb = 'list', name, ...rest]: string[]): void => {
      const apply = verbs.get(verb);
      if (verb === 'list') mud.notices.info(mud.windows.list().map(describe).join('\n'));
      else if (verb === 'reset') mud.windows.reset();
      else if (!apply)
        throw new Error(`/window cannot "${verb}".${didYouMean(verb, [...verbs.keys(), 'list', 'reset'])}`);
      else if (!name) throw new Error(`Name the tab or window to ${verb === 'channels' ? 'change' : verb}.`);
      else apply(name, rest);
    };
    mud.commands.add({
      name: 'window',
      usage: `[list | reset | ${[...verbs.keys()].join('|')} NAME …]`,
      description: 'Lists the windows and tabs, or changes one.',
      details: DETAILS,
      run(argument) {
        try {
          run([...argument.matchAll(/"([^"]*)"|'([^']*)'|[^\s,]+/g)].map(match => match[1] ?? match[2] ?? match[0]));
        } catch (error) {
          throw new UsageError((error as Error).message);
        }
      },
    });
  },
});
