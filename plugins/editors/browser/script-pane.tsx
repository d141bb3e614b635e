import type { Remote } from '@mudlark/ui-web/panel';
import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { Problem, ScriptActions } from '../src/script-editor.ts';
import type { Snapshot } from '../src/script-files.ts';
import { type Buffer, buffers, closeBuffer, isUnsaved, setBuffer } from './buffers.ts';
import type { Code } from './code.ts';
import { Status, useAnswer, useAttempts } from './requests.tsx';

const TYPING_PAUSE_MS = 400;
/** How often the open file is compared with the one on disk. */
const WATCH_MS = 1500;

interface Props {
  readonly path: string;
  /** Why the file, as it is saved, does not load. */
  readonly problem: Problem | undefined;
  readonly actions: Remote<ScriptActions>;
  choose(path: string | undefined): void;
}

interface CodeProps {
  readonly path: string;
  readonly text: string;
  readonly problems: readonly Problem[];
}

function CodeArea({ path, text, problems }: CodeProps): JSX.Element {
  const parent = useRef<HTMLDivElement>(null);
  const [code, setCode] = useState<Code>();
  const { answer: library, outcome } = useAnswer(() => import('./code.ts'), []);
  useEffect(() => {
    const opened = parent.current && library?.openCode(parent.current, path, text, text => setBuffer(path, { text }));
    setCode(opened ?? undefined);
    return () => opened?.destroy();
  }, [library]);
  // An effect runs late, and by then the player may have typed more than `text`.
  useEffect(() => code?.show(buffers.peek().get(path)?.text ?? text), [code, text]);
  useEffect(() => code?.mark(problems), [code, JSON.stringify(problems)]);
  return (
    <>
      <div class="script-code" ref={parent} />
      {outcome && <Status outcome={outcome} />}
      <div class="script-problems" role="status">
        {problems.slice(0, 3).map(problem => (
          <button key={JSON.stringify(problem)} type="button" class="quiet" onClick={() => code?.goTo(problem)}>
            {problem.line && <b>Line {problem.line}: </b>}
            {problem.message}
          </button>
        ))}
      </div>
    </>
  );
}

/** Edits one file. With no unsaved changes it follows the disk; with some, it never writes over a newer file. */
export function ScriptPane({ path, problem, actions, choose }: Props): JSX.Element {
  const buffer = buffers.value.get(path);
  const unsaved = isUnsaved(buffer);
  const [newer, setNewer] = useState<Snapshot>();
  const { outcome, attempt, clear } = useAttempts();
  // Reads and saves take turns, or a read could mistake the editor's own save for someone else's.
  const turn = useRef<Promise<unknown>>(Promise.resolve());
  const inTurn = (task: () => Promise<void>): Promise<void> => {
    const done = turn.current.then(task, task);
    turn.current = done;
    return done;
  };
  const current = (): Buffer | undefined => buffers.peek().get(path);

  function load(disk: Snapshot): void {
    setBuffer(path, { text: disk.text, base: disk });
    setNewer(undefined);
  }

  async function compare(): Promise<void> {
    const disk = await actions.read(path);
    if (!disk) return setBuffer(path, { base: null });
    if (disk.version === current()?.base?.version) setNewer(undefined);
    else if (isUnsaved(current()) && disk.text !== current()?.text) setNewer(disk);
    else load(disk);
  }

  async function save(): Promise<void> {
    const { text, base } = current() ?? {};
    if (text === undefined) return;
    const version = await actions.save(path, text, base?.version ?? null);
    if (version) return setBuffer(path, { base: { text, version } });
    await compare();
    throw new Error('Not saved.');
  }

  /** The copy goes into a folder, where it does not run as a second script. */
  async function keepBoth(disk: Snapshot): Promise<void> {
    const stamp = new Date().toISOString().replace(/\D/g, '').slice(0, 14);
    const copy = `drafts/${stamp}-${path.replaceAll('/', '-')}`;
    if (!(await actions.save(copy, current()?.text ?? '', null))) throw new Error(`${copy} exists. Try again.`);
    load(disk);
  }

  function discard(): void {
    if (buffer?.base) load(buffer.base);
    else {
      closeBuffer(path);
      choose(undefined);
    }
  }

  useEffect(() => {
    void attempt(() => inTurn(compare));
    // A file that cannot be read was reported when it was opened, and is again when it is saved.
    const timer = setInterval(() => inTurn(compare).catch(() => {}), WATCH_MS);
    return () => clearInterval(timer);
  }, []);

  const check = (): Promise<Problem[]> | undefined =>
    buffer && unsaved ? actions.check(path, buffer.text) : undefined;
  const { answer: typos = [] } = useAnswer(check, [buffer], TYPING_PAUSE_MS);
  const saveNow = (): Promise<void> => attempt(() => inTurn(save), 'Saved.');

  function onKeyDown(event: KeyboardEvent): void {
    // In the code, Escape lets Tab move on. It must not close the dialog as well.
    if (event.key === 'Escape' && (event.target as Element).closest('.cm-editor')) event.preventDefault();
    if (event.key !== 's' || !(event.ctrlKey || event.metaKey) || event.altKey) return;
    event.preventDefault();
    void saveNow();
  }

  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: it only hears the keys of the controls inside it.
    <div class="tool-form" onKeyDown={onKeyDown} onInput={clear}>
      <p class="script-name mono muted">scripts/{path}</p>
      {newer && (
        <div class="tool-alert row" role="alert">
          <span class="grow">This file has changed on disk since you began to edit it.</span>
          <button type="button" onClick={() => attempt(() => keepBoth(newer), 'Yours is in the folder drafts.')}>
            Keep both
          </button>
          <button type="button" onClick={() => load(newer)}>
            Use the one on disk
          </button>
        </div>
      )}
      {buffer && <CodeArea path={path} text={buffer.text} problems={unsaved ? typos : problem ? [problem] : []} />}
      <div class="tool-footer">
        <button type="button" class="primary" aria-keyshortcuts="Control+S" disabled={!buffer} onClick={saveNow}>
          Save
        </button>
        <Status outcome={unsaved && !outcome?.failed ? { failed: false, message: 'Not saved yet.' } : outcome} />
        <span class="script-hint muted">
          <kbd>Esc</kbd> then <kbd>Tab</kbd> leaves the code
        </span>
        {unsaved && (
          <button type="button" onClick={discard}>
            Discard
          </button>
        )}
      </div>
    </div>
  );
}
