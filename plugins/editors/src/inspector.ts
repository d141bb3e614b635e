import { type Explanation, Why } from '@mudlark/commands';
import { definePlugin } from '@mudlark/kernel';
import { Lines, type StyledText } from '@mudlark/pipeline';
import { Panels } from '@mudlark/ui-web';
import { findLine, type LineReference, referTo } from './lines.ts';
import { addTool } from './tool.ts';

export interface RecentLine extends LineReference {
  readonly text: string;
  readonly gagged: boolean;
}

export type InspectorActions = {
  /** Lists the recent lines that have any text, newest first. */
  recent(): RecentLine[];
  explain(line: LineReference): Explanation & StyledText;
};

/** How much of each line the list shows. */
const MAX_LISTED = 200;

export const lineInspector = definePlugin({
  name: 'line-inspector',
  description: 'Shows what happened to a line, and which rules did it.',
  needs: [Panels, Why, Lines],
  setup(mud) {
    addTool<undefined, InspectorActions>(mud, {
      name: 'inspector',
      title: 'Inspector',
      export: 'Inspector',
      priority: 60,
      lineMenu: 'Why is this line here?',
      actions: {
        recent: () =>
          mud.lines
            .recent()
            .filter(line => line.text.trim())
            .map(line => ({ ...referTo(line), text: line.text.slice(0, MAX_LISTED), gagged: line.gagged }))
            .reverse(),
        explain(reference) {
          const line = findLine(mud, reference);
          return { ...mud.why.explain(line), spans: line.spans };
        },
      },
    });
  },
});
