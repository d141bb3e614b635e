type Paint = (text: string | number) => string;

const sgr =
  (on: string, off: string): Paint =>
  text =>
    `\x1b[${on}m${text}\x1b[${off}m`;

// The sixteen basic colours follow the player's theme, so they read well on light and dark alike.
export const red = sgr('31', '39');
export const green = sgr('32', '39');
export const yellow = sgr('33', '39');
export const blue = sgr('34', '39');
export const magenta = sgr('35', '39');
export const cyan = sgr('36', '39');
export const bold = sgr('1', '22');
export const italic = sgr('3', '23');

/** Marks text that sends `command` when clicked. The screen turns the marks into what the client understands. */
export const link = (command: string, label: string = command): string => `\x01${command}\x02${label}\x03`;
export const linkMarks = /\x01(.*?)\x02(.*?)\x03/g;

/** A command that the player is invited to try. */
export const offer = (command: string): string => green(link(command));

export const hint = (text: string): string => `${yellow('Hint:')} ${text}`;

export const capital = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** Colours a number by how much of its maximum is left. */
export function gauge(value: number, max: number): string {
  const paint = value > max * 0.6 ? green : value > max * 0.3 ? yellow : red;
  return `${paint(value)}/${max}`;
}

/** Fades from river green to dusk blue in 24-bit colour. */
export function ripple(text: string): string {
  const shaded = [...text].map((character, index) => {
    const part = index / text.length;
    return `\x1b[38;2;${Math.round(30 + 70 * part)};${Math.round(160 - 35 * part)};${Math.round(140 + 90 * part)}m${character}`;
  });
  return `${shaded.join('')}\x1b[39m`;
}
