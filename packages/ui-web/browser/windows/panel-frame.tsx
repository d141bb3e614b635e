import { useSignal } from '@preact/signals';
import { Component, type ComponentChildren, type ComponentType, type VNode } from 'preact';
import { useEffect, useMemo } from 'preact/hooks';
import type { PanelFacts } from '../../src/server/protocol.ts';
import { linkState } from '../link.ts';
import type { PanelProps } from '../panel.ts';
import type { Session } from '../session.ts';

type View = ComponentType<PanelProps<unknown>>;

const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** Shows an error in the frame of the panel that it came from, if the panel leaves it uncaught. */
const culprits = new Map<string, (error: unknown) => void>();
const rejections = new WeakMap<object, (error: unknown) => void>();

function blame(event: Event, error: unknown): void {
  const stack = error instanceof Error ? (error.stack ?? '') : '';
  const show = rejections.get(Object(error)) ?? [...culprits].findLast(([script]) => stack.includes(script))?.[1];
  if (!show) return;
  event.preventDefault();
  show(error);
}
addEventListener('error', event => blame(event, event.error));
addEventListener('unhandledrejection', event => blame(event, event.reason));

async function load({ script, stylesheet, export: name }: PanelFacts, link: HTMLLinkElement): Promise<View> {
  const styled = new Promise(done => {
    if (stylesheet)
      document.head.append(Object.assign(link, { rel: 'stylesheet', href: stylesheet, onload: done, onerror: done }));
    else done(undefined);
  });
  const [module] = await Promise.all([import(new URL(script, location.href).href), styled]);
  if (typeof module[name] !== 'function') throw new Error(`Its module has no component as its ${name} export.`);
  return module[name];
}

class Boundary extends Component<{ children: ComponentChildren; onError(error: unknown): void }, { failed: boolean }> {
  override componentDidCatch(error: unknown): void {
    this.setState({ failed: true });
    this.props.onError(error);
  }

  render(): ComponentChildren {
    return this.state.failed ? null : this.props.children;
  }
}

function LoadedPanel({ session, panel }: { session: Session; panel: PanelFacts }): VNode {
  const { name, script, title, tool } = panel;
  const { state, argument } = session.slot(name);
  const view = useSignal<{ View: View } | undefined>(undefined);
  const problem = useSignal<string | undefined>(undefined);
  const attempt = useSignal(0);
  const fail = (error: unknown): void => {
    problem.value = messageOf(error);
  };

  useEffect(() => {
    const link = document.createElement('link');
    culprits.set(script, fail);
    load(panel, link).then(View => {
      view.value = { View };
    }, fail);
    return () => {
      link.remove();
      culprits.delete(script);
    };
  }, []);

  const actions = useMemo(() => {
    const act = (action: string, args: unknown[]): Promise<unknown> =>
      session.ask('act', { panel: name, action, args }).catch(error => {
        rejections.set(error, fail);
        throw error;
      });
    // The actions are the plugin's, so their names are not known here. Each keeps its identity, for hooks' sake.
    const made = new Map<string, unknown>([['then', undefined]]);
    const get = (_: object, action: string): unknown => {
      if (!made.has(action)) made.set(action, (...args: unknown[]) => act(action, args));
      return made.get(action);
    };
    return new Proxy({}, { get });
  }, []);

  const close = (): void => {
    if (tool) session.dialog.value = undefined;
    else session.tell('window', { verb: 'close', name });
  };
  const retry = (): void => {
    problem.value = undefined;
    attempt.value++;
  };
  const error = state.value?.error ?? problem.value;
  const View = view.value?.View;
  return (
    <>
      {error !== undefined && (
        <div class="panel-error" role="alert">
          <strong>{title} ran into an error.</strong>
          <pre>{error}</pre>
          {View && !state.value?.error && (
            <button type="button" onClick={retry}>
              Try again
            </button>
          )}
        </div>
      )}
      {View && state.value && state.value.error === undefined && (
        <Boundary key={attempt.value} onError={fail}>
          <View
            state={state.value.value}
            actions={actions}
            argument={argument.value}
            open={(other, given) => session.open(other, given)}
            close={close}
          />
        </Boundary>
      )}
    </>
  );
}

/** Loads a panel's browser half and keeps it supplied. Whatever goes wrong in it is shown here, and nowhere else. */
export function PanelFrame({ session, name }: { session: Session; name: string }): VNode {
  const panel = session.facts.value.panels.find(other => other.name === name);
  const watching = linkState.value === 'open' && panel !== undefined;
  useEffect(() => (watching ? session.watch(name) : undefined), [session, name, watching]);
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: The keyboard can scroll only what it can focus.
    <div class="panel" data-panel={name} tabIndex={0}>
      {panel && <LoadedPanel key={`${name} ${panel.script}`} session={session} panel={panel} />}
    </div>
  );
}
