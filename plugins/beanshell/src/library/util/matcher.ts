import { JavaFlags, type JavaPattern } from '@mudlark/patterns';
import { concat, plain, respell, slice, type Text } from '../../runtime/captured.ts';
import { declareClass, declareInterface } from '../../runtime/java-class.ts';
import { invoke } from '../../runtime/methods.ts';
import { exception } from '../../runtime/throwable.ts';
import { JavaObject } from '../../runtime/values.ts';
import { define, defineConstants, instancesOf } from '../define.ts';
import { compiled, endOf, expand, groupSpan, nextMatch, replaceMatches, split } from './regex.ts';

const PATTERN = declareClass('java.util.regex.Pattern');
const MATCHER = declareClass('java.util.regex.Matcher', [declareInterface('java.util.regex.MatchResult')]);

export class Pattern extends JavaObject {
  constructor(readonly translated: JavaPattern) {
    super(PATTERN);
  }
}

class Matcher extends JavaObject {
  match: RegExpExecArray | null = null;
  /** How much of the input `appendReplacement` has dealt with. */
  appended = 0;
  /** The last match that succeeded, which the next search goes on from. */
  private previous: RegExpExecArray | null = null;

  constructor(
    readonly pattern: Pattern,
    public input: Text,
  ) {
    super(MATCHER);
  }

  get found(): RegExpExecArray {
    if (!this.match) throw exception('IllegalStateException', 'No match found');
    return this.match;
  }

  reset(input = this.input): this {
    return Object.assign(this, { input, match: null, previous: null, appended: 0 });
  }

  attempt(
    search: (pattern: JavaPattern, input: string, previous: RegExpExecArray | null) => RegExpExecArray | null,
  ): boolean {
    this.match = search(this.pattern.translated, plain(this.input), this.previous);
    this.previous = this.match ?? this.previous;
    return this.match !== null;
  }

  span(group: number | string = 0): [number, number] | undefined {
    return groupSpan(this.pattern.translated, this.found, group);
  }

  group(group?: number | string): Text | null {
    const span = this.span(group);
    return span ? slice(this.input, ...span) : null;
  }
}

defineConstants(PATTERN, JavaFlags);

define(PATTERN, instancesOf(Pattern)).with({
  'static compile(String, int=)': (source, flags) => new Pattern(compiled(source, flags)),
  'static matches(String, CharSequence)': (source, input) => compiled(source).matches(plain(input)) !== null,
  'static quote(String)': text => `\\Q${text.replaceAll('\\E', '\\E\\\\E\\Q')}\\E`,
  'matcher(CharSequence)': (self, input) => new Matcher(self, input),
  'split(CharSequence, int=)': (self, input, limit) => split(self.translated, input, limit),
  'pattern|toString()': self => self.translated.source,
  'flags()': self => self.translated.flags,
});

define(MATCHER, instancesOf(Matcher)).with({
  'static quoteReplacement(Text)': text => respell(text, run => run.replace(/[\\$]/g, '\\$&')),
  'find()': self => self.attempt(nextMatch),
  'find(int)'(self, from) {
    if (from < 0 || from > plain(self.input).length)
      throw exception('IndexOutOfBoundsException', 'Illegal start index');
    return self.reset().attempt((pattern, input) => pattern.find(input, from));
  },
  'matches()': self => self.attempt((pattern, input) => pattern.matches(input)),
  'lookingAt()': self => self.attempt((pattern, input) => pattern.lookingAt(input)),
  'group(int=)': (self, group) => self.group(group),
  'group(String)': (self, name) => self.group(name),
  'start(int=)': (self, group) => self.span(group)?.[0] ?? -1,
  'start(String)': (self, name) => self.span(name)?.[0] ?? -1,
  'end(int=)': (self, group) => self.span(group)?.[1] ?? -1,
  'end(String)': (self, name) => self.span(name)?.[1] ?? -1,
  'groupCount()': self => self.pattern.translated.groupCount,
  'pattern()': self => self.pattern,
  'reset(CharSequence=)': (self, input) => self.reset(input),
  'toMatchResult()': self => Object.assign(new Matcher(self.pattern, self.input), { match: self.match }),
  'replaceAll(Text)': (self, template) => replaceMatches(self.pattern.translated, self.input, template, true),
  'replaceFirst(Text)': (self, template) => replaceMatches(self.pattern.translated, self.input, template, false),
  'appendReplacement(Object, Text)'(self, builder, template) {
    const { pattern, input, found } = self;
    invoke(
      builder,
      'append',
      concat(slice(input, self.appended, found.index), expand(pattern.translated, input, found, template)),
    );
    self.appended = endOf(found);
    return self;
  },
  'appendTail(Object)': (self, builder) => invoke(builder, 'append', slice(self.input, self.appended)),
});
