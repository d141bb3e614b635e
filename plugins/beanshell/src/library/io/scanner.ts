import { plain, slice, type Text } from '../../runtime/captured.ts';
import { declareClass, libraryClass } from '../../runtime/java-class.ts';
import { invoke } from '../../runtime/methods.ts';
import { text } from '../../runtime/objects.ts';
import { exception } from '../../runtime/throwable.ts';
import { classIdentifier, JavaObject, type Value } from '../../runtime/values.ts';
import { define, instancesOf } from '../define.ts';
import { CLOSEABLE } from '../lang/object.ts';
import { compiled, endOf } from '../util/regex.ts';
import { decode } from './charsets.ts';
import { Source, textSource } from './readers.ts';

const SCANNER = declareClass('java.util.Scanner', [CLOSEABLE]);

const WHOLE = /^[-+]?\d+$/;
const FLOATING = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i;

class Scanner extends JavaObject {
  delimiter = compiled('\\s+');

  constructor(readonly source: Source) {
    super(SCANNER);
  }

  /** The next token, and where it ends. */
  peek(): { token: Text; end: number } | undefined {
    const { content, position } = this.source;
    const letters = plain(content);
    const start = position + (this.delimiter.lookingAt(letters, position)?.[0].length ?? 0);
    if (start >= letters.length) return undefined;
    const next = this.delimiter.find(letters, start);
    const end =
      (next && endOf(next) === start ? this.delimiter.find(letters, start + 1) : next)?.index ?? letters.length;
    return { token: slice(content, start, end), end };
  }

  has(shape: RegExp): boolean {
    const found = this.peek();
    return found !== undefined && shape.test(plain(found.token));
  }

  next(shape = /^/): Text {
    const found = this.peek();
    if (!found) throw exception('NoSuchElementException');
    if (!shape.test(plain(found.token))) throw exception('InputMismatchException');
    this.source.position = found.end;
    return found.token;
  }
}

const parsed = (box: string, method: string, token: Text): Value =>
  invoke(classIdentifier(libraryClass(box)), method, token);

define(SCANNER, instancesOf(Scanner)).with({
  'new(Text)': content => new Scanner(new Source(content)),
  'new(File, Object=)': (file, charset) => new Scanner(new Source(decode(file.read(), charset))),
  'new(Closeable, Object=)': (input, charset) => new Scanner(textSource(input, charset)),
  'useDelimiter(Object)': (self, pattern) => Object.assign(self, { delimiter: compiled(text(pattern)) }),
  'hasNext()': self => self.peek() !== undefined,
  'hasNextInt|hasNextLong()': self => self.has(WHOLE),
  'hasNextDouble|hasNextFloat()': self => self.has(FLOATING),
  'hasNextLine()': self => self.source.remaining > 0,
  'next()': self => self.next(),
  'nextInt()': self => parsed('Integer', 'parseInt', self.next(WHOLE)),
  'nextLong()': self => parsed('Long', 'parseLong', self.next(WHOLE)),
  'nextFloat()': self => parsed('Float', 'parseFloat', self.next(FLOATING)),
  'nextDouble()': self => parsed('Double', 'parseDouble', self.next(FLOATING)),
  'nextLine()'(self) {
    if (self.source.remaining === 0) throw exception('NoSuchElementException', 'No line found');
    return self.source.line();
  },
  'close()': self => void Object.assign(self.source, { isClosed: true }),
});
