import type { World } from '@mudlark/pipeline';
import { useSignal } from '@preact/signals';
import { ArrowRight, Compass, Globe, Pencil, Trash2 } from 'lucide';
import type { VNode } from 'preact';
import type { ClientFacts } from '../src/server/protocol.ts';
import { ask, chooseWhenKnown, facts } from './client.ts';
import { Icon, IconButton } from './icon.tsx';
import { WorldForm } from './world-form.tsx';

const addressOf = ({ url, host, port, tls }: World): string => url ?? `${host}:${port}${tls ? ' · TLS' : ''}`;

export function ConnectScreen(): VNode {
  const { saved, presets, practice, problems } = facts.value as ClientFacts;
  const editing = useSignal<World | undefined>(undefined);
  const problem = useSignal('');
  const busy = useSignal(false);
  const fail = (error: Error): void => {
    problem.value = error.message;
  };
  const enter = async (opening: Promise<string>): Promise<void> => {
    busy.value = true;
    await opening.then(chooseWhenKnown, fail);
    busy.value = false;
  };
  const row = (world: World, from: 'saved' | 'presets'): VNode => (
    <li key={`${from} ${world.name}`}>
      <button
        type="button"
        class="world"
        disabled={busy.value}
        onClick={() => enter(ask('play', { name: world.name, from }))}
      >
        <Icon of={Globe} />
        <strong>{world.name}</strong>
        <span class="muted">{addressOf(world)}</span>
      </button>
      {from === 'saved' && (
        <>
          <IconButton
            icon={Pencil}
            label={`Edit ${world.name}`}
            onClick={() => {
              editing.value = world;
            }}
          />
          <IconButton
            icon={Trash2}
            label={`Forget ${world.name}`}
            onClick={() => ask('forget', { name: world.name }).catch(fail)}
          />
        </>
      )}
    </li>
  );
  const unsaved = presets.filter(preset => !saved.some(world => world.name === preset.name));
  return (
    <div class="connect">
      <div class="connect-title">
        <img src="page/icon.svg" alt="" width={52} height={52} />
        <h2>Where to?</h2>
      </div>
      {practice && (
        <button type="button" class="practice" disabled={busy.value} onClick={() => enter(ask('practise', {}))}>
          <Icon of={Compass} />
          <span>
            <strong>Practice world</strong>
            <span class="muted">A small game on this computer. Any name and password will do.</span>
          </span>
          <Icon of={ArrowRight} />
        </button>
      )}
      {saved.length + unsaved.length > 0 && (
        <section>
          <h3>Worlds</h3>
          <ul class="card">
            {[...saved.map(world => row(world, 'saved')), ...unsaved.map(world => row(world, 'presets'))]}
          </ul>
        </section>
      )}
      <section>
        <h3>{editing.value ? `Edit ${editing.value.name}` : 'Another world'}</h3>
        <div class="card">
          <WorldForm key={editing.value?.name} world={editing.value} enter={enter} />
        </div>
      </section>
      <p class="error" role="alert">
        {[problem.value, ...problems].join('\n').trim()}
      </p>
    </div>
  );
}
