/** What the standards of a run read, and what they bring to a budget. */
import { InputError } from '../errors.ts';
import type { JobInstrument, Scale } from '../job/job.ts';
import { ACP } from '../radiometry/acp.ts';
import { netIrradiances } from '../radiometry/blackbody.ts';
import { NREL, PMOD, SIMPLE } from '../radiometry/pyrgeometer.ts';
import { WRR_FACTORS } from '../series/ipc.ts';
import { standardUncertainty, type BudgetInput, type Correlation } from '../uncertainty/model.ts';
import { stepInputs } from './resolution.ts';
import { coefficient, signal, type Run, type RunInstrument } from './run.ts';
import { mapSamples, type IrradianceEquation, type Sample } from '../radiometry/equation.ts';
import { RESPONSIVITY } from '../radiometry/pyranometer.ts';

/** A job names no equation. Its instrument has the first of these whose sensitivity it gives. */
function catalogueEntryOf(instrument: JobInstrument): IrradianceEquation | undefined {
  return [
    ...(instrument.channels.concentratorTemperature ? [ACP] : []),
    NREL,
    PMOD,
    SIMPLE,
    RESPONSIVITY,
  ].find(({ coefficients }) =>
    coefficients.every(({ key, required }) => !required || coefficient(instrument, key)),
  );
}

/** In W/m². */
export type SignalEquation = (sample: Sample) => number;

/** An instrument's equation, with its coefficients and the usual values of those it lacks. Undefined without any. */
export function equationOf(instrument: JobInstrument): SignalEquation | undefined {
  const equation = catalogueEntryOf(instrument);
  if (!equation) return undefined;
  const constants = Object.fromEntries(
    equation.coefficients.map(({ key, default: usual = 0 }) => [
      key,
      coefficient(instrument, key)?.value ?? usual,
    ]),
  );
  return (sample) => equation.irradiance(sample, constants);
}

/** NREL's K3 is negative where k3 and D are positive. A fit can stray a little across zero, but not by over 1. */
export function refuseReversedDome({ serial }: JobInstrument, key: string, value: number): void {
  if ((key === 'K3' ? value : -value) <= 1) return;
  throw new InputError(
    `${serial}: ${key} is ${value}, which has the wrong sign. NREL's K3 is negative, and k3 and D are positive.`,
  );
}

/** A dome term that is silently left out or reversed moves the irradiance by several W/m². */
function refuseWrongDomeTerm(standard: RunInstrument): void {
  const { serial, signals } = standard;
  const key = catalogueEntryOf(standard)?.domeKey;
  if (!key) return;
  const own = coefficient(standard, key);
  const other = ['K3', 'k3', 'D'].find((each) => coefficient(standard, each)?.value);
  if (!own && other) {
    throw new InputError(
      `${serial} has the dome coefficient ${other}, but its other coefficients are of an equation that takes ${key}.`,
    );
  }
  if (signals.domeTemperature && !own) {
    throw new InputError(
      `${serial} has a dome temperature but no dome coefficient (${key}). Give it, as 0 if its calibration has none.`,
    );
  }
  if (!own?.value) return;
  if (!signals.domeTemperature)
    throw new InputError(
      `${serial} has the dome coefficient ${key}, so it needs a column for its dome temperature.`,
    );
  refuseReversedDome(standard, key, own.value);
}

/** A reference pyrheliometer's readings times its own WRR factor, where the job gives one. */
function withFactor(standard: RunInstrument, indicated: Float64Array): Float64Array {
  const factor = standard.role === 'direct' ? coefficient(standard, 'F')?.value : undefined;
  if (factor === undefined) return indicated;
  if (factor >= WRR_FACTORS.min && factor <= WRR_FACTORS.max) return indicated.map((value) => factor * value);
  throw new InputError(
    `${standard.serial}: the factor F is ${factor}. It is the true irradiance over the indicated one, between ${WRR_FACTORS.min} and ${WRR_FACTORS.max}.`,
  );
}

