import type { PartyMember } from '@mudlark/game';
import type { PanelProps } from '@mudlark/ui-web/panel';
import type { JSX } from 'preact';
import { useId, useRef } from 'preact/hooks';
import type { PartyActions, PartyState } from '../src/party.ts';
import { useDrag } from './drag.ts';
import { Member } from './member.tsx';
import './party.css';

interface Place {
  readonly row: number;
  readonly column: number;
}

const PLACES: readonly Place[] = [1, 2, 3].flatMap(row => [1, 2, 3].map(column => ({ row, column })));
const STEPS: Readonly<Record<string, [down: number, right: number]>> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};

const isAt = (member: Partial<Place>, place: Place): boolean =>
  member.row === place.row && member.column === place.column;

export default function Party({ state, actions }: PanelProps<PartyState, PartyActions>): JSX.Element {
  const { members, target, movable } = state;
  const grid = useRef<HTMLDivElement>(null);
  const hint = useId();
  const occupant = (place: Place): PartyMember | undefined => members.find(member => isAt(member, place));
  // While two members change places, the game may report both in one place. The second waits below the formation.
  const placeOf = (member: PartyMember): Place | undefined => PLACES.find(place => occupant(place) === member);
  const formation = movable || members.some(placeOf);

  function placeAt(x: number, y: number): Place | undefined {
    return PLACES.find((_, index) => {
      const box = grid.current?.children[index]?.getBoundingClientRect();
      return box && x >= box.left && x <= box.right && y >= box.top && y <= box.bottom;
    });
  }

  function move(name: string, place: Place): void {
    if (occupant(place)?.name !== name) void actions.place(name, place.row, place.column);
  }

  function moveByKey(event: KeyboardEvent, member: PartyMember): void {
    const step = STEPS[event.key];
    if (!step || !event.shiftKey || !movable) return;
    event.preventDefault();
    const from = placeOf(member);
    const to = from
      ? PLACES.find(place => isAt({ row: from.row + step[0], column: from.column + step[1] }, place))
      : (PLACES.findLast(place => !occupant(place)) ?? PLACES.at(-1));
    if (to) move(member.name, to);
  }

  const { drag, begin, endsDrag } = useDrag(placeAt, move);
  if (!members.length) return <p class="empty">You are not in a party.</p>;

  return (
    <div class="party" ref={grid} data-movable={movable}>
      {formation &&
        PLACES.map(place => (
          <div
            key={`${place.row},${place.column}`}
            class="party-place"
            data-place={`${place.row},${place.column}`}
            data-over={drag?.over === place}
            style={{ gridArea: `${place.row} / ${place.column}` }}
          />
        ))}
      {members.map(member => {
        const place = placeOf(member);
        const held = drag?.name === member.name;
        return (
          <button
            key={`member ${member.name}`}
            type="button"
            class="party-member"
            title={[member.name, member.race, member.level && `level ${member.level}`].filter(Boolean).join(', ')}
            aria-pressed={member.name === target}
            aria-describedby={hint}
            data-held={held}
            style={{
              gridArea: place && `${place.row} / ${place.column}`,
              translate: held ? `${drag.dx}px ${drag.dy}px` : undefined,
            }}
            // The cursor stays in the command line.
            onMouseDown={event => event.preventDefault()}
            onPointerDown={event => movable && begin(event, member.name)}
            onClick={event => endsDrag(event) || actions.target(member.name)}
            onKeyDown={event => moveByKey(event, member)}
          >
            <Member member={member} />
            {formation && (
              <span class="sr-only">{place ? `row ${place.row}, column ${place.column}` : 'out of formation'}</span>
            )}
          </button>
        );
      })}
      <p id={hint} class="party-hint muted">
        Click sets <span class="mono">@partyTarget</span>.
        {movable && (
          <>
            {' '}
            Drag <span class="party-keys">or Shift+arrow</span> moves.
          </>
        )}
      </p>
    </div>
  );
}
