import './tools.css';

export { Help } from './help.tsx';
export { Inspector } from './inspector.tsx';
export { PluginList } from './plugin-list.tsx';
export { RouteGrid } from './route-grid.tsx';
export { ScriptEditor } from './script-editor.tsx';
export { AliasForm, KeyForm, TimerForm } from './simple-forms.tsx';
export { TriggerForm } from './trigger-form.tsx';
