import type { Style } from '@mudlark/pipeline';
import { applySgr } from './sgr.ts';

/** A style in force, which remembers where each colour code has led from it. */
export interface Pen {
  readonly style: Readonly<Style>;
  readonly plain: boolean;
  readonly next: Map<string, Pen>;
}

/** Games use a few dozen codes over and over. One that paints gradients starts the memory afresh now and then. */
const MAX_REMEMBERED = 4096;
const MAX_CODE_LENGTH = 64;

/** Follows colour codes without reading the same one twice. */
export class Pens {
  readonly blank: Pen = { style: {}, plain: true, next: new Map() };
  private readonly byStyle = new Map([['{}', this.blank]]);
  private remembered = 0;

  after(pen: Pen, parameters: string): Pen {
    return pen.next.get(parameters) ?? this.learn(pen, parameters);
  }

  private learn(pen: Pen, parameters: string): Pen {
    if (++this.remembered > MAX_REMEMBERED) this.forget();
    const style = applySgr(pen.style, parameters);
    const key = JSON.stringify(style);
    const next = this.byStyle.get(key) ?? { style, plain: false, next: new Map() };
    this.byStyle.set(key, next);
    if (parameters.length <= MAX_CODE_LENGTH) pen.next.set(parameters, next);
    return next;
  }

  private forget(): void {
    for (const pen of this.byStyle.values()) pen.next.clear();
    this.byStyle.clear();
    this.byStyle.set('{}', this.blank);
    this.remembered = 0;
  }
}
