import type { ClassCode, ConstructorCode } from '../runtime/scripted-class.ts';
import type { Body, MethodCode } from '../runtime/scripted-method.ts';
import { TypeSite } from '../runtime/sites.ts';
import type { NodeOf, Statement, TypeName } from '../syntax/tree.ts';
import { assignedNames, exposesScope } from './analysis.ts';
import { Emitter } from './emitter.ts';
import { list } from './expressions.ts';
import { declare } from './places.ts';
import { refusal, statement, statements } from './statements.ts';

/**
 * Compiles statements to run directly in the scope that they are given. If `resilient`, one that needs a missing
 * class is reported and the rest still run.
 */
export function compileScript(body: Statement[], file: string, resilient = false): Body {
  const out = new Emitter(file);
  const guarded = (node: Statement, index: number): string =>
    `try { ${statement(out, node, index === body.length - 1)}} catch (error) { carryOn(${out.locatedError}, outer); }\n`;
  return out.finish(resilient ? body.map(guarded).join('') : statements(out, body, true), 1);
}

/** Most methods of a script are not called in most sessions, so each is compiled at its first call. */
function once<Result>(compile: () => Body<Result>): () => Body<Result> {
  let body: Body<Result> | undefined;
  return () => {
    body ??= compile();
    return body;
  };
}

const site = (type: TypeName | undefined): TypeSite | undefined => type && new TypeSite(type);

export function methodCode(node: NodeOf<'method'>, file: string, compileBody = ordinaryBody): MethodCode {
  const { name, isStatic, varargs, parameters, body = [] } = node;
  const compile = <Result>(out: Emitter): Body<Result> => {
    const inside = (): string =>
      parameters.map((each, index) => declare(out, each, `args[${index}]`)).join(' ') + compileBody(out, node);
    out.returns = node.returns;
    if (body.some(exposesScope))
      return out.finish(out.withScope(`outer.child(${out.constant(name)}, caller)`, inside), node.line);
    out.loose = new Map([...assignedNames(body)].map(loose => [loose, out.variable()]));
    return out.finish(out.withLocals(inside), node.line);
  };
  return {
    name,
    isStatic,
    varargs,
    parameters: parameters.map(({ type }) => site(type)),
    body: once(() => compile(new Emitter(file))),
    pausingBody: once(() => compile(new Emitter(file, true))),
  };
}

function ordinaryBody(out: Emitter, { name, line, returns, body = [] }: NodeOf<'method'>): string {
  const code = statements(out, body, true);
  if (!returns || returns.name === 'void') return code;
  return code + out.statement(line, () => refusal(out, `${name}() ended without returning its ${returns.name}`));
}

function constructorCode(node: NodeOf<'method'>, file: string): ConstructorCode {
  const [first, ...rest] = node.body ?? [];
  const call = first?.kind === 'expression' ? first.expression : undefined;
  if (call?.kind !== 'call' || call.target || (call.name !== 'this' && call.name !== 'super'))
    return { method: methodCode(node, file) };
  const passOn = (out: Emitter): string => out.statement(call.line, () => `return pack(${list(out, call.args)});`);
  return {
    method: methodCode({ ...node, body: rest }, file),
    delegate: { to: call.name, args: methodCode(node, file, passOn) },
  };
}

export function classCode(node: NodeOf<'class'>, file: string): ClassCode {
  const methods: MethodCode[] = [];
  const constructors: ConstructorCode[] = [];
  const nested: ClassCode[] = [];
  const forClass: Statement[] = [];
  const forInstance: Statement[] = [];
  for (const member of node.body) {
    if (member.kind === 'class') nested.push(classCode(member, file));
    else if (member.kind !== 'method')
      (node.isInterface || ('isStatic' in member && member.isStatic) ? forClass : forInstance).push(member);
    else if (member.name === node.name && !member.returns) constructors.push(constructorCode(member, file));
    else if (member.body) methods.push(methodCode(member, file));
  }
  const fields = forInstance.flatMap(member => (member.kind === 'variables' ? member.variables : []));
  return {
    name: node.name,
    kind: node.isInterface ? 'interface' : node.isAbstract ? 'abstract' : 'class',
    isStatic: node.isStatic,
    superclass: site(node.superclass),
    interfaces: node.interfaces.map(type => new TypeSite(type)),
    fields: fields.map(({ name, type }) => ({ name, type: site(type) })),
    methods,
    constructors,
    nested,
    initializeClass: once(() => compileScript(forClass, file)),
    initializeInstance: once(() => compileScript(forInstance, file)),
  };
}

export function anonymousClass(body: Statement[], file: string): ClassCode {
  const plain = { isStatic: false, isInterface: false, isAbstract: false, interfaces: [] };
  return classCode({ kind: 'class', line: 0, name: 'anonymous', ...plain, body }, file);
}
