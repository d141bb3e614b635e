import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { closeAll } from '@mudlark/testkit';
import { afterEach, describe, expect, it } from 'vitest';
import { openTool } from './tools.ts';

afterEach(closeAll);

describe('the plugin list', () => {
  const config = game => JSON.parse(readFileSync(join(game.profile, 'config.json'), 'utf8')).plugins;

  it('describes, applies and saves options, and refuses wrong ones', async () => {
    const { game, state, configure } = await openTool('plugins');
    expect(state().find(({ name }) => name === 'pipeline').schema.properties.echo).toMatchObject({ default: true });
    await expect(configure('pipeline', { maxDepth: -1 })).rejects.toThrow('maxDepth');
    await configure('pipeline', { echo: false });
    await game.types('look');
    expect(game.sent).toEqual(['look']);
    expect(game.lines.filter(line => line.origin === 'echo')).toEqual([]);
    expect(config(game)).toEqual({ pipeline: { echo: false } });
  });

  it('turns a plugin off for good, unless the list needs it', async () => {
    const { game, state, turn } = await openTool('plugins');
    await turn('numpad', false);
    for (const name of ['panel-registry', 'pipeline', 'connection'])
      await expect(turn(name, false)).rejects.toThrow(`This list needs "${name}"`);
    expect(state().find(({ name }) => name === 'numpad').state).toBe('disabled');
    expect(config(game)).toEqual({ numpad: false });
  });
});
