/** The check, for every procedure, that a standard's readings keep the same time as the test instrument's. */
import { QUICK_QUANTITIES } from '../radiometry/quantities.ts';
import { lagOf, quickChanges } from '../series/lag.ts';
import { formatDuration } from '../wording.ts';
import { passedCheck, warningCheck } from './check.ts';
import type { Check } from './result.ts';
import type { Run, RunInstrument } from './run.ts';
import { mainStandards } from './time-base.ts';

/** Two thermopiles' time constants differ by less, in s. */
const LARGEST_LAG_S = 30;

const quickSignal = ({ signals }: RunInstrument): Float64Array | undefined =>
  QUICK_QUANTITIES.map((quantity) => signals[quantity]).find(Boolean);

const changesOf = (run: Run, instrument: RunInstrument): Float64Array =>
  quickChanges(run.timeMs, quickSignal(instrument)!, 1000 * run.intervalS);

/** None when the sky had no quick changes to compare. */
export function lagChecks(run: Run, instrument: RunInstrument): Check[] {
  return run.oncePrepared(run.timeMs, `lag of ${instrument.serial}`, () => compareClocks(run, instrument));
}

function compareClocks(run: Run, instrument: RunInstrument): Check[] {
  const standards = mainStandards(run.instruments).filter(
    (each) => each.role !== 'diffuse' && quickSignal(each),
  );
  if (!(run.intervalS > 0 && standards.length && quickSignal(instrument))) return [];
  // Instruments that swap places under a lamp may be lit in turn, which would pass for a lag.
  if (instrument.signals.swapped) return [];
  const own = changesOf(run, instrument);
  const lags = standards.flatMap((standard) => {
    const changes = run.once(`quick changes of ${standard.serial}`, () => changesOf(run, standard));
    const lagS = lagOf(own, changes, 1000 * run.intervalS);
    return lagS === null ? [] : { serial: standard.serial, lagS };
  });
  const late = lags.find(({ lagS }) => Math.abs(lagS) > Math.max(LARGEST_LAG_S, run.intervalS / 2));
  if (!late)
    return lags.length
      ? [passedCheck('clock-lag', "The sky's quick changes show at the same time as in the standards.")]
      : [];
  const { serial, lagS } = late;
  return [
    warningCheck(
      'clock-lag',
      `The sky's quick changes show ${formatDuration(1000 * Math.abs(Math.round(lagS)))} ${lagS > 0 ? 'later' : 'earlier'} in the standard ${serial} than in ${instrument.serial}. Their clocks differ, or one file's stamps mark the other end of an interval.`,
      `Check what each file's stamps mark, and which clock is right. If it is the standard's that is wrong, add ${-Math.round(lagS)} s to its file's clock correction.`,
    ),
  ];
}
