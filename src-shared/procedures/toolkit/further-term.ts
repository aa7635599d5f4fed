/** A fit absorbs most of a fault. Giving the fault a term of its own shows whether it is there. */
import { fitLinear, independentPart, SingularFitError, type Fit } from '../../numerics/least-squares.ts';
import { sum } from '../../numerics/statistics.ts';

export type Design = [predictors: Float64Array[], response: Float64Array];

const LEAST_DOF = 4;

/** Undefined where the data cannot tell the predictors apart, which for a check is no failure. */
export function fitIfSeparable([predictors, response]: Design): Fit | undefined {
  try {
    return fitLinear(predictors, response);
  } catch (error) {
    if (error instanceof SingularFitError) return undefined;
    throw error;
  }
}

/**
 * Of the terms that are 0 before one of `starts` and 1 from there on, the start of the one that leaves the least of
 * a fit's `residuals`. Each removes (r·s)² / |s⊥|² of their squares, where s⊥ is its part that is independent of
 * the predictors (Frisch and Waugh, Econometrica 1, 1933). So none of them has to be fitted.
 */
export function bestShift(
  predictors: Float64Array[],
  residuals: Float64Array,
  starts: number[],
): number | undefined {
  const basis = predictors.map((each, j) => (j ? independentPart(each, predictors.slice(0, j)) : each));
  const norms = basis.map((each) => each.reduce((total, value) => total + value * value, 0));
  const [residualsFrom, ...basisFrom] = [residuals, ...basis].map((values) => {
    const tails = values.slice();
    for (let i = tails.length - 2; i >= 0; i--) tails[i] += tails[i + 1];
    return tails;
  });
  const shifts = starts.flatMap((start) => {
    const rows = residuals.length - start;
    const free = rows - sum(basisFrom.map((tails, j) => tails[start] ** 2 / norms[j]));
    return free > 1e-9 * rows ? { start, removed: residualsFrom[start] ** 2 / free } : [];
  });
  return shifts.sort((a, b) => b.removed - a.removed).at(0)?.start;
}

/** The fit with one more term, last, where that divides `scatter` by at least `times`. */
export function fitExplaining(
  [predictors, response]: Design,
  scatter: number,
  term: Float64Array,
  times: number,
): Fit | undefined {
  if (response.length - predictors.length - 1 < LEAST_DOF) return undefined;
  const fit = fitIfSeparable([[...predictors, term], response]);
  return fit && times * fit.residualDeviation < scatter ? fit : undefined;
}
