import type { Plugin } from '@mudlark/kernel';
import { helpBrowser } from './help.ts';
import { lineInspector } from './inspector.ts';
import { keyForm } from './key-form.ts';
import { pluginList } from './plugin-list.ts';
import { routeGrid } from './route-grid.ts';
import { aliasForm, timerForm, triggerForm } from './rule-forms.ts';
import { scriptEditor } from './script-editor.ts';

const plugins: readonly Plugin[] = [
  triggerForm,
  aliasForm,
  keyForm,
  timerForm,
  routeGrid,
  lineInspector,
  scriptEditor,
  pluginList,
  helpBrowser,
];

export default plugins;
