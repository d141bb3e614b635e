import type { Line } from '@mudlark/pipeline';

/** A way to show lines. It gathers them, and writes when `flush` is called. */
export interface Screen {
  line(line: Line): void;
  unfinished(line: Line | undefined): void;
  flush(): void;
  close(): void;
}

/** Prints one JSON object a line, and nothing provisional. */
export function jsonScreen(): Screen {
  let pending = '';
  const flush = (): void => {
    if (pending) process.stdout.write(pending);
    pending = '';
  };
  return {
    line(line) {
      pending += `${JSON.stringify(line)}\n`;
    },
    unfinished() {},
    flush,
    close: flush,
  };
}
