import { coverageFactor } from '../numerics/distributions.ts';
import { sum } from '../numerics/statistics.ts';
import type { Budget } from './budget.ts';
import {
  correlationMatrix,
  divisorOf,
  standardUncertainty,
  uniqueInputs,
  variableInputs,
  type BudgetInput,
  type BudgetModel,
} from './model.ts';
import { DEFAULT_COVERAGE } from './options.ts';

/** The model's value and its central differences. Each step follows the input's uncertainty, so its unit does not matter. */
function linearise(model: BudgetModel, inputs: BudgetInput[]): { value: number; sensitivities: number[] } {
  const { x, values } = variableInputs(inputs);
  const sensitivities = inputs.map((input, i) => {
    const step = Math.max(1e-3 * standardUncertainty(input), 1e-7 * Math.abs(input.value)) || 1e-6;
    const up = (values[i] = input.value + step);
    const above = model.evaluate(x);
    const down = (values[i] = input.value - step);
    const below = model.evaluate(x);
    values[i] = input.value;
    return (above - below) / (up - down);
  });
  return { value: model.evaluate(x), sensitivities };
}

/** The sets of inputs that correlations link together. */
export function linkedSets(matrix: number[][]): number[][] {
  const unseen = new Set(matrix.keys());
  const sets: number[][] = [];
  for (const first of unseen) {
    const set = [first];
    unseen.delete(first);
    for (const member of set) {
      for (const other of unseen) if (matrix[member][other] !== 0 && unseen.delete(other)) set.push(other);
    }
    sets.push(set);
  }
  return sets;
}

/**
 * Welch-Satterthwaite (JCGM 100, G.2b). It holds for independent terms only, so each set of
 * correlated inputs counts as one term with its fewest dof (Willink, Metrologia 44, 2007).
 */
function effectiveDof(inputs: BudgetInput[], variances: number[], matrix: number[][]): number {
  const terms = linkedSets(matrix).map(
    (set) => sum(set.map((i) => variances[i])) ** 2 / Math.min(...set.map((i) => inputs[i].dof ?? Infinity)),
  );
  return sum(terms) > 0 ? sum(variances) ** 2 / sum(terms) : Infinity;
}

function finiteOrNull(dof = Infinity): number | null {
  return Number.isFinite(dof) ? dof : null;
}

/** The law of propagation of uncertainty, with correlations (JCGM 100, eq. 13). */
export function evaluateBudget(model: BudgetModel, coverage = DEFAULT_COVERAGE): Budget {
  const inputs = uniqueInputs(model);
  const matrix = correlationMatrix(inputs, model.correlations);
  const { value, sensitivities } = linearise(model, inputs);
  const signed = inputs.map((input, i) => sensitivities[i] * standardUncertainty(input));
  const variances = signed.map(
    (own, i) => own * signed.reduce((total, other, j) => total + matrix[i][j] * other, 0),
  );
  const variance = Math.max(0, sum(variances));
  const dof = effectiveDof(inputs, variances, matrix);
  const combined = Math.sqrt(variance);
  const k = coverageFactor(dof, coverage);
  return {
    id: model.id,
    title: model.title,
    value,
    unit: model.unit,
    rows: inputs.map((input, i) => ({
      id: input.id,
      source: input.source,
      value: input.value,
      unit: input.unit,
      type: input.type ?? 'B',
      distribution: input.distribution ?? 'normal',
      limit: input.limit,
      divisor: divisorOf(input),
      u: standardUncertainty(input),
      dof: finiteOrNull(input.dof),
      sensitivity: sensitivities[i],
      contribution: Math.abs(signed[i]),
      share: (variance && variances[i] / variance) || 0,
      assumed: input.assumed ?? false,
      ...(input.note ? { note: input.note } : {}),
    })),
    correlations: (model.correlations ?? []).filter(({ r }) => r !== 0),
    combined,
    dof: finiteOrNull(dof),
    coverage,
    k,
    expanded: k * combined,
    stated: k * combined,
  };
}
