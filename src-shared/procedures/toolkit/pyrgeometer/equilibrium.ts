/**
 * A pyrgeometer whose thermopile gives no voltage is at the temperature of what it sees: its dome is as warm
 * as its case, and the irradiance is W(Tc). A fit hides a departure from that in its coefficients.
 */
import type { Findings } from '../../../engine/findings.ts';
import { REMEDIES } from '../../../engine/remedies.ts';
import type { Group } from '../../../numerics/groups.ts';
import { ones, solveLinear, type Estimate } from '../../../numerics/least-squares.ts';
import { difference } from '../../../numerics/statistics.ts';
import type { PyrgeometerSignals } from './signals.ts';

/** In K. Each of the two thermistors is interchangeable to 0.1 K, and few pairs are further apart than this. */
const MOST_MISMATCH_K = 0.15;
/** In W/m². About what that mismatch does through a dome coefficient of 2.5. */
const LEAST_EFFECT = 2;

/** The dome's reading less the case's in K, carried to zero voltage along a straight line. It is the first value. */
export function domeAtEquilibrium(
  { voltageUv, caseK, domeK }: PyrgeometerSignals,
  groups?: Group[],
): Estimate {
  return solveLinear([ones(caseK.length), voltageUv], difference(domeK, caseK), groups);
}

/**
 * `excessWm2` is the irradiance less W(Tc) that the data gives for no voltage and a dome as warm as the case.
 * A dome that is truly warmer, as in a heated ventilator, leaves none; a thermistor's error leaves one of its own sign.
 */
export function checkThermistorsMatch(
  { values: [apartK], uA }: Estimate,
  excessWm2: number,
  findings: Findings,
): boolean {
  const isFault =
    Math.abs(apartK) > Math.max(MOST_MISMATCH_K, 3 * uA[0]) && excessWm2 * Math.sign(apartK) > LEAST_EFFECT;
  return findings.expect(
    'thermistors-match',
    !isFault,
    `At zero voltage the dome reads ${Math.abs(apartK).toFixed(2)} K ${apartK > 0 ? 'above' : 'below'} the case.`,
    {
      cause:
        'There the two should agree. One thermistor probably has a wrong curve, or resistance in its leads, and the result holds only with that same error.',
      remedy: REMEDIES.compareThermistors,
    },
  );
}

/**
 * For a run against references. `excess` is as for checkThermistorsMatch, and `usual` is its range in W/m² for
 * a sound instrument. `otherCause` ends the list of what can put it outside.
 */
export function checkEquilibrium(
  findings: Findings,
  used: PyrgeometerSignals,
  groups: Group[],
  { excess, usual, otherCause }: { excess: Estimate; usual: [number, number]; otherCause: string },
): void {
  const [[excessWm2], [uA]] = [excess.values, excess.uA];
  const hasDome = !!findings.instrument.signals.domeTemperature;
  if (hasDome && !checkThermistorsMatch(domeAtEquilibrium(used, groups), excessWm2, findings)) return;
  findings.expect(
    'zero',
    excessWm2 + 2 * uA >= usual[0] && excessWm2 - 2 * uA <= usual[1],
    `At zero voltage the reference is ${Math.abs(excessWm2).toFixed(1)} W/m² ${excessWm2 > 0 ? 'above' : 'below'} what the instrument's temperatures call for; up to ${Math.abs(usual[excessWm2 > 0 ? 1 : 0]).toFixed(1)} W/m² is usual.`,
    {
      cause: `The voltmeter's zero or the reference is probably off, or ${otherCause}.`,
      remedy: `${REMEDIES.shortInput} Then check the reference's coefficients and the thermistors' curves.`,
    },
  );
}
