import { distance } from 'fastest-levenshtein';

const lettersOf = (word: string): string => [...word].sort().join('');

/** Edit distance, except that letters typed in the wrong order count for less than wrong letters. */
function gapBetween(a: string, b: string): number {
  const gap = distance(a, b);
  return gap === 2 && lettersOf(a) === lettersOf(b) ? 1 : gap;
}

/** Returns ` Did you mean "x"?` for the candidate nearest to a mistyped word, or nothing if none is near. */
export function didYouMean(word: string, candidates: Iterable<string>): string {
  let best: string | undefined;
  let least = Math.max(2, Math.floor(word.length / 3)) + 1;
  for (const candidate of candidates) {
    const gap = gapBetween(word.toLowerCase(), candidate.toLowerCase());
    if (gap < least) [best, least] = [candidate, gap];
  }
  return best === undefined ? '' : ` Did you mean "${best}"?`;
}
