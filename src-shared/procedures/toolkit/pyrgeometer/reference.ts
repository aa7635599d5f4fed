/** The reference irradiance of an outdoor longwave run. */
import { stretchesOutside } from '../../../numerics/groups.ts';
import { meanColumn, median } from '../../../numerics/statistics.ts';
import type { BudgetInput } from '../../../uncertainty/model.ts';
import type { Findings } from '../../../engine/findings.ts';
import { sameMeter, voltageInputOf } from '../meter.ts';
import { CheckFailure, signal, type Run, type RunInstrument } from '../../../engine/run.ts';
import { equationOf, standardIrradiance, standardTerms, type ErrorTerms } from '../../../engine/standards.ts';

/** From the driest polar sky to the warmest overcast one, with a margin, in W/m². */
const SKY = { min: 30, max: 700 };

/** The mean of the references, in W/m². Drops the samples that one of them lacks or cannot have read. */
export function referenceIrradiance(run: Run, { samples }: Findings): Float64Array {
  const references = run.withRole('reference');
  for (const reference of references) {
    samples.dropMissing(reference);
    samples.dropStuck(reference, reference.signals.irradiance ? 'irradiance' : 'thermopile', 120);
    const irradiance = standardIrradiance(run, reference);
    const impossible = run.once(`impossible irradiance of ${reference.serial}`, () =>
      stretchesOutside(irradiance, SKY.min, SKY.max),
    );
    const before = samples.count;
    if (samples.dropStretches(`Impossible irradiance from ${reference.serial}`, impossible) <= before / 2)
      continue;
    throw new CheckFailure(
      'reference',
      `The reference ${reference.serial} reads about ${median(irradiance).toFixed(0)} W/m², which no sky gives. It may be a net irradiance, or in another unit.`,
      "Map the column of incoming longwave irradiance, or check the reference's channels and coefficients.",
    );
  }
  return run.once('reference irradiance', () =>
    meanColumn(references.map((reference) => standardIrradiance(run, reference))),
  );
}

/**
 * The error that the references pass on at an irradiance of `level` W/m². One that is read raw shares
 * the meter with `testVoltage`, and an error common to both channels largely cancels.
 */
export function referenceTerms(
  run: Run,
  findings: Findings,
  level: number,
  testVoltage: BudgetInput,
): ErrorTerms {
  return referenceTermsAt(run, findings)(level, testVoltage);
}

/** As referenceTerms, for many levels. */
export function referenceTermsAt(
  run: Run,
  { samples }: Findings,
): (level: number, testVoltage: BudgetInput) => ErrorTerms {
  const references = run.withRole('reference');
  const isRaw = ({ signals }: RunInstrument): boolean => !signals.irradiance;
  const raw = references.filter(isRaw).map((reference) => {
    const { domeTemperature, concentratorTemperature } = reference.signals;
    const usual = {
      voltageUv: samples.mean(signal(reference, 'thermopile')),
      caseK: samples.mean(reference.signals.caseTemperature ?? []),
      domeK: domeTemperature && samples.mean(domeTemperature),
      concentratorK: samples.mean(concentratorTemperature ?? []),
      netIrradiance: NaN,
    };
    const equation = equationOf(reference)!;
    const at = (voltageUv: number): number => equation({ ...usual, voltageUv });
    return {
      input: voltageInputOf(run.job, reference.serial, usual.voltageUv),
      at,
      nominal: equation(usual),
    };
  });
  const voltages = raw.map(({ input }) => input);
  return (level, testVoltage) => {
    const scale = standardTerms(references, level, 'W/m2');
    return {
      inputs: [...scale.inputs, ...voltages],
      correlations: [...scale.correlations, ...sameMeter([testVoltage, ...voltages])],
      error: (x) =>
        scale.error(x) -
        raw.reduce((total, { input, at, nominal }) => total + at(x[input.id]) - nominal, 0) /
          references.length,
    };
  };
}
