import type { Fit } from '../../numerics/least-squares.ts';
import { NREL, nrelIrradiance, type PyrgeometerSample } from '../../radiometry/pyrgeometer.ts';
import { estimateInputs, nominalValues, type BudgetModel, type Inputs } from '../../uncertainty/model.ts';
import type { Findings } from '../../engine/findings.ts';
import { scatterInput } from '../toolkit/fitted.ts';
import { referenceTermsAt } from '../toolkit/pyrgeometer/reference.ts';
import { temperatureTerms, voltageInput } from '../toolkit/meter.ts';
import type { Run, RunInstrument } from '../../engine/run.ts';
import { specOf } from '../../radiometry/equation.ts';
import type { IrradianceModel } from '../toolkit/pyrgeometer/range.ts';

/** The irradiance that the calibrated instrument gives. `keys` name the fit's coefficients. */
export function irradianceModel(
  run: Run,
  instrument: RunInstrument,
  findings: Findings,
  name: Pick<BudgetModel, 'id' | 'title'>,
  { fit, keys, Kr }: { fit: Fit; keys: string[]; Kr: number },
): IrradianceModel {
  const referenceAt = referenceTermsAt(run, findings);
  const fitted = estimateInputs(
    fit,
    keys.map((id) => ({ id, source: `Fitted ${id}`, unit: specOf(NREL, id).unit })),
  );
  const irradianceOf = (sample: PyrgeometerSample, { K0 = 0, K1, K2, K3 = 0 }: Inputs): number =>
    nrelIrradiance(sample, { K0, K1, K2, K3, Kr });
  return (sample) => {
    const voltage = voltageInput(run.job, sample.voltageUv);
    const temperatures = temperatureTerms(run.job, instrument, sample.caseK, sample.domeK);
    const reference = referenceAt(irradianceOf(sample, nominalValues(fitted.inputs)), voltage);
    return {
      ...name,
      unit: 'W/m2',
      inputs: [...reference.inputs, voltage, ...temperatures.inputs, scatterInput(fit), ...fitted.inputs],
      correlations: [...reference.correlations, ...fitted.correlations],
      evaluate(x) {
        const { caseK, domeK } = temperatures.at(x);
        return irradianceOf({ voltageUv: x.thermopile, caseK, domeK }, x) + reference.error(x) + x.scatter;
      },
    };
  };
}
