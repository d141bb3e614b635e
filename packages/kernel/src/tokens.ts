interface Token<Kind extends string, T> {
  readonly kind: Kind;
  /** Tokens are compared by name, so two installed copies of a package agree. */
  readonly name: string;
  /** Never set. It only carries the type. */
  readonly type?: T;
}

/** Names something with exactly one provider. Plugins see it as `mud[name]`. */
export type Service<T = unknown> = Token<'service', T>;

/** Names an ordered list that any plugin may add to. */
export type ExtensionPoint<T> = Token<'point', T>;

/** Names a notification and the type of its payload. */
export type EventType<T> = Token<'event', T>;

/** Declares a service. Augment the `Mud` interface with the same name to type `mud[name]`. */
export const service = <T>(name: string): Service<T> => ({ kind: 'service', name });

/** Declares an extension point. Contributing to one needs no provider, so it suits optional features. */
export const extensionPoint = <T>(name: string): ExtensionPoint<T> => ({ kind: 'point', name });

/** Declares an event. */
export const event = <T = void>(name: string): EventType<T> => ({ kind: 'event', name });
