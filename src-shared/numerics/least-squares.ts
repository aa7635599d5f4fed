import type { Group } from './groups.ts';
import { covariance, sum, type Numbers } from './statistics.ts';
import {
  backSubstitute,
  dependentColumn,
  emptyFactor,
  factorRows,
  mergeFactors,
  type Factor,
} from './triangular.ts';

/** Quantities found together, with their Type A covariance. */
export interface Estimate {
  values: number[];
  covariance: number[][];
  uA: number[];
  dof: number;
}

export interface Fit extends Estimate {
  /** Response minus fit. */
  residuals: Float64Array;
  residualDeviation: number;
}

/** The data cannot tell predictor `index` from those before it. */
export class SingularFitError extends Error {
  override name = 'SingularFitError';
  readonly index: number;

  constructor(index: number) {
    super(`Predictor ${index} is a combination of the others.`);
    this.index = index;
  }
}

export function ones(length: number): Float64Array {
  return new Float64Array(length).fill(1);
}

function estimate(values: number[], matrix: number[][], dof: number): Estimate {
  return { values, covariance: matrix, uA: matrix.map((row, i) => Math.sqrt(row[i])), dof };
}

/** The delete-one-group jackknife (Efron and Tibshirani, 1993, ch. 11), from the results without each group. */
export function jackknife(values: number[], replicates: number[][]): Estimate {
  const count = replicates.length;
  const series = values.map((_, i) => replicates.map((replicate) => replicate[i]));
  const matrix = series.map((a) => series.map((b) => (covariance(a, b) * (count - 1) ** 2) / count));
  return estimate(values, matrix, count - 1);
}

function solve(factor: Factor): number[] {
  const count = factor.length - 1;
  return backSubstitute(
    factor,
    factor.slice(0, count).map((row) => row[count]),
  );
}

/** The solution without each group in turn; none when some group cannot be spared. */
function leaveEachOut(factors: Factor[]): number[][] {
  const size = factors[0].length;
  const after = [emptyFactor(size)];
  for (let g = factors.length - 1; g > 0; g--) after.push(mergeFactors(after.at(-1)!, factors[g]));
  const replicates: number[][] = [];
  let before = emptyFactor(size);
  for (const factor of factors) {
    const others = mergeFactors(before, after.pop()!);
    if (dependentColumn(others, size - 1) >= 0) return [];
    replicates.push(solve(others));
    before = mergeFactors(before, factor);
  }
  return replicates;
}

/**
 * Linear least squares by QR. With `groups`, which must cover the rows, the covariance is the
 * jackknife's, which stays honest when errors drift within a group.
 */
export function fitLinear(predictors: Numbers[], response: Numbers, groups?: Group[]): Fit {
  const solution = solveLinear(predictors, response, groups);
  const residuals = new Float64Array(response);
  const rows = response.length;
  predictors.forEach((predictor, j) => {
    const coefficient = solution.values[j];
    for (let i = 0; i < rows; i++) residuals[i] -= coefficient * predictor[i];
  });
  return { ...solution, residuals };
}

/** As fitLinear, where the residuals themselves are not wanted. */
export function solveLinear(
  predictors: Numbers[],
  response: Numbers,
  groups?: Group[],
): Omit<Fit, 'residuals'> {
  const rows = response.length;
  const count = predictors.length;
  const blocks = groups?.length ? groups : [{ start: 0, end: rows }];
  const factors = blocks.map(({ start, end }) => factorRows([...predictors, response], start, end));
  const whole = factors.reduce(mergeFactors);
  const dependent = dependentColumn(whole, count);
  if (dependent >= 0) throw new SingularFitError(dependent);

  const values = solve(whole);
  const residualDeviation = rows > count ? Math.abs(whole[count][count]) / Math.sqrt(rows - count) : NaN;
  const inverse = values.map((_, j) =>
    backSubstitute(
      whole,
      values.map((_, i) => (i === j ? residualDeviation : 0)),
    ),
  );
  const textbookCovariance = values.map((_, a) =>
    values.map((_, b) => inverse.reduce((total, x) => total + x[a] * x[b], 0)),
  );
  const replicates = factors.length > 1 ? leaveEachOut(factors) : [];
  const typeA = replicates.length
    ? jackknife(values, replicates)
    : estimate(values, textbookCovariance, rows - count);
  return { ...typeA, residualDeviation };
}

/** The mean, with its uncertainty from the groups; without groups, from the values as independent. */
export function fitMean(values: Numbers, groups?: Group[]): Fit {
  return fitLinear([ones(values.length)], values, groups);
}

/** Functions of an estimate, such as C = 1/K1, with its covariance propagated (JCGM 102, 6.2.1). */
export function deriveEstimate(from: Estimate, transform: (values: number[]) => number[]): Estimate {
  const values = transform(from.values);
  const slopes = from.values.map((value, j) => {
    const step = Math.max(1e-3 * from.uA[j] || 0, 1e-7 * Math.abs(value)) || 1e-9;
    const [up, down] = [step, -step].map((by) => transform(from.values.with(j, value + by)));
    return values.map((_, a) => (up[a] - down[a]) / (2 * step));
  });
  const entry = (a: number, b: number): number =>
    slopes.reduce(
      (total, left, i) =>
        total + slopes.reduce((part, right, j) => part + left[a] * from.covariance[i][j] * right[b], 0),
      0,
    );
  return estimate(
    values,
    values.map((_, a) => values.map((_, b) => entry(a, b))),
    from.dof,
  );
}

/** What is left of `values` when all that follows the `others` is taken out. */
export function independentPart(values: Float64Array, others: Float64Array[]): Float64Array {
  return fitLinear(others, values).residuals;
}

/** Takes out of `values`, in place, the slope of their straight line against `x`. It leaves the intercept. */
export function withoutSlope(values: Float64Array, x: Float64Array): Float64Array {
  const slope = covariance(values, x) / covariance(x, x) || 0;
  const { length } = values;
  for (let i = 0; i < length; i++) values[i] -= slope * x[i];
  return values;
}

/**
 * A fit's degrees of freedom when its groups weigh unequally. A coefficient that two overcast nights fix has
 * about two, however many clear ones there are. Satterthwaite's formula is taken over each group's part of
 * a coefficient's variance, and the coefficient with the fewest counts.
 */
export function weightedDof(predictors: Float64Array[], groups: Group[]): number {
  const counts = predictors.map((predictor, j) => {
    const own = predictors.length > 1 ? independentPart(predictor, predictors.toSpliced(j, 1)) : predictor;
    const parts = groups.map(({ start, end }) => sum(own.subarray(start, end).map((value) => value ** 2)));
    return sum(parts) ** 2 / sum(parts.map((part) => part ** 2));
  });
  return Math.min(groups.length - 1, ...counts);
}

export function singleEstimate(value: number, uA: number, dof: number): Estimate {
  return { values: [value], uA: [uA], covariance: [[uA ** 2]], dof };
}
