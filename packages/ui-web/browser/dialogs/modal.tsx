import { X } from 'lucide';
import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { liveRegion } from '../announcer.ts';
import { current } from '../client.ts';
import { IconButton } from '../icon.tsx';

interface ModalProps {
  readonly title: string;
  readonly class: string;
  readonly children: ComponentChildren;
  close(): void;
}

/** A modal dialog. The keyboard starts on its `autofocus` control, and goes to the command line afterwards. */
export function Modal({ title, class: className, children, close }: ModalProps): VNode {
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const element = dialog.current as HTMLDialogElement;
    element.showModal();
    return () => {
      if (element.contains(liveRegion)) document.body.append(liveRegion);
      element.close();
      // Closing gives the focus back, but in Chrome not the caret, without which typing goes nowhere.
      const input = current.peek()?.input;
      input?.blur();
      input?.focus();
    };
  }, []);
  return (
    <dialog ref={dialog} class={className} aria-label={title} onCancel={close}>
      <div class="dialog-head">
        <h2>{title}</h2>
        <IconButton icon={X} label="Close" onClick={close} />
      </div>
      {children}
    </dialog>
  );
}
