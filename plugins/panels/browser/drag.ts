import { useRef, useState } from 'preact/hooks';

/** A press that moves less than this, in pixels, is a click. */
const SLOP = 6;

export interface Drag<Place> {
  readonly name: string;
  readonly dx: number;
  readonly dy: number;
  readonly over: Place | undefined;
}

interface Dragging<Place> {
  readonly drag: Drag<Place> | undefined;
  /** Call this on `pointerdown`. */
  begin(event: PointerEvent, name: string): void;
  /** Tells whether a click is only the end of a drag. */
  endsDrag(event: MouseEvent): boolean;
}

/** Follows a drag by mouse, pen or finger. HTML's own drag and drop does not work by touch. Escape calls it off. */
export function useDrag<Place>(
  placeAt: (x: number, y: number) => Place | undefined,
  drop: (name: string, place: Place) => void,
): Dragging<Place> {
  const [drag, setDrag] = useState<Drag<Place>>();
  const moved = useRef(false);

  function begin(start: PointerEvent, name: string): void {
    if (start.button !== 0 || !start.isPrimary) return;
    moved.current = false;
    const listening = new AbortController();
    const how = { signal: listening.signal, capture: true };
    const end = (): void => {
      listening.abort();
      setDrag(undefined);
    };
    const follow = ({ clientX, clientY, isPrimary }: PointerEvent): void => {
      if (!isPrimary) return;
      const [dx, dy] = [clientX - start.clientX, clientY - start.clientY];
      moved.current ||= Math.hypot(dx, dy) > SLOP;
      if (moved.current) setDrag({ name, dx, dy, over: placeAt(clientX, clientY) });
    };
    const release = ({ clientX, clientY, isPrimary }: PointerEvent): void => {
      if (!isPrimary) return;
      end();
      const place = moved.current ? placeAt(clientX, clientY) : undefined;
      if (place) drop(name, place);
    };
    addEventListener('pointermove', follow, how);
    addEventListener('pointerup', release, how);
    addEventListener('pointercancel', end, how);
    addEventListener('keydown', ({ key }) => key === 'Escape' && end(), how);
  }

  // A click made with the keyboard has a `detail` of 0.
  return { drag, begin, endsDrag: event => moved.current && event.detail > 0 };
}
