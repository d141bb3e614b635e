import { definePlugin, extensionPoint, service, type Undo } from '@mudlark/kernel';
import { checkStyle, createRule, Guard, Hooks, type Rule, type Style } from '@mudlark/pipeline';
import { parseTagExpression, type TagExpression } from './tag-expression.ts';

/** Gives the lines that carry certain tags a look. */
export interface StyleRule {
  /** Names the rule in `/why`. */
  readonly name?: string | undefined;
  /** A tag expression, as a route has. */
  readonly when: string;
  /** Laid over the line's own colours. Where rules disagree, the later one wins. */
  readonly style: Style;
  /** Limits the look to one channel. Such a rule wins over those for every channel. */
  readonly channel?: string | undefined;
}

/** The style rules of a session. */
export interface Styles {
  add(rule: StyleRule): Undo;
  list(): (StyleRule & { readonly owner: string })[];
}

/** The token of `mud.styles`. */
export const Styles = service<Styles>('styles');

interface Entry {
  readonly info: StyleRule & { readonly owner: string };
  readonly when: TagExpression;
  readonly rule: Rule;
}

const Entries = extensionPoint<Entry>('style');

/** Provides `mud.styles`, and applies them at priority 100 of the `present` stage. */
export const styles = definePlugin({
  name: 'styles',
  description: 'Gives lines a look by their tags.',
  needs: [Hooks, Guard],
  provides: [Styles],
  setup(mud) {
    const entries = mud.collect(Entries);
    const { guard } = mud;
    mud.hooks.on(
      'present',
      (line, channel) => {
        for (const { info, when, rule } of entries.items)
          if ((info.channel ?? channel) === channel && when.test(line))
            guard.run(rule, () => line.highlight(info.style));
      },
      { vital: true },
    );
    mud.provide(Styles, owner => ({
      list: () => entries.items.map(entry => entry.info),
      add({ name, when, style, channel }) {
        if (!style) throw new Error('a style rule needs a style, as in style: { fg: "red" }.');
        const info = { name, when, style: checkStyle(style), channel, owner: owner.name };
        const entry = { info, when: parseTagExpression(when), rule: createRule(owner, 'style', name ?? when, true) };
        return owner.contribute(Entries, entry, { priority: channel ? 200 : 100 });
      },
    }));
  },
});
