// What the measures share in turning samples into rows.

export const percentile = (samples, share) =>
  samples.toSorted((a, b) => a - b)[Math.min(samples.length - 1, Math.floor(samples.length * share))];

export const median = samples => percentile(samples, 0.5);

export const whole = number => Math.round(number).toLocaleString('en');

/** Rounds to three digits, which is more than any of these figures repeats to. */
export const rough = number => Number(number.toPrecision(3)).toLocaleString('en');

export const HEADING = '| Measure | Mudlark | Compared with | Target | Met |\n| --- | --- | --- | --- | --- |';

/** Writes a row of the table. `met` is undefined when there is nothing to compare with. */
export const writeRow = ({ measure, result, beside = '', target, met }) =>
  `| ${[measure, result, beside, target, met === undefined ? 'unknown' : met ? 'yes' : '**no**'].join(' | ')} |`;
