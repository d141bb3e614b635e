import type { Expression, Node, NodeOf, Statement } from '../syntax/tree.ts';
import { exposesScope } from './analysis.ts';
import { classCode, methodCode } from './declarations.ts';
import type { Emitter, Exit } from './emitter.ts';
import { condition, expression, maybeVoid } from './expressions.ts';
import { declare, variable } from './places.ts';

/** JavaScript for a run of statements. If `isLast`, the value of a closing expression is the result. */
export function statements(out: Emitter, nodes: Statement[], isLast = false): string {
  return nodes.map((node, index) => statement(out, node, isLast && index === nodes.length - 1)).join('');
}

export function statement(out: Emitter, node: Statement, isLast = false, labels: string[] = []): string {
  return out.statement(node.line, () => {
    switch (node.kind) {
      case 'expression':
        return isLast ? result(out, maybeVoid(out, node.expression)) : `${maybeVoid(out, node.expression)};`;
      case 'variables':
        return node.variables
          .map(each => declare(out, each, each.value && expression(out, each.value), node.isFinal))
          .join(' ');
      case 'block':
        return block(out, node, () => statements(out, node.body, isLast));
      case 'if':
        return ifStatement(out, node);
      case 'do':
        return exit(out, 'loop', labels, () => `do { ${statement(out, node.body)}} while (${test(out, node.test)});`);
      case 'for':
        return block(out, node, () => forLoop(out, node, labels));
      case 'forEach':
        return forEachLoop(out, node, labels);
      case 'switch':
        return switchStatement(out, node, labels);
      case 'labelled':
        return exit(
          out,
          'label',
          [node.label],
          () => `{ ${statement(out, node.body, false, [...labels, node.label])}}`,
        );
      case 'break':
      case 'continue':
        return jump(out, node.kind, node.label);
      case 'return':
        return returnStatement(out, node.value);
      case 'throw':
        return `throw throwing(${expression(out, node.value)});`;
      case 'try':
        return tryStatement(out, node);
      case 'import':
        return `importInto(${out.scope}, ${out.constant(node)});`;
      case 'package':
        return `${out.scope}.define().packageName = ${out.constant(node.name)};`;
      case 'method':
        return node.body ? `declareMethod(${out.scope}, ${out.constant(methodCode(node, out.file))});` : '';
      case 'class':
        return `declareScriptedClass(${out.scope}, ${out.constant(classCode(node, out.file))});`;
    }
  });
}

/** A statement that returns `value`, as the method's declared type. */
export function result(out: Emitter, value: string): string {
  if (!out.returns) return `return ${value};`;
  return out.returns.name === 'void' ? `${value}; return;` : `return convert(${out.type(out.returns)}, ${value});`;
}

function returnStatement(out: Emitter, value: Expression | undefined): string {
  if (value && out.returns?.name === 'void') return refusal(out, 'a void method cannot return a value');
  return result(out, value ? maybeVoid(out, value) : 'undefined');
}

export function refusal(out: Emitter, message: string): string {
  return `throw mistake(${out.constant(message)});`;
}

function block(out: Emitter, node: Node, compile: () => string): string {
  return exposesScope(node) ? out.withScope(`${out.scope}.block()`, compile) : out.withLocals(compile);
}

/** A condition that is reached from other lines than its own. */
function test(out: Emitter, node: Expression): string {
  out.line = node.line;
  return `(line = ${node.line}, ${condition(out, node)})`;
}

function exit(out: Emitter, kind: Exit['kind'], labels: string[], compile: () => string): string {
  const id = out.identifier();
  out.exits.push({ id, kind, labels });
  const code = `${id}: ${compile()}`;
  out.exits.pop();
  return code;
}

function jump(out: Emitter, keyword: 'break' | 'continue', label: string | undefined): string {
  const target = out.exits.findLast(({ kind, labels }) => {
    if (keyword === 'continue' && kind !== 'loop') return false;
    return label === undefined ? kind !== 'label' : labels.includes(label);
  });
  if (target) return `${keyword} ${target.id};`;
  return refusal(out, `"${keyword}" is not inside a loop${label === undefined ? '' : ` labelled ${label}`}`);
}

/** The branches stand side by side, because JavaScript's parser would recurse on each `else if`. */
function ifStatement(out: Emitter, { branches, otherwise }: NodeOf<'if'>): string {
  const id = out.identifier();
  const tried = branches.map(
    branch => `if (${test(out, branch.test)}) { ${statement(out, branch.body)} break ${id}; }\n`,
  );
  return `${id}: { ${tried.join('')}${otherwise ? statement(out, otherwise) : ''}}`;
}

function forLoop(out: Emitter, node: NodeOf<'for'>, labels: string[]): string {
  const setup = statements(out, node.setup);
  const goesOn = node.test ? test(out, node.test) : '';
  const updates = [`line = ${node.line}`, ...node.updates.map(update => expression(out, update))].join(', ');
  return setup + exit(out, 'loop', labels, () => `for (; ${goesOn}; ${updates}) { ${statement(out, node.body)}}`);
}

function forEachLoop(out: Emitter, node: NodeOf<'forEach'>, labels: string[]): string {
  const item = out.identifier();
  const items = expression(out, node.items);
  const turn = (): string => {
    const { name, type } = node.variable;
    const take = type ? declare(out, node.variable, item) : `${variable(out, name).write(item)};`;
    return `line = ${node.line}; ${take} ${statement(out, node.body)} line = ${node.line};`;
  };
  return exit(out, 'loop', labels, () => `for (const ${item} of itemsOf(${items})) ${block(out, node.body, turn)}`);
}

function switchStatement(out: Emitter, { value, cases }: NodeOf<'switch'>, labels: string[]): string {
  const held = out.temporary();
  const start = `${held} = ${expression(out, value)};`;
  const clause = ({ test, body }: (typeof cases)[number]): string =>
    `${test ? `case selects(${held}, ${expression(out, test)})` : 'default'}: ${statements(out, body)}`;
  return start + exit(out, 'switch', labels, () => `switch (true) { ${cases.map(clause).join('')}}`);
}

function tryStatement(out: Emitter, node: NodeOf<'try'>): string {
  const caught = out.identifier();
  const body = statement(out, node.body);
  const clauses = node.catches.map(({ name, types, body: handler }) => {
    const takes = `catches(${caught}, [${types.map(type => out.type(type)).join(', ')}], ${out.scope})`;
    return `if (${takes}) ${block(out, handler, () => declare(out, { name }, `${caught}.thrown`) + statement(out, handler))} else `;
  });
  // An error is given its line before `finally` runs, which would move that on.
  const located = `catch (error) { const ${caught} = ${out.locatedError};`;
  const attempt = `try { ${body}} ${located} ${clauses.join('')}throw ${caught}; }`;
  return node.cleanup
    ? `try { ${attempt} } ${located} throw ${caught}; } finally { ${statement(out, node.cleanup)}}`
    : attempt;
}
