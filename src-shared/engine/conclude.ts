import type { Job, JobInstrument } from '../job/job.ts';
import { displayUnit } from '../series/units.ts';
import type { Budget } from '../uncertainty/budget.ts';
import { formatSignificant } from '../uncertainty/rounding.ts';
import { sentenceCase } from '../wording.ts';
import type { Check, InstrumentResult, Status } from './result.ts';
import { lagChecks } from './clock-lag.ts';
import { celsiusRangeOf, type Findings } from './findings.ts';
import { describeChannel, type Run, type RunInstrument } from './run.ts';
import { resolutionChecks } from './resolution.ts';
import { scaleOf } from './standards.ts';
import { lastDayOfWork, overdueStandards } from './work-dates.ts';
import { failedCheck, passedCheck, warningCheck } from './check.ts';

export function worstStatus(checks: { status: Status }[]): Status {
  return (
    (['failed', 'warning'] as const).find((status) => checks.some((check) => check.status === status)) ??
    'passed'
  );
}

function monteCarloCheck(budgets: Budget[]): Check {
  const odd =
    budgets.find(({ monteCarlo, intervalStated }) => monteCarlo?.wider && !intervalStated) ??
    budgets.find(({ monteCarlo }) => monteCarlo?.wider) ??
    budgets.find(({ monteCarlo }) => !monteCarlo?.agrees);
  if (!odd?.monteCarlo) return passedCheck('monte-carlo', 'A Monte Carlo run agrees with the linear budget.');
  const { low, high, wider } = odd.monteCarlo;
  const [down, up] = [low, high].map((end) => formatSignificant(end - odd.value, 2));
  const found = `The linear result does not hold for "${odd.title}": a Monte Carlo run gives ${down} to +${up} ${displayUnit(odd.unit)} around the value`;
  if (wider && !odd.intervalStated) {
    const remedy = 'Reduce the largest terms of the budget, or add a term that covers the difference.';
    return warningCheck('monte-carlo', `${found}, which reaches beyond the linear interval.`, remedy);
  }
  const verdict = wider
    ? 'The certificate states that interval'
    : 'That is narrower, so the stated U is on the safe side';
  return passedCheck('monte-carlo', `${found}. ${verdict}.`);
}

function unusedTermChecks(job: Job, budgets: Budget[]): Check[] {
  return (job.budget?.added ?? [])
    .filter((_, index) => !budgets.some(({ rows }) => rows.some(({ id }) => id === `added-${index}`)))
    .map(({ source, unit }) =>
      warningCheck(
        'budget-term',
        `The added term "${source}", in ${displayUnit(unit)}, fits no budget and was not counted.`,
        `Give it in % or in ${displayUnit(budgets[0].unit)}, or name the input that it acts on.`,
      ),
    );
}

function overdueChecks(job: Job, samples: InstrumentResult['samples']): Check[] {
  const lastDay = lastDayOfWork(job, [{ samples }]);
  return overdueStandards(job, lastDay)
    .filter(({ reason }) => !reason)
    .map(({ index, dueOn }) => {
      const { serial, model } = index === null ? job.meter! : job.instruments[index];
      const found = `${serial ?? model} was due for calibration on ${dueOn}, and was used until ${lastDay}.`;
      const remedy = 'Record why it could still be used, or use a standard that is in date.';
      return warningCheck('standard-overdue', found, remedy);
    });
}

/** One column on two instruments gives one of them the other's result, and nothing else would show it. */
function sharedColumnChecks({ instruments }: Job, own: RunInstrument): Check[] {
  const quantity = own.channels.thermopile ? 'thermopile' : 'irradiance';
  const sourceOf = ({ channels: { [quantity]: channel } }: JobInstrument): string | undefined =>
    channel && JSON.stringify([[channel.column].flat(), channel.file, channel.scale ?? 1]);
  const source = sourceOf(own);
  const precedes = ({ period: a }: JobInstrument, { period: b }: JobInstrument): boolean =>
    !!a?.to && !!b?.from && Date.parse(a.to) <= Date.parse(b.from);
  const shares = (other: JobInstrument): boolean =>
    other.serial !== own.serial &&
    sourceOf(other) === source &&
    !precedes(own, other) &&
    !precedes(other, own);
  if (!source || !instruments.some(shares)) return [];
  const found = `${sentenceCase(describeChannel(own, quantity))} is also mapped to another instrument.`;
  return [
    warningCheck(
      'shared-column',
      found,
      'Give each instrument its own column, or its own period where they took turns.',
    ),
  ];
}

/** The last guard before a certificate: no NaN or infinity gets through. */
function unsoundChecks({ values, budgets }: Findings): Check[] {
  const unsound = [
    ...Object.entries(values)
      .filter(([, { value, uA, expanded = 0 }]) => !Number.isFinite(value + uA + expanded))
      .map(([id]) => id),
    ...budgets
      .filter(({ value, expanded }) => !Number.isFinite(value + expanded))
      .map(({ title }) => `"${title}"`),
  ];
  if (!unsound.length) return [];
  const found = `The data is too scant to give ${unsound.slice(0, 4).join(', ')} with an uncertainty.`;
  return [failedCheck('usable-data', found, 'Measure for longer, or exclude less.')];
}

/** Adds the checks that every procedure shares, and withholds the numbers of an instrument that failed. */
export function conclude(run: Run, instrument: RunInstrument, findings: Findings): InstrumentResult {
  const samples = findings.samples.summary();
  const checks = [...findings.checks];
  if (worstStatus(checks) !== 'failed') checks.push(...unsoundChecks(findings));
  const sound = worstStatus(checks) !== 'failed';
  const budgets = sound ? findings.budgets : [];
  if (budgets.length) checks.push(monteCarloCheck(budgets), ...unusedTermChecks(run.job, budgets));
  checks.push(...overdueChecks(run.job, samples), ...sharedColumnChecks(run.job, instrument));
  findings.advise(() => checks.push(...lagChecks(run, instrument)));
  checks.push(...resolutionChecks(run.instruments, instrument, budgets));
  const weather = run
    .withRole('weather')
    .flatMap(({ signals }) => [
      ...(signals.temperature
        ? [celsiusRangeOf('Air temperature', findings.samples.pick(signals.temperature))]
        : []),
      ...(signals.dewPoint ? [celsiusRangeOf('Dew point', findings.samples.pick(signals.dewPoint))] : []),
    ]);
  const conditions = [
    ...weather.filter(({ label }) => !findings.conditions.some((own) => own.label === label)),
    ...findings.conditions,
  ];
  return {
    serial: instrument.serial,
    ...(instrument.sensorName && { sensorName: instrument.sensorName }),
    model: instrument.model,
    role: instrument.role,
    status: worstStatus(checks),
    values: sound ? findings.values : {},
    equations: sound ? findings.equations : [],
    budget: budgets[0] ?? null,
    otherBudgets: budgets.slice(1),
    checks,
    validity: sound ? findings.validity : [],
    ...(sound && findings.uncertaintyInRange && { uncertaintyInRange: findings.uncertaintyInRange }),
    conditions: conditions.filter(({ min }) => Number.isFinite(min)),
    statements: findings.statements,
    scale: findings.scale === undefined ? scaleOf(run) : findings.scale,
    samples,
    tables: findings.tables,
    plots: findings.wantsPlots ? findings.plots : [],
  };
}
