import { Channels } from '@mudlark/channels';
import type { Mud } from '@mudlark/kernel';
import type { Line } from '@mudlark/pipeline';

/** Names a line to a view: by its number, or, since a gagged line has none, by a negative stand-in. */
export interface LineReference {
  readonly line: number;
}

const standIns = new WeakMap<Line, number>();
let lastStandIn = 0;

export function referTo(line: Line): LineReference {
  if (!line.number && !standIns.has(line)) standIns.set(line, --lastStandIn);
  return { line: line.number || (standIns.get(line) as number) };
}

export function findLine(mud: Mud, { line: wanted }: LineReference): Line {
  const found =
    mud.lines.recent().find(line => referTo(line).line === wanted) ?? mud.find(Channels)?.line(Number(wanted));
  if (!found) throw new Error('That line is too old to be still in memory.');
  return found;
}
