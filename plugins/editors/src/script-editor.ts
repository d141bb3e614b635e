import { definePlugin, type Mud } from '@mudlark/kernel';
import { Profile } from '@mudlark/pipeline';
import { Scripts, ScriptsChanged } from '@mudlark/script-host';
import { Panels } from '@mudlark/ui-web';
import type { Loader, TransformFailure } from 'esbuild';
import { ScriptFiles, type Snapshot } from './script-files.ts';
import { addTool } from './tool.ts';

/** An error in a file. Lines and columns count from 1. */
export interface Problem {
  readonly message: string;
  readonly line?: number | undefined;
  readonly column?: number | undefined;
}

export interface ScriptFile {
  readonly path: string;
  /** Why the file, as it is saved, does not load. */
  readonly problem: Problem | undefined;
}

export type ScriptActions = {
  read(path: string): Snapshot | null;
  /** Saves and loads a file, and returns its new version. Returns null, having saved nothing, if `base` is outdated. */
  save(path: string, text: string, base: string | null): Promise<string | null>;
  /** Finds the syntax errors in text that has not been saved. */
  check(path: string, text: string): Promise<Problem[]>;
};

async function check(path: string, text: string): Promise<Problem[]> {
  const loader = /\.[cm]?([jt]sx?|json)$/.exec(path.toLowerCase())?.[1] as Loader | undefined;
  if (!loader) return [];
  const { transform } = await import('esbuild');
  try {
    await transform(text, { loader, logLevel: 'silent' });
    return [];
  } catch (error) {
    const { errors } = error as Partial<TransformFailure>;
    if (!errors) throw error;
    return errors.map(({ text: message, location }) => ({
      message,
      line: location?.line,
      // esbuild counts columns in bytes.
      column: location ? Buffer.from(location.lineText).subarray(0, location.column).toString().length + 1 : undefined,
    }));
  }
}

function problemIn(mud: Mud, path: string): Problem | undefined {
  const file = `scripts/${path}`;
  const scripts = mud.scripts.list();
  const own = scripts.find(({ error }) => error?.file === file)?.error;
  const imported = scripts.find(script => script.file === file)?.error;
  return own ?? (imported && { message: `${imported.file}: ${imported.message}` });
}

export const scriptEditor = definePlugin({
  name: 'script-editor',
  description: 'Edits the files in scripts/, with their errors in place.',
  needs: [Panels, Scripts, Profile],
  setup(mud) {
    const files = new ScriptFiles(mud.profile);
    const panel = addTool<readonly ScriptFile[], ScriptActions>(mud, {
      name: 'scripts',
      title: 'Scripts',
      export: 'ScriptEditor',
      priority: 70,
      follows: [ScriptsChanged],
      state: () => files.list().map(path => ({ path, problem: problemIn(mud, path) })),
      actions: {
        read: path => files.read(path),
        check,
        async save(path, text, base) {
          const version = files.write(path, text, base);
          await mud.scripts.refresh();
          panel.refresh();
          return version;
        },
      },
    });
  },
});
