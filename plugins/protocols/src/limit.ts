import type { Mud } from '@mudlark/kernel';
import { Connected } from '@mudlark/pipeline';

/** Deeper than any real message, and shallow enough for recursive code such as `JSON.stringify`. */
export const maxDepth = 64;

/** Thrown by a parser for a message nested deeper than `maxDepth`. */
export class TooDeep extends Error {
  constructor(protocol: string) {
    super(`The game sent ${protocol} data nested more than ${maxDepth} deep. Such messages are ignored.`);
  }
}

/** Makes a function that shows each message once in a connection, however often the game gives cause. */
export function createWarner(mud: Mud): (message: string) => void {
  const shown = new Set<string>();
  mud.events.on(Connected, () => shown.clear());
  return message => {
    if (!shown.has(message)) mud.notices.error(message);
    shown.add(message);
  };
}

/** Returns what `decode` makes of a message, or warns and returns nothing if that is nested too deep. */
export function unlessTooDeep<T>(decode: () => T, warn: (message: string) => void): T | undefined {
  try {
    return decode();
  } catch (error) {
    if (!(error instanceof TooDeep)) throw error;
    warn(error.message);
    return undefined;
  }
}
