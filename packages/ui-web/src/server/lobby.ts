import { isDeepStrictEqual } from 'node:util';
import { Channels } from '@mudlark/channels';
import { type Mud, type Schema, validate } from '@mudlark/kernel';
import { type Document, Games, parseAddress, type Session, type World } from '@mudlark/pipeline';
import { MAX_TYPED } from '../agreed.ts';
import type { ClientFacts, ClientRequests, Handlers, Params } from './protocol.ts';
import { SavedWorlds, Settings } from './settings.ts';

function worldFrom(form: Params<typeof ClientRequests, 'open'>): World {
  const host = form.host.trim();
  // The host field also takes a whole address, whose own port then counts.
  const whole = /\/\/|\s|^[^:]*:[^:]*$|\]:/.test(host);
  const bracketed = /^[^[].*:.*:|^::/.test(host) ? `[${host}]` : host;
  const address = parseAddress(whole ? host : `${bracketed} ${form.port}`);
  const tls = address.tls || form.tls || undefined;
  return {
    ...address,
    name: form.name || address.name,
    tls,
    trustCertificate: form.trustCertificate || undefined,
    encoding: form.encoding || undefined,
    game: form.game || undefined,
  };
}

/** What all browsers share: the saved worlds, the settings, and what has been typed in each session. */
export class Lobby {
  settings: Settings;
  /** Rises whenever `facts` may have changed. */
  revision = 0;
  private readonly typed = new WeakMap<Mud, string[]>();
  private readonly problems = new Map<string, string>();
  private readonly worldsFile: Document<{ worlds: World[] }>;
  private readonly settingsFile: Document<Settings>;

  constructor(
    readonly mud: Mud,
    private readonly practice: (() => Promise<World>) | undefined,
  ) {
    this.worldsFile = mud.profile.document<{ worlds: World[] }>({
      path: 'worlds.json',
      version: 1,
      schema: SavedWorlds,
    });
    this.settingsFile = mud.profile.document({ path: 'web-client.json', version: 1, schema: Settings });
    this.settings = this.read('settings', this.settingsFile, Settings);
  }

  /** Lists the sessions that can be shown, which takes their history. */
  sessions(): Session[] {
    return this.mud.sessions.list().filter(session => session.mud.find(Channels));
  }

  facts(): ClientFacts {
    const sessions = this.sessions();
    if (sessions.length === this.mud.sessions.list().length) this.problems.delete('sessions');
    else
      this.problems.set(
        'sessions',
        'A world cannot be shown without the plugin "channels". Turn it on in config.json.',
      );
    return {
      sessions: sessions.map(session => session.id),
      saved: this.read('worlds', this.worldsFile, SavedWorlds).worlds,
      presets: this.mud.collect(Games).items,
      practice: this.practice !== undefined,
      settings: this.settings,
      problems: [...this.problems.values()],
    };
  }

  /** Returns the commands typed in a session, oldest first. They stay in memory, since one may be a password. */
  typedIn({ mud }: Session): string[] {
    if (!this.typed.has(mud)) this.typed.set(mud, []);
    return this.typed.get(mud) as string[];
  }

  remember(session: Session, text: string): void {
    const typed = this.typedIn(session);
    if (text.trim() && typed.at(-1) !== text && typed.push(text) > MAX_TYPED) typed.shift();
  }

  readonly handlers: Omit<Handlers<typeof ClientRequests>, 'next' | 'resume' | 'focus'> = {
    open: form => {
      const world = worldFrom(form);
      if (form.save) this.changeWorlds([world.name, form.replaces], [world]);
      return this.open(world);
    },
    play: ({ name, from }) => {
      const world = this.facts()[from].find(known => known.name === name);
      if (!world) throw new Error(`There is no world named "${name}".`);
      return this.open(world);
    },
    practise: async () => {
      if (!this.practice) throw new Error('This build has no practice world.');
      return this.open(await this.practice());
    },
    forget: ({ name }) => this.changeWorlds([name], []),
    settings: ({ settings }) => {
      const before = new Map(Object.entries(this.settings));
      const changes = Object.entries(settings).filter(([key, value]) => !isDeepStrictEqual(value, before.get(key)));
      this.settings = settings;
      this.revision++;
      // Another client may have saved other settings since this one read the file.
      this.settingsFile.update(stored => ({ ...stored, ...Object.fromEntries(changes) }));
      this.problems.delete('settings');
    },
  };

  private async open(world: World): Promise<string> {
    const session = await this.mud.sessions.open(world);
    // The session itself tells the player why it could not connect.
    session.mud.connection.connect().catch(() => {});
    return session.id;
  }

  private changeWorlds(removed: (string | undefined)[], added: World[]): void {
    this.worldsFile.update(({ worlds }) => ({
      worlds: [...added, ...worlds.filter(({ name }) => !removed.includes(name))],
    }));
    this.revision++;
  }

  private read<T>(topic: string, file: Document<T>, schema: Schema<T>): T {
    this.problems.delete(topic);
    try {
      return file.read();
    } catch (error) {
      this.problems.set(topic, (error as Error).message);
      return validate(schema, {});
    }
  }
}
