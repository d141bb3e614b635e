import { type Mud, type Plugin, Scope } from '@mudlark/kernel';
import {
  describeError,
  didYouMean,
  Games,
  Profile,
  parseAddress,
  type Session,
  Sessions,
  SessionsChanged,
  safeFileName,
  type World,
} from '@mudlark/pipeline';
import envPaths from 'env-paths';
import { Config, type Setting } from './config.ts';
import { openDocument } from './document.ts';
import { Folder, ScratchFolder } from './folder.ts';
import { Importer } from './importer.ts';
import { describeReport, OpenSession } from './open-session.ts';
import { Roster } from './roster.ts';

/** What a client is made of. */
export interface ClientOptions {
  /** The built-in plugins. Arrays are flattened, so a package's default export can be listed as it is. */
  readonly plugins: readonly (Plugin | readonly Plugin[])[];
  /** The profile's folder, made if it is missing. The default is that of `defaultProfile`. */
  readonly profile?: string | undefined;
  /** Starts every built-in plugin and no other, whatever `config.json` says. */
  readonly safe?: boolean | undefined;
  /** Keeps all that is saved through `mud.profile` in memory, so that a rehearsal leaves the profile as it was. */
  readonly scratch?: boolean | undefined;
  /** Settings by plugin name, which win over those of `config.json`. */
  readonly options?: Readonly<Record<string, Setting>> | undefined;
  /** The build's `import.meta.url`. Plugins in the profile may then import its Mudlark packages. */
  readonly host?: string | undefined;
  /** Takes the messages that no session can show. The default writes them to stderr. */
  readonly report?: ((message: string) => void) | undefined;
}

/** A running application, with no session at first. */
export interface Client {
  /** A handle in the application's scope. */
  readonly mud: Mud;
  /** Starts a session for a world or an address. `session.mud.connection.connect()` then connects it. */
  open(world: World | string): Promise<Session>;
  /** Shows an error that nothing caught in each session, where repeats are folded. */
  fault(error: unknown): void;
  /** Lists all that is registered in the application and its sessions, to show that unloading leaves nothing. */
  inventory(): string[];
  /** Hangs up, and stops every plugin once it has finished saving. */
  close(): Promise<void>;
}

/** Returns `MUDLARK_PROFILE` from the environment, or else Mudlark's folder among the user's settings. */
export const defaultProfile = (): string => process.env.MUDLARK_PROFILE || envPaths('mudlark', { suffix: '' }).config;

/** Adds a plugin to a profile's `config.json`, unless it is there already, or with `false` takes it out. */
export function listPlugin(profile: string, key: string, listed: boolean): void {
  Config.edit(new Folder(profile), config =>
    config.plugins.has(key) === listed ? [] : [[['plugins', key], listed ? {} : undefined]],
  );
}

/** Imports what a key of `config.json` names, as a client would, and starts none of it. `host` is as for a client. */
export const importPlugins = (profile: string, key: string, host: string): Promise<Plugin[]> =>
  new Importer(new Folder(profile).dir, host).import(key);

class Application implements Client {
  readonly mud: Mud;
  private readonly scope = new Scope((error, plugin) =>
    this.tell(describeReport(describeError(error, this.folder.dir), plugin)),
  );
  private readonly folder: Folder;
  private readonly roster: Roster;
  private readonly report: (message: string) => void;
  private readonly sessions = new Set<OpenSession>();
  /** The sessions whose plugins and scripts are still starting. */
  private readonly opening = new Set<OpenSession>();
  /** What went wrong while no session was open. The next one shows it. */
  private readonly untold: string[] = [];
  private opened = 0;
  private closing: Promise<void> | undefined;

  constructor({
    plugins,
    profile,
    safe = false,
    scratch,
    options = {},
    host = import.meta.url,
    report,
  }: ClientOptions) {
    this.mud = this.scope.mud;
    this.folder = new (scratch ? ScratchFolder : Folder)(profile ?? defaultProfile());
    this.report = report ?? (message => console.error(message));
    const importer = new Importer(this.folder.dir, host);
    this.roster = new Roster(this.folder, importer, { plugins: plugins.flat(), safe, overrides: options });
  }

  async start(): Promise<void> {
    const { installations } = await this.roster.plan();
    const own = installations.filter(({ plugin }) => plugin.scope === 'app');
    await this.scope.start([{ plugin: this.hostPlugin() }, ...own]);
  }

  async open(given: World | string): Promise<Session> {
    const plan = await this.roster.plan();
    if (this.closing) throw new Error('The client has been closed.');
    const world = this.complete(typeof given === 'string' ? parseAddress(given) : given);
    const session: OpenSession = new OpenSession(String(++this.opened), world, {
      app: this.scope,
      dir: this.folder.dir,
      report: this.report,
      closed: () => this.sessions.delete(session) && this.mud.events.emit(SessionsChanged),
    });
    this.opening.add(session);
    await session.start({ ...plan, problems: [...plan.problems, ...this.untold.splice(0)] });
    this.opening.delete(session);
    this.sessions.add(session);
    this.mud.events.emit(SessionsChanged);
    return session;
  }

  fault(error: unknown): void {
    const sessions = [...this.sessions, ...this.opening];
    if (!sessions.length) this.tell(describeError(error, this.folder.dir));
    for (const session of sessions) session.stray(error);
  }

  inventory(): string[] {
    return [...this.scope.inventory(), ...[...this.sessions].flatMap(session => session.inventory())];
  }

  close(): Promise<void> {
    this.closing ??= Promise.all([...this.sessions].map(session => session.close())).then(() => this.scope.dispose());
    return this.closing;
  }

  /** Gives a world the encoding of its game's preset. */
  private complete(world: World): World {
    if (!world.game) return world;
    const presets = this.mud.collect(Games).items;
    const preset = presets.find(({ game }) => game?.toLowerCase() === world.game?.toLowerCase());
    if (preset) return { ...world, game: preset.game, encoding: world.encoding ?? preset.encoding };
    const games = presets.flatMap(({ game }) => game ?? []);
    this.untold.push(`No plugin has a preset for the game "${world.game}".${didYouMean(world.game, games)}`);
    return world;
  }

  private tell(message: string): void {
    for (const session of this.sessions) session.tell(() => message);
    if (this.sessions.size) return;
    this.report(message);
    if (!this.untold.includes(message)) this.untold.push(message);
  }

  private hostPlugin(): Plugin {
    const { folder, roster } = this;
    const profile: Profile = {
      dir: folder.dir,
      path: (...segments) => folder.path(...segments),
      worldFolder: world => `worlds/${safeFileName(world.name)}`,
      readText: path => folder.readText(path),
      writeText: (path, text, options) => folder.writeText(path, text, options),
      document: format => openDocument(folder, format),
      savePlugin: (name, setting) => roster.save(name, setting),
    };
    const sessions: Sessions = { list: () => [...this.sessions], open: world => this.open(world) };
    return {
      name: 'client',
      description: 'Holds the profile and the open sessions.',
      scope: 'app',
      provides: [Profile, Sessions],
      setup(mud) {
        mud.provide(Profile, () => profile);
        mud.provide(Sessions, () => sessions);
      },
    };
  }
}

/** Starts an application from a list of plugins and a profile. A plugin that fails is reported and skipped. */
export async function createClient(options: ClientOptions): Promise<Client> {
  const application = new Application(options);
  await application.start();
  return application;
}
