import type { Mud } from '@mudlark/kernel';
import { escapeRegExp, type Line, type Style } from '@mudlark/pipeline';
import { type Trigger, type TriggerDefinition, Triggers } from '@mudlark/triggers';
import { styleOfFont } from '../library/awt/attributed-string.ts';
import { Color } from '../library/awt/color.ts';
import { BOLD } from '../library/awt/font.ts';
import { define, instancesOf } from '../library/define.ts';
import { compiled, nextMatch } from '../library/util/regex.ts';
import type { Text } from '../runtime/captured.ts';
import { JavaArray, type Value } from '../runtime/values.ts';
import { Binding, declareBinding, phraseOf } from './binding.ts';
import { linePattern } from './line-pattern.ts';

export const TRIGGER_MANAGER = declareBinding('TriggerManager');
const TRIGGER = declareBinding('Trigger');

/** Shared with `/trig`, so that the two replace each other's triggers as they do in BatClient. */
const NAMESPACE = 'player';

class TriggerHandle extends Binding {
  constructor(
    mud: Mud,
    readonly trigger: Trigger,
  ) {
    super(TRIGGER, mud);
  }
}

type Looks = [gag?: boolean, wholeLine?: boolean, groups?: boolean, colours?: JavaArray | null, font?: number];

/** The nth colour goes on the nth group, or the first on the whole match if there are no groups. */
function highlightMatches(line: Line, source: string, styles: Style[]): void {
  const pattern = compiled(source);
  const text = `${line.text}\n`;
  for (let match = pattern.find(text); match; match = nextMatch(pattern, text, match))
    for (const [index, style] of styles.entries()) {
      const span = match.indices?.[pattern.groupCount ? index + 1 : index];
      if (span) line.highlight(style, ...span);
    }
}

function looksOf(source: string, ...[gag, wholeLine, groups, colours, font = 0]: Looks): TriggerDefinition {
  const styles = (colours?.items.length ? colours.items : [null]).map(colour => ({
    ...styleOfFont(font),
    ...(colour instanceof Color && { fg: colour.hex }),
  }));
  if (wholeLine) return { gag, highlight: styles[0] };
  return groups ? { gag, action: line => highlightMatches(line, source, styles) } : { gag };
}

function add(
  { mud }: Binding,
  priority: number | undefined,
  name: string,
  source: string,
  body: Text | null,
  ...looks: Looks
): Value {
  const triggers = mud.get(Triggers);
  const command = body ? phraseOf(body) : undefined;
  triggers.add({
    name,
    namespace: NAMESPACE,
    priority,
    match: linePattern(source),
    command,
    ...looksOf(source, ...looks),
  });
  return named(mud, name);
}

function named(mud: Mud, name: string): Value {
  const [trigger] = mud.get(Triggers).list({ name, namespace: NAMESPACE });
  return trigger ? new TriggerHandle(mud, trigger) : null;
}

define(TRIGGER_MANAGER, instancesOf(Binding)).with({
  'newTrigger(String, String, Text?)': (self, ...rule) => add(self, undefined, ...rule),
  'newTrigger(int, String, String, Text?)': (...rule) => add(...rule),
  'newTrigger(String, String, Text?, boolean, boolean, boolean, Color[]?, int)': (self, ...rule) =>
    add(self, undefined, ...rule),
  'newTrigger(int, String, String, Text?, boolean, boolean, boolean, Color[]?, int)': (...rule) => add(...rule),
  // A trigger belongs to the script that made it, whichever it names.
  'newTrigger(int, String?, String, String, Text?, boolean, boolean, boolean, Color[]?, int)': (
    self,
    priority,
    _script,
    ...rule
  ) => add(self, priority, ...rule),
  'newMatchHilite(String, String, Color[]?, int)': (self, name, source, colours, font) =>
    add(self, undefined, name, source, null, false, false, true, colours, font),
  'createTrigger(String, boolean)': (self, text, gag) => add(self, undefined, text, escapeRegExp(text), null, gag),
  'createHilite(String)': (self, text) =>
    add(self, undefined, text, escapeRegExp(text), null, false, false, true, null, BOLD),
  'removeTrigger(String)': ({ mud }, name) => void mud.get(Triggers).remove({ name, namespace: NAMESPACE }),
  'removeTrigger(Trigger)': ({ mud }, handle) =>
    void mud.get(Triggers).remove(instancesOf(TriggerHandle)(handle).trigger),
  'getTrigger(String)': ({ mud }, name) => named(mud, name),
  'getTriggerArray()'({ mud }) {
    const triggers = mud.get(Triggers).list({ namespace: NAMESPACE });
    return new JavaArray(
      TRIGGER,
      triggers.map(trigger => new TriggerHandle(mud, trigger)),
    );
  },
  // A new priority takes effect as soon as it is set.
  'reorderTriggers()'() {},
});

define(TRIGGER, instancesOf(TriggerHandle)).with({
  'getName|toString()': ({ trigger }) => trigger.name ?? '',
  'getRegexp()': ({ trigger }) => trigger.pattern,
  'getPriority()': ({ trigger }) => trigger.priority | 0,
  'setPriority(int)': ({ mud, trigger }, priority) => void mud.get(Triggers).setPriority(trigger, priority),
  'isActive()': ({ trigger }) => trigger.enabled,
  'setActive(boolean)': ({ mud, trigger }, isActive) =>
    void mud.get(Triggers)[isActive ? 'enable' : 'disable'](trigger),
  'equals(Object)': ({ trigger }, other) => other instanceof TriggerHandle && other.trigger.id === trigger.id,
  'hashCode()': ({ trigger }) => trigger.id,
});
