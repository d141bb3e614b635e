import type { Plugin } from '@mudlark/kernel';
import { type Aliases, aliases } from './language/aliases.ts';
import { type Macros, macros } from './language/macros.ts';
import { repeats } from './language/repeats.ts';
import { separators } from './language/separators.ts';
import { speedwalks } from './language/speedwalks.ts';
import { variableCommands } from './language/variables.ts';
import { routeCommands } from './rules/route-commands.ts';
import { aliasCommands, macroCommands } from './rules/shortcut-commands.ts';
import { styleCommands } from './rules/style-commands.ts';
import { timerCommands } from './rules/timer-commands.ts';
import { triggerCommands } from './rules/trigger-commands.ts';
import { savedRules } from './saved/plugin.ts';
import type { SavedRules } from './saved/service.ts';
import { basicCommands } from './session/basic-commands.ts';
import { channelCommands } from './session/channel-commands.ts';
import { connectCommands } from './session/connect-commands.ts';
import { pluginCommands } from './session/plugin-commands.ts';
import { type Why, why } from './why/plugin.ts';

export { Aliases } from './language/aliases.ts';
export { Macros } from './language/macros.ts';
export type { Shortcut, ShortcutInfo, Shortcuts } from './language/shortcuts.ts';
export type { RuleOf, SavedRule, SavedTrigger } from './saved/rule.ts';
export {
  type RuleHandler,
  type RuleScope,
  type SavedRuleInfo,
  SavedRules,
  SavedRulesChanged,
} from './saved/service.ts';
export { dependentsOf } from './session/plugin-commands.ts';
export type { Actor, Explanation, Forecast } from './why/explanation.ts';
export { Why } from './why/plugin.ts';

declare module '@mudlark/kernel' {
  interface Mud {
    readonly aliases: Aliases;
    readonly macros: Macros;
    readonly savedRules: SavedRules;
    readonly why: Why;
  }
}

/** The plugins of the command language, and those that add the stock `/commands`. */
const plugins: readonly Plugin[] = [
  separators,
  variableCommands,
  aliases,
  macros,
  repeats,
  speedwalks,
  savedRules,
  basicCommands,
  channelCommands,
  connectCommands,
  pluginCommands,
  why,
  triggerCommands,
  routeCommands,
  styleCommands,
  timerCommands,
  aliasCommands,
  // A later command hides an earlier one, and a player's macro should keep working when its name becomes a command.
  macroCommands,
];

export default plugins;
