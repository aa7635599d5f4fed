import { independentGroups, type Group } from '../../numerics/groups.ts';
import { fitLinear, ones, type Fit } from '../../numerics/least-squares.ts';
import { extent } from '../../numerics/statistics.ts';
import { exitance } from '../../radiometry/blackbody.ts';
import type { Findings } from '../../engine/findings.ts';
import { nightsOf } from '../toolkit/nights.ts';
import { signal, type Run, type RunInstrument } from '../../engine/run.ts';
import { dropSpikes } from '../toolkit/scatter.ts';
import { pickPyrgeometer, type PyrgeometerSignals } from '../toolkit/pyrgeometer/signals.ts';
import type { Settings } from './settings.ts';

/** The samples in use. */
export interface Samples extends PyrgeometerSignals {
  timeMs: Float64Array;
  reference: Float64Array;
  nights: Group[];
}

export interface Fits {
  used: Samples;
  free: Fit;
  /** With K0 = 0. */
  throughZero: Fit;
}

/** What K1, K2 and K3 multiply in NREL's equation: V in µV, then W(Tr) and W(Td) − W(Tr) in W/m². */
function terms({ voltageUv, caseK, domeK }: Samples, Kr: number, hasDome: boolean): Float64Array[] {
  const { length } = caseK;
  const [receiver, dome] = [new Float64Array(length), new Float64Array(length)];
  for (let i = 0; i < length; i++) {
    receiver[i] = exitance(caseK[i] + Kr * voltageUv[i]);
    dome[i] = exitance(domeK[i]) - receiver[i];
  }
  return [voltageUv, receiver, ...(hasDome ? [dome] : [])];
}

/** The sum of those terms with K0 to K3, in W/m². `mapSamples` would take several times as long. */
function irradianceOf(
  { voltageUv, caseK, domeK }: PyrgeometerSignals,
  rows: Int32Array,
  K: Float64Array,
  Kr: number,
): Float64Array {
  const irradiance = new Float64Array(caseK.length);
  const { length } = rows;
  for (let i = 0; i < length; i++) {
    const row = rows[i];
    const receiver = exitance(caseK[row] + Kr * voltageUv[row]);
    irradiance[row] =
      K[0] + K[1] * voltageUv[row] + K[2] * receiver + K[3] * (exitance(domeK[row]) - receiver);
  }
  return irradiance;
}

/** A column of the run by the fit with K0 free. Only `rows` are worked out. */
export function fittedIrradiance(
  instrument: RunInstrument,
  { values }: Fit,
  Kr: number,
  rows: Int32Array,
): Float64Array {
  const [voltageUv, caseK] = [signal(instrument, 'thermopile'), signal(instrument, 'caseTemperature')];
  const domeK = instrument.signals.domeTemperature ?? caseK;
  return irradianceOf({ voltageUv, caseK, domeK }, rows, Float64Array.of(...values, 0), Kr);
}

const MOST_SPIKE_PASSES = 5;

/** Fits NREL's equation both ways, after dropping spikes. */
export function fitBothWays(
  run: Run<Settings>,
  instrument: RunInstrument,
  reference: Float64Array,
  Kr: number,
  findings: Findings,
): Fits {
  const { samples } = findings;
  for (let pass = 1; ; pass++) {
    const timeMs = samples.pick(run.timeMs);
    const used: Samples = {
      ...pickPyrgeometer(instrument, findings),
      timeMs,
      reference: samples.pick(reference),
      nights: nightsOf(run, timeMs),
    };
    const predictors = terms(used, Kr, !!instrument.signals.domeTemperature);
    const groups = independentGroups(used.nights);
    const free = fitLinear([ones(timeMs.length), ...predictors], used.reference, groups);
    const { spikeLimit } = run.settings;
    const { min, max } = extent(free.residuals);
    if (
      pass <= MOST_SPIKE_PASSES &&
      Math.max(-min, max) > spikeLimit &&
      dropSpikes(findings, free.residuals, spikeLimit)
    )
      continue;
    return { used, free, throughZero: fitLinear(predictors, used.reference, groups) };
  }
}
