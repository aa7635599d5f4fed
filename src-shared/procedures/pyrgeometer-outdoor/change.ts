/** The coefficients of one fit have no U each, so the change since the last calibration is judged by the irradiance. */
import { CHANGE_ADVICE, historyUntil, isInUnit } from '../../engine/change.ts';
import type { Findings } from '../../engine/findings.ts';
import { signal } from '../../engine/run.ts';
import { equationOf } from '../../engine/standards.ts';
import { difference, mean, quantile } from '../../numerics/statistics.ts';
import { mapSamples } from '../../radiometry/equation.ts';
import { utcDate } from '../../series/clock.ts';

const KEYS = ['K0', 'K1', 'K2', 'K3'];

/** `irradiance` is by the new coefficients, in W/m² for each row in use. Call it once the budget is recorded. */
export function checkChange(findings: Findings, irradiance: Float64Array): void {
  const { instrument, samples, values, budgets } = findings;
  if (instrument.role !== 'test' || !instrument.history) return;
  const last = historyUntil(instrument, utcDate(samples.summary().lastMs!)).findLast(
    (past) => past.values.K1,
  );
  if (!last) return;
  const keys = KEYS.filter((key) => values[key]);
  if (keys.some((key) => last.values[key] && !isInUnit(last.values[key], values[key].unit))) return;
  // What the earlier result leaves out is taken as unchanged; but a K2 without a K0 is of the fit through zero.
  const earlier = (key: string): number =>
    last.values[key]?.value ?? (key === 'K0' && last.values.K2 ? 0 : values[key].value);
  const coefficients = Object.fromEntries([
    ...keys.map((key) => [key, earlier(key)]),
    ['Kr', values.Kr.value],
  ]);
  const before = mapSamples(instrument.signals, equationOf({ ...instrument, coefficients })!);
  const voltageUv = samples.pick(signal(instrument, 'thermopile'));
  const clearUv = quantile(voltageUv, 0.1);
  const errorWm2 = mean(
    samples.pick(difference(before, irradiance)).filter((_, i) => voltageUv[i] <= clearUv),
  );
  const En = Math.abs(errorWm2) / (Math.SQRT2 * budgets[0].stated);
  findings.expect(
    'change',
    En <= 1,
    `Under the clearest sky, the coefficients of ${last.date} now read ${Math.abs(errorWm2).toFixed(1)} W/m² too ${errorWm2 > 0 ? 'high' : 'low'}. En is ${En.toFixed(2)} in size, taking the earlier U to be the same as this one.`,
    CHANGE_ADVICE,
  );
}
