import { plain, slice, type Text } from '../../runtime/captured.ts';
import { declareClass, libraryClass } from '../../runtime/java-class.ts';
import { exception } from '../../runtime/throwable.ts';
import { JavaObject } from '../../runtime/values.ts';
import { define, instancesOf } from '../define.ts';
import './collection.ts';

const TOKENIZER = declareClass('java.util.StringTokenizer', [libraryClass('Enumeration')]);

class Tokenizer extends JavaObject {
  private position = 0;

  constructor(
    private readonly input: Text,
    private delimiters = ' \t\n\r\f',
    private readonly keepsDelimiters = false,
  ) {
    super(TOKENIZER);
  }

  /** The start and end of the first token at or after `from`. */
  spanAt(from = this.position): [number, number] | undefined {
    const letters = plain(this.input);
    const isDelimiter = (index: number): boolean => this.delimiters.includes(letters.charAt(index));
    let start = from;
    while (start < letters.length && !this.keepsDelimiters && isDelimiter(start)) start++;
    let end = start + 1;
    while (end < letters.length && !isDelimiter(start) && !isDelimiter(end)) end++;
    return start < letters.length ? [start, end] : undefined;
  }

  next(delimiters = this.delimiters): Text {
    this.delimiters = delimiters;
    const span = this.spanAt();
    if (!span) throw exception('NoSuchElementException');
    this.position = span[1];
    return slice(this.input, ...span);
  }
}

define(TOKENIZER, instancesOf(Tokenizer)).with({
  'new(Text, String=, boolean=)': (...args) => new Tokenizer(...args),
  'hasMoreTokens|hasMoreElements()': self => self.spanAt() !== undefined,
  'nextToken|nextElement(String=)': (self, delimiters) => self.next(delimiters),
  'countTokens()'(self) {
    let count = 0;
    for (let span = self.spanAt(); span; span = self.spanAt(span[1])) count++;
    return count;
  },
});
