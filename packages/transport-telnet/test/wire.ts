import { constants, deflateSync } from 'node:zlib';
import { playWith } from '@mudlark/testkit';

export const [WILL, WONT, DO, DONT] = ['\xff\xfb', '\xff\xfc', '\xff\xfd', '\xff\xfe'];
export const GA = '\xff\xf9';

export const sub = (code, payload = '') => `\xff\xfa${code}${payload}\xff\xf0`;
export const bytes = text => Buffer.from(text, 'latin1');
export const compressed = text => sub('V') + deflateSync(bytes(text)).toString('latin1');
export const flushed = text =>
  sub('V') + deflateSync(bytes(text), { finishFlush: constants.Z_SYNC_FLUSH }).toString('latin1');

/** A game whose `hear` takes reads, one byte to a character, and returns what the client wrote in answer. */
export async function connect(setup = {}) {
  const game = await playWith(setup);
  const hear = async (...reads) => {
    const before = game.wire.length;
    for (const read of reads) await game.sends(bytes(read));
    return game.wire.toString('latin1', before);
  };
  return Object.assign(game, { hear });
}

/** Adds option 201, and returns it with a list of what it hears. */
export function listen(game, definition = {}) {
  const heard = [];
  const option = game.mud.telnet.option({
    code: 201,
    message: payload => heard.push(payload.toString('latin1')),
    ...definition,
  });
  return { heard, option };
}
