import { Macros } from '@mudlark/commands';
import { define, instancesOf } from '../library/define.ts';
import { Binding, declareBinding, phraseOf } from './binding.ts';

export const MACRO_MANAGER = declareBinding('MacroManager');

const bare = (name: string): string => name.replace(/^\//, '');

define(MACRO_MANAGER, self => instancesOf(Binding)(self).mud.get(Macros)).with({
  'newMacro(String, Text)': (macros, name, body) => void macros.add({ name: bare(name), body: phraseOf(body) }),
  'unassignMacro(String)': (macros, name) => void macros.remove(bare(name)),
});
