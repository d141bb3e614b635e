import { signal } from '@preact/signals';
import type { VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';

const SHOWN_MS = 8000;
const shown = signal<readonly string[]>([]);

/** Shows an error or a remark for a few seconds. */
export function toast(problem: unknown): void {
  const text = problem instanceof Error ? problem.message : String(problem);
  if (shown.value.includes(text)) return;
  shown.value = [...shown.value.slice(-2), text];
  setTimeout(() => {
    shown.value = shown.value.filter(other => other !== text);
  }, SHOWN_MS);
}

export function Toasts(): VNode {
  const box = useRef<HTMLDivElement>(null);
  // Only a popover can show above a modal dialog, and it must be opened after it.
  useEffect(() => {
    box.current?.hidePopover();
    box.current?.showPopover();
  }, [shown.value]);
  return (
    <div ref={box} class="toasts" popover="manual" role="alert">
      {shown.value.map(text => (
        <p key={text}>{text}</p>
      ))}
    </div>
  );
}
