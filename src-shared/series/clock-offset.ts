import { column } from '../numerics/statistics.ts';
import { intervalMeans } from './align.ts';
import { typicalIntervalMs } from './clock.ts';

export interface ClockOffset {
  /** To be added to the second signal's times. Zero when the clocks agree. */
  offsetS: number;
  /** The step at which the signals still matched. The offset is good to a fraction of it. */
  resolutionS: number;
  /** Of the signals' changes, once aligned. Negative when one falls as the other rises. */
  correlation: number;
}

/** Wider than any mistake of zone between two loggers in one place. */
const SEARCH_MS = 15 * 3_600_000;
const QUARTER_HOUR_MS = 900_000;
const MOST_STEPS = 2_000_000;

interface Signal {
  timeMs: Float64Array;
  values: Float64Array;
  intervalMs: number;
  spanMs: number;
}

interface Match {
  offsetMs: number;
  stepMs: number;
  correlation: number;
}

function toSignal(times: ArrayLike<number>, values: ArrayLike<number | null>): Signal {
  const timeMs = column(times.length, (row) => times[row]);
  return {
    timeMs,
    values: column(times.length, (row) => values[row] ?? NaN),
    intervalMs: typicalIntervalMs(timeMs),
    spanMs: timeMs[timeMs.length - 1] - timeMs[0],
  };
}

/** How much a signal changes from step to step. Changes mark a moment far better than levels do. */
function changes({ timeMs, values, intervalMs, spanMs }: Signal, stepMs: number): Float64Array {
  const grid = column(Math.floor(spanMs / stepMs) + 1, (step) => timeMs[0] + step * stepMs);
  const means = intervalMeans(timeMs, values, intervalMs, grid, stepMs);
  return column(means.length - 1, (step) => means[step + 1] - means[step]);
}

/** Pearson's r between a[i] and b[i − lag], and the number of pairs. */
export function correlate(a: Float64Array, b: Float64Array, lag: number): { r: number; pairs: number } {
  let pairs = 0;
  let sumA = 0;
  let sumB = 0;
  let sumAA = 0;
  let sumBB = 0;
  let sumAB = 0;
  const end = Math.min(a.length, b.length + lag);
  for (let i = Math.max(0, lag); i < end; i++) {
    const x = a[i];
    const y = b[i - lag];
    if (Number.isNaN(x + y)) continue;
    pairs++;
    sumA += x;
    sumB += y;
    sumAA += x * x;
    sumBB += y * y;
    sumAB += x * y;
  }
  const spread = Math.sqrt((pairs * sumAA - sumA * sumA) * (pairs * sumBB - sumB * sumB));
  return { r: spread > 0 ? (pairs * sumAB - sumA * sumB) / spread : 0, pairs };
}

/** Where the top of a parabola through a peak and its neighbours lies, in steps from the peak. */
export function peakFraction(before: number, peak: number, after: number): number {
  return (0.5 * (before - after)) / (before - 2 * peak + after) || 0;
}

/** The best offset within `reachMs` of `aroundMs`, if it stands clear of chance. */
function bestMatch(
  a: Signal,
  b: Signal,
  stepMs: number,
  aroundMs: number,
  reachMs: number,
): Match | undefined {
  const [first, second] = [changes(a, stepMs), changes(b, stepMs)];
  const originMs = a.timeMs[0] - b.timeMs[0];
  const lagAt = (offsetMs: number): number => Math.round((offsetMs - originMs) / stepMs);
  const lags: { lag: number; r: number; pairs: number }[] = [];
  const last = Math.min(first.length, lagAt(aroundMs + reachMs));
  for (let lag = Math.max(-second.length, lagAt(aroundMs - reachMs)); lag <= last; lag++) {
    lags.push({ lag, ...correlate(first, second, lag) });
  }
  const enough = Math.max(20, lags.reduce((most, { pairs }) => Math.max(most, pairs), 0) / 4);
  // A daily cycle half a day off mirrors itself, so a mirrored match has to be clearly the better.
  const merit = ({ r, pairs }: (typeof lags)[number]): number => (pairs < enough ? 0 : r < 0 ? -r - 0.1 : r);
  const best = lags.reduce((leader, one) => (merit(one) > merit(leader) ? one : leader), lags[0]);
  if (!best || merit(best) < 0.4 || Math.atanh(merit(best)) * Math.sqrt(best.pairs) < 6) return undefined;
  const [before, after] = [-1, 1].map((side) => correlate(first, second, best.lag + side).r);
  const fraction = peakFraction(before, best.r, after);
  if (Math.abs(fraction) > 1) return undefined;
  return { offsetMs: originMs + (best.lag + fraction) * stepMs, stepMs, correlation: best.r };
}

/**
 * How far the second logger's clock is behind the first's, from two signals that saw the same sky.
 * Times are sorted, in ms. Null when the signals have too little in common to tell.
 */
export function suggestClockOffset(
  aMs: ArrayLike<number>,
  aValues: ArrayLike<number | null>,
  bMs: ArrayLike<number>,
  bValues: ArrayLike<number | null>,
): ClockOffset | null {
  const [a, b] = [toSignal(aMs, aValues), toSignal(bMs, bValues)];
  if (!(a.intervalMs > 0 && b.intervalMs > 0)) return null;
  const slowerMs = Math.max(a.intervalMs, b.intervalMs);
  const finestMs = slowerMs * Math.ceil(Math.max(a.spanMs, b.spanMs) / slowerMs / MOST_STEPS);
  let stepMs = Math.max(finestMs, Math.min(QUARTER_HOUR_MS, Math.min(a.spanMs, b.spanMs) / 300));
  let match = bestMatch(a, b, stepMs, 0, SEARCH_MS);
  if (!match) return null;
  while (stepMs > finestMs) {
    const reachMs = 3 * stepMs;
    stepMs = stepMs / 4 < 1.5 * finestMs ? finestMs : stepMs / 4;
    const finer = bestMatch(a, b, stepMs, match.offsetMs, reachMs);
    if (!finer) break;
    match = finer;
  }
  // A wrong zone is a whole number of quarter hours.
  const zoneMs = Math.round(match.offsetMs / QUARTER_HOUR_MS) * QUARTER_HOUR_MS;
  const offsetMs = Math.abs(match.offsetMs - zoneMs) <= match.stepMs / 5 ? zoneMs : match.offsetMs;
  const perSecond = match.stepMs < 5000 ? 10 : 1;
  return {
    offsetS: Math.round((offsetMs / 1000) * perSecond) / perSecond + 0,
    resolutionS: match.stepMs / 1000,
    correlation: match.correlation,
  };
}
