import { closeAll, play, playWith } from '@mudlark/testkit';
import web from '@mudlark/ui-web';
import fc from 'fast-check';
import { afterEach, expect, it } from 'vitest';
import { fuzz } from '../../../test/fuzz.ts';
import { keyName, parseKey } from '../src/key-names.ts';

afterEach(closeAll);

it('saves a key with the world, over a binding made by code, until it is removed', async () => {
  const first = await play(web);
  await first.types('/key kp8 climb');
  expect(first.notices).toEqual(['Bound Numpad8 to: climb']);
  await first.close();
  const game = await playWith({ plugins: [web], profile: first.profile });
  game.mud.keys.press('Numpad8');
  await game.types('/key remove numpad8');
  game.mud.keys.press('Numpad8');
  expect(game.sent).toEqual(['climb', 'n']);
});

it("runs a plugin's function, names the plugin if it throws, and unbinds the key with it", async () => {
  const action = () => {
    throw new Error('oops');
  };
  const game = await play(web, { name: 'mine', setup: mud => mud.keys.add({ key: 'f2', action }) });
  expect(game.mud.keys.press('F2')).toBe(true);
  expect(game.notices.join()).toMatch(/oops.*mine|mine.*oops/);
  await game.mud.plugins.unload('mine');
  expect(game.mud.keys.press('F2')).toBe(false);
});

it('refuses a name that is not a key', async () => {
  const game = await play(web);
  await game.types('/key Hyper+Q look');
  expect(game.notices[0]).toContain('"Hyper+Q" is not a key.');
});

it.each([
  ['shift-ctrl-k', 'Ctrl+Shift+K'],
  ['cmd+ArrowUp', 'Meta+Up'],
  ['ctrl++', 'Ctrl+Plus'],
  ['alt+-', 'Alt+-'],
  ['ctrl+ß', 'Ctrl+ß'],
])('reads %s as %s', (text, name) => expect(parseKey(text)).toBe(name));

it('reads its own names back unchanged', () => {
  const word = fc.oneof(fc.constantFrom('ctrl', 'alt', 'f1', 'kp2'), fc.string({ unit: 'binary', maxLength: 1 }));
  const property = fc.property(fc.array(word, { maxLength: 3 }), words => {
    let name: string;
    try {
      name = parseKey(words.join('+'));
    } catch (error) {
      return void expect(error.message).toContain('is not a key');
    }
    expect(parseKey(name)).toBe(name);
  });
  fc.assert(property, fuzz);
});

it.each([
  [{ key: '@', code: 'KeyQ', ctrlKey: true, altKey: true }, undefined],
  [{ key: 'ą', code: 'KeyA', getModifierState: name => name === 'AltGraph' }, undefined],
  [{ key: 'a', code: 'KeyA', isComposing: true }, undefined],
  [{ key: 'Shift', code: 'ShiftLeft', shiftKey: true }, undefined],
  [{ key: '¡', code: 'Digit1', altKey: true }, 'Alt+1'],
  [{ key: 'a', code: 'KeyQ', ctrlKey: true }, 'Ctrl+A'],
  [{ key: 'ArrowUp', code: 'Numpad8' }, 'Numpad8'],
])('names the press %j as %s', (press, name) =>
  expect(keyName({ getModifierState: () => false, ...press })).toBe(name),
);
