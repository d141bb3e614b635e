import { definePlugin, type Mud } from '@mudlark/kernel';
import { Commands, escapeRegExp, Hooks, type Phrase, RunCommand, Send } from '@mudlark/pipeline';
import * as z from 'zod';

const Options = z.strictObject({
  separators: z.array(z.string().min(1).max(8)).default(['%;', ';;']).describe('Each of these separates two commands.'),
  escape: z.string().max(8).default('\\').describe('The rest of a line after this is sent as it is. Empty for none.'),
});

/** Tells whether text begins with a command that takes the rest of its line, such as one that stores a body. */
export function takesWholeLine(mud: Mud, { syntax }: Phrase): boolean {
  const name = /^\s*\/(\S+)/.exec(syntax)?.[1];
  return !!name && !!mud.commands.find(name)?.wholeLine;
}

function patternOf(separators: readonly string[]): RegExp {
  const longestFirst = separators.toSorted((a, b) => b.length - a.length);
  return new RegExp(longestFirst.map(escapeRegExp).join('|') || '(?!)', 'g');
}

function split(line: Phrase, separator: RegExp, takesRest: (part: Phrase) => boolean): Phrase[] {
  const parts: Phrase[] = [];
  let at = 0;
  for (const match of line.syntax.matchAll(separator)) {
    const part = line.slice(at, match.index).trim();
    if (takesRest(part)) break;
    parts.push(part);
    at = match.index + match[0].length;
  }
  return [...parts, line.slice(at).trim()];
}

/** Cuts a line into commands, and sends escaped text past the rest of the `expand` stage. */
export const separators = definePlugin({
  name: 'separators',
  description: 'Splits commands at %; and ;;, and sends what follows a leading backslash as it is.',
  needs: [Hooks, Commands, RunCommand, Send],
  options: Options,
  setup(mud, options) {
    const separator = patternOf(options.separators);
    const isEscaped = ({ syntax }: Phrase): boolean => !!options.escape && syntax.startsWith(options.escape);
    mud.hooks.on(
      'expand',
      command => {
        if (isEscaped(command.phrase)) {
          command.cancel();
          return mud.send(command.phrase.slice(options.escape.length));
        }
        const parts = split(command.phrase, separator, part => isEscaped(part) || takesWholeLine(mud, part));
        if (parts.length === 1) return;
        command.cancel();
        for (const part of parts) if (part.text && !command.cause.chain.cut) mud.command(part);
      },
      { priority: 10, vital: true },
    );
  },
});
