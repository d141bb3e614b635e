import { join, plain, type Text } from '../../runtime/captured.ts';
import { declareClass } from '../../runtime/java-class.ts';
import { JavaObject } from '../../runtime/values.ts';
import { define, instancesOf } from '../define.ts';

const STRING_JOINER = declareClass('java.util.StringJoiner');

class StringJoiner extends JavaObject {
  readonly parts: Text[] = [];
  whenEmpty: Text | undefined;

  constructor(
    private readonly separator: Text,
    private readonly prefix: Text = '',
    private readonly suffix: Text = '',
  ) {
    super(STRING_JOINER);
  }

  get text(): Text {
    if (this.parts.length === 0 && this.whenEmpty !== undefined) return this.whenEmpty;
    return join([this.prefix, join(this.parts, this.separator), this.suffix]);
  }
}

define(STRING_JOINER, instancesOf(StringJoiner)).with({
  'new(CharSequence, CharSequence=, CharSequence=)': (...signs) => new StringJoiner(...signs),
  'add(CharSequence?)'(self, part) {
    self.parts.push(part ?? 'null');
    return self;
  },
  'setEmptyValue(CharSequence)': (self, whenEmpty) => Object.assign(self, { whenEmpty }),
  'length()': self => plain(self.text).length,
  'toString()': self => self.text,
});
