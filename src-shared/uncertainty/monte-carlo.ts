import { coverageFactor, normalCdf } from '../numerics/distributions.ts';
import { seededRandom } from '../numerics/random.ts';
import { column, columnFrom, mean, quantile, standardDeviation } from '../numerics/statistics.ts';
import type { Budget, MonteCarloCheck } from './budget.ts';
import {
  correlationMatrix,
  standardUncertainty,
  uniqueInputs,
  variableInputs,
  type BudgetInput,
  type BudgetModel,
} from './model.ts';
import type { Distribution } from './options.ts';

/** Enough to place each end of a 95 % interval to 1.4 % of its half-width, well within the tolerance. */
const TRIALS = 10_000;

/** How far an end may lie from the linear one, as a part of the half-width. U is stated to two digits. */
const TOLERANCE = 0.05;

/** From a probability to a value of unit variance. */
const SHAPES: Record<Exclude<Distribution, 'normal'>, (p: number) => number> = {
  rectangular: (p) => Math.sqrt(3) * (2 * p - 1),
  triangular: (p) => Math.sqrt(6) * (p < 0.5 ? Math.sqrt(2 * p) - 1 : 1 - Math.sqrt(2 - 2 * p)),
  arcsine: (p) => -Math.SQRT2 * Math.cos(Math.PI * p),
};

/** Every budget uses the same seeded streams, so they are drawn once. */
const streams = new Map<string, Float64Array>();

function stream(distribution: Distribution, index: number, trials: number): Float64Array {
  const key = `${distribution} ${index}`;
  let draws = streams.get(key);
  if (draws?.length !== trials) {
    const random = seededRandom(index + 1);
    draws = column(trials, () =>
      distribution === 'normal' ? random.normal() : SHAPES[distribution](random.uniform()),
    );
    streams.set(key, draws);
  }
  return draws;
}

/** Cholesky's factor, which here must also take r = ±1: a column with nothing left stays zero. */
function lowerFactor(matrix: number[][]): number[][] {
  const lower = matrix.map((row) => row.map(() => 0));
  for (let i = 0; i < matrix.length; i++) {
    for (let j = 0; j <= i; j++) {
      let rest = matrix[i][j];
      for (let k = 0; k < j; k++) rest -= lower[i][k] * lower[j][k];
      if (i === j) lower[i][j] = rest > 1e-12 ? Math.sqrt(rest) : 0;
      else lower[i][j] = lower[j][j] ? rest / lower[j][j] : 0;
    }
  }
  return lower;
}

/** Correlated inputs of any shape, through a Gaussian copula. */
function correlatedDraws(distribution: Distribution, weights: number[], trials: number): Float64Array {
  const draws = new Float64Array(trials);
  for (let j = 0; j < weights.length; j++) {
    const weight = weights[j];
    if (!weight) continue;
    const normal = stream('normal', j, trials);
    for (let trial = 0; trial < trials; trial++) draws[trial] += weight * normal[trial];
  }
  return distribution === 'normal' ? draws : draws.map((z) => SHAPES[distribution](normalCdf(z)));
}

/** The model's value in each trial. `draws` have unit variance. */
function runTrials(
  model: BudgetModel,
  inputs: BudgetInput[],
  draws: Float64Array[],
  trials: number,
): Float64Array {
  const { x, values } = variableInputs(inputs);
  const nominal = values.slice();
  const u = columnFrom(inputs, standardUncertainty);
  const results = new Float64Array(trials);
  for (let trial = 0; trial < trials; trial++) {
    for (let i = 0; i < draws.length; i++) values[i] = nominal[i] + u[i] * draws[i][trial];
    results[trial] = model.evaluate(x);
  }
  return results;
}

/**
 * Propagates the distributions (JCGM 101, clause 7) and compares the intervals (clause 8). It tests
 * linearity and shape, so it takes each u as known, and compares with the normal coverage factor.
 */
export function checkByMonteCarlo(model: BudgetModel, budget: Budget, trials = TRIALS): MonteCarloCheck {
  const inputs = uniqueInputs(model);
  const matrix = correlationMatrix(inputs, model.correlations);
  const lower = lowerFactor(matrix);
  const draws = inputs.map(({ distribution = 'normal' }, i) =>
    matrix[i].every((r, j) => j === i || r === 0)
      ? stream(distribution, i, trials)
      : correlatedDraws(distribution, lower[i], trials),
  );
  const results = runTrials(model, inputs, draws, trials);
  const low = quantile(results, (1 - budget.coverage) / 2);
  const high = quantile(results, (1 + budget.coverage) / 2);
  const halfWidth = coverageFactor(Infinity, budget.coverage) * budget.combined;
  const beyond = [budget.value - halfWidth - low, high - budget.value - halfWidth];
  const tolerance = TOLERANCE * halfWidth + 1e-12 * Math.abs(budget.value);
  return {
    trials,
    mean: mean(results),
    u: standardDeviation(results),
    low,
    high,
    agrees: beyond.every((distance) => Math.abs(distance) <= tolerance),
    wider: !beyond.every((distance) => distance <= tolerance),
  };
}
