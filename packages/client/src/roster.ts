import type { Installation, Plugin } from '@mudlark/kernel';
import { describeError, didYouMean } from '@mudlark/pipeline';
import { Config, type Setting } from './config.ts';
import type { Folder } from './folder.ts';
import { type Importer, isPath } from './importer.ts';
import { findMistakes } from './mistakes.ts';

/** The plugins to start, and what was wrong with the choice of them. */
export interface Plan {
  readonly installations: readonly Installation[];
  readonly problems: readonly string[];
}

interface Source {
  readonly plugin: Plugin;
  /** The key of `config.json` that brought it in. A built-in has none. */
  readonly key?: string;
  /** Whether that key brought in no other plugin. */
  readonly alone?: boolean;
}

interface Choices {
  readonly plugins: readonly Plugin[];
  readonly safe: boolean;
  readonly overrides: Readonly<Record<string, Setting>>;
}

/** Decides which plugins run, and with what options, from the build and `config.json`. */
export class Roster {
  private sources = new Map<string, Source>();

  constructor(
    private readonly folder: Folder,
    private readonly importer: Importer,
    private readonly choices: Choices,
  ) {}

  /** Reads `config.json` afresh, so that each session starts with what it now says. */
  async plan(): Promise<Plan> {
    const config = new Config(this.folder);
    const sources = await this.gather(config);
    this.sources = sources;
    const installations = [...sources.values()].map(source => this.install(source, config));
    return { installations, problems: config.problems };
  }

  save(name: string, setting: boolean | object): void {
    const source = this.sources.get(name);
    Config.edit(this.folder, config => {
      const key = source?.key && source.alone && !config.plugins.has(name) ? source.key : name;
      const current = config.plugins.get(key);
      if (typeof setting === 'object') {
        const disabled: [string[], unknown][] = current === false ? [[['disabled'], [...config.disabled, name]]] : [];
        return [[['plugins', key], setting], ...disabled];
      }
      // A plain `false` would lose a plugin's options, and would keep one from outside the build from being listed.
      if (!setting && source && !source.key && typeof current !== 'object') return [[['plugins', key], false]];
      const edits: [string[], unknown][] = setting && current === false ? [[['plugins', key], true]] : [];
      if (config.disabled.has(name) !== setting) return edits;
      const others = [...config.disabled].filter(other => other !== name);
      return [...edits, [['disabled'], setting ? others : [...others, name]]];
    });
  }

  private async gather(config: Config): Promise<Map<string, Source>> {
    const sources = new Map(this.choices.plugins.map((plugin): [string, Source] => [plugin.name, { plugin }]));
    if (this.choices.safe) return sources;
    const outside = [...config.plugins].filter(([key]) => !sources.has(key));
    for (const [key] of outside.filter(([key, setting]) => setting && this.importer.has(key)))
      try {
        const plugins = await this.importer.import(key);
        for (const plugin of plugins) {
          const rival = sources.get(plugin.name);
          if (rival?.key) throw new Error(`"${rival.key}" also has a plugin named "${plugin.name}".`);
          // One that is named like a built-in takes its place.
          sources.set(plugin.name, { plugin, key, alone: plugins.length === 1 });
        }
      } catch (error) {
        config.complain(['plugins', key], `skipped "${key}": ${describeError(error, this.folder.dir)}`);
      }
    for (const [key] of outside.filter(([key]) => !sources.has(key) && !this.importer.has(key))) {
      const hint = didYouMean(key, sources.keys()) || ` If it is a package, run: mudlark plugin add ${key}`;
      const problem = isPath(key) ? `there is no file "${key}".` : `there is no plugin "${key}".${hint}`;
      config.complain(['plugins', key], problem);
    }
    return sources;
  }

  private install({ plugin, key }: Source, config: Config): Installation {
    const { name } = plugin;
    const { safe, overrides } = this.choices;
    const settingKey = key && !config.plugins.get(name) ? key : name;
    const setting = config.plugins.get(settingKey);
    const override = Object.hasOwn(overrides, name) ? overrides[name] : undefined;
    // A built-in may be off only because something else took its place, so a safe start turns them all on.
    const off = !safe && ((config.plugins.get(name) === false && !key) || config.disabled.has(name));
    const given = typeof setting === 'object' ? setting : {};
    const options = { ...given };
    for (const { path, message } of plugin.options && !off ? findMistakes(plugin.options, given) : []) {
      // The plugin starts without the option. If it cannot, the kernel says what it lacks.
      if (!Object.hasOwn(given, path[0] ?? '')) continue;
      config.complain(['plugins', settingKey, ...path], `in "${name}", ${message} That option is ignored.`);
      delete options[path[0] as string];
    }
    return {
      plugin,
      options: { ...options, ...(typeof override === 'object' && override) },
      disabled: typeof override === 'boolean' ? !override : off,
      optional: !key && !setting,
      reread: key ? () => this.reread(key, name) : undefined,
    };
  }

  private async reread(key: string, name: string): Promise<Plugin> {
    const plugin = (await this.importer.import(key, true)).find(candidate => candidate.name === name);
    if (!plugin) throw new Error(`"${key}" no longer has a plugin named "${name}".`);
    return plugin;
  }
}
