import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { definePlugin, type Plugin } from '@mudlark/kernel';
import { Profile } from '@mudlark/pipeline';
import { GENERATED, generatedFolder } from './compile-cache.ts';

const SETTINGS = `${GENERATED}/tsconfig.json`;
const CHECK_MS = 1000;

const EXAMPLE = `// Each .ts or .js file in this folder is a script, and saving one loads it. Subfolders are for libraries.
// To try this one, remove the // from the lines below, save, and type $example or $example.greet tim

// import { mud } from 'mudlark/script';
//
// mud.triggers.add({
//   name: 'count tells',
//   match: /^(\\w+) tells you/,
//   action(line, match) {
//     mud.variables.set('tells', (mud.variables.get<number>('tells') ?? 0) + 1);
//     mud.variables.set('teller', match[1]);
//     line.highlight({ bold: true });
//   },
// });
//
// export function run() {
//   mud.print(\`Tells so far: \${mud.variables.get('tells') ?? 0}\`);
// }
//
// export function greet(argument: string) {
//   mud.send(\`say Hello, \${argument}!\`);
// }
`;

const TSCONFIG = `// This lets an editor complete "mud.". Mudlark writes the file that it extends, at each start.
{ "extends": "./${SETTINGS}", "include": ["scripts"] }
`;

/** What scripts and panels can import with nothing installed. */
const IMPORTS = [
  'mudlark/script',
  'mudlark/panel',
  '@mudlark/batmud',
  '@mudlark/channels',
  '@mudlark/commands',
  '@mudlark/game',
  '@mudlark/kernel',
  '@mudlark/logging',
  '@mudlark/patterns',
  '@mudlark/pipeline',
  '@mudlark/protocols',
  '@mudlark/script-host',
  '@mudlark/transport-telnet',
  '@mudlark/triggers',
  '@mudlark/ui-web',
  'preact',
  'preact/hooks',
  'preact/jsx-runtime',
  '@preact/signals',
];

function settingsFor(build: string): object {
  const { resolve } = createRequire(build);
  const find = (name: string): string | undefined => {
    try {
      return resolve(name);
    } catch {
      return undefined;
    }
  };
  // The types of Mudlark's packages lie beside their code. Those of Preact are named in a package.json.
  const locate = (name: string): string[] => {
    const manifest = name.startsWith('preact') && find(`${name}/package.json`);
    return [(manifest ? dirname(manifest) : find(name)?.replace(/\.js$/, '.d.ts')) ?? []].flat();
  };
  const known = IMPORTS.map(name => [name, locate(name)] as const).filter(([, found]) => found.length);
  const node = find('@types/node/package.json');
  const compilerOptions = {
    target: 'es2023',
    lib: ['es2023', 'dom'],
    module: 'preserve',
    moduleResolution: 'bundler',
    moduleDetection: 'force',
    jsx: 'react-jsx',
    jsxImportSource: 'preact',
    strict: true,
    noImplicitAny: false,
    noEmit: true,
    allowJs: true,
    allowImportingTsExtensions: true,
    resolveJsonModule: true,
    skipLibCheck: true,
    ...(node && { types: ['node'], typeRoots: [dirname(dirname(node))] }),
    paths: { ...Object.fromEntries(known), '*': ['../scripts/*', '../scripts/lib/*'] },
  };
  return { compilerOptions };
}

function write(profile: Profile, build: string): void {
  try {
    const settings = `${JSON.stringify(settingsFor(build), null, 2)}\n`;
    const before = profile.readText(SETTINGS);
    if (before === settings) return;
    // These are offered once, so that deleting one is for good.
    if (!before && !existsSync(profile.path('scripts'))) profile.writeText('scripts/example.ts', EXAMPLE);
    if (!before && !existsSync(profile.path('tsconfig.json'))) profile.writeText('tsconfig.json', TSCONFIG);
    generatedFolder(profile.dir);
    profile.writeText(SETTINGS, settings);
  } catch {
    // A profile that cannot be written to cannot be edited either.
  }
}

/**
 * Makes a plugin that gives a new profile an example script, and any profile what an editor needs to complete `mud.`.
 * `build` is the `import.meta.url` of the build whose types are meant. This machine's paths go where git ignores them.
 */
export const editorSupport = (build: string): Plugin =>
  definePlugin({
    name: 'editor-support',
    description: 'Gives the profile an example script, and typings for your editor.',
    scope: 'app',
    needs: [Profile],
    setup(mud) {
      const { profile } = mud;
      if (!existsSync(profile.path(SETTINGS))) return write(profile, build);
      // The build has seldom moved, so looking can wait until the game is under way.
      const timer = setTimeout(write, CHECK_MS, profile, build).unref();
      mud.own(() => clearTimeout(timer), 'timer');
    },
  });
