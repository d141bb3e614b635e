import { isUtf8 } from 'node:buffer';
import type { Socket } from 'node:net';
import { constants, createDeflate, type Deflate } from 'node:zlib';

const [EOR_MARK, SE, GA, SB, WILL, WONT, DO, DONT, IAC] = [
  '\xef',
  '\xf0',
  '\xf9',
  '\xfa',
  '\xfb',
  '\xfc',
  '\xfd',
  '\xfe',
  '\xff',
];
const [ECHO, EOR, MCCP2, MXP, GMCP] = ['\x01', '\x19', '\x56', '\x5b', '\xc9'];

/** A subnegotiation, a negotiation, any other command, or a run of text. */
const unit = /\xff\xfa(.)((?:[^\xff]|\xff[^\xf0])*)\xff\xf0|\xff([\xfb-\xfe])(.)|\xff([^\xfa-\xfe])|([^\xff]+)/sy;

/** Nobody types this much, so a peer that does is hung up on. */
const maxUnfinishedInput = 64 * 1024;
/** A peer this far behind has stopped reading. */
const maxUnsentOutput = 4 * 1024 * 1024;

export interface WireListener {
  line(text: string): void;
  gmcp(name: string, body: string): void;
}

/** The server's end of a telnet connection. Inside it, a string holds one byte in each character. */
export class Wire {
  encoding: 'utf8' | 'latin1' = 'utf8';
  readonly #socket: Socket;
  readonly #listener: WireListener;
  readonly #agreed = new Set<string>();
  #deflate: Deflate | undefined;
  #unread = '';
  #line = '';
  #unsent = '';

  constructor(socket: Socket, listener: WireListener) {
    this.#socket = socket;
    this.#listener = listener;
    socket.on('data', data => this.#read(data.toString('latin1')));
    socket.on('error', () => socket.destroy());
    socket.on('close', () => this.#deflate?.destroy());
    for (const option of [EOR, GMCP, MXP, MCCP2]) this.#queue(IAC + WILL + option);
  }

  get speaksGmcp(): boolean {
    return this.#agreed.has(GMCP);
  }

  get speaksMxp(): boolean {
    return this.#agreed.has(MXP);
  }

  write(text: string): void {
    this.#queue(
      Buffer.from(text, this.encoding)
        .toString('latin1')
        .replaceAll(IAC, IAC + IAC),
    );
  }

  markPrompt(): void {
    this.#queue(IAC + (this.#agreed.has(EOR) ? EOR_MARK : GA));
  }

  hideTyping(hidden: boolean): void {
    this.#queue(IAC + (hidden ? WILL : WONT) + ECHO);
  }

  gmcp(name: string, json: string): void {
    this.#queue(IAC + SB + GMCP + Buffer.from(`${name} ${json}`).toString('latin1') + IAC + SE);
  }

  hangUp(): void {
    this.#flush();
    (this.#deflate ?? this.#socket).end();
  }

  /** Everything written in one turn of the event loop leaves in one packet. */
  #queue(bytes: string): void {
    if (!this.#unsent) queueMicrotask(() => this.#flush());
    this.#unsent += bytes;
  }

  #flush(): void {
    const output = this.#deflate ?? this.#socket;
    if (output.writableLength > maxUnsentOutput) this.#socket.destroy();
    else if (this.#unsent && output.writable) output.write(Buffer.from(this.#unsent, 'latin1'));
    this.#unsent = '';
  }

  #read(bytes: string): void {
    const input = this.#unread + bytes;
    let at = 0;
    for (;;) {
      unit.lastIndex = at;
      const found = unit.exec(input);
      if (!found) break;
      const [whole, subOption, body = '', verb, option = '', command, text] = found;
      at += whole.length;
      if (text || command === IAC) this.#readText(text ?? IAC);
      else if (verb) this.#negotiate(verb, option);
      else if (subOption === GMCP) {
        const [name = ''] = body.split(' ', 1);
        this.#listener.gmcp(name.toLowerCase(), body.slice(name.length));
      }
    }
    this.#unread = input.slice(at);
    if (this.#unread.length + this.#line.length > maxUnfinishedInput) this.#socket.destroy();
  }

  #readText(text: string): void {
    const lines = (this.#line + text).split('\n');
    this.#line = lines.pop() ?? '';
    for (const line of lines) {
      const bytes = Buffer.from(line, 'latin1');
      this.#listener.line(bytes.toString(isUtf8(bytes) ? 'utf8' : 'latin1').replace(/[\r\0]/g, ''));
    }
  }

  #negotiate(verb: string, option: string): void {
    if (verb === WILL) this.#queue(IAC + DONT + option);
    if (verb === DONT) this.#agreed.delete(option);
    if (verb !== DO || option === ECHO || this.#agreed.has(option)) return;
    if ([EOR, GMCP, MXP, MCCP2].includes(option)) this.#agreed.add(option);
    else this.#queue(IAC + WONT + option);

    // Locked mode keeps what players say from being read as markup. Each link unlocks its own tags.
    if (option === MXP) this.#queue(`${IAC}${SB}${MXP}${IAC}${SE}\x1b[7z`);
    if (option === MCCP2 && !this.#deflate) {
      this.#queue(IAC + SB + MCCP2 + IAC + SE);
      this.#flush();
      this.#deflate = createDeflate({ flush: constants.Z_SYNC_FLUSH });
      this.#deflate.pipe(this.#socket);
    }
  }
}
