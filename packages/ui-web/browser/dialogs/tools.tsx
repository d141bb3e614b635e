import type { VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import type { Session } from '../session.ts';
import { PanelFrame } from '../windows/panel-frame.tsx';
import { Modal } from './modal.tsx';

/** The tools that plugins have added, one at a time. Each keeps its state until the dialog closes. */
export function Tools({ session, tool, close }: { session: Session; tool: string; close(): void }): VNode {
  const visited = useRef(new Set<string>()).current.add(tool);
  const tools = session.facts.value.panels.filter(panel => panel.tool && (!panel.hidden || visited.has(panel.name)));
  const list = useRef<HTMLElement>(null);
  useEffect(() => {
    list.current?.querySelector('[aria-current=true]')?.scrollIntoView({ block: 'nearest', inline: 'center' });
  }, [tool]);
  // A tool that is next reached from another must not act again on the line that it was once opened with.
  useEffect(
    () => () => {
      for (const name of visited) session.slot(name).argument.value = undefined;
    },
    [],
  );
  const choose = (name: string): void => {
    session.dialog.value = { kind: 'tools', tool: name };
  };
  return (
    <Modal title="Tools" class="tools" close={close}>
      <div class="sections">
        <nav ref={list} aria-label="Tools">
          {tools.map(({ name, title }) => (
            <button
              key={name}
              type="button"
              aria-current={name === tool}
              autofocus={name === tool}
              onClick={() => choose(name)}
            >
              {title}
            </button>
          ))}
        </nav>
        {tools
          .filter(({ name }) => visited.has(name))
          .map(({ name, title }) => (
            <section key={name} aria-label={title} hidden={name !== tool}>
              <PanelFrame session={session} name={name} />
            </section>
          ))}
      </div>
    </Modal>
  );
}
