// Reads what the packages declare from their built .d.ts files, as a strict consumer on TypeScript 5 does.
// ts-morph carries that compiler with it; the one that builds the packages has no JavaScript interface.
import { join, relative } from 'node:path';
import { Node, Project, SyntaxKind, ts } from 'ts-morph';
import { packages } from './api-packages.mjs';

export const project = new Project({
  compilerOptions: {
    strict: true,
    exactOptionalPropertyTypes: true,
    module: ts.ModuleKind.NodeNext,
    target: ts.ScriptTarget.ES2023,
    types: [],
  },
});
for (const { entries } of packages) for (const { types } of entries) project.addSourceFileAtPath(types);
const program = project.getProgram().compilerObject;

const isIn = ({ dir }, path) => !relative(join(dir, 'dist'), path).startsWith('..');
const packageOf = node => packages.find(candidate => isIn(candidate, node.getSourceFile().getFilePath()));
const targetOf = symbol => symbol?.getAliasedSymbol() ?? symbol;
const statementOf = node => (Node.isVariableDeclaration(node) ? node.getVariableStatement() : node);

/** The statements that declare a symbol. What other packages merge into it is on their own pages. */
const statementsOf = symbol =>
  (symbol?.getDeclarations() ?? []).map(statementOf).filter(node => Node.isSourceFile(node?.getParent()));

/** The declaration files that a package's entries lead to. */
const filesOf = pkg =>
  program
    .getSourceFiles()
    .filter(file => isIn(pkg, file.fileName))
    .map(file => project.addSourceFileAtPath(file.fileName));

// Adding a file makes a new program, so all are added before any symbol is read.
export const files = new Map(packages.map(pkg => [pkg, filesOf(pkg)]));

/** Prints a declaration without what no consumer can use: private members, `declare` and the paths of imports. */
function print(node) {
  const secret = Node.isClassDeclaration(node) ? node.getMembers().filter(isPrivate) : [];
  return secret
    .reduce((text, member) => text.replace(member.getFullText(), ''), node.getText())
    .replace(/\bconstructor\(\s*\/\*\*.*?\);/s, withoutComments)
    .replace(/^(?:export )?(?:declare )?/, '')
    .replace(/import\(["'][^"']+["']\)\./g, '')
    .replace(/\r/g, '')
    .replace(/^(?: {4})+/gm, indent => indent.slice(indent.length / 2));
}

/** The compiler repeats the comment of each parameter that is also a property. */
const withoutComments = text => text.replace(/\s*\/\*\*.*?\*\/\s*/gs, ' ').replace('( ', '(');

const isPrivate = member => /^(?:private (?!constructor)|#private)/.test(member.getText());

const commentOf = node =>
  node
    .getJsDocs()
    .map(doc => doc.getInnerText().replace(/\r/g, ''))
    .join('\n\n');

const describe = (name, statements) => ({
  name,
  comment: statements.map(commentOf).filter(Boolean).join('\n\n'),
  code: statements.map(print).join('\n'),
});

/** Follows `nodes` to every declaration of the package that they mention, however indirectly. */
function reach(pkg, nodes) {
  const found = new Set(nodes);
  for (const node of found)
    for (const identifier of node.getDescendantsOfKind(SyntaxKind.Identifier))
      for (const statement of statementsOf(targetOf(identifier.getSymbol())))
        if (packageOf(statement) === pkg) found.add(statement);
  return [...found];
}

const isTypeOnly = node => ts.isTypeOnlyImportOrExportDeclaration(node.compilerNode);
const byName = (a, b) => (a.name.toLowerCase() + a.name < b.name.toLowerCase() + b.name ? -1 : 1);
const nameOf = statement => (statement.getDeclarations?.()[0] ?? statement).getName();

/** Returns a package's exports by entry, its additions to other modules, and the types that these lead to. */
export function declarationsOf(pkg) {
  const shown = [];
  const entries = pkg.entries.map(({ name, types, url }) => {
    const exports = project
      .getSourceFileOrThrow(types)
      .getExportSymbols()
      .map(symbol => {
        const statements = statementsOf(targetOf(symbol));
        const home = statements[0] && packageOf(statements[0]);
        if (home !== pkg) return { name: symbol.getName(), from: home ?? { name: 'another library' } };
        shown.push(...statements);
        const typeOnly = statements.some(Node.isClassDeclaration) && symbol.getDeclarations().some(isTypeOnly);
        return { ...describe(symbol.getName(), statements), typeOnly };
      });
    return { name, url, exports: exports.sort(byName) };
  });
  const additions = files
    .get(pkg)
    .flatMap(file => file.getModules())
    .filter(module => !module.hasNamespaceKeyword())
    .flatMap(module => module.getInterfaces());
  const members = additions.flatMap(type =>
    type.getMembers().map(member => ({
      ...describe(member.getName(), [member]),
      to: `${type.getParent().getParent().getName()} ${type.getName()}`,
    })),
  );
  const unexported = reach(pkg, [...shown, ...additions])
    .filter(node => !shown.includes(node) && !additions.includes(node))
    .map(node => describe(nameOf(node), [node]))
    // A browser entry has its own copy of the declarations that it shares with Node's.
    .filter(({ code }) => !shown.some(node => print(node) === code));
  return { entries, additions: members.sort(byName), unexported: unexported.sort(byName) };
}
