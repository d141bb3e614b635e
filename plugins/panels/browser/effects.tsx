import type { PanelProps } from '@mudlark/ui-web/panel';
import type { JSX } from 'preact';
import type { RunningEffect } from '../src/effects.ts';
import { share } from './bar.tsx';
import { timeLeft, useCountdown } from './countdown.ts';
import { Gauge } from './gauge.tsx';
import './effects.css';

export default function Effects({ state }: PanelProps<readonly RunningEffect[]>): JSX.Element {
  const effects = useCountdown(state);
  if (!effects.length) return <p class="empty">Nothing affects you.</p>;
  return (
    <div class="effects">
      {effects.map(({ name, harmful, left, seconds }) => (
        <Gauge
          key={name}
          label={harmful ? `${name} (harmful)` : name}
          reading={left === undefined ? '' : timeLeft(left)}
          full={share(left, seconds) ?? 1}
          tone={harmful ? 'bad' : left === undefined ? 'muted' : 'accent'}
        />
      ))}
    </div>
  );
}
