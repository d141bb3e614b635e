// Variables, fields and array items: the things that can be both read and written.
import { NameSite } from '../runtime/sites.ts';
import { finalChanged } from '../runtime/variable.ts';
import type { Binding, Expression, TypeName } from '../syntax/tree.ts';
import type { Emitter } from './emitter.ts';
import { expression, head } from './expressions.ts';

/** What reading an undefined name gives: an error, `void`, or the start of a package's name. */
export type Reading = 'get' | 'peek' | 'head';

export interface Place {
  /** Code that works out the place's parts. It runs once, before the rest. */
  prepare: string[];
  read(reading?: Reading): string;
  write(value: string): string;
  /** Code for the type that `+=` casts its result to. */
  type(): string;
}

export function placeOf(out: Emitter, target: Expression): Place {
  if (target.kind === 'name') return variable(out, target.name);
  const { scope } = out;
  const prepare: string[] = [];
  const hold = (code: string): string => {
    const id = out.temporary();
    prepare.push(`${id} = ${code}`);
    return id;
  };
  const part = (get: string, set: string, object: string, key: string): Place => {
    const read = (): string => `${get}(${object}, ${key}, ${scope})`;
    const write = (value: string): string => `${set}(${object}, ${key}, ${value}, ${scope})`;
    const declared = `${object}?.scopes && classOf(${read()})`;
    return { prepare, read, write, type: () => (target.kind === 'index' ? `asArray(${object}).component` : declared) };
  };
  if (target.kind === 'field') {
    const set = 'name' in target.target && target.target.name === 'super' ? 'setSuperPart' : 'setPart';
    return part('getPart', set, hold(head(out, target.target)), out.constant(target.name));
  }
  if (target.kind === 'index')
    return part('getItem', 'setItem', hold(expression(out, target.target)), hold(expression(out, target.index)));
  if (target.kind === 'property')
    return part('getProperty', 'setProperty', hold(expression(out, target.target)), hold(expression(out, target.key)));
  throw new Error(`The parser let a ${target.kind} be assigned to.`);
}

/** Code for whether a value needs no conversion: where one int was another fits, and anything fits a loose variable. */
const takesAsItIs = (variable: string, value: string): string =>
  `!${variable}.isFinal && (${variable}.type === undefined ? ${value} !== undefined` +
  ` : typeof ${value} === 'number' && typeof ${variable}.value === 'number')`;

export function variable(out: Emitter, name: string): Place {
  const { scope } = out;
  const refused = (error: Error): string => `raise(mistake(${out.constant(error.message)}))`;
  const special = new Map([
    ['this', `thisOf(${scope})`],
    ['super', `superOf(${scope})`],
    ['global', `${scope}.global.object`],
  ]).get(name);
  const local = out.findLocal(name);
  if (local) {
    const type = (): string => out.maybeType(local.type);
    const write = (value: string): string =>
      local.sealed ? refused(finalChanged(name)) : `(${local.id} = ${converted(out, 'convert', local.type, value)})`;
    return { prepare: [], read: () => local.id, write, type };
  }
  if (special)
    return { prepare: [], read: () => special, write: () => refused(finalChanged(name)), type: () => 'undefined' };

  const site = out.constant(new NameSite(name));
  const isKnown = `${site}.scope === ${scope} && ${site}.generation === generation.names && ${site}.variable`;
  const shared: Place = {
    prepare: [],
    read: (reading = 'get') => `(${isKnown} ? ${site}.variable.value : ${site}.${reading}(${scope}))`,
    write: value =>
      out.shortcut([value], held => [
        `${isKnown} && ${takesAsItIs(`${site}.variable`, held)}`,
        `${site}.variable.value = ${held}`,
        `${site}.set(${scope}, ${held})`,
      ]),
    type: () => `${site}.find(${scope})?.type`,
  };
  const own = out.loose?.get(name);
  if (!own) return shared;

  // A loose assignment changes the nearest variable of that name, and makes a local one only if there is none.
  return {
    ...shared,
    read: reading => `(${own} !== undefined ? ${own} : ${shared.read(reading)})`,
    write(value) {
      const held = out.temporary();
      return `(${held} = ${value}, ${own} === undefined && ${site}.find(${scope}) ? ${shared.write(held)} : ${own} = present(${held}))`;
    },
  };
}

/** A statement that declares a variable in the current block. */
export function declare(out: Emitter, { name, type }: Binding, value?: string, isFinal = false): string {
  const typeCode = out.maybeType(type);
  if (!out.locals) {
    const start = `${out.constant(name)}, ${typeCode}`;
    return `${out.scope}.${value ? `initialize(${start}, ${value}` : `declare(${start}`}, ${isFinal});`;
  }
  const id = out.variable();
  out.locals.set(name, { id, type, sealed: isFinal && value !== undefined });
  if (!value) return `${id} = defaultValue(${typeCode});`;
  return `${id} = ${type ? converted(out, 'cast', type, value) : `present(${value})`};`;
}

/** Code that converts a value for a local variable. The commonest case, an `int` for an `int`, takes no call. */
function converted(out: Emitter, how: 'cast' | 'convert', type: TypeName | undefined, value: string): string {
  const general = (from: string): string => `${how}(${out.maybeType(type)}, ${from})`;
  if (type?.name !== 'int' || type.dimensions > 0) return general(value);
  return out.shortcut([value], held => [`typeof ${held} === 'number'`, held, general(held)]);
}
