/** The fields of a message, by their names in lower case. */
export type Loose = Readonly<Record<string, unknown>>;

/** Reads any value as fields, so that a game's odd message gives nothing instead of an error. */
export function fieldsOf(value: unknown): Loose {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return {};
  return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key.toLowerCase(), inner]));
}

/** Reads any value as a list. Games send a list of one without its brackets. */
export const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : value ? [value] : []);

/** Reads text or a number as text, and anything else as none. */
export const textOf = (value: unknown): string =>
  typeof value === 'string' || typeof value === 'number' ? String(value) : '';

/** Reads the names in a table, a list, or text with commas or spaces between them. */
export function namesOf(value: unknown): unknown[] {
  if (typeof value === 'string') return value.split(/[\s,]+/, 100);
  return Array.isArray(value) ? value : Object.keys(fieldsOf(value));
}
