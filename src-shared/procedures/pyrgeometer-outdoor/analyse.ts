import type { JobInstrument } from '../../job/job.ts';
import type { Fit } from '../../numerics/least-squares.ts';
import { difference, valuesAt } from '../../numerics/statistics.ts';
import { netIrradiances } from '../../radiometry/blackbody.ts';
import { NREL, PIR_KR } from '../../radiometry/pyrgeometer.ts';
import { celsiusRangeOf, nameOf, rangeOf, type Findings } from '../../engine/findings.ts';
import { referenceIrradiance } from '../toolkit/pyrgeometer/reference.ts';
import { checkNights, checkNightScatter, selectNights, requireNight } from '../toolkit/nights.ts';
import { differencePlots } from '../toolkit/plots.ts';
import { checkOutdoorChannels, requireThermopile } from '../toolkit/pyrgeometer/outdoor-channels.ts';
import { checkReferencesAgree } from '../toolkit/references-agree.ts';
import { coefficient, type Run, type RunInstrument } from '../../engine/run.ts';
import { equationOf, type SignalEquation } from '../../engine/standards.ts';
import { checkSunlightTiming, dailyCycleRows } from '../toolkit/pyrgeometer/sunlight-leak.ts';
import { mapSamples } from '../../radiometry/equation.ts';
import { addPyrgeometerRange } from '../toolkit/pyrgeometer/range.ts';
import { meanPyrgeometer } from '../toolkit/pyrgeometer/signals.ts';
import { checkLongwaveSteps } from '../toolkit/pyrgeometer/steps.ts';
import { irradianceModel } from './budget.ts';
import { checkChange } from './change.ts';
import { checkCoefficients, checkSkyRange, checkZero } from './checks.ts';
import { fitBothWays, fittedIrradiance, type Fits, type Samples } from './fits.ts';
import { coveragePlot, excessOf, residualPlot } from './plots.ts';
import type { Settings } from './settings.ts';

const FORMS = {
  free: { id: 'nrel', title: "NREL's equation, K0 free", suffix: '', keys: ['K0', 'K1', 'K2', 'K3'] },
  throughZero: {
    id: 'nrel-k0-zero',
    title: "NREL's equation, K0 = 0",
    suffix: '_0',
    keys: ['K1', 'K2', 'K3'],
  },
};

function recordFit(
  run: Run,
  instrument: RunInstrument,
  findings: Findings,
  form: (typeof FORMS)['free'],
  used: Samples,
  fit: Fit,
  Kr: number,
): void {
  const { id, title, suffix } = form;
  const keys = form.keys.filter((key) => key !== 'K3' || instrument.signals.domeTemperature);
  const names = keys.map((key) => {
    const name = nameOf(NREL, key);
    return suffix ? { ...name, id: key + suffix, label: `${name.label}, with K0 = 0` } : name;
  });
  const covariance = findings.addEstimate(fit, names);
  const renamed = Object.fromEntries(keys.map((key) => [key, key + suffix]));
  const valueIds = [...covariance.valueIds, 'Kr'];
  findings.addEquation(NREL, { id, title, valueIds, renamed, covariance, budgetId: id });
  const conditions = `Irradiance at the run's mean conditions, ${suffix ? 'K0 = 0' : 'K0 free'}`;
  const modelAt = irradianceModel(run, instrument, findings, { id, title: conditions }, { fit, keys, Kr });
  findings.addBudget(modelAt(meanPyrgeometer(used)));
  if (form === FORMS.free) addPyrgeometerRange(findings, used, modelAt);
}

/** The coefficients that the job gives, or else those of the instrument's last outdoor calibration. */
function previousEquation(instrument: JobInstrument): SignalEquation | undefined {
  const last = instrument.history?.findLast(({ values }) => values.K1);
  const coefficients =
    last && Object.fromEntries(Object.entries(last.values).map(([key, { value }]) => [key, value]));
  return equationOf(instrument) ?? equationOf({ ...instrument, coefficients });
}

