import { type ReadonlySignal, signal } from '@preact/signals';

/** The theme in force. */
export const theme: ReadonlySignal<'dark' | 'light'> = signal('dark');
