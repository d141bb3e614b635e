import { extensionPoint } from '@mudlark/kernel';
import type { Item } from './state.ts';

/**
 * Command templates by the name of the action. `{name}` in one stands for the value of that name, each line of it is
 * one command, and an empty one means that the game has no such action.
 */
export type ActionTemplates = Readonly<Record<string, string>>;

/** Where a game's plugin supplies its templates. Later ones win, and the player's own win over all. */
export const GameActions = extensionPoint<ActionTemplates>('game-actions');

/** What fills a template. An item becomes the word that commands call it by. */
export type ActionValues = Readonly<Record<string, string | number | Item>>;

/** These work in nearly every Diku and LP game. */
export const commonActions: ActionTemplates = {
  wear: 'wear {item}',
  wield: 'wield {item}',
  remove: 'remove {item}',
  unwield: 'remove {item}',
  drop: 'drop {item}',
};

/** In "a pair of boots (worn)" that is "boots". */
function lastWord(name: string): string {
  const [beforeRemarks = ''] = name.split(/ [([<]/, 1);
  return (
    beforeRemarks
      .match(/[\p{L}\p{N}'-]+/gu)
      ?.at(-1)
      ?.toLowerCase() ?? name
  );
}

/** Returns the commands that carry out an action. */
export function fill(actions: ActionTemplates, action: string, values: ActionValues): string[] {
  const template = Object.hasOwn(actions, action) ? actions[action] : undefined;
  if (!template)
    throw new Error(`This game has no command for "${action}". Give it one with /gameaction ${action} = COMMAND.`);

  const valueNamed = (_: string, name: string): string => {
    const value = Object.hasOwn(values, name) ? values[name] : undefined;
    if (value === undefined)
      throw new Error(
        `The command for "${action}" uses {${name}}, but the values given are: ${Object.keys(values).join(', ') || 'none'}.`,
      );
    const text = typeof value === 'object' ? (value.keyword ?? value.id ?? lastWord(value.name)) : String(value);
    // Names come from the game. A line end would start a second command anywhere, and a semicolon would in BatMUD.
    return text.replace(/[\p{Cc};]+/gu, ' ');
  };
  return template
    .split(/\r?\n/)
    .filter(Boolean)
    .map(command => command.replace(/\{(\w+)\}/g, valueNamed));
}
