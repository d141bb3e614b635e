import type { Mud, Undo } from '@mudlark/kernel';
import { Variables } from '@mudlark/script-host';
import { define, instancesOf } from '../library/define.ts';
import { captured, isText, plain } from '../runtime/captured.ts';
import { toNumber } from '../runtime/conversions.ts';
import { CHAR } from '../runtime/java-class.ts';
import { invoke, methodOf } from '../runtime/methods.ts';
import { mistake } from '../runtime/throwable.ts';
import { Box, box, classOf, double, JavaObject, ScriptedObject, type Value } from '../runtime/values.ts';
import { Binding, declareBinding } from './binding.ts';

const GLOBAL_VARIABLES = declareBinding('GlobalVariables');

/** What scripts have set in each session, as they set it: a `long` is still a `long`, and own text still their own. */
const originals = new WeakMap<object, Map<string, Value>>();

/** The form in which commands and other scripts see a value. Only an object is left as it is. */
function shared(value: Value): unknown {
  if (isText(value)) return plain(value);
  if (!(value instanceof Box)) return value ?? undefined;
  if (classOf(value.value) === CHAR) return String.fromCharCode(toNumber(value));
  return typeof value.value === 'boolean' ? value.value : toNumber(value);
}

export class GlobalVariables extends Binding {
  readonly listeners = new Set<{ name: string | undefined; listener: Value; undo: Undo }>();

  constructor(mud: Mud) {
    super(GLOBAL_VARIABLES, mud);
  }

  private get originals(): Map<string, Value> {
    const values = originals.get(this.mud.guard) ?? new Map();
    originals.set(this.mud.guard, values);
    return values;
  }

  get(name: string): Value {
    const value = this.mud.get(Variables).get(name) ?? null;
    const original = this.originals.get(name);
    if (Object.is(shared(original), value)) return original;
    if (typeof value === 'number')
      return box((value | 0) === value ? value : Number.isSafeInteger(value) ? BigInt(value) : double(value));
    if (value === null || typeof value === 'boolean' || value instanceof JavaObject) return box(value);
    // Whoever set it may have had it from the game.
    return captured(typeof value === 'string' ? value : (JSON.stringify(value) ?? ''));
  }

  set(name: string, value: Value): void {
    const form = shared(value);
    const save = typeof form === 'number' ? Number.isFinite(form) : typeof form !== 'object';
    this.originals.set(name, value);
    this.mud.get(Variables).set(name, form, { save });
  }

  listen(name: string | undefined, listener: Value): void {
    const undo = this.mud.get(Variables).onChange(changed => {
      if (name === undefined || name === changed) notify(listener, changed, this.get(changed));
    });
    this.listeners.add({ name, listener, undo });
  }

  forget(name: string | undefined, listener?: Value): void {
    for (const each of this.listeners) {
      if ((name ?? each.name) !== each.name || (listener ?? each.listener) !== each.listener) continue;
      each.undo();
      this.listeners.delete(each);
    }
  }
}

/** BatClient does not publish the name of a listener's method, so any that has "change" in it is taken. */
function notify(listener: Value, name: string, value: Value): void {
  const methods = listener instanceof ScriptedObject ? listener.scope.definitions?.methods : classOf(listener).methods;
  const names = [...(methods?.keys() ?? [])];
  for (const method of names.length === 1 ? names : names.filter(each => /change/i.test(each)))
    for (const args of [[name, value], [name], []])
      if (methodOf(listener, method, args)) return void invoke(listener, method, ...args);
  throw mistake('a change listener needs a method such as variableChanged(name, value)');
}

define(GLOBAL_VARIABLES, instancesOf(GlobalVariables)).with({
  'get(String)': (self, name) => self.get(name),
  'set(String, Object)': (self, name, value) => self.set(name, value),
  'addChangeListener(Object)': (self, listener) => self.listen(undefined, listener),
  'addChangeListener(String, Object)': (self, name, listener) => self.listen(name, listener),
  'removeChangeListener(Object)': (self, listener) => self.forget(undefined, listener),
  'removeChangeListener(String, Object)': (self, name, listener) => self.forget(name, listener),
  'removeAllChangeListeners(String=)': (self, name) => self.forget(name),
});
