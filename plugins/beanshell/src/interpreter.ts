import { join, resolve } from 'node:path';
import { mayPause } from './compiler/analysis.ts';
import { compileScript } from './compiler/declarations.ts';
import './library/index.ts';
import type { Environment, Host } from './runtime/environment.ts';
import { libraryClass, type Method } from './runtime/java-class.ts';
import { Scope } from './runtime/scope.ts';
import { exception } from './runtime/throwable.ts';
import type { Value } from './runtime/values.ts';
import { parse } from './syntax/statements.ts';
import type { Statement } from './syntax/tree.ts';

/** One script's world: its global scope, and the places that it finds other files in. */
export class Interpreter implements Environment {
  readonly global: Scope;
  readonly classPath: string[];
  /** The file that is being run, for `sourceRelative`. */
  file = '';
  /** Whether any file that it has run may sleep. */
  pauses = false;
  /** BeanShell's `bsh` object. */
  private readonly system: Scope;

  constructor(readonly host: Host) {
    this.global = new Scope('global', undefined, this);
    this.classPath = [host.directory];
    this.system = new Scope('bsh', undefined, this);
    this.system.setOwn('cwd', host.directory);
    this.system.setOwn('interactive', false);
    const settings = new Scope('system', undefined, this);
    settings.setOwn('shutdownOnExit', false);
    this.system.setOwn('system', settings.object);
    this.global.setOwn('bsh', this.system.object);
  }

  another(): Environment {
    return new Interpreter(this.host);
  }

  resolve(path: string): string {
    return resolve(String(this.system.findVariable('cwd')?.value), path);
  }

  changeDirectory(path: string): void {
    this.system.setOwn('cwd', this.resolve(path));
  }

  /** Runs a whole script. A statement that needs a missing class is reported, and the rest still run. */
  run(statements: Statement[], name: string, path: string, scope = this.global): Value {
    const body = compileScript(statements, name, true);
    this.pauses ||= statements.some(mayPause);
    const outer = this.file;
    this.file = path;
    this.system.setOwn('sourceFile', name);
    try {
      return body(scope, [], scope);
    } finally {
      this.file = outer;
    }
  }

  evaluate(source: string, scope: Scope): Value {
    return compileScript(parse(source, 'eval'), 'eval')(scope, [], scope);
  }

  source(path: string, scope: Scope): Value {
    const absolute = this.resolve(path);
    const script = this.host.readScript(absolute);
    if (!script) throw exception('FileNotFoundException', `${path} (No such file or directory)`);
    return this.run(parse(script.source, script.name), script.name, absolute, scope);
  }

  command(name: string, from: Scope): readonly Method[] {
    const home = from.closest(scope =>
      [...(scope.definitions?.commandPaths ?? [])].some(folder => this.loadCommand(folder, name, scope)),
    );
    return home?.definitions?.methods.get(name) ?? libraryClass('bsh.Commands').methods.get(name) ?? [];
  }

  private loadCommand(folder: string, name: string, scope: Scope): boolean {
    // The file has been read if the name is taken. It is only that no overload in it fits the call.
    if (scope.definitions?.methods.has(name)) return false;
    for (const root of this.classPath)
      for (const extension of ['bsh', 'bcs']) {
        const path = join(root, folder, `${name}.${extension}`);
        const script = this.host.readScript(path);
        if (!script) continue;
        this.run(parse(script.source, script.name), script.name, path, scope);
        return true;
      }
    return false;
  }
}
