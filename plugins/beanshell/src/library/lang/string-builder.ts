import { concat, join, plain, slice, type Text } from '../../runtime/captured.ts';
import { CHAR_SEQUENCE, declareClass, type JavaClass, SERIALIZABLE } from '../../runtime/java-class.ts';
import { toText } from '../../runtime/objects.ts';
import { exception } from '../../runtime/throwable.ts';
import { JavaObject } from '../../runtime/values.ts';
import { define, instancesOf } from '../define.ts';
import { checkIndex, substring, textOfChars } from './string.ts';

class StringBuilder extends JavaObject {
  constructor(
    type: JavaClass,
    public text: Text = '',
  ) {
    super(type);
  }

  get length(): number {
    return plain(this.text).length;
  }

  append(more: Text): this {
    this.text = concat(this.text, more);
    return this;
  }

  replace(start: number, end: number, middle: Text): this {
    if (start < 0 || start > this.length || start > end)
      throw exception('StringIndexOutOfBoundsException', `start ${start}, end ${end}, length ${this.length}`);
    this.text = join([slice(this.text, 0, start), middle, slice(this.text, end)]);
    return this;
  }
}

/** The two halves of a character outside the basic plane keep their order. */
function reversed(text: Text): Text {
  const letters = [...plain(text).matchAll(/./gsu)];
  return join(letters.reverse().map(({ 0: letter, index }) => slice(text, index, index + letter.length)));
}

for (const name of ['StringBuilder', 'StringBuffer']) {
  const type = declareClass(`java.lang.${name}`, [CHAR_SEQUENCE, SERIALIZABLE]);
  define(type, instancesOf(StringBuilder)).with({
    'new(CharSequence=)': start => new StringBuilder(type, start),
    'new(int)': () => new StringBuilder(type),
    'toString()': self => self.text,
    'length()': self => self.length,
    'append(Text?)': (self, more) => self.append(more ?? 'null'),
    'append(Object)': (self, more) => self.append(toText(more)),
    'append(char[])': (self, chars) => self.append(textOfChars(chars)),
    'append(CharSequence, int, int)': (self, more, start, end) => self.append(substring(more, start, end)),
    'appendCodePoint(int)': (self, code) => self.append(String.fromCodePoint(code)),
    'insert(int, Object)': (self, at, more) => self.replace(at, at, toText(more)),
    'replace(int, int, Text)': (self, start, end, middle) => self.replace(start, end, middle),
    'delete(int, int)': (self, start, end) => self.replace(start, end, ''),
    'deleteCharAt(int)': (self, at) => self.replace(checkIndex(at, self.length), at + 1, ''),
    'setCharAt(int, Character)': (self, at, letter) =>
      void self.replace(checkIndex(at, self.length), at + 1, toText(letter)),
    'setLength(int)'(self, length) {
      self.text = substring(concat(self.text, '\0'.repeat(Math.max(length - self.length, 0))), 0, length);
    },
    'reverse()': self => self.replace(0, self.length, reversed(self.text)),
    'ensureCapacity(int)'() {},
    'trimToSize()'() {},
  });
}
