import { declareClass } from '../../runtime/java-class.ts';
import { exception } from '../../runtime/throwable.ts';
import { JavaObject } from '../../runtime/values.ts';
import { define, defineConstants, instancesOf } from '../define.ts';

const COLOR = declareClass('java.awt.Color');

const NAMED = {
  white: 0xffffff,
  lightGray: 0xc0c0c0,
  gray: 0x808080,
  darkGray: 0x404040,
  black: 0,
  red: 0xff0000,
  pink: 0xffafaf,
  orange: 0xffc800,
  yellow: 0xffff00,
  green: 0x00ff00,
  magenta: 0xff00ff,
  cyan: 0x00ffff,
  blue: 0x0000ff,
};

/** What `darker` multiplies by, and `brighter` divides by. */
const SHADE = 0.7;

export class Color extends JavaObject {
  constructor(
    readonly red: number,
    readonly green: number,
    readonly blue: number,
    readonly alpha = 255,
  ) {
    super(COLOR);
    const wrong = Object.entries({ Alpha: alpha, Red: red, Green: green, Blue: blue }).filter(
      ([, part]) => !(part >= 0 && part <= 255),
    );
    if (wrong.length > 0)
      throw exception(
        'IllegalArgumentException',
        `Color parameter outside of expected range: ${wrong.map(([name]) => name).join(' ')}`,
      );
  }

  get argb(): number {
    return (this.alpha << 24) | (this.red << 16) | (this.green << 8) | this.blue;
  }

  /** As `#rrggbb`. */
  get hex(): string {
    return `#${(this.argb & 0xffffff).toString(16).padStart(6, '0')}`;
  }

  map(change: (part: number) => number): Color {
    return new Color(change(this.red), change(this.green), change(this.blue), this.alpha);
  }
}

declare module '../signature.ts' {
  interface Natives {
    Color: Color;
  }
}

const packed = (rgb: number): Color => new Color((rgb >> 16) & 255, (rgb >> 8) & 255, rgb & 255);
const scaled = (fraction: number): number => Math.floor(Math.fround(fraction * 255) + 0.5);

function fromHsb(hue: number, saturation: number, brightness: number): Color {
  const part = (offset: number): number => {
    const turn = (offset + 6 * (hue - Math.floor(hue))) % 6;
    return scaled(brightness * (1 - saturation * Math.max(0, Math.min(turn, 4 - turn, 1))));
  };
  return new Color(part(5), part(3), part(1));
}

for (const [name, rgb] of Object.entries(NAMED)) {
  const color = packed(rgb);
  defineConstants(COLOR, { [name]: color, [name.replace('G', '_G').toUpperCase()]: color });
}

define(COLOR, instancesOf(Color)).with({
  'new(int)': packed,
  'new(int, int, int, int=)': (...parts) => new Color(...parts),
  'new(float, float, float, float=)': (red, green, blue, alpha = 1) =>
    new Color(scaled(red), scaled(green), scaled(blue), scaled(alpha)),
  'static decode(String)'(written) {
    const rgb = Number(written.replace('#', '0x'));
    if (!written || !Number.isInteger(rgb)) throw exception('NumberFormatException', `For input string: "${written}"`);
    return packed(rgb);
  },
  'static getHSBColor(float, float, float)': fromHsb,
  'static HSBtoRGB(float, float, float)': (...hsb) => fromHsb(...hsb).argb,
  'getRed()': self => self.red,
  'getGreen()': self => self.green,
  'getBlue()': self => self.blue,
  'getAlpha()': self => self.alpha,
  'getRGB|hashCode()': self => self.argb,
  'darker()': self => self.map(part => Math.floor(part * SHADE)),
  // Java lifts the darkest parts to 3, from where dividing makes headway.
  'brighter()': self =>
    self.map(part => (self.argb & 0xffffff ? Math.min(Math.floor((part && Math.max(part, 3)) / SHADE), 255) : 3)),
  'equals(Object)': (self, other) => other instanceof Color && other.argb === self.argb,
  'toString()': ({ red, green, blue }) => `java.awt.Color[r=${red},g=${green},b=${blue}]`,
});
