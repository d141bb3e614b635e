// The functions that every BeanShell script has.
import { dirname, resolve } from 'node:path';
import { declareClass } from '../../runtime/java-class.ts';
import { text } from '../../runtime/objects.ts';
import { Scope } from '../../runtime/scope.ts';
import { lacking } from '../../runtime/throwable.ts';
import { classObject, JavaArray, type Value } from '../../runtime/values.ts';
import { defineStatic } from '../define.ts';
import { File } from '../io/file.ts';
import { evaluating } from './evaluation.ts';

function printed(value: Value): string {
  if (!(value instanceof JavaArray)) return `${text(value)}\n`;
  return `${value.javaClass.simpleName}: {\n${value.items.map(item => `${text(item)},\n`).join('')}}\n`;
}

/** Takes a path, or a package such as `my.commands`. */
export function importCommands(scope: Scope, path: string): void {
  scope.define().commandPaths.add(/[\\/]/.test(path) || path === '.' ? path : path.replaceAll('.', '/'));
}

defineStatic(declareClass('bsh.Commands'), {
  'static print(any, caller)': (value, caller) => caller.environment.host.print(printed(value)),
  'static error(any, caller)': (value, caller) => caller.environment.host.warn(text(value)),
  'static eval(String, caller)': (source, caller) => evaluating(() => caller.environment.evaluate(source, caller)),
  'static source(String, caller)': (path, caller) => evaluating(() => caller.environment.source(path, caller)),
  'static sourceRelative(String, caller)': (path, caller) =>
    evaluating(() => caller.environment.source(resolve(dirname(caller.environment.file), path), caller)),
  // The file can see the caller's variables, but has a global scope and a working folder of its own.
  'static run(String, any=, caller)'(path, argument, caller) {
    const environment = caller.environment.another();
    const { global } = environment;
    environment.changeDirectory(caller.environment.resolve('.'));
    global.parent = caller;
    if (argument !== undefined) global.setOwn('runArgument', argument);
    evaluating(() => environment.source(path, global));
    return global.object;
  },
  'static addClassPath(Object, caller)'(path, { environment }) {
    if (/\.(?:jar|zip)$/i.test(text(path)))
      throw lacking(text(path), `Mudlark cannot load the compiled Java in ${text(path)}`);
    environment.classPath.push(environment.resolve(text(path)));
  },
  'static importCommands(String, caller)': (path, caller) => importCommands(caller, path),
  'static importObject(Object, caller)': (object, caller) => void caller.define().mixins.add(object),
  'static unset(String, caller)': (name, caller) => caller.unset(name),
  'static object(caller)': caller => caller.child('object').object,
  'static extend(This)': ({ scope }) => new Scope('object', scope, scope.environment).object,
  'static cd(String, caller)': (path, caller) => caller.environment.changeDirectory(path),
  'static pwd(caller)': ({ environment }) => environment.host.print(`${environment.resolve('.')}\n`),
  'static pathToFile(String, caller)': (path, caller) => new File(caller.environment.resolve(path), caller),
  'static dirname(String)': dirname,
  'static getSourceFileInfo(caller)': caller => caller.environment.file,
  'static getClass(String, caller)'(name, caller) {
    const type = caller.findClass(name);
    return type ? classObject(type) : null;
  },
  // Nothing is private here, so there is nothing to open.
  'static setAccessibility(boolean)'() {},
});
