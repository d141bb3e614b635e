import { validate } from '@mudlark/kernel';
import { checkStyle, didYouMean, type Style } from '@mudlark/pipeline';
import * as z from 'zod';

interface Common<Kind extends string> {
  readonly kind: Kind;
  /** One word. */
  readonly name: string;
  /** A rule is on unless this is false. */
  readonly enabled?: boolean | undefined;
}

interface WithBody {
  /** Commands, with `%0`, `%1`… for captures or arguments. */
  readonly body: string;
  /** Game text that the body names as `%<1>`, `%<2>`… It is always data. */
  readonly captured?: readonly string[] | undefined;
}

/** A trigger that was made by command or in a form. */
export interface SavedTrigger extends Common<'trigger'>, Partial<WithBody> {
  /** A Java regular expression, unless `plain` is set. */
  readonly pattern: string;
  readonly plain?: boolean | undefined;
  readonly ignoreCase?: boolean | undefined;
  readonly priority?: number | undefined;
  readonly tags?: readonly string[] | undefined;
  /** A tag expression that the line must meet. */
  readonly when?: string | undefined;
  readonly group?: string | undefined;
  readonly gag?: boolean | undefined;
  readonly stop?: boolean | undefined;
  /** The rule is removed when it has fired. */
  readonly once?: boolean | undefined;
  readonly prompt?: boolean | undefined;
  /** Replaces the match. In it `%0` is the match, and `%1`… are groups. */
  readonly substitute?: string | undefined;
  /** On `groups`, the nth style goes on the nth group, or on the match if the pattern has no groups. */
  readonly highlight?: { readonly on: 'line' | 'groups'; readonly styles: readonly Style[] } | undefined;
}

/** A rule as it is saved. */
export type SavedRule =
  | SavedTrigger
  | (Common<'alias'> & WithBody)
  | (Common<'macro'> & WithBody)
  | (Common<'timer'> & WithBody & { readonly seconds: number })
  | (Common<'route'> & { readonly when: string; readonly to: readonly string[]; readonly only?: boolean | undefined })
  | (Common<'style'> & { readonly when: string; readonly style: Style; readonly channel?: string | undefined });

export type Kind = SavedRule['kind'];

/** The saved rules of one kind. */
export type RuleOf<K extends Kind> = Extract<SavedRule, { kind: K }>;

const MAX_NAME = 200;
const MAX_TEXT = 65_536;
const MAX_LIST = 100;
const MIN_TIMER_SECONDS = 0.1;

function createSchemas(): Record<Kind, z.ZodType> {
  const word = z.string().max(MAX_NAME).regex(/^\S+$/, 'must be one word');
  const text = z.string().max(MAX_TEXT);
  const flag = z.boolean().optional();
  const style = z
    .record(z.string(), z.union([z.string(), z.number(), z.boolean()]).optional())
    .superRefine((value, context) => {
      try {
        checkStyle(value);
      } catch (error) {
        context.addIssue({ code: 'custom', message: (error as Error).message });
      }
    });
  const common = { kind: z.string(), name: word, enabled: flag };
  const body = { body: text, captured: z.array(text).max(MAX_LIST).optional() };
  const shortcut = z.strictObject({ ...common, name: word.regex(/^[^/]/, 'must not begin with a slash'), ...body });
  return {
    trigger: z.strictObject({
      ...common,
      pattern: text,
      plain: flag,
      ignoreCase: flag,
      ...body,
      body: text.optional(),
      priority: z.number().optional(),
      tags: z.array(word).max(MAX_LIST).optional(),
      when: text.optional(),
      group: word.optional(),
      gag: flag,
      stop: flag,
      once: flag,
      prompt: flag,
      substitute: text.optional(),
      highlight: z
        .strictObject({ on: z.enum(['line', 'groups']), styles: z.array(style).min(1).max(MAX_LIST) })
        .optional(),
    }),
    alias: shortcut,
    macro: shortcut,
    timer: z.strictObject({
      ...common,
      seconds: z.number().min(MIN_TIMER_SECONDS, `must be at least ${MIN_TIMER_SECONDS}`),
      ...body,
    }),
    route: z.strictObject({
      ...common,
      when: text,
      to: z.array(word).min(1, 'must name a channel').max(MAX_LIST),
      only: flag,
    }),
    style: z.strictObject({ ...common, when: text, style, channel: word.optional() }),
  };
}

/** They are made on first use, which spares the start of a session with no rules. */
let schemas: Record<Kind, z.ZodType> | undefined;

/** Checks the shape of a rule, and returns a copy with no undefined keys. Throws an error that names each wrong key. */
export function parseRule(value: unknown): SavedRule {
  schemas ??= createSchemas();
  const kind = String((value as Partial<SavedRule> | null | undefined)?.kind);
  if (!Object.hasOwn(schemas, kind)) {
    const kinds = Object.keys(schemas);
    throw new Error(`"${kind}" is not a kind of rule.${didYouMean(kind, kinds) || ` Use ${kinds.join(', ')}.`}`);
  }
  return JSON.parse(JSON.stringify(validate(schemas[kind as Kind], value)));
}

/** Identifies a rule. Macros are commands, in whose names letter case does not matter. */
export const keyOf = ({ kind, name }: { readonly kind: string; readonly name: string }): string =>
  `${kind} ${kind === 'macro' ? name.toLowerCase() : name}`;
