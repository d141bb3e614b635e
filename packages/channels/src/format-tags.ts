import { definePlugin } from '@mudlark/kernel';
import { Hooks, type Style } from '@mudlark/pipeline';

const COLOURS = ['black', 'red', 'green', 'yellow', 'blue', 'magenta', 'cyan', 'white'];
const ATTRIBUTES = ['bold', 'dim', 'italic', 'underline', 'inverse', 'strike'];

const LOOKS = new Map<string, Style>([
  ...COLOURS.map((name, fg): [string, Style] => [name, { fg }]),
  ...ATTRIBUTES.map((name): [string, Style] => [name, { [name]: true }]),
]);

/** Makes tags such as `bold` and `red` format as they say, at priority 50 of `present`, so style rules win. */
export const formatTags = definePlugin({
  name: 'format-tags',
  description: 'Makes tags such as bold, underline and red format as they say.',
  needs: [Hooks],
  setup(mud) {
    mud.hooks.on(
      'present',
      line => {
        if (!line.tagged) return;
        for (const tag of line.tags) {
          const look = LOOKS.get(tag);
          if (look) line.highlight(look);
        }
      },
      { priority: 50, vital: true },
    );
  },
});
