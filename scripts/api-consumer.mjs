// Finds what would go wrong for somebody who installs one package and compiles against it without `skipLibCheck`.
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { join, relative, sep } from 'node:path';
import { SyntaxKind, ts } from 'ts-morph';
import { packages, root } from './api-packages.mjs';
import { files, project } from './api-types.mjs';

const label = path => relative(root, path).replaceAll(sep, '/');

function errorsInTypeScript5(pkg) {
  const program = project.getProgram().compilerObject;
  return files
    .get(pkg)
    .map(file => file.compilerNode)
    .flatMap(file => [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)])
    .map(({ file, start, messageText }) => {
      const line = file.getLineAndCharacterOfPosition(start).line + 1;
      return `${label(file.fileName)}:${line}: TypeScript ${ts.version}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`;
    });
}

function errorsInOurCompiler() {
  const tsc = join(root, 'node_modules/typescript/bin/tsc');
  const entries = packages.flatMap(pkg => pkg.entries.map(({ types }) => label(types)));
  const flags = ['--ignoreConfig', '--noEmit', '--strict', '--module', 'nodenext'];
  const { status, stdout, stderr } = spawnSync(process.execPath, [tsc, ...flags, ...entries], { cwd: root });
  return status === 0 ? [] : [`${stdout}${stderr}`.trim()];
}

const importsOf = file => ts.preProcessFile(file.getFullText()).importedFiles.map(({ fileName }) => fileName);

/** A name that a browser also has, such as `URL`, is not Node's alone. */
const onlyInNode = (declarations = []) =>
  declarations.length > 0 && declarations.every(node => node.getSourceFile().getFilePath().includes('/@types/node/'));

const usesNode = file =>
  importsOf(file).some(isBuiltin) ||
  file
    .getDescendantsOfKind(SyntaxKind.TypeReference)
    .some(type => onlyInNode(type.getTypeName().getSymbol()?.getDeclarations()));

/** In the workspace every package sees the dependencies of all the others, so the compiler cannot tell. */
function undeclared(pkg) {
  const installed = { [pkg.name]: '', ...pkg.manifest.dependencies, ...pkg.manifest.peerDependencies };
  const own = files.get(pkg);
  const node = own.some(usesNode);
  const missing = own
    .flatMap(importsOf)
    .filter(name => !name.startsWith('.') && !isBuiltin(name))
    .map(name => /^(?:@[^/]+\/)?[^/]+/.exec(name)[0])
    .concat(node ? '@types/node' : [])
    .filter(name => !(name in installed))
    .map(name => `${pkg.name}: its types need ${name}, which is not among its dependencies.`);
  const referenced = own.some(file => file.getTypeReferenceDirectives().some(type => type.getFileName() === 'node'));
  if (!node || referenced) return missing;
  return [...missing, `${pkg.name}: its types use Node's. Add /// <reference types="node" preserve="true" />.`];
}

/** The compiler drops an import that no exported type needs, and with it any additions to `Mud` in that file. */
const lostAdditions = pkg =>
  readdirSync(join(pkg.dir, 'dist'), { recursive: true })
    .map(name => join(pkg.dir, 'dist', name))
    .filter(path => path.endsWith('.d.ts') && !project.getSourceFile(path))
    .filter(path => /^declare module ['"]@mudlark\//m.test(readFileSync(path, 'utf8')))
    .map(path => `${label(path)}: no entry leads to its "declare module". Export something from that file.`);

/** Lists the problems of every package's types. */
export const typeProblems = () => [
  ...packages.flatMap(pkg => [...errorsInTypeScript5(pkg), ...undeclared(pkg), ...lostAdditions(pkg)]),
  ...errorsInOurCompiler(),
];
