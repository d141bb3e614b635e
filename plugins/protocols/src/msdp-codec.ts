import { maxDepth, TooDeep } from './limit.ts';

/** What an MSDP variable holds. The protocol has no numbers: they arrive as text. */
export type MsdpValue = string | MsdpValue[] | { [name: string]: MsdpValue };

const [VAR, VAL, TABLE_OPEN, TABLE_CLOSE, ARRAY_OPEN, ARRAY_CLOSE] = ['\x01', '\x02', '\x03', '\x04', '\x05', '\x06'];

/**
 * Reads the variables of one message, in order. Several values after one name make an array, whatever is left open
 * closes at the end, and marks that are out of place are skipped.
 */
export function decodeMsdp(message: string): [name: string, value: MsdpValue][] {
  const tokens = message.replaceAll('\0', '').match(/[\x01-\x06]|[^\x01-\x06]+/g) ?? [];
  let at = 0;

  const take = (mark: string): boolean => {
    if (tokens[at] !== mark) return false;
    at++;
    return true;
  };
  const until = (mark: string | undefined): boolean => at < tokens.length && !(mark && take(mark));
  const text = (): string => ((tokens[at] ?? VAR) > ARRAY_CLOSE ? (tokens[at++] as string) : '');

  function value(depth: number): MsdpValue {
    if (depth > maxDepth) throw new TooDeep('MSDP');
    // Unlike assignment, fromEntries treats "__proto__" as a name like any other.
    if (take(TABLE_OPEN)) return Object.fromEntries(variables(depth + 1, TABLE_CLOSE));
    if (!take(ARRAY_OPEN)) return text();
    const items: MsdpValue[] = [];
    while (tokens[at] !== VAR && tokens[at] !== TABLE_CLOSE && until(ARRAY_CLOSE)) {
      if (take(VAL) || tokens[at] === TABLE_OPEN || tokens[at] === ARRAY_OPEN) items.push(value(depth + 1));
      else at++;
    }
    return items;
  }

  function variables(depth: number, end?: string): [string, MsdpValue][] {
    const found: [string, MsdpValue][] = [];
    while (until(end)) {
      if (tokens[at++] !== VAR) continue;
      const name = text();
      const values: MsdpValue[] = [];
      while (take(VAL)) values.push(value(depth));
      found.push([name, values.length > 1 ? values : (values[0] ?? '')]);
    }
    return found;
  }

  return variables(0);
}

const plain = (value: unknown): string => String(value ?? '').replace(/[\0-\x06]/g, '');

function encodeValue(value: unknown): string {
  if (Array.isArray(value)) return VAL + ARRAY_OPEN + value.map(encodeValue).join('') + ARRAY_CLOSE;
  if (typeof value !== 'object' || value === null)
    return VAL + plain(typeof value === 'boolean' ? Number(value) : value);
  return (
    VAL +
    TABLE_OPEN +
    Object.entries(value)
      .map(([name, inner]) => encodeMsdp(name, [inner]))
      .join('') +
    TABLE_CLOSE
  );
}

/** Writes one variable. Commands such as REPORT take several values in a row rather than an array. */
export function encodeMsdp(name: string, values: readonly unknown[]): string {
  return VAR + plain(name) + values.map(encodeValue).join('');
}
