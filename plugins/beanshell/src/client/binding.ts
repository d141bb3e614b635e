import type { Mud } from '@mudlark/kernel';
import { Phrase } from '@mudlark/pipeline';
import { captured, join, plain, runsOf, slice, type Text } from '../runtime/captured.ts';
import { declareClass, type JavaClass } from '../runtime/java-class.ts';
import { JavaObject } from '../runtime/values.ts';

/** One of the objects that BatClient gives each script. It acts through that script's own handle. */
export class Binding extends JavaObject {
  constructor(
    type: JavaClass,
    readonly mud: Mud,
  ) {
    super(type);
  }
}

export const declareBinding = (name: string): JavaClass => declareClass(`com.mythicscape.batclient.interfaces.${name}`);

/** What was captured becomes data, which the command language never obeys. */
export function phraseOf(text: Text): Phrase {
  return Phrase.join(runsOf(text).map(run => (run.isCaptured ? Phrase.data(run.text) : run.text)));
}

/** Scripts often end a command with a line end of their own. */
export const commandOf = (text: Text): Phrase => phraseOf(slice(text, 0, plain(text).replace(/\r?\n$/, '').length));

export function textOf({ text, syntax }: Phrase): Text {
  const runs = [...syntax.matchAll(/(\ufffc+)|[^\ufffc]+/g)];
  return join(
    runs.map(({ 0: own, 1: data, index }) => (data ? captured(text.slice(index, index + data.length)) : own)),
  );
}