/** In W/m², from its `irradiance` channel, or else from its raw channels and coefficients. */
export function standardIrradiance(run: Run, standard: RunInstrument): Float64Array {
  return run.once(`irradiance of ${standard.serial}`, () => {
    if (standard.signals.irradiance) return withFactor(standard, standard.signals.irradiance);
    const equation = equationOf(standard);
    if (!equation)
      throw new InputError(
        `${standard.serial} needs an irradiance channel, or raw channels with their coefficients.`,
      );
    refuseWrongDomeTerm(standard);
    return mapSamples(standard.signals, equation);
  });
}

/** Incoming irradiance less the case's own, in W/m²: negative under a clear sky. */
export function standardNetIrradiance(run: Run, standard: RunInstrument): Float64Array {
  return run.once(`net irradiance of ${standard.serial}`, () => {
    if (standard.signals.netIrradiance) return standard.signals.netIrradiance;
    const [incoming, caseK] = [standardIrradiance(run, standard), signal(standard, 'caseTemperature')];
    return netIrradiances(incoming, caseK);
  });
}

export function traceabilityOf({ traceability, uncertainty }: JobInstrument): Scale | undefined {
  return traceability ?? uncertainty?.traceability;
}

/** The one scale of the standards that set the result; null when they name none, or differ. */
export function scaleOf(run: Run): Scale | null {
  const scales = new Set(
    run.instruments
      .filter(({ role }) => ['reference', 'direct', 'blackbody'].includes(role))
      .map(traceabilityOf),
  );
  return scales.size === 1 ? ([...scales][0] ?? null) : null;
}

function certifiedUncertaintyAt({ uncertainty }: JobInstrument, level: number): number {
  return (uncertainty?.standard ?? 0) * (uncertainty?.unit === '%' ? Math.abs(level) / 100 : 1);
}

/** A standard's standard uncertainty when it reads `level`, in the unit of `level`, with its resolution. */
export function standardUncertaintyAt(standard: JobInstrument, level: number): number {
  return Math.hypot(
    certifiedUncertaintyAt(standard, level),
    ...stepInputs(standard).map(standardUncertainty),
  );
}

export interface ErrorTerms {
  inputs: BudgetInput[];
  correlations: Correlation[];
  /** The error, which is zero at the inputs' own values. */
  error(x: Record<string, number>): number;
}

/**
 * The error of the mean of some standards that read `level`. Those on one scale, or on none that is
 * named, are fully correlated: averaging them does not shrink the scale's uncertainty.
 */
export function standardTerms(standards: JobInstrument[], level: number, unit: string): ErrorTerms {
  const anyUnnamed = standards.some((standard) => !traceabilityOf(standard));
  const kin = (standard: JobInstrument): JobInstrument[] =>
    standards.filter((other) => anyUnnamed || traceabilityOf(other) === traceabilityOf(standard));
  const inputs = standards.flatMap((standard): BudgetInput[] => {
    const { serial, uncertainty } = standard;
    const scale = traceabilityOf(standard);
    const whole = {
      id: `standard-${serial}`,
      source: `Standard ${serial}${scale ? ` (${scale})` : ''}`,
      value: 0,
      unit,
      limit: certifiedUncertaintyAt(standard, level),
    };
    const parts = uncertainty?.components ?? [];
    const total = Math.hypot(...parts.map(({ contribution }) => contribution));
    if (!total || kin(standard).length > 1) return [whole];
    return parts.map(({ source, contribution, assumed }, i) => ({
      ...whole,
      id: `${whole.id}-${i}`,
      source: `${whole.source}: ${source}`,
      limit: (whole.limit * contribution) / total,
      assumed,
    }));
  });
  if (unit === 'W/m2') inputs.push(...standards.flatMap(stepInputs));
  const correlations = standards.flatMap((standard, i) =>
    kin(standard)
      .filter((other) => standards.indexOf(other) < i)
      .map((other): Correlation => ({
        between: [`standard-${other.serial}`, `standard-${standard.serial}`],
        r: 1,
      })),
  );
  // Looking up changing ids in one place would take a fifth of a Monte Carlo run. Few runs have over two standards.
  const [first, second, ...others] = inputs.map(({ id }) => id);
  return {
    inputs,
    correlations,
    error(x) {
      let total = (first ? x[first] : 0) + (second ? x[second] : 0);
      for (let i = 0; i < others.length; i++) total += x[others[i]];
      return total / standards.length;
    },
  };
}
