import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome', 'chrome.exe'];
const USUAL_PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
];

const onPath = (process.env.PATH ?? '').split(delimiter).flatMap(folder => NAMES.map(name => join(folder, name)));

/** The Chrome or Chromium that tests and benchmarks drive, if there is one. */
export const executablePath = process.env.MUDLARK_BROWSER || [...onPath, ...USUAL_PLACES].find(existsSync);

export const NO_BROWSER = 'NO BROWSER: put Chrome or Chromium on PATH, or set MUDLARK_BROWSER to its path.';
