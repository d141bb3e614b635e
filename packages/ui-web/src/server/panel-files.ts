import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { PanelEntry, PanelView } from '../panels.ts';
import { type Content, fileIn, textContent } from './files.ts';
import type { PanelFacts } from './protocol.ts';

const stylesheetOf = (script: string): string => script.replace(/(?:\.m?js)?$/, '.css');

function locate(view: Exclude<PanelView, { source: string }>): { folder: string; entry: string } {
  return view instanceof URL
    ? { folder: fileURLToPath(new URL('.', view)), entry: basename(fileURLToPath(view)) }
    : { folder: fileURLToPath(view.folder), entry: view.entry };
}

/** The panels that one folder serves share its address, so that they share its chunks. */
function editionOf(panel: PanelEntry, all: readonly PanelEntry[]): number {
  const folderOf = ({ definition: { view } }: PanelEntry): string | undefined =>
    'folder' in view ? view.folder.href : undefined;
  const folder = folderOf(panel);
  return folder
    ? Math.max(...all.filter(other => folderOf(other) === folder).map(other => other.edition))
    : panel.edition;
}

export function describePanel(panel: PanelEntry, all: readonly PanelEntry[]): PanelFacts {
  const { name, title, view, place, hidden = false, lineMenu } = panel.definition;
  const { folder, entry } = 'source' in view ? { folder: '', entry: 'view.js' } : locate(view);
  const styled = 'source' in view ? Boolean(view.css) : existsSync(`${folder}/${stylesheetOf(entry)}`);
  const script = `panels/${editionOf(panel, all)}/${entry.split('/').map(encodeURIComponent).join('/')}`;
  const stylesheet = styled ? stylesheetOf(script) : undefined;
  const tool = place === 'tool';
  return { name, title, tool, hidden, lineMenu, script, stylesheet, export: panel.definition.export ?? 'default' };
}

/** Finds a file of a panel's browser half. A view that is one file does not expose its neighbours. */
export async function panelFile(view: PanelView, path: string): Promise<Content | undefined> {
  if ('source' in view) {
    const text = path === 'view.js' ? view.source : path === 'view.css' ? view.css : undefined;
    return text === undefined ? undefined : textContent(path, text);
  }
  const { folder, entry } = locate(view);
  return 'folder' in view || path === entry || path === stylesheetOf(entry) ? fileIn(folder, path) : undefined;
}
