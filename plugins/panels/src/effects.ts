import { type Effect, Game } from '@mudlark/game';
import { definePlugin } from '@mudlark/kernel';
import { Panels } from '@mudlark/ui-web';
import { addGamePanel } from './game-panel.ts';

export interface RunningEffect extends Pick<Effect, 'name' | 'harmful' | 'seconds'> {
  /** The seconds that it has yet to run. */
  readonly left?: number | undefined;
}

/** Lists effects for a view to count down, those that end soonest first. */
export const running = (effects: readonly Effect[]): RunningEffect[] =>
  effects
    .toSorted((a, b) => (a.endsAt ?? Number.MAX_VALUE) - (b.endsAt ?? Number.MAX_VALUE))
    .map(({ name, harmful, seconds, endsAt }) => ({
      name,
      harmful,
      seconds,
      left: endsAt && (endsAt - Date.now()) / 1000,
    }));

export const effectsPanel = definePlugin({
  name: 'effects-panel',
  description: 'Lists the spells and afflictions on you, counting down.',
  needs: [Game, Panels],
  setup(mud) {
    addGamePanel(mud, {
      name: 'effects',
      title: 'Effects',
      window: 'kit',
      priority: 130,
      parts: ['effects'],
      wanted: () => mud.game.effects.length > 0,
      state: () => running(mud.game.effects),
    });
  },
});
