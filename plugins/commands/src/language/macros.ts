import { definePlugin, extensionPoint, service } from '@mudlark/kernel';
import { Commands, createRule, Guard, Phrase, type Rule, RunCommand } from '@mudlark/pipeline';
import { type Arguments, argumentsOf, rulesBehind, runBody } from './bodies.ts';
import { type Shortcuts, ShortcutTable } from './shortcuts.ts';

type Captures = readonly (string | null | undefined)[];

/** Macros are run as `/name arguments`. One that a trigger calls with no arguments gets the trigger's captures. */
export interface Macros extends Shortcuts {
  /** Runs a body as a trigger does, with `%0`, `%1`… standing for captured text. */
  run(body: string | Phrase, captures?: Captures): void;
}

/** The token of `mud.macros`. */
export const Macros = service<Macros>('macros');

/** Each contribution tells what its running trigger has captured. Macros thus work with any engine, or none. */
export const CaptureSources = extensionPoint<() => Captures | undefined>('capture source');

const asData = (captures: Captures): Arguments => Array.from(captures, text => Phrase.data(String(text ?? '')));

/** Provides `mud.macros`, and lists each macro among the `/commands`. */
export const macros = definePlugin({
  name: 'macros',
  description: 'Runs macros, which are /commands made of other commands.',
  needs: [Guard, RunCommand, Commands],
  provides: [Macros],
  setup(mud) {
    const sources = mud.collect(CaptureSources);
    // The captures given to `run` are keyed by its rule, so they need no clean-up if the watchdog strikes.
    const given = new WeakMap<Rule, Captures | undefined>();
    const inherited = (): Arguments | undefined => {
      const captures =
        rulesBehind(mud.guard.cause)
          .map(rule => given.get(rule))
          .find(Boolean) ?? sources.items.map(source => source()).find(Boolean);
      return captures && asData(captures);
    };

    const table: ShortcutTable = new ShortcutTable(mud, {
      name: 'macro',
      keyOf: name => name.toLowerCase(),
      added: (owner, entry) =>
        owner.commands.add({
          name: entry.name,
          usage: '[arguments]',
          description: typeof entry.body === 'function' ? `A macro of ${owner.name}.` : `A macro: ${entry.body}`,
          run: (text, argument) =>
            table.run(table.find(entry.name) ?? entry, (!text && inherited()) || argumentsOf(argument.trim())),
        }),
    });

    mud.provide(Macros, owner => {
      const fallback = createRule(owner, 'code');
      return {
        ...table.bind(owner),
        run(body, captures) {
          const rule = mud.guard.rule ?? fallback;
          const outer = given.get(rule);
          given.set(rule, captures ?? outer);
          mud.guard.run(rule, () => runBody(owner, Phrase.of(body), asData(captures ?? [])));
          given.set(rule, outer);
        },
      };
    });
  },
});
