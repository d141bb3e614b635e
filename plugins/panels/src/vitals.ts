import { Game, type GameState } from '@mudlark/game';
import { definePlugin } from '@mudlark/kernel';
import { Panels } from '@mudlark/ui-web';
import { type RunningEffect, running } from './effects.ts';
import { addGamePanel } from './game-panel.ts';

export interface VitalsState extends Pick<GameState, 'vitals' | 'target' | 'cast'> {
  readonly status: readonly string[];
  readonly effects: readonly RunningEffect[];
}

export const vitalsPanel = definePlugin({
  name: 'vitals-panel',
  description: 'Shows your gauges, target, cast and effects above the command line.',
  needs: [Game, Panels],
  setup(mud) {
    addGamePanel(mud, {
      name: 'vitals',
      title: 'Vitals',
      place: 'bottom',
      height: 74,
      parts: ['vitals', 'target', 'cast', 'character', 'effects'],
      wanted: () => Object.keys(mud.game.vitals).length > 0 || Boolean(mud.game.target ?? mud.game.cast),
      state(): VitalsState {
        const { vitals, target, cast, character, effects } = mud.game.state;
        return { vitals, target, cast, status: character.status ?? [], effects: running(effects) };
      },
    });
  },
});
