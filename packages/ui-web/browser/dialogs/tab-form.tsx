import { useSignal } from '@preact/signals';
import type { VNode } from 'preact';
import type { Session } from '../session.ts';
import { Modal } from './modal.tsx';
import { useNames } from './names.ts';

interface TabFormProps {
  readonly session: Session;
  /** The tab to change. With none, a new one is made in `window`. */
  readonly name?: string | undefined;
  readonly window?: string | undefined;
  close(): void;
}

/** Chooses the channels of a tab. */
export function TabForm({ session, name, window = 'chat', close }: TabFormProps): VNode {
  const { tabs } = session.facts.value;
  const tab = tabs.find(other => other.name === name);
  const channels = [...new Set([...useNames(session).channels, ...(tab?.channels ?? []), '*'])];
  const problem = useSignal('');
  const fail = (error: Error): void => {
    problem.value = error.message;
  };

  const submit = (event: Event): void => {
    event.preventDefault();
    const form = new FormData(event.currentTarget as HTMLFormElement);
    const others = String(form.get('others')).split(/[\s,]+/);
    const chosen = [...form.getAll('channel').map(String), ...others].filter(Boolean);
    const wanted = name ?? String(form.get('name')).trim();
    if (!name && tabs.some(other => other.name === wanted)) problem.value = `There is a tab named ${wanted} already.`;
    else if (!chosen.length) problem.value = 'Choose at least one channel.';
    else session.ask('tab', { name: wanted, channels: chosen, window }).then(close, fail);
  };
  return (
    <Modal title={tab ? `Channels of ${tab.title}` : 'New tab'} class="small" close={close}>
      <form class="stack" onSubmit={submit}>
        {!tab && (
          <label class="field">
            Name <input name="name" required autofocus maxLength={60} autocomplete="off" />
          </label>
        )}
        <fieldset class="choices">
          <legend>Channels</legend>
          {channels.map(channel => (
            <label key={channel}>
              <input type="checkbox" name="channel" value={channel} defaultChecked={tab?.channels?.includes(channel)} />
              {channel === '*' ? 'All channels' : channel}
            </label>
          ))}
        </fieldset>
        <label class="field">
          Other channels <input name="others" placeholder="guild, auction" autocomplete="off" />
        </label>
        <p class="error" role="alert">
          {problem}
        </p>
        <button type="submit" class="primary">
          {tab ? 'Save' : 'Create tab'}
        </button>
      </form>
    </Modal>
  );
}
