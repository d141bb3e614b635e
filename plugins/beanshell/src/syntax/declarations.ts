import type { Cursor } from './cursor.ts';
import { callArguments, initializer } from './expressions.ts';
import { block, endOfStatement } from './statements.ts';
import type { Binding, NodeOf, Statement, TypeName } from './tree.ts';

const ACCESS = ['public', 'protected', 'private'];
const METHOD_ONLY = ['synchronized', 'native', 'abstract'];
const VARIABLE_ONLY = ['volatile', 'transient'];
const MODIFIERS = new Set([...ACCESS, ...METHOD_ONLY, ...VARIABLE_ONLY, 'static', 'final', 'strictfp']);

/** Reads a class, a method, variables or an import, if that is what comes next. */
export function declaration(cursor: Cursor): Statement | undefined {
  const { line } = cursor;
  const modifiers = readModifiers(cursor);
  const isStatic = modifiers.has('static');
  if (cursor.accept('import')) return importOf(cursor, line, cursor.accept('static') || isStatic);
  if (cursor.sees('class') || cursor.sees('interface')) return classOf(cursor, modifiers);
  if (cursor.sees('enum')) cursor.fail('BeanShell 2.0 has no enums. Use constants');
  if (isStatic && cursor.sees('{')) return { ...block(cursor), isStatic };

  cursor.skipGenerics();
  const type = cursor.attempt(() => typeBeforeName(cursor));
  if (type ? cursor.sees('(', 1) : seesLooseMethod(cursor)) {
    refuse(cursor, modifiers, VARIABLE_ONLY, 'a method');
    return methodOf(cursor, type, isStatic);
  }
  if (!type && modifiers.size === 0) return undefined;
  refuse(cursor, modifiers, METHOD_ONLY, 'a variable');
  const variables = variablesOf(cursor, type, modifiers);
  endOfStatement(cursor);
  return variables;
}

/** Reads the `int i = 0, j = 1` of a `for` or a `try`, if that is what comes next. */
export function localVariables(cursor: Cursor): NodeOf<'variables'> | undefined {
  const modifiers = readModifiers(cursor);
  const type = cursor.attempt(() => typeBeforeName(cursor));
  return type && variablesOf(cursor, type, modifiers);
}

/** Reads `name` or `Type name`. */
export function binding(cursor: Cursor): Binding {
  readModifiers(cursor);
  return named(
    cursor,
    cursor.attempt(() => typeBeforeName(cursor)),
  );
}

function readModifiers(cursor: Cursor): Set<string> {
  const modifiers = new Set<string>();
  for (;;) {
    const { text } = cursor.peek();
    if (text.startsWith('@')) {
      cursor.next();
      if (cursor.sees('(')) callArguments(cursor);
      continue;
    }
    if (!MODIFIERS.has(text) || (text === 'synchronized' && cursor.sees('(', 1))) return modifiers;
    const clash = (ACCESS.includes(text) ? ACCESS : [text]).find(other => modifiers.has(other));
    if (clash) cursor.fail(`"${text}" cannot follow "${clash}". Remove one`);
    modifiers.add(cursor.next().text);
  }
}

function refuse(cursor: Cursor, modifiers: Set<string>, refused: string[], what: string): void {
  const wrong = refused.find(modifier => modifiers.has(modifier));
  if (wrong) cursor.fail(`${what} cannot be "${wrong}"`);
}

function typeBeforeName(cursor: Cursor): TypeName | undefined {
  const type = cursor.maybeType();
  return cursor.peek().kind === 'name' ? type : undefined;
}

function named(cursor: Cursor, type: TypeName | undefined): Binding {
  const name = cursor.name();
  if (!type || type.name === 'var') return { name };
  return { name, type: { ...type, dimensions: type.dimensions + cursor.dimensions() } };
}

function variablesOf(cursor: Cursor, type: TypeName | undefined, modifiers: Set<string>): NodeOf<'variables'> {
  const { line } = cursor;
  const variables = cursor.list(() => {
    const variable = named(cursor, type);
    return { ...variable, value: cursor.accept('=') ? initializer(cursor, variable.type) : undefined };
  });
  return { kind: 'variables', line, isStatic: modifiers.has('static'), isFinal: modifiers.has('final'), variables };
}

/** Only what follows the brackets tells `greet(who) {` from the call `greet(who);`. */
function seesLooseMethod(cursor: Cursor): boolean {
  if (cursor.peek().kind !== 'name' || !cursor.sees('(', 1)) return false;
  let ahead = 2;
  while (!/^[(){;]?$/.test(cursor.peek(ahead).text)) ahead++;
  return cursor.sees(')', ahead) && (cursor.sees('{', ahead + 1) || cursor.sees('throws', ahead + 1));
}

function methodOf(cursor: Cursor, returns: TypeName | undefined, isStatic: boolean): Statement {
  const { line } = cursor;
  const name = cursor.name();
  let varargs = false;
  const parameter = (): Binding => {
    if (varargs) cursor.fail('only the last parameter may have "..."');
    readModifiers(cursor);
    const item = cursor.attempt(() => {
      const type = cursor.maybeType();
      return cursor.accept('...') ? type : undefined;
    });
    varargs = item !== undefined;
    return item ? named(cursor, { ...item, dimensions: item.dimensions + 1 }) : binding(cursor);
  };
  cursor.expect('(');
  const parameters = cursor.sees(')') ? [] : cursor.list(parameter);
  cursor.expect(')');
  if (cursor.accept('throws')) cursor.list(() => cursor.type());
  const body = cursor.accept(';') ? undefined : block(cursor).body;
  return { kind: 'method', line, name, isStatic, returns, parameters, varargs, body };
}

function classOf(cursor: Cursor, modifiers: Set<string>): Statement {
  const { line, text } = cursor.next();
  const isInterface = text === 'interface';
  const name = cursor.name();
  cursor.skipGenerics();
  const superclass = !isInterface && cursor.accept('extends') ? cursor.type() : undefined;
  const interfaces = cursor.accept(isInterface ? 'extends' : 'implements') ? cursor.list(() => cursor.type()) : [];
  const isStatic = isInterface || modifiers.has('static');
  const isAbstract = isInterface || modifiers.has('abstract');
  return {
    kind: 'class',
    line,
    name,
    isStatic,
    isInterface,
    isAbstract,
    superclass,
    interfaces,
    body: block(cursor).body,
  };
}

function importOf(cursor: Cursor, line: number, isStatic: boolean): Statement {
  // A bare `import *` brings in every class there is.
  const name = cursor.sees('*') ? '' : cursor.dottedName();
  const everything = name === '' || cursor.accept('.');
  if (everything) cursor.expect('*');
  endOfStatement(cursor);
  return { kind: 'import', line, name, isStatic, everything };
}
