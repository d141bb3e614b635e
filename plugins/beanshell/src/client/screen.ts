import { Channels } from '@mudlark/channels';
import type { Mud, Undo } from '@mudlark/kernel';
import { Disconnected, plainText, type StyledText } from '@mudlark/pipeline';

/** How long printed text waits for the rest of its line. */
const QUIET_MS = 1000;
const MAX_UNFINISHED = 65_536;

interface Unfinished {
  text: string;
  useTriggers: boolean;
  cancel: Undo;
}

/** Colours each row by itself, since a row may be finished by a later call with another colour. */
function coloured(text: string, colour: string | undefined): string {
  const [, ...parts] = /^#?([\da-f]{2})([\da-f]{2})([\da-f]{2})$/i.exec(colour ?? '') ?? [];
  if (parts.length === 0) return text;
  return text.replace(
    /[^\r\n]+/g,
    row => `\x1b[38;2;${parts.map(part => Number.parseInt(part, 16)).join(';')}m${row}\x1b[39m`,
  );
}

/** Makes lines of what one script prints. In BatClient, text carries its own line ends and may come in pieces. */
export class Screen {
  private readonly unfinished = new Map<string, Unfinished>();

  constructor(private readonly mud: Mud) {
    mud.events.on(Disconnected, () => {
      for (const name of [...this.unfinished.keys()]) this.finish(name);
    });
  }

  print(
    channel: string,
    text: string,
    { colour, useTriggers = false }: { colour?: string; useTriggers?: boolean } = {},
  ): void {
    const name = channelName(channel);
    const earlier = this.unfinished.get(name);
    const all = (earlier?.text ?? '') + coloured(text, colour);
    const end = all.length > MAX_UNFINISHED ? all.length : all.lastIndexOf('\n') + 1;
    earlier?.cancel();
    this.unfinished.delete(name);
    if (end > 0) this.show(name, all.slice(0, end), useTriggers);
    if (end === all.length) return;
    const cancel = this.mud.timers.after(QUIET_MS, () => this.finish(name));
    this.unfinished.set(name, { text: all.slice(end), useTriggers, cancel });
  }

  private finish(name: string): void {
    const rest = this.unfinished.get(name);
    this.unfinished.delete(name);
    rest?.cancel();
    if (rest && plainText(rest.text)) this.show(name, rest.text, rest.useTriggers);
  }

  show(channel: string, text: string | StyledText, useTriggers = false): void {
    const name = channelName(channel);
    const all = name === '*' ? this.mud.find(Channels)?.list() : undefined;
    this.mud.print(text, {
      channel: name === '*' ? [...new Set(['main', ...(all ?? []).map(each => each.name)])] : name,
      at: useTriggers ? 'match' : 'route',
    });
  }
}

export const channelName = (name: string): string => (/^(?:generic|general|)$/i.test(name) ? 'main' : name);
