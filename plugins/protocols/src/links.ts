import { definePlugin } from '@mudlark/kernel';
import { Hooks, isSafeLink, type Line } from '@mudlark/pipeline';

/** Each link costs a pass over the line's spans, so a line made of nothing else stops here. */
const maxLinks = 50;

const url = /\b(?:https?:\/\/[\p{L}\p{N}[]|mailto:[\w.+-]{1,64}@)[^\s<>"`]{1,2000}/giu;
const openers: Record<string, string> = { ')': '(', ']': '[', '}': '{' };

/** Leaves out what belongs to the sentence: its punctuation, a closing quote, and brackets that opened before the URL. */
function trimmed(found: string): string {
  const unmatched = new Map<string, number>();
  for (const [close, open] of Object.entries(openers))
    unmatched.set(close, found.split(close).length - found.split(open).length);
  let end = found.length;
  for (; ; end--) {
    const last = found.charAt(end - 1);
    const extra = unmatched.get(last) ?? 0;
    if (extra > 0) unmatched.set(last, extra - 1);
    else if (!/[.,;:!?'*’”»]/.test(last)) return found.slice(0, end);
  }
}

function markLinks(line: Line): void {
  const { text } = line;
  if (!text.includes(':') || !(text.includes('://') || text.includes('mailto:'))) return;
  let count = 0;
  for (const { 0: found, index } of text.matchAll(url)) {
    if (++count > maxLinks) return;
    const link = trimmed(found);
    const end = index + link.length;
    const taken = line.spans.some(span => (span.link ?? span.command) && span.start < end && span.end > index);
    if (!taken && isSafeLink(link)) line.highlight({ link }, index, end);
  }
}

/** Makes links of the URLs in text. */
export const links = definePlugin({
  name: 'links',
  description: 'Makes links of http, https and mailto addresses in text.',
  needs: [Hooks],
  setup(mud) {
    mud.hooks.on('parse', markLinks, { priority: 200, always: true, vital: true });
  },
});
