import campfire from '@iconify-json/game-icons/campfire';
import coma from '@iconify-json/game-icons/coma';
import crown from '@iconify-json/game-icons/crown';
import skull from '@iconify-json/game-icons/death-skull';
import footsteps from '@iconify-json/game-icons/footsteps';
import invisible from '@iconify-json/game-icons/invisible';
import stars from '@iconify-json/game-icons/knocked-out-stars';
import sleep from '@iconify-json/game-icons/night-sleep';
import unplugged from '@iconify-json/game-icons/unplugged';
import type { PartyMember } from '@mudlark/game';
import type { JSX } from 'preact';
import { Bar, healthTone, share, type Tone } from './bar.tsx';
import { Icon } from './icon.tsx';

const MARKS = new Map<string, [outline: string, tone: Tone]>([
  ['leader', [crown, 'warn']],
  ['dead', [skull, 'bad']],
  ['unconscious', [coma, 'bad']],
  ['stunned', [stars, 'warn']],
  ['linkdead', [unplugged, 'bad']],
  ['away', [footsteps, 'muted']],
  ['resting', [campfire, 'muted']],
  ['idle', [sleep, 'muted']],
  ['invisible', [invisible, 'info']],
]);

function Mark({ status }: { status: string }): JSX.Element {
  const [outline, tone] = MARKS.get(status) ?? [];
  if (!outline) return <span class="party-word">{status}</span>;
  return (
    <span style={{ color: `var(--${tone})` }}>
      <Icon outline={outline} label={status} />
    </span>
  );
}

/** What a member's card shows. */
export function Member({ member }: { member: PartyMember }): JSX.Element {
  const { name, hp, maxHp, sp, maxSp, status = [] } = member;
  const [health, magic] = [share(hp, maxHp), share(sp, maxSp)];
  return (
    <>
      <span class="party-name">{name}</span>
      <span class="party-figures">
        {hp !== undefined && (
          <span>
            <span class="sr-only">health </span>
            {hp}
            {maxHp !== undefined && `/${maxHp}`}
          </span>
        )}
        <span class="party-marks">
          {status.map(word => (
            <Mark key={word} status={word} />
          ))}
        </span>
      </span>
      {health !== undefined && <Bar full={health} tone={healthTone(health)} />}
      {magic !== undefined && <Bar full={magic} tone="info" />}
    </>
  );
}
