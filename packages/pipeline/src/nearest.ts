import { distance } from 'fastest-levenshtein';

/** Returns ` Did you mean "x"?` for the candidate nearest to a mistyped word, or nothing if none is near. */
export function didYouMean(word: string, candidates: Iterable<string>): string {
  let best: string | undefined;
  let least = Math.max(2, Math.floor(word.length / 3)) + 1;
  for (const candidate of candidates) {
    const gap = distance(word.toLowerCase(), candidate.toLowerCase());
    if (gap < least) [best, least] = [candidate, gap];
  }
  return best === undefined ? '' : ` Did you mean "${best}"?`;
}
