import { Game, GameActions, GameActionsChanged } from '@mudlark/game';
import { definePlugin, type Undo } from '@mudlark/kernel';
import { Connected } from '@mudlark/pipeline';
import { Gmcp } from '../gmcp.ts';
import { readers } from './gmcp-readers.ts';

/** Fills `mud.game` from the GMCP packages of Iron Realms and Aardwolf. */
export const gmcpGame = definePlugin({
  name: 'gmcp-game',
  description: 'Fills the model of the game from GMCP.',
  needs: [Game, Gmcp],
  setup(mud) {
    const { game, gmcp } = mud;
    const byKey = new Map([...readers].map(([name, read]) => [name.toLowerCase(), read]));

    // GMCP has no word for moving a party member. Games that report a formation follow BatMUD's.
    let placing: Undo | undefined;
    const read = (value: unknown, name: string): void => {
      byKey.get(name.toLowerCase())?.(game, value);
      if (name.toLowerCase() !== 'group' || placing || !game.party.some(member => member.row)) return;
      placing = mud.contribute(GameActions, { place: 'party place {name} {row},{column}' }, { priority: 0 });
      mud.events.emit(GameActionsChanged);
    };
    mud.events.on(Connected, () => {
      if (!placing) return;
      placing();
      placing = undefined;
      mud.events.emit(GameActionsChanged);
    });

    for (const name of gmcp.names()) read(gmcp.get(name), name);
    for (const name of readers.keys()) gmcp.on(name, read);
    // Iron Realms sends the inventory only when asked, and the name marks the end of the login.
    gmcp.on('Char.Name', () => gmcp.send('Char.Items.Inv'));
  },
});
