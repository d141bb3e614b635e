import { signal } from '@preact/signals';
import type { Settings } from '../src/server/settings.ts';
import { chosen, current, settings } from './client.ts';
import type { Session } from './session.ts';

export type Sound = Settings['alerts'][number]['sound'];

/** Each note is a pitch in hertz, a start and a length in seconds. */
const TUNES: Record<Sound, readonly (readonly [number, number, number])[]> = {
  none: [],
  chime: [
    [880, 0, 0.35],
    [1319, 0.1, 0.5],
  ],
  knock: [
    [196, 0, 0.12],
    [175, 0.14, 0.12],
  ],
  alarm: [0, 1, 2, 3].map(beat => [beat % 2 ? 740 : 988, beat * 0.14, 0.16]),
};

/** Sounds that come closer together than this are played once. */
const GAP_MS = 400;

/** How many alerts have come since the player last looked at the page. */
export const missedAlerts = signal(0);
addEventListener('focus', () => {
  missedAlerts.value = 0;
});

let audio: AudioContext | undefined;
let lastPlayed = Number.NEGATIVE_INFINITY;

export function playSound(sound: Sound): void {
  // A browser refuses sound, and complains, until the player has touched the page.
  if (sound === 'none' || performance.now() - lastPlayed < GAP_MS || !navigator.userActivation?.hasBeenActive) return;
  lastPlayed = performance.now();
  audio ??= new AudioContext();
  for (const [frequency, start, length] of TUNES[sound]) {
    const [note, volume] = [new OscillatorNode(audio, { frequency, type: 'triangle' }), new GainNode(audio)];
    const at = audio.currentTime + start;
    volume.gain.setValueAtTime(0.25, at).exponentialRampToValueAtTime(0.001, at + length);
    note.connect(volume).connect(audio.destination);
    note.start(at);
    note.stop(at + length);
  }
}

function notify(session: Session, tag: string, body: string): void {
  if (globalThis.Notification?.permission !== 'granted') return;
  try {
    const notification = new Notification(session.facts.peek().world.name, { body, tag: `${session.id} ${tag}` });
    notification.onclick = () => {
      chosen.value = session.id;
      focus();
    };
  } catch {
    // Chrome on Android lets only a service worker notify. The count in the page's title remains.
  }
}

/** Does what the settings say for a line with this tag. With no tag it rings the bell. */
export function raiseAlert(session: Session, tag: string | undefined, text: string): void {
  const rule = settings.peek().alerts.find(alert => alert.tag === tag);
  playSound(rule?.sound ?? 'chime');
  if (!rule?.notify) return;
  if (!document.hasFocus()) missedAlerts.value++;
  if (!document.hasFocus() || current.peek() !== session) notify(session, rule.tag, text);
}
