// What an editor sees of `mudlark/script`. When a script runs, the script host answers that import itself.
// Each of these packages adds its part to the type of `mud`.
import '@mudlark/batmud';
import '@mudlark/channels';
import '@mudlark/commands';
import '@mudlark/game';
import '@mudlark/logging';
import '@mudlark/panels';
import '@mudlark/protocols';
import '@mudlark/script-host';
import '@mudlark/transport-telnet';
import '@mudlark/triggers';
import '@mudlark/ui-web';
import type { Mud } from '@mudlark/kernel';

export { definePlugin, event, extensionPoint, type Mud, service, type Undo } from '@mudlark/kernel';
export {
  type Chunk,
  type Command,
  Connected,
  ConnectionChanged,
  Disconnected,
  type Line,
  Phrase,
  phrase,
  plainText,
  type Style,
  type StyledText,
  UnfinishedText,
  UsageError,
} from '@mudlark/pipeline';
export type { LineMatch } from '@mudlark/script-host';
export type { TriggerDefinition } from '@mudlark/triggers';

/**
 * This file's own handle. It works from the first line, and all that is registered through it is undone when the file
 * is reloaded or deleted. Only scripts and their libraries can import it: a plugin gets its handle in `setup`.
 */
export declare const mud: Mud;
