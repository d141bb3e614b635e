import { Game, type PartyMember } from '@mudlark/game';
import { definePlugin } from '@mudlark/kernel';
import { Variables } from '@mudlark/script-host';
import { Panels } from '@mudlark/ui-web';
import { addGamePanel } from './game-panel.ts';

export interface PartyState {
  readonly members: readonly PartyMember[];
  /** The value of `@partyTarget`. */
  readonly target: unknown;
  /** Whether the game has a command that moves a member. */
  readonly movable: boolean;
}

export type PartyActions = {
  place(name: string, row: number, column: number): void;
  target(name: string): void;
};

const TARGET = 'partyTarget';

export const partyPanel = definePlugin({
  name: 'party-panel',
  description: 'Shows the party in its formation. A drag moves a member, and a click sets @partyTarget.',
  needs: [Game, Panels, Variables],
  setup(mud) {
    const member = (name: string): string => {
      if (!mud.game.party.some(other => other.name === name)) throw new Error(`${name} is not in the party.`);
      return name;
    };
    const panel = addGamePanel<PartyState, PartyActions>(mud, {
      name: 'party',
      title: 'Party',
      height: 216,
      priority: 110,
      parts: ['party'],
      wanted: () => mud.game.party.length > 0,
      state: () => ({
        members: mud.game.party,
        target: mud.variables.get(TARGET),
        movable: Boolean(mud.game.actions.place),
      }),
      actions: {
        place(name, row, column) {
          if (![row, column].every(place => [1, 2, 3].includes(place))) throw new Error('The formation is 3 by 3.');
          mud.game.act('place', { name: member(name), row, column });
        },
        target: name => mud.variables.set(TARGET, member(name)),
      },
    });
    mud.variables.onChange(name => name === TARGET && panel.refresh());
  },
});
