import { computed, type ReadonlySignal, type Signal, signal } from '@preact/signals';
import type { Settings } from '../src/server/settings.ts';

/** Follows a media query. */
export function media(query: string): ReadonlySignal<boolean> {
  const list = matchMedia(query);
  const matches = signal(list.matches);
  list.addEventListener('change', () => {
    matches.value = list.matches;
  });
  return matches;
}

const prefersLight = media('(prefers-color-scheme: light)');

export const chosenTheme: Signal<Settings['theme']> = signal(
  document.documentElement.dataset.theme as Settings['theme'],
);

/** The theme in force. */
export const theme: ReadonlySignal<'dark' | 'light'> = computed(() => {
  if (chosenTheme.value !== 'system') return chosenTheme.value;
  return prefersLight.value ? 'light' : 'dark';
});
