import { definePlugin, type Plugin } from '@mudlark/kernel';
import { Connected, Hooks } from '@mudlark/pipeline';
import { Pens } from './pens.ts';
import { LineReader } from './reader.ts';

export { toAnsi } from './to-ansi.ts';

/** Gives lines their text and spans, at priority 0 of the `parse` stage. Other escape codes are dropped. */
const ansi: Plugin = definePlugin({
  name: 'ansi',
  description: 'Reads ANSI colours, attributes and hyperlinks.',
  needs: [Hooks],
  setup(mud) {
    const pens = new Pens();
    let carried = pens.blank;
    mud.events.on(Connected, () => {
      carried = pens.blank;
    });
    mud.hooks.on(
      'parse',
      line => {
        const fromGame = line.origin === 'game';
        const pen = fromGame ? carried : pens.blank;
        if (pen.plain && !line.marks.length && !line.raw.includes('\x1b')) return;
        const reader = new LineReader(line.raw, line.marks, pens, pen);
        line.setContent({ text: reader.text, spans: reader.spans });
        if (fromGame && !line.provisional) carried = reader.pen;
      },
      { priority: 0, always: true, vital: true },
    );
  },
});

export default ansi;
