import { maxDepth, TooDeep } from './limit.ts';

/** Games paste colour codes and line ends into JSON strings as they are. This escapes them, and checks the depth. */
function mend(json: string): string {
  let inString = false;
  let depth = 0;
  return json.replace(/\\[^\0-\x1f]|["[\]{}\0-\x1f]/g, found => {
    if (found === '"') inString = !inString;
    else if (found < ' ') return inString ? JSON.stringify(found).slice(1, -1) : ' ';
    else if (inString) return found;
    else if (found === ']' || found === '}') depth = Math.max(0, depth - 1);
    else if (found.length === 1 && ++depth > maxDepth) throw new TooDeep('GMCP');
    return found;
  });
}

/** Splits a message into its name and value. A missing body is `undefined`, and one that is not JSON stays text. */
export function decodeGmcp(message: string): { name: string; value: unknown } {
  const [head = '', name = ''] = /^\s*([^\s\0{["]*)/.exec(message) ?? [];
  const body = message.slice(head.length).trim();
  if (/^\0*$/.test(body)) return { name, value: undefined };
  const json = mend(body);
  try {
    return { name, value: JSON.parse(json) };
  } catch {
    return { name, value: body };
  }
}

export function encodeGmcp(name: string, value: unknown): string {
  return value === undefined ? name : `${name} ${JSON.stringify(value)}`;
}
