import { render, type VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';

export interface MenuItem {
  readonly label: string;
  readonly hint?: string;
  run(): unknown;
}

export interface Point {
  readonly x: number;
  readonly y: number;
}

interface MenuProps {
  readonly label: string;
  readonly at: Point;
  /** A line is drawn between groups. */
  readonly groups: readonly (readonly MenuItem[])[];
}

const MARGIN = 8;

function Menu({ label, at, groups, close }: MenuProps & { close(): void }): VNode {
  const box = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const menu = box.current as HTMLDivElement;
    menu.showPopover();
    menu.style.left = `${Math.max(MARGIN, Math.min(at.x, innerWidth - menu.offsetWidth - MARGIN))}px`;
    menu.style.top = `${Math.max(MARGIN, Math.min(at.y, innerHeight - menu.offsetHeight - MARGIN))}px`;
    menu.querySelector('button')?.focus();
    const dismiss = (event: Event): unknown => menu.contains(event.target as Node) || close();
    addEventListener('pointerdown', dismiss, true);
    return () => removeEventListener('pointerdown', dismiss, true);
  }, []);

  const onKeyDown = (event: KeyboardEvent): void => {
    const items = [...(box.current?.querySelectorAll('button') ?? [])];
    const index = items.indexOf(document.activeElement as HTMLButtonElement);
    const next = { ArrowDown: (index + 1) % items.length, ArrowUp: index - 1, Home: 0, End: -1 }[event.key];
    if (next !== undefined) items.at(next)?.focus();
    else if (event.key === 'Escape' || event.key === 'Tab') close();
    else return;
    event.preventDefault();
  };
  const choose = (item: MenuItem): void => {
    close();
    item.run();
  };
  return (
    <div ref={box} class="menu" role="menu" aria-label={label} popover="manual" onKeyDown={onKeyDown}>
      {groups
        .filter(group => group.length)
        .flatMap((group, index) => [
          index > 0 && <hr />,
          group.map(item => (
            <button key={item.label} type="button" role="menuitem" tabIndex={-1} onClick={() => choose(item)}>
              <span>{item.label}</span>
              {item.hint && <kbd>{item.hint}</kbd>}
            </button>
          )),
        ])}
    </div>
  );
}

let closeMenu: (() => void) | undefined;

/** Opens a menu at a point, or under an element. The keyboard goes back to where it was when the menu closes. */
export function openMenu(label: string, anchor: Point | Element, groups: MenuProps['groups']): void {
  closeMenu?.();
  const box = anchor instanceof Element ? anchor.getBoundingClientRect() : undefined;
  const at = box ? { x: box.left, y: box.bottom + 4 } : (anchor as Point);
  const opener = document.activeElement as HTMLElement | null;
  // A modal dialog makes all outside it inert.
  const host = (document.querySelector('dialog:modal') ?? document.body).appendChild(document.createElement('div'));
  closeMenu = () => {
    closeMenu = undefined;
    render(null, host);
    host.remove();
    opener?.focus();
  };
  render(<Menu label={label} at={at} groups={groups} close={closeMenu} />, host);
}
