import { Code } from './codes.ts';
import type { Encoding } from './encoding.ts';
import { manifest } from './lazy.ts';
import type { Handler } from './option.ts';

const IS = '\x00';
const SEND = 1;
const VAR = '\x00';
const VALUE = '\x01';

const NAME = 'MUDLARK';
const TERMINAL = 'ANSI-TRUECOLOR';

/** The bits of the Mud Terminal Type Standard. */
const MTTS = { ansi: 1, utf8: 4, colours256: 8, screenReader: 64, trueColour: 256, mnes: 512, tls: 2048 } as const;

/** The most variables that one request may name. */
const MAX_VARIABLES = 64;

/** What the client says of itself. */
export interface IdentityLink {
  readonly screenReader: boolean;
  encoding(): Encoding;
  reply(code: number, payload: string): void;
}

function abilities(link: IdentityLink): number {
  const always = MTTS.ansi | MTTS.colours256 | MTTS.trueColour | MTTS.mnes | MTTS.tls;
  return always | (link.encoding().unicode ? MTTS.utf8 : 0) | (link.screenReader ? MTTS.screenReader : 0);
}

/** TTYPE with MTTS: the client's name, its terminal, then its abilities, which repeat to mark the end of the list. */
export function terminalType(link: IdentityLink): Handler {
  let asked = 0;
  return {
    code: Code.terminalType,
    side: 'client',
    on() {
      asked = 0;
    },
    message(payload) {
      if (payload[0] === SEND)
        link.reply(Code.terminalType, IS + ([NAME, TERMINAL][asked++] ?? `MTTS ${abilities(link)}`));
    },
  };
}

/** NEW-ENVIRON with the variables of MNES. Nothing about the player or their machine is ever told. */
export function environment(link: IdentityLink): Handler {
  return {
    code: Code.environment,
    side: 'client',
    message(payload) {
      if (payload[0] !== SEND) return;
      const facts = new Map([
        ['CLIENT_NAME', NAME],
        ['CLIENT_VERSION', manifest().version],
        ['CHARSET', link.encoding().name],
        ['MTTS', String(abilities(link))],
        ['TERMINAL_TYPE', TERMINAL],
      ]);
      const requests = payload.toString('latin1', 1).match(/[\x00\x03][^\x00-\x03]*/g) ?? [VAR];
      const answers = requests.slice(0, MAX_VARIABLES).flatMap(request => {
        const names = request.length > 1 ? [request.slice(1)] : [...facts.keys()];
        return names.map(name => request[0] + name + (facts.has(name) ? VALUE + facts.get(name) : ''));
      });
      link.reply(Code.environment, IS + answers.join(''));
    },
  };
}
