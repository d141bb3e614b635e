export type { Installation } from './entry.ts';
export { type Listener, Supervisors } from './handle.ts';
export type { Collection, Contribution, Events, Mud, Ordered, PluginStatus, Plugins, Undo } from './mud.ts';
export { assertPlugin, definePlugin, type Plugin, type Schema, validate } from './plugin.ts';
export { compareOrder } from './points.ts';
export { PluginsChanged, Scope } from './scope.ts';
export { type EventType, type ExtensionPoint, event, extensionPoint, type Service, service } from './tokens.ts';
