/** What the night-time procedures share. */
import { groupsBySolarDay, independentGroups, stretchesOutside, type Group } from '../../numerics/groups.ts';
import { quantile } from '../../numerics/statistics.ts';
import { numberField } from '../../engine/fields.ts';
import type { Findings } from '../../engine/findings.ts';
import type { Run } from '../../engine/run.ts';
import { movingDeviation } from '../../numerics/steadiness.ts';
import { checkScatter, checkSpikes, fitWithoutSpikes, scatterField } from './scatter.ts';
import { checkCount } from './coverage.ts';

export const LEAST_SAMPLES = 30;
const NIGHT_REMEDY = "Measure through a night, and check the site, the files' time zones and the exclusions.";

/** A night counts once it has this much data. */
const LEAST_NIGHT_S = 1800;
const STEADY_WINDOW_S = 600;

/** What spoils a night under any procedure. */
export const NIGHT_FAULTS = 'Dew, frost or rain, a faulty channel, sunlight';

export const nightFields = {
  nightZenith: numberField('Night is a zenith angle above', 'deg', 95, { min: 90, max: 120 }),
  minNights: numberField('Fewest nights', '', 5, { min: 1 }),
  maxScatter: scatterField('Largest residual scatter', 'W/m2', 1.5),
};

export const steadyReferenceField = numberField('A steady reference varies by at most', 'W/m2', 2, {
  min: 0.01,
  help: 'As a standard deviation over the 10 minutes around a sample.',
});

type NightRun = Run<Record<keyof typeof nightFields, number>>;

export const requireNight = ({ samples }: Findings): void => samples.require(LEAST_SAMPLES, NIGHT_REMEDY);

export function selectNights(run: NightRun, findings: Findings): void {
  const { nightZenith } = run.settings;
  const daylight = run.oncePrepared(run.timeMs, `daylight ${JSON.stringify([run.site, nightZenith])}`, () =>
    stretchesOutside(run.sun.zenithDeg, nightZenith, Infinity),
  );
  findings.samples.dropStretches('Daylight', daylight);
  requireNight(findings);
}

/** Drops the samples around which a signal's standard deviation is over `limit`. */
export function selectSteady(
  run: Run,
  values: Float64Array,
  limit: number,
  reason: string,
  { samples }: Findings,
): void {
  const deviation = movingDeviation(run.timeMs, values, Math.max(STEADY_WINDOW_S, 2.2 * run.intervalS));
  samples.drop(reason, (row) => !(deviation[row] <= limit));
}

export function nightsOf(run: Run, timeMs: Float64Array): Group[] {
  return groupsBySolarDay(timeMs, run.site.longitude, 'night');
}

/** As fitWithoutSpikes. `fitUsed` is given the independent groups that the nights of the samples in use make. */
export function fitByNight<Outcome extends { residualsWm2: Float64Array }>(
  run: Run,
  findings: Findings,
  fitUsed: (groups: Group[]) => Outcome,
): Outcome & { timeMs: Float64Array; nights: Group[]; spikes: number } {
  return fitWithoutSpikes(findings, () => {
    const timeMs = findings.samples.pick(run.timeMs);
    const nights = nightsOf(run, timeMs);
    return { ...fitUsed(independentGroups(nights)), timeMs, nights };
  });
}

/** Counts the nights that hold enough samples. */
export function checkNights(
  { intervalS, settings }: Run<{ minNights: number }>,
  nights: Group[],
  findings: Findings,
  cause = 'With so few, errors that drift for hours do not average out.',
): void {
  const count = nights.filter(({ start, end }) => (end - start) * intervalS >= LEAST_NIGHT_S).length;
  checkCount(
    findings,
    'night',
    count,
    settings.minNights,
    { cause, remedy: 'Keep measuring.' },
    'The data covers',
  );
}

/** The outermost samples are left out, so that a passing cloud does not count as an overcast sky. */
export function usualRange(values: Float64Array): { min: number; max: number; span: number } {
  const [min, max] = [quantile(values, 0.005), quantile(values, 0.995)];
  return { min, max, span: max - min };
}

/** `causes` lists what can make this procedure's residuals scatter. */
export function checkNightScatter(
  { settings }: NightRun,
  scatterWm2: number,
  spikes: number,
  causes: string,
  findings: Findings,
): void {
  const advice = {
    cause: `${causes} can do this.`,
    remedy: 'Look at the residuals against time, and exclude the periods that stand out.',
  };
  checkScatter(findings, 'The residuals scatter', scatterWm2, settings.maxScatter, 'W/m2', advice);
  checkSpikes(spikes, advice, findings);
}
