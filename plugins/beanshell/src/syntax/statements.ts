import { Cursor } from './cursor.ts';
import { binding, declaration, localVariables } from './declarations.ts';
import { enclosed, expression } from './expressions.ts';
import type { Catch, Expression, NodeOf, Statement } from './tree.ts';

/** Parses a whole script. Throws a `ScriptError` at its first mistake. */
export function parse(source: string, file: string): Statement[] {
  const cursor = new Cursor(source, file);
  const body: Statement[] = [];
  while (cursor.peek().kind !== 'end') body.push(statement(cursor));
  return body;
}

export function block(cursor: Cursor): NodeOf<'block'> {
  const { line } = cursor;
  const body: Statement[] = [];
  cursor.expect('{');
  while (!cursor.accept('}')) {
    if (cursor.peek().kind === 'end') cursor.fail('this "{" is never closed. Add a "}"', line);
    body.push(statement(cursor));
  }
  return { kind: 'block', line, body };
}

/** The last semicolon may be left out, as it usually is in text given to `eval`. */
export function endOfStatement(cursor: Cursor): void {
  if (cursor.peek().kind !== 'end') cursor.expect(';');
}

/** Readers of the statements that begin with a keyword, called just past it. */
const READERS = new Map<string, (cursor: Cursor, line: number) => Statement>(
  Object.entries({
    if: ifStatement,
    for: forStatement,
    switch: switchStatement,
    try: tryStatement,
    while: (cursor, line) => ({
      kind: 'for',
      line,
      setup: [],
      test: enclosed(cursor),
      updates: [],
      body: statement(cursor),
    }),
    do(cursor, line) {
      const body = statement(cursor);
      cursor.expect('while');
      return ended(cursor, { kind: 'do', line, body, test: enclosed(cursor) });
    },
    break: (cursor, line) => ended(cursor, { kind: 'break', line, label: label(cursor) }),
    continue: (cursor, line) => ended(cursor, { kind: 'continue', line, label: label(cursor) }),
    return(cursor, line) {
      const bare = cursor.sees(';') || cursor.peek().kind === 'end';
      return ended(cursor, { kind: 'return', line, value: bare ? undefined : expression(cursor) });
    },
    throw: (cursor, line) => ended(cursor, { kind: 'throw', line, value: expression(cursor) }),
    package: (cursor, line) => ended(cursor, { kind: 'package', line, name: cursor.dottedName() }),
    // There is one thread, so a lock is always free.
    synchronized: (cursor, line) => ({ kind: 'block', line, body: [asStatement(enclosed(cursor)), block(cursor)] }),
    ';': (_, line) => ({ kind: 'block', line, body: [] }),
  } satisfies Record<string, (cursor: Cursor, line: number) => Statement>),
);

function statement(cursor: Cursor): Statement {
  return cursor.nested(() => {
    const { line, kind, text } = cursor.peek();
    if (text === '{') return block(cursor);
    if (kind === 'name' && cursor.sees(':', 1)) {
      cursor.position += 2;
      return { kind: 'labelled', line, label: text, body: statement(cursor) };
    }
    const declared = declaration(cursor);
    if (declared) return declared;
    const read = READERS.get(text);
    return read && cursor.accept(text) ? read(cursor, line) : ended(cursor, asStatement(expression(cursor)));
  });
}

function ended(cursor: Cursor, read: Statement): Statement {
  endOfStatement(cursor);
  return read;
}

function asStatement(expression: Expression): Statement {
  return { kind: 'expression', line: expression.line, expression };
}

function label(cursor: Cursor): string | undefined {
  return cursor.peek().kind === 'name' ? cursor.name() : undefined;
}

function ifStatement(cursor: Cursor, line: number): Statement {
  const branches: NodeOf<'if'>['branches'] = [];
  do {
    branches.push({ test: enclosed(cursor), body: statement(cursor) });
    if (!cursor.accept('else')) return { kind: 'if', line, branches };
  } while (cursor.accept('if'));
  return { kind: 'if', line, branches, otherwise: statement(cursor) };
}

function forStatement(cursor: Cursor, line: number): Statement {
  cursor.expect('(');
  const variable = cursor.attempt(() => {
    const found = cursor.peek().kind === 'name' || cursor.sees('final') ? binding(cursor) : undefined;
    return cursor.accept(':') ? found : undefined;
  });
  if (variable) {
    const items = expression(cursor);
    cursor.expect(')');
    return { kind: 'forEach', line, variable, items, body: statement(cursor) };
  }
  const until = (end: string): Expression[] => (cursor.sees(end) ? [] : cursor.list(() => expression(cursor)));
  const variables = localVariables(cursor);
  const setup = variables ? [variables] : until(';').map(asStatement);
  cursor.expect(';');
  const test = cursor.sees(';') ? undefined : expression(cursor);
  cursor.expect(';');
  const updates = until(')');
  cursor.expect(')');
  return { kind: 'for', line, setup, test, updates, body: statement(cursor) };
}

function switchStatement(cursor: Cursor, line: number): Statement {
  const value = enclosed(cursor);
  const cases: NodeOf<'switch'>['cases'] = [];
  cursor.expect('{');
  while (!cursor.accept('}')) {
    if (!cursor.sees('case') && !cursor.sees('default')) cursor.expected('"case", "default" or "}"');
    const test = cursor.next().text === 'case' ? expression(cursor) : undefined;
    if (!test && cases.some(other => !other.test)) cursor.fail('a switch may have only one "default"');
    cursor.expect(':');
    const body: Statement[] = [];
    while (!['case', 'default', '}'].includes(cursor.peek().text)) body.push(statement(cursor));
    cases.push({ test, body });
  }
  return { kind: 'switch', line, value, cases };
}

function tryStatement(cursor: Cursor, line: number): Statement {
  const hasResources = cursor.accept('(');
  const body = hasResources ? withResources(cursor) : block(cursor);
  const catches: Catch[] = [];
  while (cursor.accept('catch')) catches.push(catchClause(cursor));
  const cleanup = cursor.accept('finally') ? block(cursor) : undefined;
  if (!hasResources && !cleanup && catches.length === 0) cursor.expected('"catch" or "finally"');
  return { kind: 'try', line, body, catches, cleanup };
}

/** Reads the rest of `try (Reader r = …) { … }` as a variable, and a `finally` that closes it. */
function withResources(cursor: Cursor): Statement {
  if (cursor.accept(')')) return block(cursor);
  const resource = localVariables(cursor) ?? cursor.expected('a variable to close');
  if (!cursor.sees(')')) cursor.expect(';');
  const { line, variables } = resource;
  const closes = variables.map(({ name }) =>
    asStatement({ kind: 'call', line, target: { kind: 'name', line, name }, name: 'close', args: [] }),
  );
  const body = cursor.nested(() => withResources(cursor));
  const cleanup: Statement = { kind: 'block', line, body: closes };
  return { kind: 'block', line, body: [resource, { kind: 'try', line, body, catches: [], cleanup }] };
}

function catchClause(cursor: Cursor): Catch {
  cursor.expect('(');
  cursor.accept('final');
  const types: Catch['types'] = [];
  if (!cursor.sees(')', 1))
    do types.push(cursor.type());
    while (cursor.accept('|'));
  const name = cursor.name();
  cursor.expect(')');
  return { name, types, body: block(cursor) };
}
