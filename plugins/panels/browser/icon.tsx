/*! Icons by Lorc, Delapouite and the other artists of https://game-icons.net, under CC BY 3.0. */
import type { JSX } from 'preact';

/** Draws an outline from the icon set in the colour of the text. Without a label it is decoration. */
export function Icon({ outline, label }: { outline: string; label?: string }): JSX.Element {
  return (
    <svg class="game-icon" viewBox="0 0 512 512" role="img" aria-label={label} aria-hidden={!label}>
      {label && <title>{label}</title>}
      <path fill="currentColor" d={outline} />
    </svg>
  );
}
