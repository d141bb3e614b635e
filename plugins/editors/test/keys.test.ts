import { closeAll } from '@mudlark/testkit';
import { afterEach, expect, it } from 'vitest';
import { openTool } from './tools.ts';

afterEach(closeAll);

it('knows a key however its name is spelt', async () => {
  const { state, save } = await openTool('keys');
  save({ rule: { name: 'F2', body: 'flee' } });
  save({ rule: { name: 'f2', body: 'run' } }, state().saved[0]);
  expect(() => save({ rule: { name: 'f2', body: 'rest' } })).toThrow('F2 already runs "run"');
  expect(state().saved).toEqual([{ rule: { name: 'F2', body: 'run' } }]);
});
