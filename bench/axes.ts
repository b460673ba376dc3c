export interface Axis {
  readonly ticks: readonly number[];
  /** From 0 at one end of the axis to 1 at the other. */
  share(value: number): number;
}

const MOST_INTERVALS = 4;
const LOG_MARGIN = 1.3;

/** Round whole numbers that enclose the values. */
export function linearAxis(values: readonly number[]): Axis {
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const rough = Math.max(1, (most - least) / MOST_INTERVALS);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
  const first = Math.floor(least / step);
  const intervals = Math.max(1, Math.ceil(most / step) - first);
  return {
    ticks: Array.from({ length: intervals + 1 }, (_, i) => (first + i) * step),
    share: (value: number): number => (value / step - first) / intervals,
  };
}

/** Spans the values, which must be above 0, with a margin. Ticks are powers of ten, and thrice those if there is room. */
export function logAxis(values: readonly number[]): Axis {
  const [least, most] = [Math.min(...values) / LOG_MARGIN, Math.max(...values) * LOG_MARGIN];
  const first = Math.floor(Math.log10(least));
  const exponents = Array.from({ length: Math.floor(Math.log10(most)) - first + 1 }, (_, i) => first + i);
  const ticksAt = (factors: readonly number[]): number[] =>
    exponents
      .flatMap((exponent) => factors.map((factor) => Number(`${factor}e${exponent}`)))
      .filter((tick) => tick >= least && tick <= most);
  const fine = ticksAt([1, 3]);
  return {
    ticks: fine.length <= MOST_INTERVALS + 1 ? fine : ticksAt([1]),
    share: (value: number): number => Math.log(value / least) / Math.log(most / least),
  };
}
