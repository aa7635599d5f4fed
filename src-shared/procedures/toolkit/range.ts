/** U across the ranges in which a result holds, where a budget gives it at one point only. */
import type { Findings } from '../../engine/findings.ts';
import type { Range } from '../../engine/result.ts';
import { displayUnit } from '../../series/units.ts';
import type { Budget } from '../../uncertainty/budget.ts';
import type { BudgetModel } from '../../uncertainty/model.ts';
import { inSentence, listed } from '../../wording.ts';

const POINTS = 9;
const PLOT_ID = 'uncertainty-in-range';

export interface RangeBudget {
  /** What U is of, as it reads in a sentence: "the irradiance". */
  of: string;
  /** The plot runs along the first, and has a line for the ends and the middle of the second. */
  ranges: Range[];
  /** The budget at one value of each range, in that range's unit. */
  modelAt(values: number[]): BudgetModel;
  /** The printed budget, which lies within the ranges. */
  usual?: Budget;
}

const across = ({ min, max }: Range, count: number): number[] =>
  Array.from({ length: count }, (_, i) => min + ((max - min) * i) / (count - 1));

const cornersOf = (ranges: Range[]): number[][] =>
  ranges.reduce<number[][]>(
    (all, { min, max }) =>
      all.flatMap((each) => [
        [...each, min],
        [...each, max],
      ]),
    [[]],
  );

function linesOf(range: Range | undefined): { label: string; at: number[] }[] {
  if (!range) return [{ label: 'U', at: [] }];
  const values = across(range, 3);
  return (range.max - range.min < 1 ? [values[1]] : values).map((value) => ({
    label: `${range.label} ${Math.round(value)} ${displayUnit(range.unit)}`,
    at: [value],
  }));
}

/**
 * Records the ranges as those of the result's validity, with the least and largest U in them and a plot. The
 * variance is nearly a convex function of the conditions, so its largest value lies at a corner of the ranges.
 */
export function addUncertaintyInRange(findings: Findings, { of, ranges, modelAt, usual }: RangeBudget): void {
  findings.validity.push(...ranges);
  if (!findings.wantsPlots) return;
  const [first, second, ...others] = ranges;
  type Point = { values: number[]; budget: Budget };
  const pointAt = (values: number[]): Point => ({ values, budget: findings.briefBudget(modelAt(values)) });
  const largestOf = (points: Point[]): Point =>
    points.reduce((a, b) => (b.budget.stated > a.budget.stated ? b : a));
  const x = across(first, POINTS);
  const lines = linesOf(second).map(({ label, at }) => ({
    label,
    points: x.map((value) =>
      largestOf(cornersOf(others).map((corner) => pointAt([value, ...at, ...corner]))),
    ),
  }));
  const drawn = lines.flatMap(({ points }) => points);
  const { values, budget } = largestOf([...drawn, ...cornersOf(ranges).map(pointAt)]);

  findings.uncertaintyInRange = {
    of,
    unit: budget.unit,
    smallest: Math.min(usual?.stated ?? Infinity, ...drawn.map((point) => point.budget.stated)),
    largest: budget.stated,
    ...(budget.cmc !== undefined && { cmc: budget.cmc }),
    k: budget.k,
    largestAt: ranges.map(({ label, unit }, i) => ({ label, value: values[i], unit })),
    plotId: PLOT_ID,
  };
  const worst = listed(others.map(({ label }) => inSentence(label)));
  findings.plots.push({
    id: PLOT_ID,
    title: 'U across the range of validity',
    caption: `The expanded uncertainty of ${of}.${worst && ` Each point is for the least favourable ${worst} in the range.`}`,
    x: { label: first.label, unit: first.unit },
    y: { label: 'Expanded uncertainty U', unit: budget.unit, min: 0, max: 1.2 * budget.stated },
    series: lines.map(({ label, points }) => ({
      kind: 'line',
      label,
      x,
      y: points.map((point) => point.budget.stated),
    })),
    onCertificate: true,
  });
}
