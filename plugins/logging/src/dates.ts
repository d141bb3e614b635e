const pad = (count: number): string => String(count).padStart(2, '0');

/** Writes the local date, as in `2026-03-09`. */
export const dayOf = (date: Date): string => `${date.getFullYear()}-${pad(date.getMonth() + 1)}-${pad(date.getDate())}`;

/** Writes the local time, as in `21:04:59`. */
export const timeOf = (date: Date): string =>
  [date.getHours(), date.getMinutes(), date.getSeconds()].map(pad).join(':');

/** Returns the first millisecond of the local day, and the first of the next. */
export function boundsOfDay(date: Date): [start: number, end: number] {
  const midnight = (days: number): number =>
    new Date(date.getFullYear(), date.getMonth(), date.getDate() + days).getTime();
  return [midnight(0), midnight(1)];
}