function addPlots(run: Run, findings: Findings, { used, free, throughZero }: Fits): void {
  const { instrument, samples } = findings;
  const excess = excessOf(free);
  findings.plots.push(
    residualPlot('residuals', 'Residuals, K0 free', used, excess),
    residualPlot('residuals-k0-zero', 'Residuals, K0 = 0', used, excessOf(throughZero)),
    coveragePlot(used.voltageUv, run.intervalS),
    ...differencePlots('Instrument − reference', used.timeMs, excess, used.nights).map((plot) => ({
      ...plot,
      title: `${plot.title}, K0 free`,
    })),
  );
  const previous = previousEquation(instrument);
  if (previous) {
    const signals = Object.entries(instrument.signals).map(([key, values]) => [key, samples.pick(values)]);
    const before = difference(mapSamples(Object.fromEntries(signals), previous), used.reference);
    const title = 'Residuals with the previous coefficients';
    findings.plots.splice(2, 0, residualPlot('residuals-previous', title, used, before));
  }
}

export function analyse(run: Run<Settings>, instrument: RunInstrument, findings: Findings): void {
  const { samples } = findings;
  const { period } = run.settings;
  if (period === 'night') selectNights(run, findings);
  else requireNight(findings);
  const reference = referenceIrradiance(run, findings);
  checkOutdoorChannels(instrument, findings);
  requireNight(findings);
  const candidates = samples.count;
  requireThermopile(instrument, reference, findings);

  const withSpikes = samples.rows;
  const Kr = coefficient(instrument, 'Kr')?.value ?? PIR_KR;
  const fits = fitBothWays(run, instrument, reference, Kr, findings);
  const { used, free, throughZero } = fits;
  if (findings.wantsPlots) addPlots(run, findings, fits);

  const fittedAt = (rows: Int32Array): Float64Array => fittedIrradiance(instrument, free, Kr, rows);
  const usedNet = netIrradiances(used.reference, used.caseK);
  findings.advise(() => {
    checkNights(run, used.nights, findings);
    checkSkyRange(usedNet, run.settings, findings);
    checkReferencesAgree(run, findings);
    const spread = run.once('rows of the daily cycle', () => dailyCycleRows(run));
    const [timeMs, fitted, known] = [run.timeMs, fittedAt(spread), reference].map((values) =>
      valuesAt(values, spread),
    );
    checkSunlightTiming({ timeMs, site: run.site }, difference(fitted, known), findings);
    checkLongwaveSteps(run, findings, withSpikes, fittedAt(withSpikes), {
      name: 'the reference',
      irradiance: reference,
    });
  });
  checkNightScatter(
    run,
    free.residualDeviation,
    candidates - samples.count,
    "Dew, frost or rain on a dome, a noisy channel, sunlight, or a difference between the files' clocks",
    findings,
  );

  recordFit(run, instrument, findings, FORMS.free, used, free, Kr);
  recordFit(run, instrument, findings, FORMS.throughZero, used, throughZero, Kr);
  findings.addConstant(nameOf(NREL, 'Kr'), Kr);
  checkCoefficients(instrument, findings);
  findings.advise(() => {
    checkZero(used, free, findings);
    if (instrument.history) checkChange(findings, fittedAt(samples.rows));
  });

  findings.addRanges(
    [rangeOf('Incoming irradiance', used.reference, 'W/m2')],
    [rangeOf('Net irradiance', usedNet, 'W/m2'), celsiusRangeOf('Case temperature', used.caseK)],
  );
  findings.statements.push(
    'The coefficients of one fit are strongly correlated. Use them only together, and with the stated Kr.',
    period === 'night'
      ? 'The calibration was made at night. By day, sunlight leaks through the dome unless the instrument is shaded.'
      : 'Daytime samples were not left out, as the instrument was taken to be shaded. Unshaded, it reads high in sunlight.',
  );
}
