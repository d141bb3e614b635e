import { createRequire } from 'node:module';
import type { DependencyContainer } from 'tsyringe';
import type { Mud } from './mud.ts';

// Importing CommonJS makes Node scan it for exports first, which takes longer than loading it.
createRequire(import.meta.url)('reflect-metadata');
const { container }: { container: DependencyContainer } = createRequire(import.meta.url)('tsyringe');

const USER = Symbol('user');

/** The key of a handle's method that returns a service, if it has a provider, and makes the owner depend on it. */
export const USE: unique symbol = Symbol('use');

export interface Provision {
  readonly provider: string;
  readonly bind: (owner: Mud) => unknown;
}

/**
 * The services of one scope. tsyringe cannot unregister, so each name is registered once, as a factory that looks in
 * this table.
 */
export class Services {
  readonly provisions = new Map<string, Provision>();
  /** The prototype of the scope's handles. It has a getter for each service. */
  readonly accessors: object;
  private readonly container: DependencyContainer;

  constructor(private readonly parent: Services | undefined) {
    this.container = (parent?.container ?? container).createChildContainer();
    this.accessors = Object.create(parent?.accessors ?? Object.prototype);
  }

  lookup(name: string): Provision | undefined {
    return this.provisions.get(name) ?? this.parent?.lookup(name);
  }

  add(name: string, provision: Provision): () => void {
    this.provisions.set(name, provision);
    if (!this.container.isRegistered(name)) {
      this.container.register(name, { useFactory: user => this.lookup(name)?.bind(user.resolve<Mud>(USER)) });
      Object.defineProperty(this.accessors, name, {
        get(this: { [USE](name: string): unknown }): unknown {
          return this[USE](name);
        },
      });
    }
    return () => this.provisions.delete(name);
  }

  /** Returns a function that resolves services for one user, binding each provision once. */
  resolver(user: Mud): (name: string) => unknown {
    const injector = this.container.createChildContainer().register(USER, { useValue: user });
    const bound = new WeakMap<Provision, unknown>();
    return name => {
      const provision = this.lookup(name);
      if (provision && !bound.has(provision)) bound.set(provision, injector.resolve(name));
      return provision && bound.get(provision);
    };
  }
}
