import { useEffect, useMemo, useReducer } from 'preact/hooks';
import type { RunningEffect } from '../src/effects.ts';

const TICK_MS = 250;

/** Counts effects down from the moment that they arrived, since a phone's clock may differ from the client's. */
export function useCountdown(effects: readonly RunningEffect[]): RunningEffect[] {
  const arrived = useMemo(() => performance.now(), [effects]);
  const [, tick] = useReducer<number, void>(count => count + 1, 0);
  const timed = effects.some(effect => effect.left !== undefined);
  useEffect(() => {
    if (!timed) return;
    const timer = setInterval(tick, TICK_MS);
    return () => clearInterval(timer);
  }, [timed]);
  const passed = (performance.now() - arrived) / 1000;
  return effects.map(effect =>
    effect.left === undefined ? effect : { ...effect, left: Math.max(0, effect.left - passed) },
  );
}

/** Words a time as `42s`, `3:07` or `2h 05m`. */
export function timeLeft(seconds: number): string {
  const whole = Math.ceil(seconds);
  const twoDigits = (count: number): string => String(Math.floor(count) % 60).padStart(2, '0');
  if (whole < 60) return `${whole}s`;
  if (whole < 3600) return `${Math.floor(whole / 60)}:${twoDigits(whole)}`;
  return `${Math.floor(whole / 3600)}h ${twoDigits(whole / 60)}m`;
}
