import type { StyledText } from './style.ts';
import { TextBuilder } from './styled-text.ts';

/** Every control character but tab. */
const CONTROL = /[\0-\x08\n-\x1f\x7f-\x9f]/;

/** A control sequence, a string (OSC, DCS and the like), a short escape, or one control character. All may be cut short. */
const UNPRINTABLE =
  /\x1b(?:\[[0-?]*[ -/]*[@-~]?|[\]PX^_][^\x07\x1b]*(?:\x07|\x1b\\)?|[ -/]*[0-~]?)|[\0-\x08\n-\x1f\x7f-\x9f]/g;

const OPEN_ESCAPE = /^\x1b(?:\[[0-?]*[ -/]*|[\]PX^_][^\x07\x1b]*\x1b?|[ -/]*)$/;

/** Removes escape codes and control characters, which leaves text that is safe in any terminal. */
export const plainText = (text: string): string => (CONTROL.test(text) ? text.replace(UNPRINTABLE, '') : text);

/** Does as `plainText`, keeping the looks of what remains. */
export function plainStyled(styled: StyledText): StyledText {
  if (!CONTROL.test(styled.text)) return styled;
  const built = new TextBuilder();
  let at = 0;
  for (const match of styled.text.matchAll(UNPRINTABLE)) {
    built.copy(styled, at, match.index);
    at = match.index + match[0].length;
  }
  return built.copy(styled, at, styled.text.length);
}

/** Where an escape code that has not ended begins, or the text's length if there is none. */
export function openEscapeAt(text: string): number {
  const last = text.lastIndexOf('\x1b');
  // The ESC that begins a string's terminator belongs to the string.
  const before = last > 0 && last === text.length - 1 ? text.lastIndexOf('\x1b', last - 1) : -1;
  return [before, last].find(at => at >= 0 && OPEN_ESCAPE.test(text.slice(at))) ?? text.length;
}
