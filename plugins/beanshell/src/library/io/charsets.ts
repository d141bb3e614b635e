import { decodeText } from '@mudlark/pipeline';
import { toInt, toNumeric } from '../../runtime/conversions.ts';
import { BYTE, declareClass } from '../../runtime/java-class.ts';
import { text } from '../../runtime/objects.ts';
import { exception } from '../../runtime/throwable.ts';
import { JavaArray, JavaObject, type Value } from '../../runtime/values.ts';
import { define, defineConstants, instancesOf } from '../define.ts';

const CHARSET = declareClass('java.nio.charset.Charset');

class Charset extends JavaObject {
  constructor(readonly name: string) {
    super(CHARSET);
  }
}

function encodingOf(charset: string): 'utf8' | 'latin1' {
  if (/^utf-?8$/i.test(charset)) return 'utf8';
  if (/^(?:iso[-_]?8859[-_]15?|latin1|(?:us-)?ascii|(?:windows-|cp)1252)$/i.test(charset)) return 'latin1';
  throw exception('UnsupportedEncodingException', charset);
}

export function encode(content: string, charset?: Value): Buffer {
  const encoding = charset ? encodingOf(text(charset)) : 'utf8';
  return Buffer.from(encoding === 'latin1' ? content.replace(/[^\0-\xff]/gu, '?') : content, encoding);
}

/** With no charset it tells UTF-8 from Latin-1 by itself, since a file may have been written by either client. */
export function decode(bytes: Buffer, charset?: Value): string {
  return charset ? bytes.toString(encodingOf(text(charset))) : decodeText(bytes);
}

export const bufferOf = (bytes: readonly Value[]): Buffer => Buffer.from(bytes.map(toInt));
export const byteArray = (bytes: Buffer): JavaArray =>
  new JavaArray(
    BYTE,
    Array.from(bytes, byte => toNumeric(BYTE, byte)),
  );

define(CHARSET, instancesOf(Charset)).with({
  'static forName(String)': name => new Charset(name),
  'static defaultCharset()': () => new Charset('UTF-8'),
  'name|toString()': self => self.name,
});

defineConstants(declareClass('java.nio.charset.StandardCharsets'), {
  UTF_8: new Charset('UTF-8'),
  ISO_8859_1: new Charset('ISO-8859-1'),
  US_ASCII: new Charset('US-ASCII'),
});
