/** The flags of `java.util.regex.Pattern`, with Java's values. Combine them with `|`. `CANON_EQ` is refused. */
export const JavaFlags = {
  UNIX_LINES: 1,
  CASE_INSENSITIVE: 2,
  COMMENTS: 4,
  MULTILINE: 8,
  LITERAL: 16,
  DOTALL: 32,
  UNICODE_CASE: 64,
  CANON_EQ: 128,
  UNICODE_CHARACTER_CLASS: 256,
} as const;

/** The flags that each letter of `(?i)` and its like stands for. */
export const inlineFlags: ReadonlyMap<string, number> = new Map([
  ['d', JavaFlags.UNIX_LINES],
  ['i', JavaFlags.CASE_INSENSITIVE],
  ['x', JavaFlags.COMMENTS],
  ['m', JavaFlags.MULTILINE],
  ['s', JavaFlags.DOTALL],
  ['u', JavaFlags.UNICODE_CASE],
  ['U', JavaFlags.UNICODE_CHARACTER_CLASS | JavaFlags.UNICODE_CASE],
]);
