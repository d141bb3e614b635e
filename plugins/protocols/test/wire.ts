import model from '@mudlark/game';
import protocols from '@mudlark/protocols';
import { play } from '@mudlark/testkit';

export const [MSDP, MSSP, MCCP3, MXP, GMCP] = ['\x45', '\x46', '\x57', '\x5b', '\xc9'];

export const bytes = (text: string) => Buffer.from(text, 'latin1');
export const will = (option: string) => bytes(`\xff\xfb${option}`);
export const wont = (option: string) => bytes(`\xff\xfc${option}`);
export const sub = (option: string, body: string) =>
  Buffer.concat([bytes(`\xff\xfa${option}`), Buffer.from(body), bytes('\xff\xf0')]);

/** Plays a game that has turned an option on. */
export async function speaking(option: string, { withModel = false } = {}) {
  const game = await play(withModel ? [model, ...protocols] : protocols.filter(({ name }) => !name.endsWith('-game')));
  await game.sends(will(option));
  return game;
}

/** The bodies of the subnegotiations that the client has sent. */
export const subsOf = (game: { wire: Buffer }) =>
  Array.from(game.wire.toString('latin1').matchAll(/\xff\xfa.(.*?)\xff\xf0/gs), ([, body]) => body);

/** Cuts data at each of the places, which wrap around its length. */
export function cut(data: Buffer, places: number[]) {
  const starts = [0, ...places.map(place => place % (data.length + 1)).sort((a, b) => a - b)];
  return starts.map((start, index) => data.subarray(start, starts[index + 1]));
}
