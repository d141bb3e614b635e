import { useSignal } from '@preact/signals';
import { Trash2 } from 'lucide';
import type { VNode } from 'preact';
import type { Settings } from '../../src/server/settings.ts';
import { playSound, type Sound } from '../alerts.ts';
import { changeSettings, current, settings } from '../client.ts';
import { IconButton } from '../icon.tsx';
import { useNames } from './names.ts';

type Alert = Settings['alerts'][number];

const SOUNDS: Record<Sound, string> = { none: 'None', chime: 'Chime', knock: 'Knock', alarm: 'Alarm' };

function AlertRow({ alert, change }: { alert: Alert; change(...replacements: Alert[]): void }): VNode {
  return (
    <tr>
      <td>
        <input
          aria-label="Tag"
          list="tags"
          maxLength={200}
          value={alert.tag}
          onChange={event => change({ ...alert, tag: event.currentTarget.value.trim() })}
        />
      </td>
      <td>
        <input
          type="checkbox"
          aria-label="Notify"
          checked={alert.notify}
          onChange={() => change({ ...alert, notify: !alert.notify })}
        />
      </td>
      <td>
        <select
          aria-label="Sound"
          value={alert.sound}
          onChange={event => {
            const sound = event.currentTarget.value as Sound;
            playSound(sound);
            change({ ...alert, sound });
          }}
        >
          {Object.entries(SOUNDS).map(([value, label]) => (
            <option key={value} value={value}>
              {label}
            </option>
          ))}
        </select>
      </td>
      <td>
        <IconButton icon={Trash2} label="Remove alert" onClick={() => change()} />
      </td>
    </tr>
  );
}

export function AlertSettings(): VNode {
  const { alerts } = settings.value;
  const { tags } = useNames(current.value);
  const permission = useSignal(globalThis.Notification?.permission ?? 'denied');
  const allow = async (): Promise<void> => {
    permission.value = await Notification.requestPermission();
  };
  return (
    <>
      <p class="muted">
        A line with one of these tags plays a sound, and notifies you while you are looking elsewhere.
      </p>
      <table>
        <thead>
          <tr>
            <th>Tag</th>
            <th>Notify</th>
            <th colSpan={2}>Sound</th>
          </tr>
        </thead>
        <tbody>
          {alerts.map((alert, index) => (
            <AlertRow
              key={index}
              alert={alert}
              change={(...rows) => changeSettings({ alerts: alerts.toSpliced(index, 1, ...rows) })}
            />
          ))}
        </tbody>
      </table>
      <datalist id="tags">
        {tags.map(tag => (
          <option key={tag} value={tag} />
        ))}
      </datalist>
      <div class="row">
        <button
          type="button"
          onClick={() => changeSettings({ alerts: [...alerts, { tag: '', notify: true, sound: 'chime' }] })}
        >
          Add alert
        </button>
        {permission.value === 'default' && (
          <button type="button" class="primary" onClick={allow}>
            Allow notifications
          </button>
        )}
      </div>
      {permission.value === 'denied' && (
        <p class="muted">This browser blocks notifications, so they are only counted in the page's title.</p>
      )}
    </>
  );
}
