import { declareClass } from '../../runtime/java-class.ts';
import { JavaObject } from '../../runtime/values.ts';
import { define, defineConstants, instancesOf } from '../define.ts';

const FONT = declareClass('java.awt.Font');

export const BOLD = 1;
export const ITALIC = 2;

/** Only the style of a font has an effect. The player chooses the typeface and its size. */
export class Font extends JavaObject {
  constructor(
    readonly name: string,
    readonly style: number,
    readonly size: number,
  ) {
    super(FONT);
  }
}

defineConstants(FONT, {
  PLAIN: 0,
  BOLD,
  ITALIC,
  MONOSPACED: 'Monospaced',
  SERIF: 'Serif',
  SANS_SERIF: 'SansSerif',
  DIALOG: 'Dialog',
});

define(FONT, instancesOf(Font)).with({
  'new(String?, int, int)': (name, style, size) => new Font(name ?? 'Default', style, size),
  'getName|getFamily|getFontName()': self => self.name,
  'getStyle()': self => self.style,
  'getSize()': self => self.size,
  'isPlain()': self => self.style === 0,
  'isBold()': self => (self.style & BOLD) !== 0,
  'isItalic()': self => (self.style & ITALIC) !== 0,
  'deriveFont(int)': (self, style) => new Font(self.name, style, self.size),
  'deriveFont(float)': (self, size) => new Font(self.name, self.style, Math.round(size)),
});
