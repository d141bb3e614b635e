import { Macros } from '@mudlark/commands';
import type { Mud } from '@mudlark/kernel';
import { Line, type StyledText } from '@mudlark/pipeline';
import type { AttributedString } from '../library/awt/attributed-string.ts';
import { define, instancesOf } from '../library/define.ts';
import { text } from '../runtime/objects.ts';
import { unbox, type Value } from '../runtime/values.ts';
import { Binding, commandOf, declareBinding } from './binding.ts';
import type { Screen } from './screen.ts';
import { channelOfWindow, createWindow } from './windows.ts';

const CLIENT_GUI = declareBinding('ClientGUI');

export class ClientGui extends Binding {
  constructor(
    mud: Mud,
    readonly screen: Screen,
  ) {
    super(CLIENT_GUI, mud);
  }

  /** `option` is a colour, or whether the text meets the triggers. */
  print(channel: string, message: Value, option: Value): void {
    const how = typeof unbox(option) === 'boolean' ? { useTriggers: unbox(option) === true } : { colour: text(option) };
    this.screen.print(channel, text(message), how);
  }
}

function styled({ text, layers }: AttributedString): StyledText {
  const line = new Line('');
  line.setContent({ text: text.replace(/\r?\n$/, ''), spans: [] });
  for (const { style, start, end } of layers) line.highlight(style, start, end);
  return line.slice();
}

define(CLIENT_GUI, instancesOf(ClientGui)).with({
  'doCommand(Text)': ({ mud }, command) => void (command && mud.command(commandOf(command))),
  'doCommand(Text, Collection?)': ({ mud }, command, vars) =>
    mud.get(Macros).run(
      commandOf(command),
      vars?.items.map(item => (item === null ? null : text(item))),
    ),
  'printText(String, Object, Object=, boolean=)': (self, channel, message, option) =>
    self.print(channel, message, option),
  'printTextToWindow(String, Object, Object=, boolean=)': (self, window, message, option) =>
    self.print(channelOfWindow(self.mud, window), message, option),
  'printAttributedString(String, AttributedString, boolean=, boolean=)': ({ screen }, channel, message, useTriggers) =>
    screen.show(channel, styled(message), useTriggers),
  'printAttributedStringToWindow(String, AttributedString)': ({ mud, screen }, window, message) =>
    screen.show(channelOfWindow(mud, window), styled(message)),
  'getBaseDirectory()': ({ mud }) => mud.profile.dir,
  'createBatWindow(String, int, int, int, int)': ({ mud }, name, x, y, width, height) =>
    createWindow(mud, name, { x, y, width, height }),
});
