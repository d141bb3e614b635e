import type { Contribution, Ordered } from '@mudlark/kernel';
import type { Hook, Stage } from './stages.ts';

/** One step of a line's way. The pipeline can stop after any step and resume at the next. */
export interface Step {
  readonly kind: 'hook' | 'begin' | 'matchers' | 'sort' | 'present' | 'number' | 'done';
  readonly hook: Hook | undefined;
  readonly limit: Ordered | undefined;
}

/** Where a line enters. `decode` and `preview` are for unfinished text, which goes no further. */
export type Entrance = 'raw' | 'parse' | 'match' | 'route' | 'part' | 'decode' | 'preview';

const step = (kind: Step['kind'], hook?: Hook, limit?: Ordered): Step => ({ kind, hook, limit });

/** The hooks of one moment, laid out as flat lists of steps. A line keeps the program that it started with. */
export class Program {
  readonly steps: Readonly<Record<Entrance, readonly Step[]>>;
  readonly hooks: Readonly<Record<'stream' | 'present' | 'typed' | 'expand' | 'send', readonly Hook[]>>;

  constructor(readonly source: readonly Contribution<Hook>[]) {
    const entries = (stage: Stage): Contribution<Hook>[] => source.filter(entry => entry.value.stage === stage);
    const hooks = (stage: Stage): Hook[] => entries(stage).map(entry => entry.value);
    const calls = (stage: Stage): Step[] => hooks(stage).map(hook => step('hook', hook));

    const decode = calls('parse').filter(call => call.hook?.always);
    const part = [step('sort'), ...calls('route'), step('present'), step('number'), ...calls('deliver'), step('done')];
    const match = [
      step('begin'),
      ...entries('match').flatMap(entry => [step('matchers', undefined, entry), step('hook', entry.value)]),
      step('matchers'),
      ...part,
    ];
    this.steps = {
      raw: [...calls('raw'), ...calls('parse'), ...match],
      parse: [...calls('parse'), ...match],
      match: [...decode, ...match],
      route: [...decode, ...part],
      part,
      decode,
      preview: [...decode, step('begin'), step('matchers')],
    };
    this.hooks = {
      stream: hooks('stream'),
      present: hooks('present'),
      typed: hooks('typed'),
      expand: hooks('expand'),
      send: hooks('send'),
    };
  }
}
