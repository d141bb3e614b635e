import { useSignal } from '@preact/signals';
import { useEffect } from 'preact/hooks';
import type { Results } from '../../src/server/protocol.ts';
import type { Session } from '../session.ts';
import { toast } from '../toasts.tsx';

/** Fetches the names of a session's channels, tags and commands, for a form to offer. */
export function useNames(session: Session | undefined): Results['names'] {
  const names = useSignal<Results['names']>({ channels: [], tags: [], commands: [] });
  useEffect(() => {
    session?.ask('names', {}).then(fetched => {
      names.value = fetched;
    }, toast);
  }, [session]);
  return names.value;
}
