import { didYouMean } from '@mudlark/pipeline';
import type { Folder } from './folder.ts';
import { isRecord, jsonc, locate, parseJson } from './json.ts';

const FILE = 'config.json';
const VERSION = 1;
const KEYS = ['plugins', 'disabled', 'version', '$schema'];

/** `false` turns a plugin off, and an object is its options. */
export type Setting = boolean | Readonly<Record<string, unknown>>;

/** What `config.json` says. A mistake in it costs only the key that holds it. */
export class Config {
  readonly plugins = new Map<string, Setting>();
  /** Plugins that are off but stay listed, with their options kept. */
  readonly disabled = new Set<string>();
  readonly problems: string[] = [];
  /** Why none of the file can be used, if that is so. */
  private damage: string | undefined;
  private text = '';

  constructor(folder: Folder) {
    try {
      this.text = folder.readText(FILE) ?? '';
      if (/^\s*\{/.test(this.text) || (this.text && jsonc().stripComments(this.text).trim()))
        this.read(parseJson(this.text, FILE));
    } catch (error) {
      this.damage = (error as Error).message;
      this.problems.push(`${this.damage} The file is not used until you mend it.`);
    }
  }

  complain(path: readonly (string | number)[], message: string): void {
    this.problems.push(`${locate(this.text, FILE, path)}: ${message}`);
  }

  /** Changes the file in place, so that its comments and layout stay. */
  static edit(folder: Folder, edits: (config: Config) => [path: string[], value: unknown][]): void {
    folder.locked(FILE, () => {
      const config = new Config(folder);
      if (config.damage) throw new Error(`${config.damage} Nothing was saved: mend the file first.`);
      const before = config.text.includes('{') ? config.text : `${config.text}{\n  "version": ${VERSION}\n}\n`;
      const formattingOptions = { insertSpaces: true, tabSize: 2 };
      let text = before;
      for (const [path, value] of edits(config))
        text = jsonc().applyEdits(text, jsonc().modify(text, path, value, { formattingOptions }));
      if (text !== before) folder.writeText(FILE, text);
    });
  }

  private read(json: unknown): void {
    if (!isRecord(json)) throw new Error(`${FILE}:1:1: expected an object, such as { "plugins": {} }.`);
    const { plugins = {}, disabled = [], version = VERSION } = json;
    if (version !== VERSION)
      throw new Error(`${locate(this.text, FILE, ['version'])}: this Mudlark reads only version ${VERSION}.`);
    for (const key of Object.keys(json))
      if (!KEYS.includes(key)) this.complain([key], `unknown key "${key}".${didYouMean(key, KEYS)}`);
    if (Array.isArray(disabled)) for (const name of disabled) this.disabled.add(String(name));
    else this.complain(['disabled'], '"disabled" must be a list of plugin names.');
    if (!isRecord(plugins)) this.complain(['plugins'], '"plugins" must be an object, such as { "logging": false }.');
    else
      for (const [key, setting] of Object.entries(plugins))
        if (typeof setting === 'boolean' || isRecord(setting)) this.plugins.set(key, setting);
        else this.complain(['plugins', key], `"${key}" must be true, false or an object of options.`);
  }
}
