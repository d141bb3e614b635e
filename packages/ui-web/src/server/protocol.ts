import type { Connection, Origin, StyledText, World } from '@mudlark/pipeline';
import * as z from 'zod';
import type { Layout } from '../windows/layout.ts';
import { ChannelNames, DestinationSchema, LayoutSchema, Name } from '../windows/schemas.ts';
import type { TabInfo } from '../windows/service.ts';
import { Settings, WorldSchema } from './settings.ts';

const Text = z.string();
const LineNumber = z.int().min(0);
const Cells = z.int().min(1).max(10_000);

/** How far a browser had read in one tab of one session when its link was lost. */
const Bookmark = z.object({ session: Text, tab: Text, channels: z.array(Text), last: LineNumber });

export type Bookmark = z.infer<typeof Bookmark>;

/** What a browser may ask of the client as a whole. */
export const ClientRequests = {
  /** The browser has taken in the last frame, and is ready for another. */
  next: z.object({}),
  /** Asks for the first frame of a link that was opened as `socket?resume`. It holds only the lines that were missed. */
  resume: z.object({ bookmarks: z.array(Bookmark) }),
  focus: z.object({ focused: z.boolean() }),
  open: WorldSchema.omit({ host: true, port: true, url: true }).extend({
    name: Text.trim().max(200),
    host: Text.max(2000),
    port: Text.max(20),
    save: z.boolean(),
    /** The saved world that this one takes the place of. */
    replaces: Text.optional(),
  }),
  play: z.object({ name: Text, from: z.enum(['saved', 'presets']) }),
  practise: z.object({}),
  forget: z.object({ name: Text }),
  settings: z.object({ settings: Settings }),
};

/** What a browser may ask of one session. */
export const SessionRequests = {
  type: z.object({ text: Text, secret: z.boolean() }),
  /** A click on a command link. */
  send: z.object({ text: Text }),
  press: z.object({ key: Name }),
  connect: z.object({}),
  disconnect: z.object({}),
  close: z.object({}),
  resize: z.object({ columns: Cells, rows: Cells }),
  page: z.object({ tab: Name, before: LineNumber.optional(), after: LineNumber.optional() }),
  search: z.object({ query: Text.max(1000), before: LineNumber.optional() }),
  names: z.object({}),
  arrange: z.object({ layout: LayoutSchema }),
  window: z.object({ verb: z.enum(['close', 'show', 'raise']), name: Name }),
  move: z.object({ name: Name, to: DestinationSchema }),
  tab: z.object({ name: Name, channels: ChannelNames, window: Name.optional() }),
  reset: z.object({}),
  watch: z.object({ panel: Name, watching: z.boolean() }),
  act: z.object({ panel: Name, action: Name, args: z.array(z.unknown()).max(32) }),
};

/** Every message from a browser. One with an `id` gets a reply. */
export const Envelope = z.object({
  id: z.int().optional(),
  session: Text.optional(),
  method: Text,
  params: z.unknown().optional(),
});

export type Params<Requests, Method extends keyof Requests> = z.infer<Requests[Method]>;

export type Handlers<Requests> = { [Method in keyof Requests]: (params: Params<Requests, Method>) => unknown };

/** The results of the requests that have one. */
export interface Results {
  open: string;
  play: string;
  practise: string;
  page: WireLine[];
  search: { lines: FoundLine[]; more: boolean };
  names: { commands: string[]; channels: string[]; tags: string[] };
}

export interface WireLine extends StyledText {
  readonly number: number;
  readonly time: number;
  readonly origin: Origin;
  readonly prompt?: true;
  readonly error?: true;
}

export interface FoundLine extends WireLine {
  readonly channels: readonly string[];
}

/** New lines for one tab. */
export interface Batch {
  readonly tab: string;
  readonly lines: readonly WireLine[];
  /** The lines do not follow on from the last batch: they are the first, or the browser has skipped ahead. */
  readonly fresh: boolean;
}

export interface PanelFacts {
  readonly name: string;
  readonly title: string;
  readonly tool: boolean;
  readonly hidden: boolean;
  readonly lineMenu: string | undefined;
  readonly script: string;
  readonly export: string;
  readonly stylesheet: string | undefined;
}

/** All that a browser knows of a session but its lines and its panels' state. */
export interface SessionFacts {
  readonly world: World;
  readonly state: Connection['state'];
  readonly hidesEcho: boolean;
  readonly reconnecting: boolean;
  readonly layout: Layout;
  readonly tabs: readonly TabInfo[];
  readonly panels: readonly PanelFacts[];
  readonly keys: readonly string[];
}

export type PanelState = { readonly value?: unknown; readonly error?: string };

/** What has changed in one session. */
export interface SessionNews {
  readonly id: string;
  facts?: SessionFacts;
  /** What was typed before this browser came. */
  typed?: readonly string[];
  /** Lines up to this number are history, and not news. */
  replayed?: number;
  batches?: Batch[];
  unfinished?: StyledText | null;
  states?: [panel: string, state: PanelState][];
  opened?: { readonly name: string; readonly argument: unknown }[];
  alerts?: { readonly tag: string | undefined; readonly text: string }[];
}

export interface ClientFacts {
  readonly sessions: readonly string[];
  readonly saved: readonly World[];
  readonly presets: readonly World[];
  readonly practice: boolean;
  readonly settings: Settings;
  /** Why a file of the profile could not be read. */
  readonly problems: readonly string[];
}

/** Every message to a browser. A frame is sent only when the one before has been answered with `next`. */
export type Message =
  | { readonly type: 'frame'; readonly facts: ClientFacts | undefined; readonly news: readonly SessionNews[] }
  | { readonly type: 'reply'; readonly id: number | undefined; readonly value?: unknown; readonly error?: string };
