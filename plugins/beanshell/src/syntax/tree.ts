/** A type as it was written, without its generic arguments, which mean nothing at run time. */
export interface TypeName {
  line: number;
  kind: 'type';
  name: string;
  dimensions: number;
}

export type Literal =
  | { type: 'int' | 'float' | 'double' | 'char'; value: number }
  | { type: 'long'; value: bigint }
  | { type: 'string'; value: string }
  | { type: 'boolean'; value: boolean }
  | { type: 'null' | 'void' };

export type ArithmeticOperator = '+' | '-' | '*' | '/' | '%' | '&' | '|' | '^' | '<<' | '>>' | '>>>';
export type BinaryOperator = ArithmeticOperator | '<' | '>' | '<=' | '>=' | '==' | '!=' | '&&' | '||';
export type UnaryOperator = '+' | '-' | '!' | '~';

/** One step of a run of operators, applied to everything on its left. */
export type Operation = { operator: BinaryOperator; operand: Expression } | { operator: 'instanceof'; type: TypeName };

export type Expression = { line: number } & (
  | { kind: 'literal'; literal: Literal }
  | { kind: 'name'; name: string }
  | { kind: 'field'; target: Expression; name: string }
  | { kind: 'index'; target: Expression; index: Expression }
  | { kind: 'property'; target: Expression; key: Expression }
  | { kind: 'call'; target?: Expression; name: string; args: Expression[] }
  | { kind: 'new'; type: TypeName; args: Expression[]; body?: Statement[] }
  | { kind: 'newArray'; type: TypeName; sizes: Expression[] }
  | { kind: 'arrayOf'; type: TypeName; items: Expression[] }
  | { kind: 'classLiteral'; type: TypeName }
  | { kind: 'cast'; type: TypeName; operand: Expression }
  | { kind: 'unary'; operator: UnaryOperator; operand: Expression }
  | { kind: 'step'; by: 1 | -1; prefix: boolean; target: Expression }
  // Flat, so that a thousand strings joined by `+` are not a thousand levels deep.
  | { kind: 'operations'; first: Expression; rest: Operation[] }
  | { kind: 'conditional'; test: Expression; ifTrue: Expression; ifFalse: Expression }
  | { kind: 'assign'; operator?: ArithmeticOperator; target: Expression; value: Expression }
);

/** A parameter or a variable. One with no type is loose: it takes any value. */
export interface Binding {
  name: string;
  type?: TypeName;
}

export interface Catch {
  name: string;
  /** Empty when the clause catches everything. */
  types: TypeName[];
  body: Statement;
}

export type Statement = { line: number } & (
  | { kind: 'expression'; expression: Expression }
  | { kind: 'variables'; isStatic: boolean; isFinal: boolean; variables: (Binding & { value?: Expression })[] }
  | { kind: 'block'; isStatic?: boolean; body: Statement[] }
  | { kind: 'if'; branches: { test: Expression; body: Statement }[]; otherwise?: Statement }
  | { kind: 'do'; body: Statement; test: Expression }
  | { kind: 'for'; setup: Statement[]; test?: Expression; updates: Expression[]; body: Statement }
  | { kind: 'forEach'; variable: Binding; items: Expression; body: Statement }
  | { kind: 'switch'; value: Expression; cases: { test?: Expression; body: Statement[] }[] }
  | { kind: 'labelled'; label: string; body: Statement }
  | { kind: 'break' | 'continue'; label?: string }
  | { kind: 'return'; value?: Expression }
  | { kind: 'throw'; value: Expression }
  | { kind: 'try'; body: Statement; catches: Catch[]; cleanup?: Statement }
  | { kind: 'import'; name: string; isStatic: boolean; everything: boolean }
  | { kind: 'package'; name: string }
  | {
      kind: 'method';
      name: string;
      isStatic: boolean;
      returns?: TypeName;
      parameters: Binding[];
      varargs: boolean;
      /** Absent from an abstract method. */
      body?: Statement[];
    }
  | {
      kind: 'class';
      name: string;
      isStatic: boolean;
      isInterface: boolean;
      isAbstract: boolean;
      superclass?: TypeName;
      interfaces: TypeName[];
      body: Statement[];
    }
);

export type Node = Expression | Statement | TypeName;

/** The node of one kind. */
export type NodeOf<Kind extends Node['kind']> = Extract<Node, { kind: Kind }>;

/** The nodes directly inside `node`. */
export function children(node: Node): Node[] {
  const found: Node[] = [];
  const collect = (part: unknown): void => {
    if (typeof part !== 'object' || part === null) return;
    if ('kind' in part) found.push(part as Node);
    else Object.values(part).forEach(collect);
  };
  Object.values(node).forEach(collect);
  return found;
}
