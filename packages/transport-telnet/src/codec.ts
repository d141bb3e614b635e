import type { Collection } from '@mudlark/kernel';
import type { Codec, CodecContext, CodecEvents, Piece, Size } from '@mudlark/pipeline';
import { ALLOWANCE } from './bomb-filter.ts';
import { charset } from './charset.ts';
import { asBuffer, Code, EOR, escapeData, frame, GA, IAC } from './codes.ts';
import { type Decoder, type Encoding, encodingOf } from './encoding.ts';
import { environment, terminalType } from './identity.ts';
import { Inflow } from './inflow.ts';
import type { Handler } from './option.ts';
import { OptionTable } from './option-table.ts';
import { Outflow } from './outflow.ts';
import { MAX_MESSAGE, Parser, type Parts } from './parser.ts';

/** How long a subnegotiation with a line end in it may stay open before it is taken for text. */
const UNCLOSED_MS = 2000;

/** A read this large is part of a long message on its way, and earns that message more time. */
const BULK = 512;

/** The player's settings for the `telnet` plugin. */
export interface Settings {
  readonly compression: boolean;
  readonly screenReader: boolean;
}

/** Speaks telnet on one connection. It holds all of that connection's state, and outlives the plugin that made it. */
export class TelnetCodec implements Codec {
  readonly options: OptionTable;
  readonly outflow: Outflow;
  encoding: Encoding;
  private decoder: Decoder;
  private size: Size;
  private readonly events: CodecEvents;
  private readonly parser = new Parser(this.parts());
  private readonly inflow: Inflow;
  private readonly warnings = new Set<string>();
  /** These wait until the read ends or the connection's state is to change, since each handing over has a fixed cost. */
  private pieces: Piece[] = [];
  private text = '';
  /** The CHARSET request that chose the encoding, if one did. */
  private choice: Buffer = Buffer.alloc(0);
  private unclosed: NodeJS.Timeout | undefined;

  constructor({ world, socket, size, events }: CodecContext, settings: Settings, added: Collection<Handler>) {
    this.events = events;
    this.size = size;
    this.encoding = encodingOf(world.encoding);
    this.decoder = this.encoding.decoder();
    this.outflow = new Outflow(socket);
    this.options = new OptionTable(this.outflow, this.builtIn(settings, Boolean(world.encoding)), added);
    this.inflow = new Inflow({
      read: bytes => {
        const rest = this.parser.push(bytes);
        this.show();
        return rest;
      },
      pause: paused => socket.pause?.(paused),
      bombed: () =>
        this.warn(
          `The game sent compressed repetition of over ${ALLOWANCE >> 20} MB or half a million lines. The rest was skipped.`,
        ),
      damaged: () => {
        this.warn("The game's compressed text was damaged, so some may be missing. Compression is now off.");
        this.options.negotiation.withdraw(Code.compression, 'game');
      },
    });
  }

  receive(bytes: Uint8Array): void {
    this.options.prune();
    this.inflow.push(asBuffer(bytes));
    if (!this.parser.suspect || bytes.length >= BULK) this.stopWaiting();
    if (this.parser.suspect) this.unclosed ??= setTimeout(() => this.release(), UNCLOSED_MS).unref();
  }

  send(text: string): void {
    this.options.negotiation.heardPlayer();
    this.outflow.write(escapeData(this.encoding.encode(text)));
  }

  resize(size: Size): void {
    if (size.columns === this.size.columns && size.rows === this.size.rows) return;
    this.size = size;
    this.sendSize();
  }

  agreed(): Uint8Array {
    return Buffer.concat([this.options.negotiation.offers(), this.choice]);
  }

  async end(): Promise<void> {
    await this.inflow.end();
    this.release();
    this.show(this.decoder.end());
  }

  /** What is recorded is written afresh from the parts, which leaves out the start of compression. */
  private parts(): Parts {
    return {
      data: bytes => {
        this.stopWaiting();
        this.events.bytes(escapeData(bytes));
        this.options.negotiation.heardText();
        this.text += this.decoder.write(bytes);
      },
      command: command => {
        this.events.bytes(Buffer.of(IAC, command));
        if (command !== GA && command !== EOR) return;
        this.text += this.decoder.end();
        this.queue({ text: '', end: 'prompt' });
      },
      negotiation: (verb, code) => {
        this.show();
        this.events.bytes(Buffer.of(IAC, verb, code));
        this.options.negotiation.receive(verb, code);
      },
      message: (code, payload) => {
        this.stopWaiting();
        if (code === Code.compression) return !this.inflow.compressed;
        const deliver = (): void => this.options.deliver(code, payload);
        this.events.bytes(frame(code, payload));
        // This one changes how the bytes after it are read, so it cannot wait.
        if (code === Code.charset) {
          const { encoding } = this;
          this.show();
          deliver();
          if (this.encoding !== encoding) this.choice = frame(code, payload);
        } else this.queue({ text: '', effect: deliver });
        return false;
      },
      oversize: code =>
        this.warn(`The game sent a message of over ${MAX_MESSAGE >> 20} MB for telnet option ${code}. It was ignored.`),
    };
  }

  private builtIn({ compression, screenReader }: Settings, chosen: boolean): Handler[] {
    // Some games ask without having negotiated, and wait for the answer.
    const reply = (code: number, payload: string): void =>
      this.outflow.write(frame(code, Buffer.from(payload, 'latin1')));
    const identity = { screenReader, reply, encoding: () => this.encoding };
    return [
      { code: Code.binary, side: 'either' },
      { code: Code.suppressGoAhead, side: 'either' },
      { code: Code.endOfRecord, side: 'either' },
      { code: Code.echo, on: () => this.events.echo(true), off: () => this.events.echo(false) },
      { code: Code.windowSize, side: 'client', on: () => this.sendSize() },
      terminalType(identity),
      environment(identity),
      charset({ chosen: chosen ? this.encoding : undefined, reply, use: encoding => this.use(encoding) }),
      ...(compression ? [{ code: Code.compression }] : []),
    ];
  }

  private use(encoding: Encoding): void {
    if (encoding === this.encoding) return;
    this.show(this.decoder.end());
    this.encoding = encoding;
    this.decoder = encoding.decoder();
  }

  private sendSize(): void {
    const cells = [this.size.columns, this.size.rows].map(count => Math.min(Math.max(count, 0), 0xffff));
    this.options.send(Code.windowSize, Buffer.from(cells.flatMap(count => [count >> 8, count & 255])));
  }

  private release(): void {
    this.stopWaiting();
    this.parser.release();
    this.show();
  }

  private queue(piece?: Piece): void {
    if (this.text) this.pieces.push({ text: this.text });
    if (piece) this.pieces.push(piece);
    this.text = '';
  }

  private show(last = ''): void {
    this.text += last;
    this.queue();
    const { pieces } = this;
    this.pieces = [];
    if (pieces.length > 0) this.events.text(pieces);
  }

  private stopWaiting(): void {
    if (this.unclosed) clearTimeout(this.unclosed);
    this.unclosed = undefined;
  }

  private warn(text: string): void {
    this.show();
    if (!this.warnings.has(text)) this.events.warn(text);
    this.warnings.add(text);
  }
}
