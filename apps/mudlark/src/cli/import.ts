import { mkdirSync, readdirSync, readFileSync, type Stats, statSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { type Finding, survey } from '@mudlark/beanshell/survey';
import { defaultProfile } from '@mudlark/client';
import { decodeText, plainText } from '@mudlark/pipeline';
import type { Flags } from './flags.ts';

const MAX_FILE_BYTES = 64 << 20;
const MAX_FILES = 10_000;

const SCRIPT = /^[^/]+\.bcs$/i;
const BEANSHELL = /\.(?:bcs|bsh)$/i;
/** Mudlark would start these as scripts of its own, which BatClient never did. */
const RUNNABLE = /^[^/]+\.[cm]?[jt]sx?$/i;

function statsOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

/** Finds the scripts, given BatClient's folder or the one that they are in. */
function scriptFolder(dir: string): string {
  if (!statsOf(dir)?.isDirectory())
    throw new Error(`There is no folder ${dir}. Give BatClient's folder: mudlark import batclient DIR`);
  const holdsScripts = (folder: string): boolean =>
    statsOf(folder)?.isDirectory() === true && readdirSync(folder).some(name => SCRIPT.test(name));
  const folder = [join(dir, 'scripts'), dir].find(holdsScripts);
  if (!folder) throw new Error(`There are no .bcs files in ${dir} or in its scripts folder.`);
  return folder;
}

/** Lists the files in a folder and those below it, with `/` between the parts. It follows no link to a folder. */
function filesIn(root: string, folder = '', files: string[] = []): string[] {
  for (const entry of readdirSync(join(root, folder), { withFileTypes: true })) {
    if (entry.name.startsWith('.')) continue;
    if (entry.isDirectory()) filesIn(root, `${folder}${entry.name}/`, files);
    else if (files.push(folder + entry.name) > MAX_FILES)
      throw new Error(`${root} holds over ${MAX_FILES} files. Give the folder that holds only the scripts.`);
  }
  return files;
}

/** Copies a file unless that would overwrite another. Returns its contents, or why it was not copied. */
function copy(from: string, to: string): Buffer | string {
  const stats = statsOf(from);
  if (!stats?.isFile()) return 'it is not an ordinary file';
  if (stats.size > MAX_FILE_BYTES) return `it is over ${MAX_FILE_BYTES >> 20} MB`;
  try {
    const bytes = readFileSync(from);
    if (statsOf(to)) return bytes.equals(readFileSync(to)) ? bytes : 'the profile has a different file of that name';
    mkdirSync(dirname(to), { recursive: true });
    writeFileSync(to, bytes, { flag: 'wx' });
    return bytes;
  } catch (error) {
    return (error as Error).message;
  }
}

function verdict(findings: Finding[]): string {
  const rows = findings.map(({ line, message }) => `\n    line ${line}: ${message}`).join('');
  if (findings[0]?.kind === 'mistake') return `will not load${rows}`;
  return findings.length > 0 ? `loads, but needs what Mudlark lacks${rows}` : 'ready';
}

/** `mudlark import batclient`: copies BatClient's scripts into the profile, and says what each one needs. */
export function importBatClient(dir: string | undefined, flags: Flags): void {
  const source = scriptFolder(resolve(dir ?? join(homedir(), 'batclient')));
  const target = resolve(flags.profile ?? defaultProfile(), 'scripts');
  const texts = new Map<string, string>();
  const rows: string[] = [];
  const refused: string[] = [];
  let copied = 0;
  for (const file of filesIn(source).sort()) {
    const result = RUNNABLE.test(file) ? 'Mudlark would run it' : copy(join(source, file), join(target, file));
    if (typeof result === 'string') refused.push(`  ${file}: not copied, as ${result}`);
    else if (BEANSHELL.test(file)) texts.set(file, decodeText(result));
    if (typeof result !== 'string') copied++;
  }
  let ready = 0;
  for (const [file, text] of texts) {
    const findings = survey(text, [...texts.values()]);
    if (findings.length === 0) ready++;
    rows.push(`  ${file}: ${verdict(findings)}`);
  }
  const summary = `Files copied: ${copied}. Scripts ready: ${ready} of ${texts.size}.`;
  const report = [`From ${source}`, `To ${target}`, '', ...rows, ...refused, '', summary].join('\n');
  console.log(report.split('\n').map(plainText).join('\n'));
}
