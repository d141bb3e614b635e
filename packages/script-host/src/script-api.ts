import { definePlugin, event, extensionPoint, type Mud, service } from '@mudlark/kernel';
import {
  Connected,
  ConnectionChanged,
  Disconnected,
  Phrase,
  phrase,
  plainText,
  UnfinishedText,
  UsageError,
} from '@mudlark/pipeline';

/** Each contribution adds its properties to what scripts import from `mudlark/script`. */
export const ScriptExports = extensionPoint<object>('script-exports');

const VALUES = {
  Connected,
  ConnectionChanged,
  Disconnected,
  definePlugin,
  event,
  extensionPoint,
  Phrase,
  phrase,
  plainText,
  service,
  UnfinishedText,
  UsageError,
};

/** Makes one module's `mudlark/script`. */
export const createScriptApi = (owner: Mud, host: Mud): object =>
  Object.assign({ __esModule: true }, VALUES, ...host.collect(ScriptExports).items, { mud: owner });
