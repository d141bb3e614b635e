import type { Cast } from '@mudlark/game';
import type { PanelProps } from '@mudlark/ui-web/panel';
import type { JSX } from 'preact';
import type { RunningEffect } from '../src/effects.ts';
import type { VitalsState } from '../src/vitals.ts';
import { healthTone, share, type Tone } from './bar.tsx';
import { timeLeft, useCountdown } from './countdown.ts';
import { Gauge } from './gauge.tsx';
import './vitals.css';

interface PoolProps {
  readonly label: string;
  readonly value: number | undefined;
  readonly most: number | undefined;
  readonly tone: Tone;
}

function Pool({ label, value, most, tone }: PoolProps): JSX.Element | null {
  if (value === undefined) return null;
  const reading = most === undefined ? `${value}` : `${value}/${most}`;
  return <Gauge label={label} reading={reading} full={share(value, most) ?? 1} tone={tone} />;
}

function Casting({ cast: { name, rounds, roundsLeft } }: { cast: Cast }): JSX.Element {
  if (!roundsLeft) return <Gauge label={name} reading="under way" full={0} tone="ansi-13" />;
  // The round in progress counts as begun, so that the bar is full in the last one.
  const full = rounds && share(rounds - roundsLeft + 1, rounds);
  return (
    <Gauge label={name} reading={`${roundsLeft} round${roundsLeft === 1 ? '' : 's'}`} full={full} tone="ansi-13" />
  );
}

function Chips({ status, effects }: { status: readonly string[]; effects: readonly RunningEffect[] }): JSX.Element {
  return (
    <ul class="vitals-effects" aria-label="Effects">
      {status.map(word => (
        <li key={word} data-harmful="true">
          {word}
        </li>
      ))}
      {useCountdown(effects).map(({ name, harmful, left }) => (
        <li key={`effect ${name}`} data-harmful={harmful}>
          {name} {left !== undefined && <b>{timeLeft(left)}</b>}
        </li>
      ))}
    </ul>
  );
}

/** The second row keeps its three places when they are empty, so that nothing jumps when a fight begins. */
export default function Vitals({ state }: PanelProps<VitalsState>): JSX.Element {
  const { vitals, target, cast, status, effects } = state;
  const { hp, maxHp, sp, maxSp, ep, maxEp } = vitals;
  return (
    <div class="vitals">
      <div class="vitals-pools">
        <Pool label="Health" value={hp} most={maxHp} tone={healthTone(share(hp, maxHp))} />
        <Pool label="Mana" value={sp} most={maxSp} tone="info" />
        <Pool label="Energy" value={ep} most={maxEp} tone="warn" />
      </div>
      <div class="vitals-doings">
        {target ? (
          <Gauge
            label={target.name}
            reading={target.percent === undefined ? '' : `${Math.round(target.percent)}%`}
            full={share(target.percent, 100)}
            tone="bad"
          />
        ) : (
          <span class="muted">No target</span>
        )}
        {cast ? <Casting cast={cast} /> : <span class="muted">Not casting</span>}
        {status.length || effects.length ? (
          <Chips status={status} effects={effects} />
        ) : (
          <span class="muted">No effects</span>
        )}
      </div>
    </div>
  );
}
