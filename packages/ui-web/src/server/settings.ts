import * as z from 'zod';
import { COLOUR_NAMES } from '../agreed.ts';

const Colours = z.partialRecord(z.enum(COLOUR_NAMES), z.string().regex(/^#[\da-f]{6}$/i));

/** How the page looks and behaves, in every world. */
export const Settings = z.object({
  theme: z.enum(['system', 'dark', 'light']).default('system'),
  font: z.string().max(200).default(''),
  fontSize: z.number().min(8).max(40).default(14),
  lineHeight: z.number().min(1).max(2).default(1.1),
  colours: z.object({ dark: Colours.default({}), light: Colours.default({}) }).prefault({}),
  boldIsBright: z.boolean().default(true),
  readableColours: z.boolean().default(true),
  wordWrap: z.boolean().default(true),
  timestamps: z.boolean().default(false),
  splitOnScroll: z.boolean().default(true),
  spellcheck: z.boolean().default(true),
  keepCommand: z.boolean().default(false),
  numpad: z.boolean().default(true),
  announce: z.boolean().default(true),
  alerts: z
    .array(
      z.object({ tag: z.string().max(200), notify: z.boolean(), sound: z.enum(['none', 'chime', 'knock', 'alarm']) }),
    )
    .max(100)
    .default([{ tag: 'tell', notify: true, sound: 'none' }]),
});

export type Settings = z.infer<typeof Settings>;

export const WorldSchema = z.object({
  name: z.string().trim().min(1).max(200),
  host: z.string().min(1).max(300),
  port: z.int().min(1).max(65_535),
  tls: z.boolean().optional(),
  trustCertificate: z.boolean().optional(),
  encoding: z.string().max(50).optional(),
  game: z.string().max(50).optional(),
  url: z.string().max(2000).optional(),
});

export const SavedWorlds = z.object({ worlds: z.array(WorldSchema).default([]) });
