/** BatMUD has under a hundred public channels. */
const maxTags = 500;

/** Returns the tag that a message type names: `sales` for `chan_sales`. Characters that no route could spell become `_`. */
export const tagOf = (type: string): string =>
  type
    .replace(/^(?:chan|spec)_/, '')
    .slice(0, 40)
    .toLowerCase()
    .replace(/[^\p{L}\p{N}_+-]/gu, '_');

/** Makes a function that gives the tags of a message type, and stops making new ones at the limit. */
export function createTagger(warn: (message: string) => void): (type: string) => string[] {
  const seen = new Set<string>();
  return type => {
    const tag = tagOf(type);
    if (tag && seen.size < maxTags) seen.add(tag);
    else if (tag && !seen.has(tag))
      warn(`The game has used more than ${maxTags} message types. New ones get no tag of their own.`);
    return [...(seen.has(tag) ? [tag] : []), ...(type.startsWith('chan_') ? ['chat'] : [])];
  };
}
