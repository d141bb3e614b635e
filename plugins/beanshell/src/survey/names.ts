import { type JavaClass, library } from '../runtime/java-class.ts';
import type { Node } from '../syntax/tree.ts';

/** The names that a script declares anywhere, with no regard to scope. */
export class Names {
  readonly variables = new Set<string>();
  readonly methods = new Set<string>(['this', 'super']);
  readonly classes = new Set<string>();
  usesOtherFiles = false;
  private readonly imports = new Map<string, string>();

  constructor(nodes: Node[]) {
    this.learn(nodes);
  }

  learn(nodes: Node[]): void {
    for (const node of nodes) {
      if (node.kind === 'class') this.classes.add(node.name);
      if (node.kind === 'method') this.methods.add(node.name);
      if (node.kind === 'import') this.imports.set(node.name.slice(node.name.lastIndexOf('.') + 1), node.name);
      if (node.kind === 'call' && /^(?:source|sourceRelative|importCommands)$/.test(node.name))
        this.usesOtherFiles = true;
      for (const { name } of variablesOf(node)) this.variables.add(name);
    }
  }

  fullName(name: string): string {
    const [head = ''] = name.split('.');
    return (this.imports.get(head) ?? head) + name.slice(head.length);
  }

  libraryClass(name: string): JavaClass | undefined {
    const full = this.fullName(name);
    const dot = full.lastIndexOf('.');
    return library.get(full) ?? library.get(full.slice(0, dot))?.nestedClass(full.slice(dot + 1));
  }

  hasClass(name: string): boolean {
    return this.libraryClass(name) !== undefined || this.classes.has(name.slice(name.lastIndexOf('.') + 1));
  }
}

function variablesOf(node: Node): readonly { name: string }[] {
  switch (node.kind) {
    case 'variables':
      return node.variables;
    case 'method':
      return node.parameters;
    case 'try':
      return node.catches;
    case 'forEach':
      return [node.variable];
    case 'assign':
      return 'name' in node.target ? [node.target] : [];
    default:
      return [];
  }
}
