import type { Mud } from './mud.ts';
import type { Service } from './tokens.ts';

interface Issue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

type Validated<T> = { readonly value: T; readonly issues?: undefined } | { readonly issues: readonly Issue[] };

/** A validator that follows Standard Schema, as those of zod and valibot do. It must be synchronous. */
export interface Schema<T> {
  readonly '~standard': { readonly validate: (value: unknown) => Validated<T> | Promise<Validated<T>> };
}

/** A unit of behaviour. It has either `setup` or `class`. */
export interface Plugin<Options = unknown> {
  readonly name: string;
  readonly description?: string;
  /** A plugin runs once for each session, unless it asks to run once for the whole application. */
  readonly scope?: 'session' | 'app';
  /** The services that must be running first. */
  readonly needs?: readonly Service[];
  readonly provides?: readonly Service[];
  /** Checks the options from `config.json` and fills in their defaults. */
  readonly options?: Schema<Options>;
  /** Registers the plugin's behaviour. If it throws or rejects, what it had registered is undone. */
  setup?(mud: Mud, options: Options): unknown;
  /** Constructed with each of `needs` in order, then `mud` and the options. Its `dispose` runs on unloading. */
  readonly class?: new (
    ...injected: never[]
  ) => object;
}

/** Gives a plugin its types. It returns its argument, so a plain object does as well. */
export const definePlugin = <Options = unknown>(plugin: Plugin<Options>): Plugin<Options> => plugin;

/** Returns what `schema` makes of `value`, or throws an error that names each wrong key. */
export function validate<T>(schema: Schema<T>, value: unknown): T {
  const result = schema['~standard'].validate(value);
  if (result instanceof Promise) throw new Error('A schema must not be asynchronous.');
  if (!result.issues) return result.value;
  const describe = ({ path = [], message }: Issue): string => {
    const key = path.map(step => String(typeof step === 'object' ? step.key : step)).join('.');
    return key ? `${key}: ${message}` : message;
  };
  throw new Error(result.issues.map(describe).join('; '));
}

/** Throws unless `value` has the shape of a plugin. */
export function assertPlugin(value: unknown): asserts value is Plugin {
  const plugin = value as Partial<Plugin> | null | undefined;
  if (typeof plugin?.name !== 'string' || !plugin.name || typeof (plugin.setup ?? plugin.class) !== 'function')
    throw new Error('A plugin is an object with a name and a setup function: { name, setup(mud) { … } }.');
  for (const list of [plugin.needs ?? [], plugin.provides ?? []])
    if (!Array.isArray(list) || list.some(token => token?.kind !== 'service'))
      throw new Error(`The needs and provides of "${plugin.name}" must be arrays of service tokens.`);
}
