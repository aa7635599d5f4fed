/** The sun shows in a pyrgeometer's data only as light leaking through its dome, which can expose a wrong clock. */
import { groupsBySlot } from '../../../numerics/groups.ts';
import { column, columnFrom, correlation, extent, median } from '../../../numerics/statistics.ts';
import { cosDeg, sunTrack } from '../../../radiometry/sun.ts';
import type { Findings } from '../../../engine/findings.ts';
import type { Run } from '../../../engine/run.ts';
import { REMEDIES } from '../../../engine/remedies.ts';

const HOUR_MS = 3_600_000;
const CYCLE_STEP_S = 180;

/** Each hour of the UTC day, as the median over the days, which some nights of dew cannot move. NaN without data. */
function dailyCycle(timeMs: Float64Array, values: Float64Array): Float64Array {
  const means = Array.from({ length: 24 }, (): number[] => []);
  for (const { start, end } of groupsBySlot(timeMs, HOUR_MS)) {
    let total = 0;
    let count = 0;
    for (let row = start; row < end; row++) {
      if (!(Math.abs(values[row]) < 50)) continue;
      total += values[row];
      count++;
    }
    means[Math.floor(timeMs[start] / HOUR_MS) % 24].push(total / count);
  }
  return columnFrom(means, median);
}

/** Of a fast run, a row every few minutes gives the hours' means as well as all of them. */
export function dailyCycleRows({ timeMs, intervalS }: Run): Int32Array {
  const stride = Math.max(1, Math.floor(CYCLE_STEP_S / (intervalS || CYCLE_STEP_S)));
  return new Int32Array(Math.ceil(timeMs.length / stride)).map((_, i) => i * stride);
}

/**
 * Warns when the instrument's excess over the reference, in W/m² for every row of the run, rises and
 * falls like sunlight but hours away from the sun. It says nothing when the data shows no such cycle.
 */
export function checkSunlightTiming(
  run: Pick<Run, 'timeMs' | 'site'>,
  excess: Float64Array,
  findings: Findings,
): void {
  const cycle = dailyCycle(run.timeMs, excess);
  const { min, max } = extent(cycle);
  if (cycle.some(Number.isNaN) || max - min < 1.5) return;
  const dayStartMs = 24 * HOUR_MS * Math.floor(run.timeMs[run.timeMs.length >> 1] / (24 * HOUR_MS));
  const sunlight = sunTrack(
    column(24, (hour) => dayStartMs + (hour + 0.5) * HOUR_MS),
    run.site,
  ).zenithDeg.map((zenithDeg) => Math.max(0, cosDeg(zenithDeg)));
  const matches = Array.from({ length: 24 }, (_, i) => i - 11).map((lateH) => ({
    lateH,
    r: correlation(
      cycle,
      column(24, (hour) => sunlight[(hour - lateH + 24) % 24]),
    ),
  }));
  // A reference that leaks more than the instrument turns the cycle upside down.
  const { lateH, r } = matches.reduce((best, match) => (Math.abs(match.r) > Math.abs(best.r) ? match : best));
  if (!(Math.abs(r) > 0.9)) return;
  const onTime = Math.abs(lateH) < 2;
  findings.expect(
    'clock',
    onTime,
    onTime
      ? 'Sunlight shows in the signal at the hours that the site and the clock call for.'
      : `Sunlight shows in the signal about ${Math.abs(lateH)} h ${lateH > 0 ? 'later' : 'earlier'} than the site and the clock call for.`,
    {
      cause:
        'The time zone or the sign of the longitude is probably wrong, so daylight may have been taken for night.',
      remedy: REMEDIES.zoneAndLongitude,
    },
  );
}
