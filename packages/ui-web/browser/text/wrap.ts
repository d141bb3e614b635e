/** One row of a wrapped text, as offsets into it. The spaces at which it was broken belong to no row. */
export type Row = readonly [start: number, end: number];

/** Gives the number of cells that a code point takes: 0, 1 or 2. */
export type Measure = (codePoint: number) => number;

const TAB_STOP = 8;

/** Returns the cells that a character takes when it starts in the given column. */
export const cellsAt = (code: number, column: number, measure: Measure): number =>
  code === 9 ? TAB_STOP - (column % TAB_STOP) : code >= 32 && code < 127 ? 1 : measure(code);

/** Cuts text into rows of at most `columns` cells, between words where it can if `byWord` is set. */
export function wrap(text: string, columns: number, byWord: boolean, measure: Measure): Row[] {
  const rows: Row[] = [];
  let start = 0;
  do {
    let at = start;
    let lastBreak = start;
    let inWords = false;
    for (let column = 0; at < text.length; ) {
      const code = text.codePointAt(at) as number;
      const cells = cellsAt(code, column, measure);
      // Chinese and Japanese have no spaces, and may be broken before any character.
      if (inWords && (code === 32 || code === 9 || cells === 2)) lastBreak = at;
      if (column + cells > columns && at > start) break;
      inWords ||= code > 32;
      column += cells;
      at += code > 0xffff ? 2 : 1;
    }
    const end = byWord && at < text.length && lastBreak > start ? lastBreak : at;
    rows.push([start, end]);
    start = end;
    while (byWord && (text[start] === ' ' || text[start] === '\t')) start++;
  } while (start < text.length);
  return rows;
}

/** Returns the offset of the character that covers a column of a row, or the row's end. */
export function offsetAt(text: string, [start, end]: Row, wanted: number, measure: Measure): number {
  let at = start;
  for (let column = 0; at < end; ) {
    const code = text.codePointAt(at) as number;
    column += cellsAt(code, column, measure);
    if (column > wanted) break;
    at += code > 0xffff ? 2 : 1;
  }
  return at;
}

/** Returns the number of cells between the start of a row and an offset in it. */
export function columnAt(text: string, [start]: Row, offset: number, measure: Measure): number {
  let column = 0;
  for (const character of text.slice(start, offset))
    column += cellsAt(character.codePointAt(0) as number, column, measure);
  return column;
}
