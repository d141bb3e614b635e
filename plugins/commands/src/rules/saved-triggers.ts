import { parseTagExpression } from '@mudlark/channels';
import type { Mud } from '@mudlark/kernel';
import { JavaFlags, JavaPattern, withFlags } from '@mudlark/patterns';
import type { Highlights, Trigger, TriggerDefinition } from '@mudlark/triggers';
import { restoreBody } from '../language/bodies.ts';
import type { SavedTrigger } from '../saved/rule.ts';

/** BeanShell scripts share it, so that their triggers and typed ones replace each other, as in BatClient. */
const NAMESPACE = 'player';

/** BatClient matches a line with its line feed, which a pattern that names one or ends in white space may count on. */
const COUNTS_ON_LINE_FEED = /\\n|\\s\+?\$?$/;

const patterns = new WeakMap<SavedTrigger, JavaPattern>();

function patternOf(rule: SavedTrigger): JavaPattern {
  const flags =
    (rule.plain ? JavaFlags.LITERAL : 0) | (rule.ignoreCase ? JavaFlags.CASE_INSENSITIVE | JavaFlags.UNICODE_CASE : 0);
  const pattern = patterns.get(rule) ?? new JavaPattern(rule.pattern, flags);
  patterns.set(rule, pattern);
  return pattern;
}

function highlightsOf({ highlight }: SavedTrigger, pattern: JavaPattern): Highlights | undefined {
  if (!highlight) return undefined;
  if (highlight.on === 'line') return { line: highlight.styles[0] };
  return pattern.groupCount ? { groups: highlight.styles } : { match: highlight.styles[0] };
}

/** Rewrites `%1` as the `$1` of `line.replace`. */
const templateOf = (text: string): string =>
  text.replace(/\$|%(%?)(?:(\d)|\{(\w+)\})/g, (whole, escaped?: string, digit?: string, name?: string) => {
    if (whole === '$') return '$$';
    if (escaped) return whole.slice(1);
    if (name) return `$<${name}>`;
    return digit === '0' ? '$&' : `$${digit}`;
  });

function definitionOf(rule: SavedTrigger, spent: () => void): TriggerDefinition {
  const { name, enabled, priority, tags, when, group, gag, stop, once, prompt, body, captured, substitute } = rule;
  const pattern = patternOf(rule);
  const everywhere = rule.highlight?.on === 'groups' || substitute !== undefined;
  return {
    ...{ name, enabled, priority, tags, when, group, gag, stop, once, prompt },
    namespace: NAMESPACE,
    lineFeed: !rule.plain && COUNTS_ON_LINE_FEED.test(rule.pattern),
    match: everywhere ? withFlags(pattern.regexp, `${pattern.regexp.flags}g`) : pattern,
    highlight: highlightsOf(rule, pattern),
    substitute: substitute && templateOf(substitute),
    command: body ? restoreBody({ body, captured }) : undefined,
    ...(once && { action: spent }),
  };
}

/** Returns the saved rule that a running trigger was made from, if there is one. */
export const savedRuleOf = (mud: Mud, { name = '', owner }: Trigger): SavedTrigger | undefined =>
  owner === mud.name ? mud.savedRules.find('trigger', name)?.rule : undefined;

/** Hands the saved triggers to whichever engine provides `mud.triggers`. */
export function runSavedTriggers(mud: Mud): void {
  mud.savedRules.handle('trigger', {
    check(rule) {
      patternOf(rule);
      if (rule.when !== undefined) parseTagExpression(rule.when);
    },
    start(rule) {
      let current = true;
      // A trigger that fires once may have put another of its name in its place, and that one must stay.
      const undo = mud.triggers.add(definitionOf(rule, () => current && mud.savedRules.remove('trigger', rule.name)));
      return () => {
        current = false;
        undo();
      };
    },
    toggle: ({ name, enabled = true }) => mud.triggers[enabled ? 'enable' : 'disable']({ name, owner: mud.name }),
  });
}
