import { definePlugin, type Mud, type Undo } from '@mudlark/kernel';
import { Clock, Commands, Connected, Notices, Profile, Send, UsageError, World } from '@mudlark/pipeline';
import { type ActionTemplates, fill } from './actions.ts';
import { assertPart } from './fields.ts';
import { Model } from './model.ts';
import { keepActions } from './saved-actions.ts';
import { Game, GameChanged } from './service.ts';
import type { GameState } from './state.ts';

function bind(owner: Mud, model: Model, actions: () => ActionTemplates): Game {
  const methods: Omit<Game, keyof GameState> = {
    get state() {
      return model.state;
    },
    get actions() {
      return actions();
    },
    on(part, listener) {
      assertPart(part);
      return owner.events.on(GameChanged, parts => (parts.includes(part) ? listener(model.state[part]) : undefined));
    },
    update: update => model.update(update),
    put: (list, entry) => model.put(list, entry),
    remove: (list, key) => model.remove(list, key),
    act(action, values = {}) {
      for (const command of fill(actions(), action, values)) owner.send(command);
    },
  };
  for (const part of Object.keys(model.state) as (keyof GameState)[])
    Object.defineProperty(methods, part, { enumerable: true, get: () => model.state[part] });
  return methods as Game;
}

/** Provides `mud.game`. */
export const game = definePlugin({
  name: 'game',
  description: 'Keeps what is known of the game: vitals, party, effects, target, items and room.',
  needs: [Clock, Commands, Notices, Profile, Send, World],
  provides: [Game],
  setup(mud) {
    let cancelExpiry: Undo | undefined;
    const awaitExpiry = (): void => {
      cancelExpiry?.();
      const next = Math.min(...model.state.effects.map(effect => effect.endsAt ?? Number.POSITIVE_INFINITY));
      if (!Number.isFinite(next)) return;
      cancelExpiry = mud.clock.after(Math.max(1, next - mud.clock.now()), () => {
        model.expire();
        // A timer may ring a moment before its time, when nothing has ended yet.
        awaitExpiry();
      });
    };
    const model: Model = new Model({
      now: mud.clock.now,
      changed(parts) {
        if (parts.includes('effects')) awaitExpiry();
        mud.events.emit(GameChanged, parts);
      },
      overflowed: (list, capacity) =>
        mud.notices.error(`The game has reported more than ${capacity} entries for ${list}. The rest are left out.`),
    });
    const actions = keepActions(mud);
    mud.provide(Game, owner => bind(owner, model, actions));
    mud.events.on(Connected, () => model.reset());

    mud.commands.add({
      name: 'gamestate',
      usage: '[part]',
      description: 'Shows what is known of the game, or one part of it, such as vitals.',
      run(argument) {
        const parts = Object.entries(model.state).filter(([part]) => part.startsWith(argument.trim().toLowerCase()));
        if (!parts.length) throw new UsageError(`The parts are ${Object.keys(model.state).join(', ')}.`);
        mud.notices.info(parts.map(([part, value]) => `${part}: ${JSON.stringify(value)}`).join('\n'));
      },
    });
  },
});
