import { indentWithTab } from '@codemirror/commands';
import { javascript } from '@codemirror/lang-javascript';
import { HighlightStyle, syntaxHighlighting } from '@codemirror/language';
import { type Diagnostic, lintGutter, setDiagnostics } from '@codemirror/lint';
import type { Text } from '@codemirror/state';
import { keymap } from '@codemirror/view';
import { tags } from '@lezer/highlight';
import { styleNonce } from '@mudlark/ui-web/panel';
import { basicSetup, EditorView } from 'codemirror';
import type { Problem } from '../src/script-editor.ts';

/** An open editor. This module is all that knows CodeMirror, and it is loaded when the first file is opened. */
export interface Code {
  /** Replaces the text, as an edit that can be undone. */
  show(text: string): void;
  mark(problems: readonly Problem[]): void;
  goTo(problem: Problem): void;
  destroy(): void;
}

const colours = HighlightStyle.define([
  { tag: [tags.keyword, tags.tagName], color: 'var(--info)' },
  { tag: [tags.string, tags.regexp], color: 'var(--good)' },
  { tag: [tags.number, tags.bool, tags.null, tags.typeName], color: 'var(--warn)' },
  { tag: tags.comment, color: 'var(--muted)', fontStyle: 'italic' },
  { tag: [tags.function(tags.variableName), tags.function(tags.propertyName)], color: 'var(--accent)' },
]);

const tint = (colour: string, percent: number): string =>
  `color-mix(in srgb, var(--${colour}) ${percent}%, transparent)`;
const floating = { background: 'var(--raised)', color: 'var(--text)', borderColor: 'var(--border)' };

const looks = EditorView.theme({
  '&': { height: '100%', background: 'var(--bg)', color: 'var(--text)', fontSize: '13px' },
  '&.cm-focused': { outline: 'none' },
  '.cm-scroller': { fontFamily: 'var(--font-mono)', lineHeight: '1.55' },
  '.cm-cursor': { borderLeftColor: 'var(--text)' },
  '.cm-gutters': { background: 'var(--bg)', color: 'var(--muted)', border: 'none' },
  '.cm-activeLine, .cm-activeLineGutter': { background: tint('muted', 8) },
  '.cm-selectionBackground': { background: `${tint('accent', 25)} !important` },
  '.cm-tooltip, .cm-panels, .cm-foldPlaceholder': floating,
  '.cm-button, .cm-textfield': { ...floating, backgroundImage: 'none' },
});

/** CodeMirror does this too, but not for an Escape that closes its completions, which may not be showing yet. */
const escapeFreesTab = EditorView.domEventObservers({
  keydown: ({ key }, view) => void (key === 'Escape' && view.setTabFocusMode(5000)),
});

/** The range of a problem: from its column, or the line's first word, to the end of the line. */
function rangeOf(text: Text, { line = 1, column }: Problem): { from: number; to: number } {
  const row = text.line(Math.max(1, Math.min(line, text.lines)));
  const offset = column ? column - 1 : Math.max(0, row.text.search(/\S/));
  return { from: Math.min(row.from + offset, row.to), to: row.to };
}

export function openCode(parent: Element, path: string, text: string, change: (text: string) => void): Code {
  const view = new EditorView({
    parent,
    doc: text,
    extensions: [
      basicSetup,
      keymap.of([indentWithTab]),
      escapeFreesTab,
      // BeanShell is near enough to JavaScript for its colours.
      /\.(?:md|txt|css)$/.test(path) ? [] : javascript({ typescript: /\.m?tsx?$/.test(path), jsx: path.endsWith('x') }),
      syntaxHighlighting(colours),
      lintGutter(),
      looks,
      EditorView.lineWrapping,
      EditorView.cspNonce.of(styleNonce),
      EditorView.contentAttributes.of({ 'aria-label': `The text of ${path}`, tabindex: '0' }),
      EditorView.updateListener.of(update => update.docChanged && change(update.state.doc.toString())),
    ],
  });
  return {
    show(next) {
      const { doc } = view.state;
      if (next !== doc.toString()) view.dispatch({ changes: { from: 0, to: doc.length, insert: next } });
    },
    mark(problems) {
      const marks = problems
        .filter(problem => problem.line)
        .map(
          (problem): Diagnostic => ({
            ...rangeOf(view.state.doc, problem),
            severity: 'error',
            message: problem.message,
          }),
        );
      view.dispatch(setDiagnostics(view.state, marks));
    },
    goTo(problem) {
      view.dispatch({ selection: { anchor: rangeOf(view.state.doc, problem).from }, scrollIntoView: true });
      view.focus();
    },
    destroy: () => view.destroy(),
  };
}
