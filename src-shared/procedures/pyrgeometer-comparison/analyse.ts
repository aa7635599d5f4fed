import { celsiusRangeOf, nameOf, rangeOf, type Findings } from '../../engine/findings.ts';
import { CheckFailure, coefficient, signal, type Run, type RunInstrument } from '../../engine/run.ts';
import { InputError } from '../../errors.ts';
import { column, difference, quantile, standardDeviation } from '../../numerics/statistics.ts';
import { exitance, ZERO_CELSIUS_K } from '../../radiometry/blackbody.ts';
import { SIMPLE } from '../../radiometry/pyrgeometer.ts';
import { errorInput, type BudgetModel } from '../../uncertainty/model.ts';
import type { FitBudgets } from '../toolkit/fitted.ts';
import { checkGain, recordGain } from '../toolkit/gain.ts';
import { LEAST_SAMPLES, requireNight } from '../toolkit/nights.ts';
import { GAIN, netOutputOf, outputsIrradiance } from '../toolkit/output.ts';
import { lineSeries, pointSeries, TIME_AXIS, timeResidualPlot } from '../toolkit/plots.ts';
import { checkOutdoorChannels, requireThermopile } from '../toolkit/pyrgeometer/outdoor-channels.ts';
import { referenceIrradiance } from '../toolkit/pyrgeometer/reference.ts';
import { checkSunlightTiming } from '../toolkit/pyrgeometer/sunlight-leak.ts';
import { addUncertaintyInRange } from '../toolkit/range.ts';
import { checkReferencesAgree } from '../toolkit/references-agree.ts';
import { fitWithoutSpikes } from '../toolkit/scatter.ts';
import { ratioBudgets, type Usual } from './budget.ts';
import { checkForStep, checkHours, checkMinutes, checkTemperatures, checkZero } from './checks.ts';
import { compare, type Comparison } from './fit.ts';
import type { Settings } from './settings.ts';

const SENSITIVITY = nameOf(SIMPLE, 'se');
const HOLDS = 'under a clear night sky';

function domeFactorOf(instrument: RunInstrument): number {
  const { serial, signals } = instrument;
  const D = coefficient(instrument, 'D')?.value;
  if (signals.domeTemperature && outputsIrradiance(instrument))
    throw new InputError(
      `${serial} outputs irradiance, so its dome temperature has no use. Leave that channel out.`,
    );
  if (signals.domeTemperature && D === undefined)
    throw new InputError(
      `${serial} has a dome temperature, so it needs its dome factor D, which one night cannot give.`,
    );
  if (!signals.domeTemperature && D)
    throw new InputError(`${serial} has the dome factor D, so it needs a column for its dome temperature.`);
  if (D && (D < 0 || D > 15))
    throw new InputError(`${serial}: a dome factor D lies between 0 and 15, not at ${D}.`);
  return D ?? 0;
}

/** What the thermopile has to show, in W/m² for every row: the sky's irradiance less the instrument's own. */
function netIrradianceOf(instrument: RunInstrument, reference: Float64Array, D: number): Float64Array {
  const caseK = signal(instrument, 'caseTemperature');
  const domeK = instrument.signals.domeTemperature ?? caseK;
  return reference.map(
    (sky, row) => sky - exitance(caseK[row]) + D * (exitance(domeK[row]) - exitance(caseK[row])),
  );
}

function selectClear(
  { settings: { maxNet } }: Run<Settings>,
  net: Float64Array,
  { samples }: Findings,
): void {
  const clearest = quantile(samples.pick(net), 0.01);
  samples.drop('Sky not clear enough', (row) => net[row] > maxNet);
  if (samples.count >= LEAST_SAMPLES) return;
  throw new CheckFailure(
    'clear-sky',
    `The night was not clear enough: the net irradiance reaches about ${clearest.toFixed(0)} W/m², and must be at or below ${maxNet} W/m² in ${LEAST_SAMPLES} samples or more.`,
    "Measure on a clearer night. If the sky was clear, check the unit of the case temperature and the reference's column.",
  );
}

function addPlots(
  findings: Findings,
  name: typeof SENSITIVITY,
  { estimate, minutes }: Comparison,
  net: Float64Array,
  timeMs: Float64Array,
): void {
  const y = { label: 'Instrument − reference', unit: 'W/m2' };
  const caption = 'Dew and frost show as a drift or a step.';
  findings.plots.push(
    {
      id: 'minutes',
      title: `${name.label} minute by minute`,
      x: TIME_AXIS,
      y: { label: name.label, unit: name.unit },
      series: [pointSeries('Minutes', 'primary', minutes.timeMs, minutes.ratios)],
      rules: [{ axis: 'y', at: estimate.values[0], label: 'Result' }],
      onCertificate: true,
    },
    timeResidualPlot('Residuals against time', caption, y, minutes.timeMs, minutes.residualsWm2),
    {
      id: 'net',
      title: 'Net irradiance of the samples in use',
      x: TIME_AXIS,
      y: { label: 'Net irradiance', unit: 'W/m2' },
      series: [lineSeries('Reference − instrument’s own', 'primary', timeMs, net, 400)],
      onCertificate: true,
    },
  );
}

