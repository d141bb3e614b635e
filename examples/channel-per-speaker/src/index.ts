import { Routes } from '@mudlark/channels';
import { definePlugin } from '@mudlark/kernel';
import { Hooks } from '@mudlark/pipeline';

/** Anyone can send a tell, so only this many get a channel. The rest share `tells`. */
const MAX_SPEAKERS = 50;

const TELL = /^(?:(\w{1,30}) tells you|You tell (\w{1,30}))\b/;

/** It has the name of the built-in rules, and so takes their place. */
export default definePlugin({
  name: 'default-channels',
  description: 'Moves each conversation to a channel named after the other player.',
  needs: [Hooks, Routes],
  setup(mud) {
    const known = new Set<string>();
    mud.routes.add({ when: 'tell', to: ['tells'], only: true });

    mud.hooks.on('match', line => {
      const [, from, to] = TELL.exec(line.text) ?? [];
      const speaker = (from ?? to)?.toLowerCase();
      if (!speaker) return;
      const name = `with-${speaker}`;
      if (!known.has(name) && known.size < MAX_SPEAKERS) {
        known.add(name);
        mud.routes.add({ when: name, to: [name], only: true });
      }
      line.tag('tell', name);
    });
  },
});
