import { mkdirSync, readdirSync, readFileSync, realpathSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import { host, lentPackage } from './host.ts';

type Ranges = Record<string, string>;

/** The packages whose services and types a plugin is likely to want. */
const API = [
  ...[
    'channels',
    'commands',
    'game',
    'kernel',
    'pipeline',
    'protocols',
    'script-host',
    'testkit',
    'triggers',
    'ui-web',
  ].map(name => `@mudlark/${name}`),
  'mudlark',
];

const TOOLS = { '@types/node': '^20.19.0', typescript: '^7.1.2', vitest: '^4.1.12' };

const PACKAGE_NAME = /^(?:@[a-z\d][a-z\d._-]*\/)?[a-z\d][a-z\d._-]{0,100}$/;

const ranges = (names: readonly string[], range: (name: string) => string): Ranges =>
  Object.fromEntries([...names].sort().map(name => [name, range(name)]));

const versionOf = (name: string): string => lentPackage(name)?.version ?? '0.0.0';

/** A new package, in a folder that was empty. */
class Project {
  readonly name: string;
  readonly dir: string;

  /** `given` is a package's name, or a path that ends in one. */
  constructor(private readonly given: string) {
    const scoped = given.startsWith('@');
    this.dir = resolve(scoped ? basename(given) : given);
    this.name = scoped ? given : basename(this.dir);
    if (!PACKAGE_NAME.test(this.name) || lentPackage(this.name))
      throw new Error(`"${this.name}" cannot name your package. Use small letters, digits and dashes, as in my-dice.`);
    const found = statSync(this.dir, { throwIfNoEntry: false });
    if (found && (!found.isDirectory() || readdirSync(this.dir).some(name => name !== '.git')))
      throw new Error(`${this.dir} already exists. Choose another name, or move it away.`);
    mkdirSync(this.dir, { recursive: true });
  }

  /** Whether this Mudlark came from a clone, a tarball or git, so that no registry need have its packages. */
  get linked(): boolean {
    const { dir, manifest } = host();
    return !!manifest.private || !dir.split(sep).includes('node_modules');
  }

  /** Says where npm finds Mudlark's packages: in the registry, or in the running copy. */
  mudlark(): Ranges {
    const link = (name: string): string =>
      `file:${relative(realpathSync(this.dir), lentPackage(name)?.dir ?? '').replaceAll(sep, '/')}`;
    return ranges(API, name => (this.linked ? link(name) : `^${versionOf(name)}`));
  }

  /** Copies templates, of which a later one may replace the files of an earlier one, and writes package.json. */
  write(templates: readonly string[], manifest: object): void {
    const short = basename(this.name).replace(/^mudlark-plugin-(?=.)/, '');
    for (const root of templates.map(template => join(host().dir, 'templates', template)))
      for (const file of readdirSync(root, { recursive: true, encoding: 'utf8' })) {
        if (statSync(join(root, file)).isDirectory()) continue;
        const text = readFileSync(join(root, file), 'utf8');
        // npm leaves a .gitignore out of a package, and tools would take the others for the client's own.
        const target = join(this.dir, file.replace(/^gitignore$/, '.gitignore').replace(/\.template$/, ''));
        mkdirSync(dirname(target), { recursive: true });
        writeFileSync(target, text.replaceAll('__package__', this.name).replaceAll('__name__', short));
      }
    const whole = { name: this.name, version: '0.1.0', type: 'module', engines: { node: '>=20.19' }, ...manifest };
    writeFileSync(join(this.dir, 'package.json'), `${JSON.stringify(whole, null, 2)}\n`);
  }

  announce(steps: readonly string[]): void {
    const folder = this.given.startsWith('@') ? basename(this.dir) : this.given;
    const commands = [`cd ${/\s/.test(folder) ? `"${folder}"` : folder}`, 'npm install', ...steps];
    console.log(`Made ${this.name}. Next:\n\n${commands.map(command => `  ${command}\n`).join('')}`);
    if (this.linked) console.log(`Its package.json links to this copy of Mudlark, in ${host().dir}`);
  }
}

/** Scaffolds a plugin that builds, tests and publishes as it is. */
export function newPlugin(given: string, { panel = false }: { readonly panel?: boolean }): void {
  const project = new Project(given);
  const imported = ['kernel', 'pipeline', 'triggers', ...(panel ? ['ui-web'] : [])].map(name => `@mudlark/${name}`);
  const { preact = '*' } = lentPackage('@mudlark/ui-web')?.manifest.dependencies ?? {};
  const tools = { ...TOOLS, zod: `^${versionOf('zod')}`, ...(panel && { esbuild: '^0.28.2', preact }) };
  const all: Ranges = { ...project.mudlark(), ...tools };
  project.write(['package', 'plugin', ...(panel ? ['panel'] : [])], {
    description: 'A plugin for the Mudlark MUD client.',
    keywords: ['mudlark-plugin'],
    publishConfig: { access: 'public' },
    exports: './dist/index.js',
    files: ['dist'],
    scripts: {
      build: panel ? 'tsc && node build-panel.js' : 'tsc',
      test: 'npm run build && vitest run',
      prepare: 'npm run build',
    },
    peerDependencies: { ...ranges([...imported, 'mudlark'], name => `>=${versionOf(name)}`), zod: '^4.0.0' },
    devDependencies: ranges(Object.keys(all), name => all[name] ?? '*'),
  });
  project.announce(['npm test', 'npx mudlark plugin add .']);
}

/** Scaffolds a client of one's own, which starts from the stock plugins. */
export function newBuild(given: string): void {
  const project = new Project(given);
  project.write(['package', 'build'], {
    description: 'A MUD client built on Mudlark.',
    bin: { [basename(project.name)]: 'dist/main.js' },
    files: ['dist'],
    scripts: {
      build: 'tsc',
      start: 'tsc && node dist/main.js',
      test: 'npm run build && vitest run',
      prepare: 'npm run build',
    },
    dependencies: project.mudlark(),
    devDependencies: TOOLS,
  });
  project.announce(['npm test', 'npm start -- HOST:PORT']);
}
