import { compileFunction } from 'node:vm';
import type { Body } from '../runtime/scripted-method.ts';
import { TypeSite } from '../runtime/sites.ts';
import * as support from '../runtime/support.ts';
import type { TypeName } from '../syntax/tree.ts';

/** A BeanShell variable that lives in a JavaScript one. */
export interface Local {
  id: string;
  type?: TypeName;
  sealed?: boolean;
}

/** A statement that `break` can leave. Only a loop can also be continued. */
export interface Exit {
  id: string;
  kind: 'loop' | 'switch' | 'label';
  labels: string[];
}

const MAX_TEMPORARIES = 100;

interface Frame {
  /** The JavaScript variable that holds the nearest run-time scope. */
  scope: string;
  /** Absent if this block's variables live in that scope, where `eval` and inner methods can find them. */
  locals?: Map<string, Local>;
}

/**
 * Collects one JavaScript function. No text of a script goes into its source: names, strings and types are passed in
 * as constants, and every identifier is made up here. So no script can break out of the code that stands for it.
 */
export class Emitter {
  /** The statements around the one being compiled, innermost last. */
  readonly exits: Exit[] = [];
  /** The line of the statement being compiled. */
  line = 1;
  /** Holders for loose variables, if the method has no run-time scope to put them in. */
  loose: Map<string, string> | undefined;
  /** The declared type of the method's result. */
  returns: TypeName | undefined;
  private readonly frames: Frame[] = [{ scope: 'outer' }];
  private readonly constants = new Map<unknown, string>();
  private readonly variables: string[] = [];
  private readonly temporaries: string[] = [];
  private temporariesInUse = 0;
  private identifiers = 0;

  /** If it `pauses`, the function is a generator, and so are the calls that it makes. */
  constructor(
    readonly file: string,
    readonly pauses = false,
  ) {}

  private get frame(): Frame {
    return this.frames.at(-1) as Frame;
  }

  get scope(): string {
    return this.frame.scope;
  }

  get locals(): Map<string, Local> | undefined {
    return this.frame.locals;
  }

  constant(value: unknown): string {
    const id = this.constants.get(value) ?? `k${this.constants.size}`;
    this.constants.set(value, id);
    return id;
  }

  identifier(): string {
    return `v${this.identifiers++}`;
  }

  variable(): string {
    const id = this.identifier();
    this.variables.push(id);
    return id;
  }

  /** A variable that is free again when the current statement ends. */
  temporary(): string {
    const id = this.temporaries[this.temporariesInUse] ?? this.variable();
    this.temporaries[this.temporariesInUse++] = id;
    return id;
  }

  /**
   * Code that works out `values` once, and gives `quick` if `applies` holds for them and `general` if not. Common cases
   * are written out so, because a call into the runtime costs more than they do.
   */
  shortcut(values: string[], forms: (...held: string[]) => [applies: string, quick: string, general: string]): string {
    // Each variable takes room on the stack, so a huge statement does without.
    if (this.temporariesInUse > MAX_TEMPORARIES) return forms(...values)[2];
    const held = values.map(() => this.temporary());
    const [applies, quick, general] = forms(...held);
    return `(${values.map((value, index) => `${held[index]} = ${value}`)}, ${applies} ? ${quick} : ${general})`;
  }

  /** Compiles a statement, which first records its line for the sake of errors. */
  statement(line: number, compile: () => string): string {
    const inUse = this.temporariesInUse;
    this.line = line;
    const code = `line = ${line}; ${compile()}\n`;
    this.temporariesInUse = inUse;
    return code;
  }

  /** Code for the class that a type's name means. */
  type(name: TypeName): string {
    return `${this.constant(new TypeSite(name))}.resolve(${this.scope})`;
  }

  maybeType(name: TypeName | undefined): string {
    return name ? this.type(name) : 'undefined';
  }

  findLocal(name: string): Local | undefined {
    return this.frames.findLast(({ locals }) => locals?.has(name))?.locals?.get(name);
  }

  /** Compiles a block whose variables are JavaScript's own. */
  withLocals(compile: () => string): string {
    return this.within({ scope: this.scope, locals: new Map() }, compile);
  }

  /** Compiles a block whose variables are in the run-time scope that the code `scope` makes. */
  withScope(scope: string, compile: () => string): string {
    const id = this.identifier();
    return this.within({ scope: id }, () => `const ${id} = ${scope};\n${compile()}`);
  }

  private within(frame: Frame, compile: () => string): string {
    this.frames.push(frame);
    const code = compile();
    this.frames.pop();
    return `{\n${code}}`;
  }

  /** Code for the caught `error`, given its file and line. */
  get locatedError(): string {
    return `locate(error, ${this.constant(this.file)}, line)`;
  }

  finish<Result>(code: string, firstLine: number): Body<Result> {
    const guarded = `try {\n${code}} catch (error) { throw ${this.locatedError}; }`;
    const source = `'use strict';
      const { ${Object.keys(support).join(', ')} } = support;
      const [${[...this.constants.values()].join(', ')}] = constants;
      return function${this.pauses ? '*' : ''} (outer, args, caller) {
        let ${[`line = ${firstLine}`, ...this.variables].join(', ')};
        ${guarded}
      };`;
    return compileFunction(source, ['support', 'constants'])(support, [...this.constants.keys()]);
  }
}
