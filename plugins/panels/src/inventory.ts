import { Game, type Item } from '@mudlark/game';
import { definePlugin } from '@mudlark/kernel';
import { Panels } from '@mudlark/ui-web';
import { addGamePanel } from './game-panel.ts';

/** An item, and the game's actions that apply to it. */
export interface Holding {
  readonly item: Item;
  readonly verbs: readonly string[];
}

export interface InventoryState {
  readonly equipment: readonly Holding[];
  readonly inventory: readonly Holding[];
}

export type InventoryActions = {
  /** `key` is the item's id, or its name if it has none. */
  act(verb: string, key: string): void;
};

const isWeapon = ({ slot, kind }: Item): boolean => (slot ? slot === 'wielded' : kind === 'weapon');

function verbsForCarried(item: Item): string[] {
  if (isWeapon(item)) return ['wield', 'drop'];
  // Where the game says nothing of an item but its name, the player knows best whether it can be worn.
  const wearable = item.wearable ?? (item.slot !== undefined || item.kind === undefined);
  return wearable ? ['wear', 'drop'] : ['drop'];
}

function holdings(game: Game): InventoryState {
  const holding = (item: Item, verbs: string[]): Holding => ({ item, verbs: verbs.filter(verb => game.actions[verb]) });
  return {
    equipment: game.equipment.map(item => holding(item, [isWeapon(item) ? 'unwield' : 'remove'])),
    inventory: game.inventory.map(item => holding(item, verbsForCarried(item))),
  };
}

export const inventoryPanel = definePlugin({
  name: 'inventory-panel',
  description: 'Shows what you wear and carry. Its icons are from game-icons.net, under CC BY 3.0.',
  needs: [Game, Panels],
  setup(mud) {
    addGamePanel<InventoryState, InventoryActions>(mud, {
      name: 'inventory',
      title: 'Inventory',
      window: 'kit',
      height: 260,
      priority: 120,
      parts: ['inventory', 'equipment'],
      wanted: () => mud.game.inventory.length + mud.game.equipment.length > 0,
      state: () => holdings(mud.game),
      actions: {
        act(verb, key) {
          const { equipment, inventory } = holdings(mud.game);
          const held = [...equipment, ...inventory].find(
            ({ item, verbs }) => (item.id ?? item.name) === key && verbs.includes(verb),
          );
          // The second click of a double click may come after the item has gone.
          if (held) mud.game.act(verb, { item: held.item });
        },
      },
    });
  },
});
