import { InputError } from '../errors.ts';
import { displayUnit, unitRatio } from '../series/units.ts';
import {
  nominalValues,
  standardUncertainty,
  divisorOf,
  type BudgetInput,
  type BudgetModel,
} from './model.ts';
import type { BudgetOptions } from './options.ts';

type Edit = NonNullable<BudgetOptions['edits']>[string];

function edited(input: BudgetInput, edit: Edit | undefined): BudgetInput {
  if (!edit || input.type === 'A') return input;
  const { unit = input.unit, limit, ...rest } = edit;
  const ratio =
    unitRatio(unit, input.unit) ?? (unit === '%' && input.value ? Math.abs(input.value) / 100 : null);
  if (ratio === null) {
    throw new InputError(
      `budget.edits.${input.id}: a limit in ${displayUnit(unit)} cannot apply to "${input.source}", which is in ${displayUnit(input.unit) || 'no unit'}.`,
    );
  }
  const changed = {
    ...input,
    assumed: false,
    ...Object.fromEntries(Object.entries(rest).filter(([, value]) => value !== undefined)),
  };
  // A new shape without a new limit keeps the standard uncertainty.
  return {
    ...changed,
    limit: limit === undefined ? standardUncertainty(input) * divisorOf(changed) : limit * ratio,
  };
}

/**
 * The model with the lab's edits and added terms. `takesPercent` says whether a term in % of the
 * result belongs here: one meant for a responsivity does not belong on a dome factor.
 */
export function withLabTerms(model: BudgetModel, options: BudgetOptions, takesPercent: boolean): BudgetModel {
  const inputs = model.inputs.map((input) => edited(input, options.edits?.[input.id]));
  if (!options.added?.length) return { ...model, inputs };
  const value = model.evaluate(nominalValues(inputs));
  const terms: { id: string; on?: string; ratio: number }[] = [];
  options.added.forEach(({ on, ...term }, index) => {
    const target = on === undefined ? { unit: model.unit, value } : model.inputs.find(({ id }) => id === on);
    if (!target) return;
    const percent = term.unit === '%' && (takesPercent || on !== undefined);
    const ratio = unitRatio(term.unit, target.unit) ?? (percent ? target.value / 100 : null);
    if (ratio === null) return;
    inputs.push({ ...term, id: `added-${index}`, value: 0 });
    terms.push({ id: `added-${index}`, on, ratio });
  });
  if (!terms.length) return { ...model, inputs };
  const evaluate = (x: Record<string, number>): number => {
    const shifted = { ...x };
    let added = 0;
    for (const { id, on, ratio } of terms) {
      if (on === undefined) added += ratio * x[id];
      else shifted[on] += ratio * x[id];
    }
    return model.evaluate(shifted) + added;
  };
  return { ...model, inputs, evaluate };
}

/** The lab's CMC in a budget's unit, or undefined where it does not apply. */
export function cmcFor(
  budget: { value: number; unit: string },
  { cmc }: BudgetOptions,
  takesPercent: boolean,
): number | undefined {
  if (!cmc) return undefined;
  const ratio =
    unitRatio(cmc.unit, budget.unit) ??
    (cmc.unit === '%' && takesPercent ? Math.abs(budget.value) / 100 : null);
  return ratio === null ? undefined : cmc.expanded * ratio;
}
