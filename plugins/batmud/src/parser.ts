import { isSafeLink, type Piece, plainText, type Style } from '@mudlark/pipeline';
import { WholeMessages } from './whole-messages.ts';

/** Real text nests four or five codes: a message, a link, two colours and an attribute. */
const maxDepth = 64;
/** An argument is a type, a colour, a command or a URL. */
const maxArgument = 2048;
/** The most text that one status code, prompt or map may hold. A full map in true colour takes about 20,000. */
const maxBody = 256 * 1024;
/** Codes 40 to 70 hold one row of figures, so one that has lost its end is noticed soon. */
const maxBodyOf = (code: number): number => (code >= 40 && code <= 70 ? 2048 : maxBody);

/** One control code that is not about the looks of text. */
export interface ControlCode {
  /** Its number, such as 50 for vitals. */
  readonly code: number;
  readonly body: string;
  /** The type of the message that encloses it, such as `spec_map`. */
  readonly type: string | undefined;
}

interface Listener {
  code(code: ControlCode): void;
  tagsFor(type: string): readonly string[];
  warn(message: string): void;
}

interface Frame {
  readonly code: number;
  /** The text read so far, for as long as it may be the argument. */
  argument?: string | undefined;
  /** The text of the status code that this is, or is inside. */
  status?: { code: number; body: string } | undefined;
  type?: string | undefined;
  style?: Style | undefined;
  tags?: readonly string[] | undefined;
}

const [CLOSE_ALL, MESSAGE, FOREGROUND, BACKGROUND, RESET, URL_LINK, COMMAND_LINK] = [0, 10, 20, 21, 29, 30, 31];
const takesArgument = new Set([MESSAGE, FOREGROUND, BACKGROUND, URL_LINK, COMMAND_LINK]);
const attributes: Record<number, Style> = {
  22: { bold: true },
  23: { italic: true },
  24: { underline: true },
  25: { blink: true },
  [RESET]: {},
};
const outside: Frame = { code: -1 };
const marks = /\x1b(?:([<>])(\d\d)|\|)/g;
const halfMark = /\x1b(?:[<>]\d?)?$/;

function styleOf(code: number, argument: string): Style {
  if (code === URL_LINK) return isSafeLink(argument) ? { link: argument } : {};
  if (code === COMMAND_LINK) return argument ? { command: argument } : {};
  if (!/^[\da-f]{1,6}$/i.test(argument)) return {};
  return { [code === FOREGROUND ? 'fg' : 'bg']: `#${argument.toLowerCase().padStart(6, '0')}` };
}

/** Turns text with BatMUD's control codes into styled and tagged pieces, wherever the text is cut. */
export class CodeParser {
  readonly #listener: Listener;
  readonly #wholes: WholeMessages;
  #frames: Frame[] = [];
  #unread = '';

  constructor(listener: Listener) {
    this.#listener = listener;
    this.#wholes = new WholeMessages(maxBody, () => this.#tooLong());
  }

  read(given: string, end: Piece['end']): Piece[] {
    const all = this.#unread + given;
    this.#unread = end === 'close' ? '' : (halfMark.exec(all.slice(-3))?.[0] ?? '');
    const text = all.slice(0, all.length - this.#unread.length);
    let at = 0;
    for (const { 0: mark, 1: direction, 2: digits, index } of text.matchAll(marks)) {
      this.#text(text.slice(at, index));
      at = index + mark.length;
      if (direction === '<') this.#open(Number(digits));
      else if (direction === '>') this.#close(Number(digits));
      else this.#takeArgument();
    }
    this.#text(text.slice(at));
    if (end === 'close') this.#hangUp();
    else if (end === 'prompt') this.#prompt();
    return this.#wholes.take();
  }

  get #top(): Frame {
    return this.#frames.at(-1) ?? outside;
  }

  #text(text: string): void {
    if (!text) return;
    const top = this.#top;
    const { status, style, tags } = top;
    if (top.argument !== undefined) {
      top.argument += text;
      if (top.argument.length > maxArgument || text.includes('\n')) this.#goWithoutArgument();
    } else if (!status) this.#wholes.add({ text, style, tags });
    else {
      const room = maxBodyOf(status.code) - status.body.length;
      status.body += text.slice(0, room);
      if (text.length <= room) return;
      this.#tooLong();
      this.#abandonStatus();
      this.#text(text.slice(room));
    }
  }

  #open(code: number): void {
    this.#goWithoutArgument();
    if (this.#frames.length >= maxDepth) {
      this.#listener.warn(`The game nested its control codes more than ${maxDepth} deep. They have all been closed.`);
      this.#closeFrom(0);
    }
    if (code === CLOSE_ALL) {
      this.#closeFrom(0);
      return;
    }
    if (code === RESET) {
      for (const frame of this.#frames) frame.style = undefined;
      this.#text('\x1b[0m');
    }
    const frame = { ...this.#top, code };
    if (takesArgument.has(code)) frame.argument = '';
    else if (attributes[code]) frame.style = { ...frame.style, ...attributes[code] };
    else frame.status = { code, body: '' };
    this.#frames.push(frame);
  }

  #takeArgument(): void {
    const top = this.#top;
    if (top.argument === undefined) {
      // Unlisted codes may have arguments too.
      if (top.status?.code === top.code) this.#text(' ');
      return;
    }
    const argument = plainText(top.argument).trim();
    top.argument = undefined;
    if (top.code !== MESSAGE) top.style = { ...top.style, ...styleOf(top.code, argument) };
    else {
      top.type = argument;
      top.tags = [...new Set([...(top.tags ?? []), ...this.#listener.tagsFor(argument)])];
      if (!top.status) this.#wholes.begin(argument, top);
    }
  }

  #goWithoutArgument(): void {
    const top = this.#top;
    const { argument } = top;
    if (argument === undefined) return;
    top.argument = undefined;
    this.#text(argument);
  }

  #close(code: number): void {
    const top = this.#top;
    // A link with no argument leads to its own text.
    if (top.code === code && code >= URL_LINK && top.argument)
      top.style = { ...top.style, ...styleOf(code, plainText(top.argument).trim()) };
    const index = code === CLOSE_ALL ? 0 : this.#frames.findLastIndex(frame => frame.code === code);
    if (index < 0) return;
    this.#closeFrom(index + 1);
    this.#goWithoutArgument();
    const { status, type } = this.#top;
    if (status?.code === code)
      this.#wholes.add({ text: '', effect: () => this.#listener.code({ code, body: status.body, type }) });
    this.#closeFrom(index);
  }

  /** A status code that is closed by anything but its own end may be incomplete, so it is not reported. */
  #closeFrom(index: number): void {
    this.#goWithoutArgument();
    while (this.#frames.length > index) this.#wholes.end(this.#frames.pop());
  }

  #prompt(): void {
    this.#goWithoutArgument();
    // No status code spans a prompt, so one that is open has lost its end and would hide all that follows.
    this.#abandonStatus();
    this.#wholes.prompt();
  }

  #hangUp(): void {
    this.#abandonStatus();
    this.#closeFrom(0);
  }

  /** Gives up on a status code, and shows the lines after its first, which it had no right to swallow. */
  #abandonStatus(): void {
    const index = this.#frames.findIndex(frame => frame.status);
    if (index < 0) return;
    const { body = '' } = this.#frames[index]?.status ?? {};
    this.#closeFrom(index);
    if (body.includes('\n')) this.#text(body.slice(body.indexOf('\n')));
  }

  #tooLong(): void {
    this.#listener.warn('The game sent a control code that is too long, or has no end. The rest of it shows as text.');
  }
}
