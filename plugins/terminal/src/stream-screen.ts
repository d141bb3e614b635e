import type { Line } from '@mudlark/pipeline';
import type { Screen } from './screen.ts';

/** What is written to a pipe cannot be taken back, so unfinished text waits until it looks like a prompt. */
const QUIET_MS = 250;

/** Prints to a pipe or a file, where the cursor cannot move. */
export class StreamScreen implements Screen {
  private pending = '';
  /** The unfinished text that has been written. */
  private begun = '';
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly render: (line: Line) => string) {}

  line(line: Line): void {
    this.pending += `${this.begun ? this.goOn(this.render(line)) : this.render(line)}\n`;
    this.begun = '';
  }

  unfinished(line: Line | undefined): void {
    clearTimeout(this.timer);
    if (!line) return;
    this.timer = setTimeout(() => {
      const text = this.render(line);
      this.pending += this.goOn(text);
      this.begun = text;
      this.flush();
    }, QUIET_MS);
  }

  flush(): void {
    if (this.pending) process.stdout.write(this.pending);
    this.pending = '';
  }

  close(): void {
    clearTimeout(this.timer);
    if (this.begun) this.pending += '\n';
    this.flush();
  }

  private goOn(text: string): string {
    return text.startsWith(this.begun) ? text.slice(this.begun.length) : `\n${text}`;
  }
}
