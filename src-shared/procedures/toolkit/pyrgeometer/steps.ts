import { lagChecks } from '../../../engine/clock-lag.ts';
import type { Findings } from '../../../engine/findings.ts';
import { signal, type Run, type RunInstrument } from '../../../engine/run.ts';
import type { Quantity } from '../../../job/job.ts';
import { ones, withoutSlope } from '../../../numerics/least-squares.ts';
import { difference, evenlySpread, spreadRows, valuesAt } from '../../../numerics/statistics.ts';
import { findSteps } from '../../../numerics/steps.ts';
import { formatUtc } from '../../../wording.ts';
import { bestShift, fitExplaining, fitIfSeparable, type Design } from '../further-term.ts';
import { nightsOf } from '../nights.ts';
import { checkSteps, type Suspect } from '../steps.ts';

/** In W/m². A pyrgeometer's error wanders by some tenths, and a cloud's edge can move it by one. */
const LEAST_STEP = 1.5;
const MOST_ROWS = 1000;

const CAUSE =
  'Its dome may have been wetted, dried or cleaned, or its ventilator, wiring or coefficients changed.';

/** The instrument that the test instrument is compared with, and its irradiance in W/m² for every row of the run. */
interface Other {
  name: string;
  irradiance: Float64Array;
}

/** A shift by day leaves no edge in the nights, and the coefficients take up much of it. So they are fitted again with it. */
function shiftBetweenNights(
  run: Run,
  { instrument, involved }: Findings,
  all: Int32Array,
  excess: Float64Array,
): { timeMs: number; size: number } | undefined {
  const rows = spreadRows(all, MOST_ROWS);
  const at = (each: RunInstrument, quantity: Quantity): Float64Array =>
    valuesAt(signal(each, quantity), rows);
  const domes = involved
    .filter(({ role, signals }) => role !== 'reference' && signals.domeTemperature)
    .map((each) => difference(at(each, 'domeTemperature'), at(each, 'caseTemperature')));
  const terms = [
    ones(rows.length),
    at(instrument, 'thermopile'),
    at(instrument, 'caseTemperature'),
    ...domes,
  ];
  const design: Design = [terms, Float64Array.from(evenlySpread(excess, MOST_ROWS))];
  const plain = fitIfSeparable(design);
  const timeMs = valuesAt(run.timeMs, rows);
  const starts = nightsOf(run, timeMs).map(({ start }) => start);
  const start = plain && bestShift(terms, plain.residuals, starts.slice(1));
  if (!plain || !start) return undefined;
  const shifted = fitExplaining(design, plain.residualDeviation, ones(rows.length).fill(0, 0, start), 2);
  const size = shifted?.values.at(-1) ?? 0;
  return Math.abs(size) >= LEAST_STEP ? { timeMs: timeMs[start], size } : undefined;
}

/** Looks for a step between `own` irradiance and the other's. `rows` are those in use before spikes were dropped. */
export function checkLongwaveSteps(
  run: Run,
  findings: Findings,
  rows: Int32Array,
  own: Float64Array,
  other: Other,
): void {
  const { instrument } = findings;
  const [timeMs, voltageUv, ownUsed, otherUsed] = [
    run.timeMs,
    signal(instrument, 'thermopile'),
    own,
    other.irradiance,
  ].map((values) =>
    rows === findings.samples.rows ? findings.samples.pick(values) : valuesAt(values, rows),
  );
  // An error in proportion to the voltage would step at the edge of every cloud.
  const values = withoutSlope(difference(ownUsed, otherUsed), voltageUv);
  const what = `difference from ${other.name}`;
  const cause = `One of the two changed then. ${CAUSE}`;
  const steps = findSteps(timeMs, values, LEAST_STEP);
  const isSudden = steps.length > 0;
  // Two clocks that differ put a step at every cloud's edge, and have a check of their own.
  if (isSudden && lagChecks(run, instrument).some(({ status }) => status !== 'passed')) return;
  const shift = !isSudden && shiftBetweenNights(run, findings, rows, values);
  if (shift) {
    const found = `The ${what} is ${Math.abs(shift.size).toFixed(1)} W/m² ${shift.size > 0 ? 'higher' : 'lower'} from about the night of ${formatUtc(shift.timeMs)} UTC on.`;
    findings.expect('step', false, found, {
      cause,
      remedy: 'Find out which nights are right, and exclude the others, or measure again.',
    });
    return;
  }
  const suspects = (): Suspect[] => [
    { name: instrument.serial, values: ownUsed, cause: CAUSE },
    { name: other.name, values: otherUsed.map((value) => -value), cause: CAUSE },
  ];
  checkSteps(
    findings,
    { what: `the ${what}`, timeMs, values, unit: 'W/m2', least: LEAST_STEP, suspects },
    { cause },
    steps,
  );
}
