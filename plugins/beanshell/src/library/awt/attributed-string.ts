import type { Style } from '@mudlark/pipeline';
import { toNumber } from '../../runtime/conversions.ts';
import { declareClass } from '../../runtime/java-class.ts';
import { exception } from '../../runtime/throwable.ts';
import { box, float, JavaObject, type Value } from '../../runtime/values.ts';
import { define, defineConstants, instancesOf } from '../define.ts';
import { Color } from './color.ts';
import { BOLD, Font, ITALIC } from './font.ts';

const ATTRIBUTED_STRING = declareClass('java.text.AttributedString');
const TEXT_ATTRIBUTE = declareClass('java.awt.font.TextAttribute');

class TextAttribute extends JavaObject {
  constructor(readonly styleFor: (value: Value) => Style) {
    super(TEXT_ATTRIBUTE);
  }
}

export class AttributedString extends JavaObject {
  /** Later ones lie on top of earlier ones. */
  readonly layers: { start: number; end: number; style: Style }[] = [];

  constructor(readonly text: string) {
    super(ATTRIBUTED_STRING);
  }
}

declare module '../signature.ts' {
  interface Natives {
    TextAttribute: TextAttribute;
    AttributedString: AttributedString;
  }
}

export const styleOfFont = (style: number): Style => ({
  ...(style & BOLD && { bold: true }),
  ...(style & ITALIC && { italic: true }),
});

const colourOf = (value: Value): string => instancesOf(Color)(value).hex;

defineConstants(TEXT_ATTRIBUTE, {
  FOREGROUND: new TextAttribute(value => ({ fg: colourOf(value) })),
  BACKGROUND: new TextAttribute(value => ({ bg: colourOf(value) })),
  FONT: new TextAttribute(value => styleOfFont(instancesOf(Font)(value).style)),
  WEIGHT: new TextAttribute(value => ({ bold: toNumber(value) > 1 })),
  POSTURE: new TextAttribute(value => ({ italic: toNumber(value) > 0 })),
  UNDERLINE: new TextAttribute(value => ({ underline: toNumber(value) >= 0 })),
  STRIKETHROUGH: new TextAttribute(value => ({ strike: toNumber(value) > 0 })),
  FAMILY: new TextAttribute(() => ({})),
  SIZE: new TextAttribute(() => ({})),
  WEIGHT_REGULAR: box(float(1)),
  WEIGHT_BOLD: box(float(2)),
  POSTURE_REGULAR: box(float(0)),
  POSTURE_OBLIQUE: box(float(0.2)),
  UNDERLINE_ON: box(0),
  STRIKETHROUGH_ON: box(true),
});

define(ATTRIBUTED_STRING, instancesOf(AttributedString)).with({
  'new(String)': text => new AttributedString(text),
  'addAttribute(TextAttribute, Object, int=, int=)'(self, attribute, value, start = 0, end = self.text.length) {
    if (start < 0 || start >= end || end > self.text.length)
      throw exception('IllegalArgumentException', 'Invalid substring range');
    self.layers.push({ start, end, style: attribute.styleFor(value) });
  },
});
