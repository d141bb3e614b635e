import { definePlugin, extensionPoint, service, type Undo } from '@mudlark/kernel';

/** A browser tab or a terminal. */
export interface View {
  /** Whether the player is looking at it. It is read each time, so it may be a getter. */
  readonly focused: boolean;
  /** Sounds the bell. */
  ring(): void;
}

/** All the views of a session, as one: it has focus if any has, and rings them all. */
export interface Views extends View {
  attach(view: View): Undo;
}

/** The token of `mud.views`. */
export const Views = service<Views>('views');

const Attached = extensionPoint<View>('view');

/** Provides `mud.views`. */
export const views = definePlugin({
  name: 'views',
  description: 'Knows whether the player is looking, and rings the bell.',
  provides: [Views],
  setup(mud) {
    const attached = mud.collect(Attached);
    mud.provide(Views, owner => ({
      attach: view => owner.contribute(Attached, view),
      get focused() {
        return attached.items.some(view => view.focused);
      },
      ring() {
        for (const view of attached.items) view.ring();
      },
    }));
  },
});
