import type { Terminal } from '@xterm/xterm';

/** The share of its speed that a flick keeps each millisecond. */
const FRICTION = 0.997;
const MIN_SPEED = 0.05;

/** Scrolls a terminal by dragging and flicking, which xterm does not do by itself. */
export function scrollByTouch(element: HTMLElement, terminal: Terminal): void {
  let last: { y: number; time: number } | undefined;
  let speed = 0;
  let carried = 0;
  let glide = 0;

  const scroll = (pixels: number): void => {
    carried += (pixels * terminal.rows) / (terminal.element?.clientHeight || 1);
    const rows = Math.trunc(carried);
    carried -= rows;
    if (rows) terminal.scrollLines(rows);
  };
  const coast = (before: number): void => {
    glide = requestAnimationFrame(now => {
      const elapsed = Math.max(0, now - before);
      scroll(speed * elapsed);
      speed *= FRICTION ** elapsed;
      if (Math.abs(speed) > MIN_SPEED) coast(now);
    });
  };

  // xterm replaces the row under the finger as it scrolls. Touch events would end with it; captured pointers do not.
  element.addEventListener('pointerdown', event => {
    if (event.pointerType !== 'touch') return;
    cancelAnimationFrame(glide);
    element.setPointerCapture(event.pointerId);
    [last, speed] = [{ y: event.clientY, time: event.timeStamp }, 0];
  });
  element.addEventListener('pointermove', event => {
    if (!last) return;
    scroll(last.y - event.clientY);
    speed = (last.y - event.clientY) / Math.max(8, event.timeStamp - last.time);
    last = { y: event.clientY, time: event.timeStamp };
  });
  element.addEventListener('lostpointercapture', event => {
    if (last && event.timeStamp - last.time < 80) coast(performance.now());
    last = undefined;
  });
}
