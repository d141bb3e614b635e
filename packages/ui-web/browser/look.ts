import { effect, signal } from '@preact/signals';
import { COLOUR_NAMES } from '../src/agreed.ts';
import { facts } from './client.ts';
import { chosenTheme, media, theme } from './theme.ts';

export const narrow = media('(max-width: 700px)');
export const touchOnly = media('(hover: none)');

export const pageWidth = signal(innerWidth);
addEventListener('resize', () => {
  pageWidth.value = innerWidth;
});

const MONOSPACE = '"JetBrains Mono Variable", ui-monospace, Menlo, Consolas, "DejaVu Sans Mono", monospace';

/** The font and colours in force, read back from the style sheet for xterm, which cannot use CSS variables. */
export const look = signal({ font: MONOSPACE, colours: {} as Record<string, string> });

/** Keeps the page's CSS variables in step with the settings. */
export function followSettings(): void {
  const root = document.documentElement;
  effect(() => {
    const settings = facts.value?.settings;
    if (settings) chosenTheme.value = settings.theme;
    root.dataset.theme = theme.value;
    const own = settings?.font.replace(/["\\;{}]/g, '').trim();
    const font = own ? `"${own}", ${MONOSPACE}` : MONOSPACE;
    root.style.setProperty('--font-mono', font);
    root.style.setProperty('--game-font-size', `${settings?.fontSize ?? 14}px`);
    for (const name of COLOUR_NAMES) root.style.setProperty(`--${name}`, settings?.colours[theme.value][name] ?? null);
    const style = getComputedStyle(root);
    const colours = [...COLOUR_NAMES, 'accent'].map(name => [name, style.getPropertyValue(`--${name}`).trim()]);
    look.value = { font, colours: Object.fromEntries(colours) };
  });
}
