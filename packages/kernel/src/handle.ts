import mittModule, { type Emitter } from 'mitt';
import type { Events, Mud, Ordered, Plugins } from './mud.ts';
import type { Owner } from './owner.ts';
import { Point } from './points.ts';
import { Services, USE } from './services.ts';
import { type EventType, type ExtensionPoint, extensionPoint, type Service } from './tokens.ts';

// mitt's typings describe its CommonJS build, but Node loads the ES module.
const mitt = mittModule as unknown as typeof mittModule.default;

/** One registration of an event listener. The same object stands for it on every call. */
export interface Listener {
  readonly owner: string;
  readonly event: string;
}

/** The first contribution runs every listener of its scope, and takes over the reporting of their errors. */
export const Supervisors = extensionPoint<(listener: Listener, run: () => unknown) => void>('supervisors');

let sequence = 0;

/** What the plugins of one scope have registered. */
export class Registry {
  readonly services: Services;
  readonly bus: Emitter<Record<string, unknown>> = mitt();
  private readonly points = new Map<string, Point<unknown>>();

  constructor(private readonly parent: Registry | undefined) {
    this.services = new Services(parent?.services);
  }

  point<T>(token: ExtensionPoint<T>): Point<T> {
    if (!this.points.has(token.name)) this.points.set(token.name, new Point(this.parent?.point(token)));
    return this.points.get(token.name) as Point<T>;
  }

  inventory(): string[] {
    return [
      ...[...this.services.provisions.keys()].map(name => `service ${name}`),
      ...[...this.points].flatMap(([name, point]) => [...point.own].map(({ owner }) => `${name} from ${owner}`)),
      ...[...this.bus.all].flatMap(([name, listeners]) => listeners.map(() => `listener to ${String(name)}`)),
    ].sort();
  }
}

/** Runs `task`, and reports a throw or a rejection. */
export async function attempt(task: () => unknown, report: (error: unknown) => void): Promise<void> {
  try {
    await task();
  } catch (error) {
    report(error);
  }
}

function createEvents(owner: Owner, registry: Registry): Events {
  const nameOf = (type: EventType<unknown> | string): string => (typeof type === 'string' ? type : type.name);
  return {
    on(type, callback) {
      const listener = { owner: owner.name, event: nameOf(type) };
      // One throwing handler would stop mitt from calling the rest.
      const handler = (payload: unknown): void => {
        if (!owner.active) return;
        const run = (): unknown => callback(payload as never);
        const supervise = registry.point(Supervisors).items[0];
        if (supervise) supervise(listener, run);
        else void attempt(run, owner.report);
      };
      // The prefix keeps an event named "*" from being mitt's wildcard.
      const key = `:${listener.event}`;
      registry.bus.on(key, handler);
      return owner.own(() => registry.bus.off(key, handler), `listener to ${listener.event}`);
    },
    emit: (type: EventType<unknown> | string, payload?: unknown) => registry.bus.emit(`:${nameOf(type)}`, payload),
  };
}

interface Surroundings {
  readonly registry: Registry;
  readonly provides: readonly Service[];
  readonly plugins: Plugins;
  readonly ready: (task: () => unknown) => void;
}

/** Makes the `mud` of one owner. */
export function createHandle(owner: Owner, { registry, provides, plugins, ready }: Surroundings): Mud {
  const order = (priority = 100): Ordered => {
    if (typeof priority !== 'number' || Number.isNaN(priority))
      throw new Error(`A priority is a number, not ${JSON.stringify(priority)}.`);
    return { priority, rank: owner.rank, sequence: sequence++ };
  };
  const use = (name: string): unknown => {
    const part = resolve(name);
    if (part !== undefined) owner.uses.add(name);
    return part;
  };
  const core = {
    name: owner.name,
    get active() {
      return owner.active;
    },
    events: createEvents(owner, registry),
    plugins,
    order,
    ready,
    report: owner.report,
    own: (undo, what = 'clean-up') => owner.own(undo, what),
    provide({ name }, bind) {
      if (!provides.some(declared => declared.name === name))
        throw new Error(`"${owner.name}" must list the service "${name}" under provides.`);
      if (Object.hasOwn(core, name) || name in Object.prototype)
        throw new Error(`A service cannot be named "${name}", because mud.${name} is the kernel's.`);
      const rival = registry.services.provisions.get(name)?.provider;
      if (rival) throw new Error(`"${rival}" and "${owner.name}" both provide "${name}". Turn one of them off.`);
      owner.own(registry.services.add(name, { provider: owner.name, bind }), `service ${name}`);
    },
    find<T>({ name }: Service<T>) {
      const part = resolve(name);
      if (part !== undefined) owner.finds.add(name);
      return part as T | undefined;
    },
    get<T>({ name }: Service<T>) {
      const part = use(name);
      if (part === undefined) throw new Error(`"${owner.name}" needs "${name}", which no plugin provides.`);
      return part as T;
    },
    contribute(point, value, options) {
      const remove = registry.point(point).add({ value, owner: owner.name, ...order(options?.priority) });
      return owner.own(remove, point.name);
    },
    collect: point => registry.point(point),
  } satisfies Partial<Mud> & ThisType<never>;
  const mud: Mud = Object.setPrototypeOf(Object.assign(core, { [USE]: use }), registry.services.accessors);
  const resolve = registry.services.resolver(mud);
  return mud;
}
