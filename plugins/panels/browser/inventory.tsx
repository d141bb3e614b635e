import type { PanelProps } from '@mudlark/ui-web/panel';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Holding, InventoryActions, InventoryState } from '../src/inventory.ts';
import { Icon } from './icon.tsx';
import { iconOf } from './item-icons.ts';
import './inventory.css';

/** With more items than this, the panel offers a filter. */
const MANY = 20;

interface SectionProps {
  readonly title: string;
  readonly holdings: readonly Holding[];
  act(verb: string, holding: Holding): void;
}

function Section({ title, holdings, act }: SectionProps): JSX.Element | null {
  if (!holdings.length) return null;
  return (
    <>
      <p class="inventory-heading" aria-hidden="true">
        {title} <span>{holdings.length}</span>
      </p>
      <ul aria-label={title}>
        {holdings.map((holding, index) => (
          <li key={holding.item.id ?? `${index} ${holding.item.name}`}>
            <Icon outline={iconOf(holding.item)} />
            <span class="inventory-name" title={[holding.item.name, holding.item.slot].filter(Boolean).join(', ')}>
              {holding.item.name}
            </span>
            {holding.verbs.map(verb => (
              <button
                key={verb}
                type="button"
                class="quiet"
                aria-label={`${verb} ${holding.item.name}`}
                // The cursor stays in the command line.
                onMouseDown={event => event.preventDefault()}
                onClick={() => act(verb, holding)}
              >
                {verb}
              </button>
            ))}
          </li>
        ))}
      </ul>
    </>
  );
}

export default function Inventory({ state, actions }: PanelProps<InventoryState, InventoryActions>): JSX.Element {
  const [filter, setFilter] = useState('');
  const root = useRef<HTMLDivElement>(null);
  const pressed = useRef<{ button: Element; index: number }>(undefined);
  const buttons = (): HTMLElement[] => [...(root.current?.querySelectorAll('button') ?? [])];

  // An item that is worn or dropped takes its buttons with it. The focus goes to what has taken their place.
  useLayoutEffect(() => {
    if (!pressed.current || pressed.current.button.isConnected) return;
    if (document.activeElement === document.body) (buttons()[pressed.current.index] ?? buttons().at(-1))?.focus();
    pressed.current = undefined;
  });

  function act(verb: string, { item }: Holding): void {
    const index = buttons().indexOf(document.activeElement as HTMLElement);
    const button = buttons()[index];
    pressed.current = button && { button, index };
    void actions.act(verb, item.id ?? item.name);
  }

  const count = state.equipment.length + state.inventory.length;
  const wanted = ({ item }: Holding): boolean => item.name.toLowerCase().includes(filter.toLowerCase());
  if (!count) return <p class="empty">You carry nothing.</p>;
  return (
    <div class="inventory" ref={root}>
      {(count > MANY || filter) && (
        <input
          type="search"
          aria-label="Find an item"
          placeholder="Find an item"
          value={filter}
          onInput={event => setFilter(event.currentTarget.value)}
        />
      )}
      <Section title="Equipment" holdings={state.equipment.filter(wanted)} act={act} />
      <Section title="Carried" holdings={state.inventory.filter(wanted)} act={act} />
    </div>
  );
}
