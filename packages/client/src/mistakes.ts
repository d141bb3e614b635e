import type { Schema } from '@mudlark/kernel';
import { didYouMean } from '@mudlark/pipeline';

/** Something that a schema refuses, and the way to it. */
export interface Mistake {
  readonly path: readonly (string | number)[];
  readonly message: string;
}

/** As much of a zod schema as it takes to find the keys that it knows. Other libraries' schemas give no hint. */
interface Shaped {
  readonly def?: Partial<Record<'innerType' | 'in' | 'element' | 'valueType', Shaped>> & {
    readonly shape?: Readonly<Record<string, Shaped>>;
    readonly options?: readonly Shaped[];
  };
}

function keysAt(schema: Shaped | undefined, path: Mistake['path']): string[] {
  const { shape, innerType, in: input, options, element, valueType } = schema?.def ?? {};
  if (innerType ?? input) return keysAt(innerType ?? input, path);
  if (options) return options.flatMap(option => keysAt(option, path));
  if (!schema || !path.length) return Object.keys(shape ?? {});
  return keysAt(shape?.[String(path[0])] ?? element ?? valueType, path.slice(1));
}

/** Lists what is wrong with a value. A mistyped key comes with the nearest right one. */
export function findMistakes(schema: Schema<unknown>, value: unknown): Mistake[] {
  const result = schema['~standard'].validate(value);
  if (result instanceof Promise || !result.issues) return [];
  return result.issues.flatMap(issue => {
    const keys = (issue.path ?? []).map(step => (typeof step === 'object' ? step.key : step));
    const path = keys.map(key => (typeof key === 'number' ? key : String(key)));
    const unknown = (issue as { keys?: string[] }).keys;
    if (!unknown) return [{ path, message: `${path.length ? `${path.join('.')}: ` : ''}${issue.message}.` }];
    const known = keysAt(schema as Shaped, path);
    const hint = (key: string): string => didYouMean(key, known) || (known.length ? ` Use ${known.join(', ')}.` : '');
    return unknown.map(key => ({ path: [...path, key], message: `unknown key "${key}".${hint(key)}` }));
  });
}
