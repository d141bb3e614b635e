import type { Mud } from '@mudlark/kernel';
import { rulesBehind } from './language/bodies.ts';

/** One long cell should not push the rest of every row off the screen. */
const MAX_PADDED = 32;

/** Confirms a command that the player typed. One that a trigger, alias or macro ran does its work in silence. */
export function confirm(mud: Mud, text: string): void {
  const { cause } = mud.guard;
  if (cause?.chain.typed && rulesBehind(cause).every(rule => rule.kind.endsWith('hook'))) mud.notices.info(text);
}

/** Lays out rows in columns under their headings, or returns `empty` if there are none. */
export function table(headings: readonly string[], rows: readonly (readonly string[])[], empty: string): string {
  if (!rows.length) return empty;
  const all = [headings, ...rows];
  const widths = headings.map((_, column) =>
    all.reduce((widest, row) => Math.max(widest, Math.min(row[column]?.length ?? 0, MAX_PADDED)), 0),
  );
  return all
    .map(row =>
      row
        .map((cell, column) => cell.padEnd(widths[column] ?? 0))
        .join('  ')
        .trimEnd(),
    )
    .join('\n');
}

/** Words a count, as in `1 trigger` and `2 triggers`. */
export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

/** Words a list that is empty, or has nothing that begins with `prefix`. */
export const none = (plural: string, prefix: string): string =>
  prefix ? `No ${plural} begin with "${prefix}".` : `There are no ${plural}.`;
