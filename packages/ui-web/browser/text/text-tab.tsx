import { type Signal, useSignal } from '@preact/signals';
import { ArrowDown } from 'lucide';
import type { VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { settings } from '../client.ts';
import { Icon } from '../icon.tsx';
import type { Session } from '../session.ts';
import { Pane } from './pane.ts';
import type { Hint } from './pointer.ts';

interface TabProps {
  readonly session: Session;
  readonly name: string;
}

function Text(props: TabProps & { hint: Signal<Hint | undefined>; pane?: Signal<Pane | undefined> }): VNode {
  const { session, name, hint, pane } = props;
  const element = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const made = new Pane(element.current as HTMLElement, session, name, hint, !pane);
    if (pane) {
      pane.value = made;
      session.panes.set(name, made);
    }
    return () => {
      if (session.panes.get(name) === made) session.panes.delete(name);
      made.dispose();
    };
  }, [session, name]);
  return <div ref={element} class="text" />;
}

/** A tab of channels. Scrolling up splits off the live end of the text. */
export function TextTab({ session, name }: TabProps): VNode {
  const pane = useSignal<Pane | undefined>(undefined);
  const hint = useSignal<Hint | undefined>(undefined);
  const scrolledUp = pane.value?.reader.live.value === false;
  const split = scrolledUp && settings.value.splitOnScroll;
  const wheelToPane = (event: WheelEvent): void => {
    event.stopPropagation();
    pane.value?.scrollPages(Math.sign(event.deltaY) / 5);
  };
  return (
    <div class={`text-tab${hint.value ? ' on-link' : ''}`} data-tab={name}>
      <Text session={session} name={name} hint={hint} pane={pane} />
      {scrolledUp && (
        <div class={split ? 'tail split' : 'tail'} onWheelCapture={wheelToPane}>
          <button type="button" class="resume" onClick={() => pane.value?.reader.resume()}>
            <Icon of={ArrowDown} /> Back to the end
          </button>
          {split && <Text session={session} name={name} hint={hint} />}
        </div>
      )}
      {hint.value && <LinkHint {...hint.value} />}
    </div>
  );
}

function LinkHint({ x, y, label }: Hint): VNode {
  const box = useRef<HTMLDivElement>(null);
  useEffect(() => box.current?.showPopover(), []);
  const across = x < innerWidth / 2 ? { left: `${x}px` } : { right: `${innerWidth - x}px` };
  return (
    <div ref={box} class="link-hint" role="tooltip" popover="manual" style={{ ...across, top: `${y + 18}px` }}>
      {label}
    </div>
  );
}
