import * as z from 'zod';
import type { Layout, Part, Split } from './layout.ts';

const MAX_DEPTH = 24;
export const MAX_TABS = 200;

export const Name = z.string().trim().min(1).max(200);
export const Pixels = z.number().min(0).max(100_000);
export const Offset = z.number().min(-100_000).max(100_000);
export const ChannelNames = z.array(Name).min(1).max(MAX_TABS);

const WindowSchema = z.object({ name: Name, tabs: z.array(Name).max(1000), active: Name.optional(), size: Pixels });

function splitSchema(depth: number): z.ZodType<Split> {
  const part: z.ZodType<Part> = depth ? z.lazy(() => z.union([WindowSchema, splitSchema(depth - 1)])) : WindowSchema;
  return z.object({ direction: z.enum(['row', 'column']), children: z.array(part).max(MAX_TABS), size: Pixels });
}

export const LayoutSchema: z.ZodType<Layout> = z.object({
  root: splitSchema(MAX_DEPTH),
  floating: z.array(WindowSchema.extend({ x: Offset, y: Offset, width: Pixels, height: Pixels })).max(MAX_TABS),
});

export const SavedWindows = z.object({
  layout: LayoutSchema.optional(),
  tabs: z.array(z.object({ name: Name, channels: ChannelNames })).default([]),
  hidden: z.array(Name).default([]),
});

export type SavedWindows = z.infer<typeof SavedWindows>;

const PlaceSchema = z.enum(['left', 'right', 'top', 'bottom', 'float']);

export const SizeSchema = z.strictObject({ width: Pixels.optional(), height: Pixels.optional() });

export const DestinationSchema = SizeSchema.extend({
  place: PlaceSchema.optional(),
  window: Name.optional(),
  beside: Name.optional(),
  x: Offset.optional(),
  y: Offset.optional(),
});

export const TabSchema = DestinationSchema.omit({ beside: true }).extend({
  name: Name,
  title: Name.optional(),
  channels: ChannelNames.optional(),
  saved: z.boolean().optional(),
});
