import { join } from 'node:path';
import { toAnsi } from '@mudlark/ansi';
import { type Line, type StyledText, safeFileName } from '@mudlark/pipeline';
import { Appender } from './appender.ts';
import { boundsOfDay, dayOf, timeOf } from './dates.ts';
import { htmlHeading, toHtml } from './html.ts';

/** Stands for every channel at once. */
export const EVERYTHING = '*';

export const FORMAT_NAMES = ['text', 'ansi', 'html'] as const;

/** One channel that is logged. */
export interface Choice {
  readonly channel: string;
  readonly format: (typeof FORMAT_NAMES)[number];
}

interface Format {
  readonly extension: string;
  line(content: StyledText): string;
  heading?(title: string): string;
}

const FORMATS: Readonly<Record<Choice['format'], Format>> = {
  text: { extension: 'txt', line: ({ text }) => text },
  ansi: { extension: 'ansi', line: toAnsi },
  html: { extension: 'html', line: toHtml, heading: htmlHeading },
};

/** What the logs of one world share. */
export interface Shelf {
  readonly folder: string;
  readonly title: string;
  readonly timestamps: boolean;
  complain(text: string): void;
}

/** Writes one channel to a file for each day. */
export class ChannelLog {
  private readonly format: Format;
  private day: { readonly start: number; readonly end: number; readonly file: Appender } | undefined;

  constructor(
    readonly choice: Choice,
    private readonly shelf: Shelf,
  ) {
    this.format = FORMATS[choice.format];
  }

  pathOn(date: Date): string {
    const { channel } = this.choice;
    const suffix = channel === EVERYTHING ? '' : `.${safeFileName(channel)}`;
    return join(this.shelf.folder, `${dayOf(date)}${suffix}.${this.format.extension}`);
  }

  add(line: Line): void {
    const { channel } = this.choice;
    if (channel !== EVERYTHING && !line.channels.includes(channel)) return;
    const stamp = this.shelf.timestamps ? `[${timeOf(new Date(line.time))}] ` : '';
    this.fileAt(line.time).write(`${stamp}${this.format.line(line.shownIn(channel))}\n`);
  }

  close(): void {
    this.day?.file.close();
  }

  private fileAt(time: number): Appender {
    if (!this.day || time < this.day.start || time >= this.day.end) {
      this.close();
      const date = new Date(time);
      const [start, end] = boundsOfDay(date);
      const heading = this.format.heading?.(`${this.shelf.title}, ${dayOf(date)}`) ?? '';
      this.day = { start, end, file: new Appender(this.pathOn(date), heading, this.shelf.complain) };
    }
    return this.day.file;
  }
}
