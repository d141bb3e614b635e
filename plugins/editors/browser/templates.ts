const SCRIPT = `import { mud } from 'mudlark/script';

mud.triggers.add({
  match: /^(\\w+) tells you/,
  action(line, match) {
    mud.print(\`A tell from \${match[1]}.\`);
  },
});
`;

const PANEL = `import type { PropsOf } from 'mudlark/panel';
import { mud } from 'mudlark/script';

export const panel = {
  state: () => mud.game.vitals,
  actions: { rest: () => mud.send('rest') },
};

export default function Health({ state, actions }: PropsOf<typeof panel>) {
  return (
    <div class="row">
      <meter class="grow" aria-label="Health" value={state.hp} max={state.maxHp} />
      <button onClick={() => actions.rest()}>Rest</button>
    </div>
  );
}
`;

/** Returns what a new file starts with: a working example, if it is a script or a panel. */
export const templateFor = (path: string): string =>
  /^[^/]+\.tsx$/.test(path) ? PANEL : /^[^/]+\.[jt]s$/.test(path) ? SCRIPT : '';
