import type { JSX } from 'preact';
import { Bar, type Tone } from './bar.tsx';
import './gauge.css';

interface GaugeProps {
  readonly label: string;
  /** The reading in words, such as `80 / 120`. */
  readonly reading: string;
  readonly full: number | undefined;
  readonly tone: Tone;
}

/** A labelled bar. */
export function Gauge({ label, reading, full, tone }: GaugeProps): JSX.Element {
  return (
    // biome-ignore lint/a11y/useSemanticElements: a <meter> cannot show its label and reading.
    <div
      class="game-gauge"
      role="meter"
      aria-label={label}
      aria-valuenow={Math.round(100 * (full ?? 0))}
      aria-valuetext={reading || undefined}
    >
      <span class="game-gauge-label">{label}</span>
      <span class="game-gauge-reading">{reading}</span>
      <Bar full={full} tone={tone} />
    </div>
  );
}
