import { charsOf } from './captured.ts';
import { cast, convert, defaultValue, fitsLoosely, isNumericType, present } from './conversions.ts';
import { CHAR_SEQUENCE, type JavaClass } from './java-class.ts';
import { invoke, methodOf } from './methods.ts';
import { toText } from './objects.ts';
import { truth, wholeNumber } from './operators.ts';
import { exception, lacking, mistake } from './throwable.ts';
import { box, classOf, JavaArray, type Value } from './values.ts';

/** In items, over all dimensions. Running out of memory would end the whole client, not just the script. */
const MAX_ARRAY_SIZE = 20_000_000;

export function checkSize(size: number): number {
  if (size < 0) throw exception('NegativeArraySizeException', String(size));
  if (size > MAX_ARRAY_SIZE) throw exception('OutOfMemoryError', `an array may hold at most ${MAX_ARRAY_SIZE} items`);
  return size;
}

/** `new int[2][3]`. */
export function newArray(type: JavaClass, written: Value[]): JavaArray {
  const sizes = written.map(size => checkSize(wholeNumber(size)));
  sizes.reduce((total, size) => checkSize(total * size));
  const make = (component: JavaClass, depth: number): JavaArray => {
    const items = new Array<Value>(sizes[depth] as number).fill(defaultValue(component));
    const inner = depth + 1 < sizes.length ? component.component : undefined;
    return new JavaArray(component, inner ? items.map(() => make(inner, depth + 1)) : items);
  };
  return make(type.component as JavaClass, 0);
}

/** `new int[] {1, 2}`. */
export function arrayOf(type: JavaClass, items: Value[]): JavaArray {
  const component = type.component as JavaClass;
  return new JavaArray(
    component,
    items.map(item => cast(component, item)),
  );
}

export function asArray(value: Value): JavaArray {
  if (value instanceof JavaArray) return value;
  if (value === null) throw exception('NullPointerException', 'the array is null');
  throw mistake(`only an array has items in [ ], and this is ${classOf(value).simpleName}`);
}

function indexInto({ items }: JavaArray, written: Value): number {
  const index = wholeNumber(written);
  if (index >= 0 && index < items.length) return index;
  throw exception('ArrayIndexOutOfBoundsException', `Index ${index} out of bounds for length ${items.length}`);
}

export function getItem(target: Value, index: Value): Value {
  const array = asArray(target);
  return array.items[indexInto(array, index)];
}

export function setItem(target: Value, index: Value, value: Value): Value {
  const array = asArray(target);
  const { component } = array;
  const from = classOf(value);
  if (
    from !== component &&
    !(from === classOf(0) && isNumericType(component)) &&
    !fitsLoosely(classOf(present(value)), component)
  )
    throw component.kind === 'missing' ? lacking(component.name) : exception('ArrayStoreException', from.name);
  const item = convert(component, value);
  array.items[indexInto(array, index)] = item;
  return item;
}

/** What `for (item : source)` goes through. The library's collections iterate by themselves, unless overridden. */
export function itemsOf(source: Value): Iterable<Value> {
  if (source === null) throw exception('NullPointerException', 'Cannot iterate over null');
  if (source instanceof JavaArray) return source.items;
  if (typeof source === 'object' && Symbol.iterator in source && !('scopes' in source))
    return source as Iterable<Value>;
  const has = (name: string): boolean => methodOf(source, name, []) !== undefined;
  if (has('iterator')) return drain(invoke(source, 'iterator'), 'hasNext', 'next');
  if (has('hasNext')) return drain(source, 'hasNext', 'next');
  if (has('hasMoreElements')) return drain(source, 'hasMoreElements', 'nextElement');
  if (classOf(source).isA(CHAR_SEQUENCE)) return charsOf(toText(source)).map(box);
  throw mistake(`"for" cannot go through ${classOf(source).simpleName}. Give it an array, a collection or a string`);
}

function* drain(iterator: Value, hasNext: string, next: string): Iterable<Value> {
  while (truth(invoke(iterator, hasNext))) yield invoke(iterator, next);
}
