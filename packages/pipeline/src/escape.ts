/** Returns the source of a regular expression that matches `text` as it is. */
export const escapeRegExp = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
