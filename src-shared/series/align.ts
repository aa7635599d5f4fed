import { column } from '../numerics/statistics.ts';

/** The first row of sorted times that is at or after `wantedMs`; the length when there is none. */
export function firstRowFrom(timeMs: ArrayLike<number>, wantedMs: number): number {
  let low = 0;
  let high = timeMs.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (timeMs[middle] < wantedMs) low = middle + 1;
    else high = middle;
  }
  return low;
}

/**
 * A series at other times, by straight lines between neighbours, or by the nearer one for a flag.
 * Both sets of times are sorted. A gap longer than `maxGapMs` is not bridged, and nothing is extrapolated.
 */
function interpolate(
  fromMs: Float64Array,
  values: Float64Array,
  toMs: ArrayLike<number>,
  maxGapMs: number,
  mode: 'linear' | 'nearest' = 'linear',
): Float64Array {
  let next = 0;
  return column(toMs.length, (row) => {
    while (next < fromMs.length && fromMs[next] < toMs[row]) next++;
    if (next === fromMs.length) return NaN;
    if (fromMs[next] === toMs[row]) return values[next];
    if (next === 0 || fromMs[next] - fromMs[next - 1] > maxGapMs) return NaN;
    const part = (toMs[row] - fromMs[next - 1]) / (fromMs[next] - fromMs[next - 1]);
    if (mode === 'nearest') return values[part < 0.5 ? next - 1 : next];
    return values[next - 1] + part * (values[next] - values[next - 1]);
  });
}

/**
 * Means of a fast series over intervals centred on `toMs`. Each sample stands for `stepMs` around its
 * time, so one on a boundary counts half on each side. An interval under 80 % covered is missing.
 */
export function intervalMeans(
  fromMs: Float64Array,
  values: Float64Array,
  stepMs: number,
  toMs: ArrayLike<number>,
  widthMs: number,
): Float64Array {
  let first = 0;
  return column(toMs.length, (row) => {
    const startMs = toMs[row] - widthMs / 2;
    const endMs = toMs[row] + widthMs / 2;
    const earliestMs = startMs - stepMs / 2;
    // Times that rise start each interval a few rows after the last, and need no search.
    if (row === 0 || !(toMs[row] >= toMs[row - 1])) first = firstRowFrom(fromMs, earliestMs);
    while (fromMs[first] < earliestMs) first++;
    let total = 0;
    let coveredMs = 0;
    for (let i = first; fromMs[i] < endMs + stepMs / 2; i++) {
      if (Number.isNaN(values[i])) continue;
      const weightMs = Math.min(endMs, fromMs[i] + stepMs / 2) - Math.max(startMs, fromMs[i] - stepMs / 2);
      total += weightMs * values[i];
      coveredMs += weightMs;
    }
    return coveredMs >= 0.8 * widthMs ? total / coveredMs : NaN;
  });
}

export interface Sampling {
  /** UTC in ms, rising, at the middle of each sample's interval. */
  timeMs: Float64Array;
  intervalMs: number;
}

/** A series at the times of `base`: its means, where `base` is of means over longer intervals. No gap is bridged. */
export function resample(
  base: Sampling & { averaged: boolean },
  { timeMs, intervalMs }: Sampling,
  values: Float64Array,
  mode: 'linear' | 'nearest' = 'linear',
): Float64Array {
  if (base.timeMs === timeMs) return values;
  return mode === 'linear' && base.averaged && intervalMs > 0 && 1.5 * intervalMs < base.intervalMs
    ? intervalMeans(timeMs, values, intervalMs, base.timeMs, base.intervalMs)
    : interpolate(timeMs, values, base.timeMs, 1.5 * intervalMs, mode);
}
