import { linkMarks } from './paint.ts';
import type { Wire } from './wire.ts';

/** One of BatMUD's control codes. */
export const batCode = (code: number, body = '', argument?: string): string => {
  const digits = String(code).padStart(2, '0');
  return `\x1b<${digits}${argument === undefined ? '' : `${argument}\x1b|`}${body}\x1b>${digits}`;
};

/** BatMUD's name for a kind of message. */
export type MessageType = `chan_${string}` | `spec_${string}`;

/** Writes lines and prompts, in plain ANSI or dressed in the codes that the client asked for. */
export class Screen {
  batCodes = false;
  /** Whether a prompt is the last thing shown, with nothing typed after it. */
  atPrompt = false;
  readonly #wire: Wire;

  constructor(wire: Wire) {
    this.#wire = wire;
  }

  show(text: string, type?: MessageType): void {
    if (this.atPrompt) this.#wire.write('\r\n');
    this.atPrompt = false;
    const lines = `${text}\n`
      .replaceAll('\n', '\r\n')
      .replace(linkMarks, (_, command, label) => this.#link(command, label));
    this.#wire.write(this.#typed(lines, type));
  }

  prompt(text: string): void {
    this.#wire.write(this.#typed(text, 'spec_prompt'));
    this.#wire.markPrompt();
    this.atPrompt = true;
  }

  /** BatMUD repeats its prompt unasked, without the mark that makes it a new one. */
  repeatPrompt(text: string): void {
    if (this.batCodes) this.#wire.write(batCode(10, text, 'spec_prompt'));
  }

  /** Redraws the map window of a client that has one. */
  map(rows: string[]): void {
    if (this.batCodes) this.#wire.write(batCode(10, `${batCode(11)}${rows.join('\r\n')}\r\n`, 'spec_map'));
  }

  #typed(text: string, type: MessageType | undefined): string {
    return this.batCodes && type ? batCode(10, text, type) : text;
  }

  #link(command: string, label: string): string {
    if (this.batCodes) return batCode(31, label, command);
    return this.#wire.speaksMxp ? `\x1b[4z<send href="${command}">${label}\x1b[4z</send>` : label;
  }
}
