import { inspect } from 'node:util';
import type { Runner } from './guard.ts';
import type { Inbound } from './inbound.ts';
import { Line, type Origin } from './line.ts';
import { didYouMean } from './nearest.ts';
import type { Cause } from './rule.ts';
import type { PrintOptions } from './services.ts';
import { checkStyle, type StyledText } from './style.ts';
import { TextBuilder } from './styled-text.ts';

const ENTRANCES = ['parse', 'match', 'route'];
const COLOUR_CODES = /\x1b\[[\d;:]*m/g;
/** How many colour codes are carried from one row of printed text to the next. */
const MAX_CARRIED = 16;

const isStyled = (value: unknown): value is StyledText =>
  typeof (value as StyledText | undefined)?.text === 'string' && Array.isArray((value as StyledText).spans);

/** Cuts text into rows, each of which begins with the colour codes that came before it. */
function rowsOf(text: string): string[] {
  let carried: string[] = [];
  return text
    .replace(/\r?\n$/, '')
    .split(/\r?\n/)
    .map(row => {
      const whole = carried.join('') + row;
      carried = [...carried, ...(row.match(COLOUR_CODES) ?? [])];
      carried = carried.slice(carried.findLastIndex(code => /^\x1b\[0*m$/.test(code)) + 1).slice(-MAX_CARRIED);
      return whole;
    });
}

/** Turns what is printed into lines, and queues them. */
export class Printer {
  constructor(
    private readonly inbound: Inbound,
    private readonly runner: Runner,
  ) {}

  print(value: unknown, origin: Origin, cause: Cause, { channel, tags = [], style, at = 'route' }: PrintOptions): void {
    if (!ENTRANCES.includes(at))
      throw new Error(`printed text enters at parse, match or route, not "${at}".${didYouMean(String(at), ENTRANCES)}`);
    const look = style && checkStyle(style);
    for (const line of this.linesOf(value, origin)) {
      line.cause = cause;
      if (channel) line.channels = [channel].flat();
      for (const tag of [tags].flat()) line.addTag(tag, cause.by);
      if (look && line.styled) line.highlight(look);
      else if (look) line.marks = [{ at: 0, style: look }];
      this.inbound.print(line, at);
    }
  }

  private linesOf(value: unknown, origin: Origin): Line[] {
    if (!isStyled(value)) {
      const text = typeof value === 'string' ? value : inspect(value);
      return rowsOf(text).map(row => new Line(row, origin, this.runner));
    }
    let start = 0;
    return value.text.split('\n').map(row => {
      const line = new Line(row, origin, this.runner);
      line.setContent(new TextBuilder().copy(value, start, start + row.length));
      start += row.length + 1;
      return line;
    });
  }
}
