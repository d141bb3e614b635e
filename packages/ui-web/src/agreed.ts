// What the page and the server must agree on. The page imports this file, so it imports nothing.

export const MAX_MESSAGE_BYTES = 4 * 1024 * 1024;

/** How many typed commands are remembered. */
export const MAX_TYPED = 500;

/** The colours that a player can set. */
export const COLOUR_NAMES = ['bg', 'game-text', ...Array.from({ length: 16 }, (_, index) => `ansi-${index}`)];
