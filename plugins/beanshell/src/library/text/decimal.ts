import { declareClass } from '../../runtime/java-class.ts';
import { shortestDecimal } from '../../runtime/number-text.ts';
import { exception } from '../../runtime/throwable.ts';
import { JavaObject } from '../../runtime/values.ts';
import { define, defineConstants, instancesOf } from '../define.ts';

/** In the order of their numbers in `BigDecimal`. */
export const ROUNDINGS = [
  'UP',
  'DOWN',
  'CEILING',
  'FLOOR',
  'HALF_UP',
  'HALF_DOWN',
  'HALF_EVEN',
  'UNNECESSARY',
] as const;
export type Rounding = (typeof ROUNDINGS)[number];

/** Far more digits than any double has, and few enough that arithmetic on them stays quick. */
const MAX_SCALE = 5000;

const size = (value: bigint): bigint => (value < 0 ? -value : value);

export function tenTo(power: number): bigint {
  if (power > MAX_SCALE)
    throw exception('ArithmeticException', `a number may have at most ${MAX_SCALE} decimal places`);
  return 10n ** BigInt(power);
}

export function roundedQuotient(dividend: bigint, divisor: bigint, rounding: Rounding): bigint {
  const quotient = dividend / divisor;
  const excess = 2n * size(dividend % divisor) - size(divisor);
  if (dividend % divisor === 0n) return quotient;
  if (rounding === 'UNNECESSARY') throw exception('ArithmeticException', 'Rounding necessary');
  const isNegative = dividend < 0 !== divisor < 0;
  const goesOutwards = {
    UP: true,
    DOWN: false,
    CEILING: !isNegative,
    FLOOR: isNegative,
    HALF_UP: excess >= 0,
    HALF_DOWN: excess > 0,
    HALF_EVEN: excess > 0 || (excess === 0n && quotient % 2n !== 0n),
  }[rounding];
  return goesOutwards ? quotient + (isNegative ? -1n : 1n) : quotient;
}

/** An exact decimal number: `units` times ten to the power of minus `scale`. */
export class Decimal {
  constructor(
    readonly units: bigint,
    readonly scale = 0,
  ) {}

  /** The number that a finite double prints as. */
  static shortest(value: number): Decimal {
    const { digits, point } = shortestDecimal(value);
    return new Decimal(BigInt(digits) * (value < 0 ? -1n : 1n), digits.length - point);
  }

  /** The number that a finite double really is. */
  static exact(value: number): Decimal {
    let [whole, scale] = [value, 0];
    for (; !Number.isInteger(whole); scale++) whole *= 2;
    return new Decimal(BigInt(whole) * 5n ** BigInt(scale), scale);
  }

  /** How many digits stand before the point. It is 0 for 0.1, and -1 for 0.01. */
  get magnitude(): number {
    return this.units ? String(size(this.units)).length - this.scale : 1;
  }

  /** The digits before the point, and those after it. */
  get parts(): [whole: string, fraction: string] {
    if (this.scale <= 0) return [String(size(this.units) * tenTo(-this.scale)), ''];
    const digits = String(size(this.units)).padStart(this.scale + 1, '0');
    return [digits.slice(0, -this.scale), digits.slice(-this.scale)];
  }

  rounded(scale: number, rounding: Rounding = 'UNNECESSARY'): Decimal {
    const shift = tenTo(Math.abs(scale - this.scale));
    return new Decimal(scale >= this.scale ? this.units * shift : roundedQuotient(this.units, shift, rounding), scale);
  }

  /** This number times ten to the given power. */
  shifted(power: number): Decimal {
    return new Decimal(this.units, this.scale - power);
  }

  toString(): string {
    const [whole, fraction] = this.parts;
    return `${this.units < 0 ? '-' : ''}${whole}${fraction && '.'}${fraction}`;
  }
}

export function grouped(digits: string, separator: string, width = 3): string {
  const groups: string[] = [];
  for (let end = digits.length; end > 0; end -= width) groups.push(digits.slice(Math.max(end - width, 0), end));
  return groups.reverse().join(separator);
}

const ROUNDING_MODE = declareClass('java.math.RoundingMode');

class RoundingMode extends JavaObject {
  constructor(readonly name: Rounding) {
    super(ROUNDING_MODE);
  }
}

declare module '../signature.ts' {
  interface Natives {
    RoundingMode: RoundingMode;
  }
}

defineConstants(ROUNDING_MODE, Object.fromEntries(ROUNDINGS.map(name => [name, new RoundingMode(name)])));
define(ROUNDING_MODE, instancesOf(RoundingMode)).with({ 'name|toString()': self => self.name });
