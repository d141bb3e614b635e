import { declareClass } from '../../runtime/java-class.ts';
import { exception } from '../../runtime/throwable.ts';
import { double, float, JavaObject } from '../../runtime/values.ts';
import { define, defineStatic, instancesOf } from '../define.ts';

const RANDOM = declareClass('java.util.Random');
const MULTIPLIER = 0x5deece66dn;

/** The generator that Java's documentation specifies, so that a seed gives the same numbers. */
export class Random extends JavaObject {
  private state = 0n;
  private spareGaussian: number | undefined;

  constructor(seed = BigInt(Math.floor(Math.random() * 2 ** 48))) {
    super(RANDOM);
    this.seed(seed);
  }

  seed(seed: bigint): void {
    this.state = BigInt.asUintN(48, seed ^ MULTIPLIER);
    this.spareGaussian = undefined;
  }

  bits(count: number): number {
    this.state = BigInt.asUintN(48, this.state * MULTIPLIER + 11n);
    return Number(this.state >> BigInt(48 - count)) | 0;
  }

  below(bound: number): number {
    if (bound <= 0) throw exception('IllegalArgumentException', 'bound must be positive');
    const drawn = this.bits(31);
    if ((bound & -bound) === bound) return Math.floor((drawn * bound) / 2 ** 31);
    const isInLastPartialRange = drawn - (drawn % bound) + bound > 2 ** 31;
    return isInLastPartialRange ? this.below(bound) : drawn % bound;
  }

  fraction(): number {
    return (this.bits(26) * 2 ** 27 + this.bits(27)) / 2 ** 53;
  }

  gaussian(): number {
    const spare = this.spareGaussian;
    this.spareGaussian = undefined;
    if (spare !== undefined) return spare;
    const [x, y] = [2 * this.fraction() - 1, 2 * this.fraction() - 1];
    const square = x * x + y * y;
    if (square >= 1 || square === 0) return this.gaussian();
    const scale = Math.sqrt((-2 * Math.log(square)) / square);
    this.spareGaussian = y * scale;
    return x * scale;
  }
}

declare module '../signature.ts' {
  interface Natives {
    Random: Random;
  }
}

define(RANDOM, instancesOf(Random)).with({
  'new(long=)': seed => new Random(seed),
  'setSeed(long)': (self, seed) => self.seed(seed),
  'nextInt()': self => self.bits(32),
  'nextInt(int)': (self, bound) => self.below(bound),
  'nextInt(int, int)': (self, least, bound) => least + self.below(bound - least),
  'nextLong()': self => BigInt.asIntN(64, (BigInt(self.bits(32)) << 32n) + BigInt(self.bits(32))),
  'nextBoolean()': self => self.bits(1) === 1,
  'nextFloat()': self => float(self.bits(24) / 2 ** 24),
  'nextDouble()': self => double(self.fraction()),
  'nextGaussian()': self => double(self.gaussian()),
});

defineStatic(declareClass('java.util.concurrent.ThreadLocalRandom', [RANDOM]), {
  'static current()': () => new Random(),
});
