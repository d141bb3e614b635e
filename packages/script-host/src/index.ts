/// <reference types="node" preserve="true" />
import type { Plugin } from '@mudlark/kernel';
import type { Modules } from './modules.ts';
import { scripts } from './plugin.ts';
import type { Scripts } from './scripts.ts';
import { type Variables, variables } from './variables.ts';
import { type WaitFor, waitFor } from './wait-for.ts';
import { watchdog } from './watchdog.ts';

export { editorSupport } from './editor-support.ts';
export { ScriptsChanged } from './host.ts';
export {
  type Evaluate,
  type Loader,
  Loaders,
  type ModuleContext,
  type Source,
  SourceError,
  type SourcePlace,
} from './loader.ts';
export { Modules, type Resolution, type Resource } from './modules.ts';
export { ScriptStarters, type StartedScript } from './script.ts';
export { ScriptExports } from './script-api.ts';
export { type ScriptStatus, Scripts } from './scripts.ts';
export { Variables } from './variables.ts';
export { type LineMatch, WaitFor, type WaitOptions } from './wait-for.ts';

declare module '@mudlark/kernel' {
  interface Mud {
    readonly modules: Modules;
    readonly scripts: Scripts;
    readonly variables: Variables;
    readonly waitFor: WaitFor;
  }
}

const plugins: readonly Plugin[] = [watchdog, variables, waitFor, scripts];

export default plugins;
