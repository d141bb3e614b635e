import { useSignal } from '@preact/signals';
import type { VNode } from 'preact';
import { COLOUR_NAMES } from '../../src/agreed.ts';
import type { Settings } from '../../src/server/settings.ts';
import { changeSettings, settings } from '../client.ts';
import { look } from '../look.ts';
import { theme } from '../theme.ts';
import { AlertSettings } from './alert-settings.tsx';
import { Modal } from './modal.tsx';

type KeyOf<T> = { [Key in keyof Settings]: Settings[Key] extends T ? Key : never }[keyof Settings];

const HUES = ['black', 'red', 'green', 'yellow', 'blue', 'magenta', 'cyan', 'white'];
const COLOUR_LABELS = ['background', 'text', ...HUES, ...HUES.map(hue => `bright ${hue}`)];

function Toggle({ name, label, hint }: { name: KeyOf<boolean>; label: string; hint?: string }): VNode {
  const checked = settings.value[name];
  return (
    <label class="setting">
      <span>
        {label} {hint && <small>{hint}</small>}
      </span>
      <input type="checkbox" class="switch" checked={checked} onChange={() => changeSettings({ [name]: !checked })} />
    </label>
  );
}

function Slider({
  name,
  label,
  ...range
}: {
  name: KeyOf<number>;
  label: string;
  min: number;
  max: number;
  step: number;
}): VNode {
  const value = settings.value[name];
  return (
    <label class="setting">
      <span>{label}</span>
      <span class="muted" aria-hidden="true">
        {value}
      </span>
      <input
        type="range"
        {...range}
        value={value}
        onChange={event => changeSettings({ [name]: event.currentTarget.valueAsNumber })}
      />
    </label>
  );
}

function Colours(): VNode {
  const { colours } = settings.value;
  const set = (own: Settings['colours']['dark']): void =>
    changeSettings({ colours: { ...colours, [theme.value]: own } });
  return (
    <fieldset class="swatches">
      <legend>Palette, background and text of the {theme.value} theme</legend>
      {COLOUR_NAMES.map((name, index) => (
        <input
          key={name}
          type="color"
          title={COLOUR_LABELS[index]}
          aria-label={COLOUR_LABELS[index]}
          value={look.value.colours[name]?.replace(/^#(.)(.)(.)$/, '#$1$1$2$2$3$3')}
          onChange={event => set({ ...colours[theme.value], [name]: event.currentTarget.value })}
        />
      ))}
      <button type="button" disabled={!Object.keys(colours[theme.value]).length} onClick={() => set({})}>
        Reset colours
      </button>
    </fieldset>
  );
}

const Appearance = (): VNode => (
  <>
    <label class="setting">
      <span>Theme</span>
      <select
        value={settings.value.theme}
        onChange={event => changeSettings({ theme: event.currentTarget.value as Settings['theme'] })}
      >
        <option value="system">Automatic</option>
        <option value="dark">Dark</option>
        <option value="light">Light</option>
      </select>
    </label>
    <label class="setting">
      <span>
        Font <small>Any fixed-width font on this device.</small>
      </span>
      <input
        placeholder="JetBrains Mono"
        maxLength={200}
        value={settings.value.font}
        onChange={event => changeSettings({ font: event.currentTarget.value })}
      />
    </label>
    <Slider name="fontSize" label="Text size" min={10} max={32} step={1} />
    <Slider name="lineHeight" label="Line spacing" min={1} max={1.8} step={0.05} />
    <Toggle name="boldIsBright" label="Show bold as bright" />
    <Toggle name="readableColours" label="Keep colours readable" hint="Adjusts those too close to their background." />
    <Colours />
  </>
);

const Reading = (): VNode => (
  <>
    <Toggle name="wordWrap" label="Wrap between words" />
    <Toggle name="timestamps" label="Show timestamps" />
    <Toggle name="splitOnScroll" label="Split when scrolling up" hint="Keeps the newest lines in view." />
    <Toggle name="announce" label="Read new lines aloud" hint="Through your screen reader, if one is running." />
  </>
);

const Typing = (): VNode => (
  <>
    <Toggle name="spellcheck" label="Check spelling" />
    <Toggle name="keepCommand" label="Keep the last command" hint="It stays selected, so Enter repeats it." />
    <Toggle name="numpad" label="Walk with the numeric keypad" hint="While the command line is empty." />
  </>
);

const SECTIONS = { Appearance, Reading, Typing, Alerts: AlertSettings };

export function SettingsDialog({ close }: { close(): void }): VNode {
  const chosen = useSignal<keyof typeof SECTIONS>('Appearance');
  const Section = SECTIONS[chosen.value];
  return (
    <Modal title="Settings" class="settings" close={close}>
      <div class="sections">
        <nav aria-label="Settings">
          {(Object.keys(SECTIONS) as (keyof typeof SECTIONS)[]).map((name, index) => (
            <button
              key={name}
              type="button"
              autofocus={!index}
              aria-current={name === chosen.value}
              onClick={() => {
                chosen.value = name;
              }}
            >
              {name}
            </button>
          ))}
        </nav>
        <section aria-label={chosen.value}>
          <Section />
        </section>
      </div>
    </Modal>
  );
}
