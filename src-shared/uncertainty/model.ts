import type { Estimate } from '../numerics/least-squares.ts';
import { columnFrom } from '../numerics/statistics.ts';
import type { Distribution } from './options.ts';

export interface BudgetInput {
  /** Inputs with one id are one influence, however often it is listed. */
  id: string;
  source: string;
  value: number;
  unit: string;
  /** B when left out. */
  type?: 'A' | 'B';
  /** The half-width; for a normal distribution, the uncertainty at coverage factor `k`. */
  limit: number;
  /** Normal when left out. */
  distribution?: Distribution;
  /** 1 when left out, which makes `limit` the standard uncertainty. */
  k?: number;
  /** Infinite when left out. */
  dof?: number;
  /** A default of ours, until the lab confirms it. */
  assumed?: boolean;
  note?: string;
}

export interface Correlation {
  between: [string, string];
  r: number;
}

/** A measurement function and its inputs. Sensitivities are derived from the function. */
export interface BudgetModel {
  id: string;
  title: string;
  unit: string;
  inputs: BudgetInput[];
  correlations?: Correlation[];
  /** Takes the inputs' values by id. */
  evaluate(x: Record<string, number>): number;
}

const DIVISORS = { rectangular: Math.sqrt(3), triangular: Math.sqrt(6), arcsine: Math.SQRT2 };

/** JCGM 100, 4.3.3, 4.3.7, 4.3.9 and H.1.3.4. */
export function divisorOf({ distribution = 'normal', k = 1 }: BudgetInput): number {
  return distribution === 'normal' ? k : DIVISORS[distribution];
}

export function standardUncertainty(input: BudgetInput): number {
  return input.limit / divisorOf(input);
}

/** Quantities found together, as correlated Type A inputs. */
export function estimateInputs(
  estimate: Estimate,
  names: { id: string; source: string; unit: string }[],
): { inputs: BudgetInput[]; correlations: Correlation[] } {
  const { values, uA, covariance, dof } = estimate;
  return {
    inputs: names.map(({ id, source, unit }, i) => ({
      id,
      source,
      unit,
      value: values[i],
      limit: uA[i],
      type: 'A',
      dof,
    })),
    correlations: names.flatMap((a, i) =>
      names
        .slice(0, i)
        .map((b, j): Correlation => ({ between: [b.id, a.id], r: covariance[i][j] / (uA[i] * uA[j]) || 0 })),
    ),
  };
}

export function uniqueInputs(model: BudgetModel): BudgetInput[] {
  return [...new Map(model.inputs.map((input) => [input.id, input])).values()];
}

export function correlationMatrix(inputs: BudgetInput[], correlations: Correlation[] = []): number[][] {
  const matrix = inputs.map((_, i) => inputs.map((_, j): number => (i === j ? 1 : 0)));
  for (const { between, r } of correlations) {
    const [i, j] = between.map((id) => inputs.findIndex((input) => input.id === id));
    if (i < 0 || j < 0) throw new Error(`The correlation of ${between.join(' and ')} names no input.`);
    matrix[i][j] = matrix[j][i] = Math.max(-1, Math.min(1, r));
  }
  return matrix;
}

export function nominalValues(inputs: BudgetInput[]): Record<string, number> {
  return Object.fromEntries(inputs.map(({ id, value }) => [id, value]));
}

/** The values of a budget's inputs, by id. */
export type Inputs = Record<string, number>;

const VALUES = Symbol('values');
const readers: (PropertyDescriptor & ThisType<{ [VALUES]: Float64Array }>)[] = [];

/**
 * `x` reads each input from `values`, which start at the nominal ones. Budgets with the same ids get objects of
 * the same shape, so a model that is evaluated 10,000 times runs several times faster than on copies.
 */
export function variableInputs(inputs: BudgetInput[]): { x: Inputs; values: Float64Array } {
  const values = columnFrom(inputs, ({ value }) => value);
  const x = Object.defineProperty({}, VALUES, { value: values });
  inputs.forEach(({ id }, i) => {
    readers[i] ??= {
      enumerable: true,
      get() {
        return this[VALUES][i];
      },
    };
    Object.defineProperty(x, id, readers[i]);
  });
  return { x, values };
}

export const RECTANGULAR = { distribution: 'rectangular' } as const;

type More = Partial<BudgetInput>;

/** An error whose best estimate is zero. */
export function errorInput(
  id: string,
  source: string,
  limit: number,
  unit: string,
  more?: More,
): BudgetInput {
  return { id, source, value: 0, unit, limit, ...more };
}

/** Such an error, whose limit is a default of ours. */
export const assumedInput: typeof errorInput = (id, source, limit, unit, more) =>
  errorInput(id, source, limit, unit, { assumed: true, ...more });
