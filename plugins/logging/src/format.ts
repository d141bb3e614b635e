import * as z from 'zod';

export const FORMAT = 'mudlark-recording';
export const VERSION = 1;

/** The first line of a recording. */
export const Heading = z.object({
  format: z.literal(FORMAT),
  version: z.int().positive(),
  started: z.iso.datetime(),
  world: z.object({
    name: z.string().min(1),
    host: z.string(),
    port: z.int(),
    encoding: z.string().optional(),
    game: z.string().optional(),
  }),
});

/** Each later line: bytes from the game, one to a character, or the player's answering a prompt. */
export type Entry = { readonly at: number; readonly bytes: string } | { readonly at: number; readonly answered: true };

/** Writes one line in ASCII, so that the file survives any editor and is safe to show in a terminal. */
export const formatLine = (value: Entry | z.infer<typeof Heading>): string =>
  `${JSON.stringify(value).replace(/[^ -~]/g, sign => `\\u${sign.charCodeAt(0).toString(16).padStart(4, '0')}`)}\n`;
