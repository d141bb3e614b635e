import { type Expression, type Pattern, type Program, parse, type VariableDeclaration } from 'acorn';

const SYNTAX = { ecmaVersion: 'latest', sourceType: 'module' } as const;

type Statement = Program['body'][number];

function namesIn(pattern: Pattern | null): string[] {
  switch (pattern?.type) {
    case 'Identifier':
      return [pattern.name];
    case 'ObjectPattern':
      return pattern.properties.flatMap(property => namesIn(property.type === 'Property' ? property.value : property));
    case 'ArrayPattern':
      return pattern.elements.flatMap(namesIn);
    case 'AssignmentPattern':
      return namesIn(pattern.left);
    case 'RestElement':
      return namesIn(pattern.argument);
    default:
      return [];
  }
}

function parses(code: string): boolean {
  try {
    return Boolean(parse(code, SYNTAX));
  } catch {
    return false;
  }
}

/**
 * Reduces a JavaScript module to its imports and declarations, with each value marked as having no side effect. A
 * bundler then keeps only what the exports use, so the rest of a script never reaches the browser.
 */
export function declarationsOf(code: string): string {
  const textOf = ({ start, end }: Statement | Pattern | Expression): string => code.slice(start, end);

  function droppable({ declarations }: VariableDeclaration, prefix: string): string[] {
    return declarations.flatMap(({ id, init }) =>
      namesIn(id).map(name => {
        if (!init) return `${prefix}let ${name};`;
        const body =
          id.type === 'Identifier' ? `(${textOf(init)})` : `{ const ${textOf(id)} = ${textOf(init)}; return ${name}; }`;
        const value = `/* @__PURE__ */ (() => ${body})()`;
        // What is awaited at the top level cannot be wrapped, and belongs to the script.
        return `${prefix}let ${name} = ${parses(value) ? value : 'undefined'};`;
      }),
    );
  }

  function keep(statement: Statement): string[] {
    if (statement.type === 'VariableDeclaration') return droppable(statement, '');
    if (statement.type === 'ExportNamedDeclaration' && statement.declaration?.type === 'VariableDeclaration')
      return droppable(statement.declaration, 'export ');
    return statement.type.endsWith('Declaration') ? [textOf(statement)] : [];
  }

  return parse(code, SYNTAX).body.flatMap(keep).join('\n');
}