/** The budget of the irradiance at the run's mean conditions, and U across its ranges. */
function addIrradiance(
  findings: Findings,
  budgets: FitBudgets,
  found: Comparison,
  usual: Usual,
  net: Float64Array,
): void {
  const { values, dof } = found.estimate;
  const scatterWm2 = standardDeviation(found.minutes.residualsWm2);
  const scatter = errorInput('scatter', 'Residual scatter', scatterWm2, 'W/m2', { type: 'A', dof });
  const name = { id: 'irradiance', title: "Irradiance at the run's mean conditions", unit: 'W/m2' };
  const modelAt = (netWm2: number, caseK: number): BudgetModel =>
    budgets.model(name, ([ratio], x) => (netWm2 * values[0]) / ratio + exitance(caseK) + x.scatter, [
      scatter,
    ]);
  const caseK = findings.samples.pick(signal(findings.instrument, 'caseTemperature'));
  const ranges = [rangeOf('Net irradiance', net, 'W/m2'), celsiusRangeOf('Case temperature', caseK)];
  addUncertaintyInRange(findings, {
    of: 'the irradiance',
    ranges,
    modelAt: ([netWm2, caseCelsius]) => modelAt(netWm2, caseCelsius + ZERO_CELSIUS_K),
    usual: findings.addBudget(modelAt(usual.netWm2, usual.caseK)),
  });
  findings.conditions.push(...ranges);
}

function record(findings: Findings, budgets: FitBudgets, { estimate }: Comparison, D: number): void {
  if (outputsIrradiance(findings.instrument)) {
    const { id, title, ...budget } = budgets.model({ ...GAIN, title: '' }, ([gain]) => gain);
    return recordGain(findings, { estimate, budget }, HOLDS);
  }
  findings.addEstimate(estimate, [SENSITIVITY]);
  budgets.add('se', `Sensitivity, ${HOLDS}`, ([se]) => se);
  if (D) findings.addConstant(nameOf(SIMPLE, 'D'), D);
  findings.addEquation(SIMPLE, { valueIds: D ? ['se', 'D'] : ['se'], budgetId: 'irradiance' });
  if (D)
    findings.statements.push(
      'D was given, and was not found here. The sensitivity holds only together with it.',
    );
}

export function analyse(run: Run<Settings>, instrument: RunInstrument, findings: Findings): void {
  const { samples } = findings;
  const D = domeFactorOf(instrument);
  const output = netOutputOf(instrument);
  const isThermopile = output.quantity === 'thermopile';
  const { zenithDeg } = run.sun;
  samples.drop('Daylight', (row) => zenithDeg[row] <= run.settings.nightZenith);
  requireNight(findings);
  const reference = referenceIrradiance(run, findings);
  if (isThermopile) checkOutdoorChannels(instrument, findings);
  else {
    samples.dropMissing(instrument);
    // In steps of 1 W/m², a clear sky may well read the same for an hour or two.
    samples.dropStuck(instrument, 'irradiance', 180);
    samples.dropStuck(instrument, 'caseTemperature', 360);
  }
  requireNight(findings);
  if (isThermopile) requireThermopile(instrument, reference, findings);
  const net = netIrradianceOf(instrument, reference, D);
  const night = {
    output: samples.pick(output.values),
    net: samples.pick(net),
    levelWm2: samples.mean(reference),
  };
  selectClear(run, net, findings);
  const clear = {
    timeMs: samples.pick(run.timeMs),
    output: samples.pick(output.values),
    net: samples.pick(net),
  };
  if (!isThermopile)
    checkGain(
      instrument,
      column(samples.count, (i) => clear.output[i] / clear.net[i]),
      findings,
    );

  const hours = (): number => (samples.count * run.intervalS) / 3600;
  const found = fitWithoutSpikes(findings, () =>
    compare(samples.pick(run.timeMs), samples.pick(output.values), samples.pick(net), hours()),
  );
  const usedNet = samples.pick(net);
  const [ratio] = found.estimate.values;
  const excessOf = (values: Float64Array, truth: Float64Array): Float64Array =>
    difference(
      values.map((value) => value / ratio),
      truth,
    );
  addPlots(findings, isThermopile ? SENSITIVITY : GAIN, found, usedNet, samples.pick(run.timeMs));
  checkHours(run, hours(), findings);
  checkReferencesAgree(run, findings);
  checkSunlightTiming(run, excessOf(output.values, net), findings);
  checkForStep(findings, clear.timeMs, excessOf(clear.output, clear.net));
  const zeroWm2 = checkZero(run, findings, night);
  checkTemperatures(run, findings);
  checkMinutes(run, found, isThermopile, findings);

  const caseK = samples.mean(signal(instrument, 'caseTemperature'));
  const { domeTemperature } = instrument.signals;
  const usual = {
    netWm2: samples.mean(net),
    caseK,
    domeK: domeTemperature ? samples.mean(domeTemperature) : caseK,
  };
  const budgets = ratioBudgets(run, findings, output, found.estimate, usual, zeroWm2);
  record(findings, budgets, found, D);
  addIrradiance(findings, budgets, found, usual, usedNet);
  findings.conditions.push(rangeOf('Incoming irradiance', samples.pick(reference), 'W/m2'));
  findings.statements.push(
    "The calibration was made at night. Sunlight through the dome, and the instrument's non-linearity and temperature dependence outside the stated ranges, add to U.",
    ...(zeroWm2 !== undefined
      ? []
      : [
          'The sky varied too little to show an error in the zero, so U counts on the check of it at the set-up.',
        ]),
  );
}
