import type { World } from '@mudlark/pipeline';
import { useSignal } from '@preact/signals';
import type { VNode } from 'preact';
import { ask, facts } from './client.ts';
import { touchOnly } from './look.ts';

const ENCODINGS = [
  'utf-8',
  'latin1',
  'windows-1250',
  'windows-1251',
  'windows-1252',
  'koi8-r',
  'cp437',
  'gbk',
  'big5',
  'euc-kr',
  'shift_jis',
];

/** Asks for a game's address. Given a saved world, it starts from that and replaces it. */
export function WorldForm({
  world,
  enter,
}: {
  world: World | undefined;
  enter(opening: Promise<string>): void;
}): VNode {
  const tls = useSignal(world?.tls ?? false);
  const presets = facts.value?.presets ?? [];
  const submit = (event: Event): void => {
    event.preventDefault();
    const form = new FormData(event.currentTarget as HTMLFormElement);
    const text = (name: string): string => String(form.get(name) ?? '').trim();
    enter(
      ask('open', {
        name: text('name'),
        host: text('host'),
        port: text('port'),
        encoding: text('encoding'),
        game: text('game'),
        tls: tls.value,
        trustCertificate: form.has('trust'),
        save: form.has('save'),
        replaces: world?.name,
      }),
    );
  };
  return (
    <form class="world-form" onSubmit={submit}>
      <label class="field wide">
        Host
        <input
          name="host"
          required
          placeholder="mud.example.org"
          defaultValue={world?.url ?? world?.host}
          autocapitalize="off"
          spellcheck={false}
          ref={focusOnce}
        />
      </label>
      <label class="field">
        Port <input name="port" inputMode="numeric" placeholder="23" defaultValue={world && String(world.port)} />
      </label>
      <label class="field">
        Name <input name="name" placeholder="Optional" maxLength={200} defaultValue={world?.name} autocomplete="off" />
      </label>
      <label class="field">
        Game
        <select name="game">
          <option value="">Any</option>
          {presets.map(({ name, game }) => (
            <option key={name} value={game} selected={game === world?.game}>
              {name}
            </option>
          ))}
        </select>
      </label>
      <label class="field">
        Encoding
        <input name="encoding" list="encodings" placeholder="Auto" defaultValue={world?.encoding} autocomplete="off" />
      </label>
      <datalist id="encodings">
        {ENCODINGS.map(name => (
          <option key={name} value={name} />
        ))}
      </datalist>
      <div class="row options">
        <label>
          <input type="checkbox" name="save" defaultChecked /> Save this world
        </label>
        <label>
          <input
            type="checkbox"
            checked={tls.value}
            onChange={() => {
              tls.value = !tls.value;
            }}
          />
          TLS
        </label>
        {tls.value && (
          <label>
            <input type="checkbox" name="trust" defaultChecked={world?.trustCertificate} /> Trust a self-signed
            certificate
          </label>
        )}
        <button type="submit" class="primary">
          Connect
        </button>
      </div>
    </form>
  );
}

function focusOnce(field: HTMLInputElement | null): void {
  // On a phone the keyboard would cover the worlds.
  if (field && !touchOnly.peek()) queueMicrotask(() => field.focus({ preventScroll: true }));
}
