import { type AST, RegExpParser } from '@eslint-community/regexpp';
import { commonness, toSymbols } from './alphabet.ts';

/** Literals, spelt in symbols, of which the text must contain at least one. */
export type Clause = readonly string[];

/** What is known about the text that a piece of a pattern matches. */
interface Knowledge {
  /** Everything that the piece can consume, if that is a short list. */
  readonly exact?: Clause | undefined;
  /** Further clauses, all of which hold if the piece matches. */
  readonly clauses: readonly Clause[];
}

/** Joining lists multiplies them. Longer literals filter better, but each one costs memory. */
const MAX_JOINED = 8;
/** Wide enough for `\d`. */
const MAX_CLASS = 10;

const UNKNOWN: Knowledge = { clauses: [] };
const ZERO_WIDTH: Clause = [''];
const parser = new RegExpParser();

const distinct = (literals: readonly string[]): Clause => [...new Set(literals)];
const spell = (code: number): string => toSymbols(String.fromCodePoint(code));

function allClauses({ exact, clauses }: Knowledge): readonly Clause[] {
  return exact && !exact.includes('') ? [...clauses, exact] : clauses;
}

/** The clause whose literals cost least in all, if any costs less than `limit`. */
export function cheapest(
  clauses: readonly Clause[],
  cost: (literal: string) => number,
  limit = Number.POSITIVE_INFINITY,
): Clause | undefined {
  let best: Clause | undefined;
  let least = limit;
  for (const clause of clauses) {
    const total = clause.reduce((sum, literal) => sum + cost(literal), 0);
    if (total < least) [best, least] = [clause, total];
  }
  return best;
}

/** Takes each run of plain characters as one piece, since they are most of any pattern. */
function piecesOf(elements: readonly AST.Element[]): Knowledge[] {
  const pieces: Knowledge[] = [];
  let plain = '';
  for (const element of elements) {
    if (element.type === 'Character') plain += String.fromCodePoint(element.value);
    else {
      if (plain) pieces.push({ exact: [toSymbols(plain)], clauses: [] });
      pieces.push(ofElement(element));
      plain = '';
    }
  }
  return plain ? [...pieces, { exact: [toSymbols(plain)], clauses: [] }] : pieces;
}

function ofSequence(elements: readonly AST.Element[]): Knowledge {
  const clauses: Clause[] = [];
  let run = ZERO_WIDTH;
  let unbroken = true;
  for (const { exact, clauses: inner } of piecesOf(elements)) {
    for (const clause of inner) clauses.push(clause);
    if (exact?.length === 1) run = run.map(head => head + exact[0]);
    else if (exact && run.length * exact.length <= MAX_JOINED)
      run = run.flatMap(head => exact.map(tail => head + tail));
    else {
      if (!run.includes('')) clauses.push(run);
      run = exact ?? ZERO_WIDTH;
      unbroken = false;
    }
  }
  return unbroken ? { exact: run, clauses } : { clauses: allClauses({ exact: run, clauses }) };
}

function ofChoice(alternatives: readonly AST.Alternative[]): Knowledge {
  const branches = alternatives.map(alternative => ofSequence(alternative.elements));
  if (branches.length === 1 && branches[0]) return branches[0];
  if (branches.every(branch => branch.exact))
    return { exact: distinct(branches.flatMap(branch => branch.exact ?? [])), clauses: [] };
  const best = branches.map(branch => cheapest(allClauses(branch), commonness));
  return best.includes(undefined) ? UNKNOWN : { clauses: [distinct(best.flatMap(clause => clause ?? []))] };
}

/** The members of a class or of a part of one, if they are few. */
function members(node: AST.Node): Clause | undefined {
  switch (node.type) {
    case 'Character':
      return [spell(node.value)];
    case 'CharacterSet':
      return node.kind === 'digit' && !node.negate ? [...toSymbols('0123456789')] : undefined;
    case 'CharacterClassRange': {
      const length = node.max.value - node.min.value + 1;
      return length > MAX_CLASS ? undefined : Array.from({ length }, (_, offset) => spell(node.min.value + offset));
    }
    case 'CharacterClass': {
      const parts = node.elements.map(members);
      if (node.negate || parts.includes(undefined)) return undefined;
      const all = distinct(parts.flatMap(part => part ?? []));
      return all.length > 0 && all.length <= MAX_CLASS ? all : undefined;
    }
    default:
      return undefined;
  }
}

function ofElement(element: AST.Element): Knowledge {
  switch (element.type) {
    case 'Group':
    case 'CapturingGroup':
      return ofChoice(element.alternatives);
    case 'Assertion': {
      // What a positive lookaround sees is in the text too, though not in the match.
      const looks = 'alternatives' in element && !element.negate;
      return { exact: ZERO_WIDTH, clauses: looks ? allClauses(ofChoice(element.alternatives)) : [] };
    }
    case 'Quantifier': {
      if (element.min === 0 && element.max !== 1) return UNKNOWN;
      const once = ofElement(element.element);
      if (element.min === 0) return { exact: once.exact && distinct([...once.exact, '']), clauses: [] };
      // A few rounds of the same literal, as in -{10,}, are a longer literal.
      const rounds =
        once.exact?.length === 1
          ? once.exact.map(one => one.repeat(one.length > 8 ? 1 : Math.min(element.min, 8)))
          : once.exact;
      return { clauses: allClauses({ exact: rounds, clauses: once.clauses }) };
    }
    default:
      return { exact: members(element), clauses: [] };
  }
}

/** Clauses that all hold for any text in which `pattern` finds a match. There may be none. */
export function requiredLiterals(pattern: RegExp | string): readonly Clause[] {
  if (typeof pattern === 'string') return pattern ? [[toSymbols(pattern)]] : [];
  const { source, flags } = pattern;
  try {
    const modes = { unicode: flags.includes('u'), unicodeSets: flags.includes('v') };
    return allClauses(ofChoice(parser.parsePattern(source, 0, source.length, modes).alternatives));
  } catch {
    // Syntax newer than the parser, or nesting deeper than the stack: the pattern is simply always tried.
    return [];
  }
}
