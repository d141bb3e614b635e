import type { JSX } from 'preact';
import './bar.css';

/** The name of one of the theme's colours. */
export type Tone = 'good' | 'warn' | 'bad' | 'info' | 'accent' | 'muted' | 'ansi-13';

/** How full a pool is, from 0 to 1. Games report health below zero and above the maximum. */
export const share = (value: number | undefined, most: number | undefined): number | undefined =>
  value === undefined || !most || most < 0 ? undefined : Math.max(0, Math.min(1, value / most));

export const healthTone = (full = 1): Tone => (full > 0.5 ? 'good' : full > 0.25 ? 'warn' : 'bad');

/** A bar that only illustrates: the figures stand beside it as text. */
export function Bar({ full = 0, tone }: { full: number | undefined; tone: Tone }): JSX.Element {
  return (
    <span class="game-bar" aria-hidden="true">
      <span style={{ width: `${100 * full}%`, '--tone': `var(--${tone})` }} />
    </span>
  );
}
