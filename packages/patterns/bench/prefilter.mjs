// Times the prefilter alone: node packages/patterns/bench/prefilter.mjs
import { Prefilter } from '@mudlark/patterns';

let seed = 1;
function below(limit) {
  seed = (Math.imul(seed, 1103515245) + 12345) >>> 0;
  return (seed >>> 8) % limit;
}
const pick = list => list[below(list.length)];
const words = Array.from({ length: 3000 }, () =>
  Array.from({ length: 3 + below(6) }, () => pick('eeettaaooiinnsshrdlcumwfgypb')).join(''),
);
const phrase = length => Array.from({ length }, () => pick(words)).join(' ');

function milliseconds(work) {
  const start = performance.now();
  work();
  return performance.now() - start;
}

for (const count of [1000, 10_000]) {
  const phrases = Array.from({ length: count }, () => phrase(3));
  const patterns = phrases.map((text, n) => new RegExp(n % 2 ? `^(\\w+) ${text}` : `${text} (\\w+)`));
  const lines = Array.from({ length: 100_000 }, () =>
    [phrase(1), below(5) < 2 ? pick(phrases) : phrase(3), phrase(5)].join(' '),
  );
  const filter = new Prefilter();
  const adding = milliseconds(() => patterns.map(pattern => filter.add(pattern, pattern)));
  const rate = () => Math.round((lines.length * 1000) / milliseconds(() => lines.map(line => filter.candidates(line))));
  const [cold, warm] = [rate(), rate()];
  const change = milliseconds(() => {
    filter.add('late', /one more/);
    filter.candidates(lines[0]);
  });
  console.log(
    `${count} patterns: added in ${adding.toFixed(0)} ms; ${cold} lines/s at first, then ${warm};`,
    `one more and a line took ${change.toFixed(2)} ms`,
  );
}
