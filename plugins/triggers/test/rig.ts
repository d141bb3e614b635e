import { play } from '@mudlark/testkit';
import triggers from '@mudlark/triggers';

/** Plays with the given triggers, added by the session's own handle. */
export async function playing(...definitions) {
  const game = await play(triggers);
  for (const definition of definitions) game.mud.triggers.add(definition);
  return game;
}

/** A plugin that adds the given triggers. */
export const adding = (name, ...definitions) => ({
  name,
  setup(mud) {
    for (const definition of definitions) mud.triggers.add(definition);
  },
});
