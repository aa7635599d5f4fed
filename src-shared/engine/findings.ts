import { CALIBRATED_ROLES, type Scale } from '../job/job.ts';
import { deriveEstimate, type Estimate } from '../numerics/least-squares.ts';
import { extent } from '../numerics/statistics.ts';
import { ZERO_CELSIUS_K } from '../radiometry/blackbody.ts';
import { firstRowFrom } from '../series/align.ts';
import type { Budget } from '../uncertainty/budget.ts';
import { evaluateBudget } from '../uncertainty/engine.ts';
import { cmcFor, withLabTerms } from '../uncertainty/lab-terms.ts';
import type { BudgetModel } from '../uncertainty/model.ts';
import { checkByMonteCarlo } from '../uncertainty/monte-carlo.ts';
import { printEquation, specOf, type IrradianceEquation, type Measurand } from '../radiometry/equation.ts';
import type { Plot } from './plot.ts';
import type { Check, Equation, Range, Table, UncertaintyInRange, Value, Notation } from './result.ts';
import { CheckFailure, type OncePrepared, type Run, type RunInstrument } from './run.ts';
import { Selection } from './selection.ts';
import { passedCheck, warningCheck } from './check.ts';

export type ValueName = Pick<Value, 'label' | 'symbol' | 'unit'> & { id: string };

type Covariance = NonNullable<Equation['covariance']>;

/** Why a check may not have passed, and what to do about it. */
export interface Advice {
  cause?: string;
  remedy: string;
}

/** What a result adds to an equation of the catalogue. */
export interface Statement extends Pick<Equation, 'valueIds' | 'covariance' | 'budgetId'> {
  id?: string;
  title?: string;
  /** The id of the value that holds a coefficient, where that is not the coefficient's key. */
  renamed?: Record<string, string>;
  measurand?: Measurand;
  /** Further lines of the legend. */
  notes?: Notation[];
}

/** What a procedure finds for one instrument. Checks, plots and tables survive a failure, to show its cause. */
export class Findings {
  /** The one under calibration. */
  readonly instrument: RunInstrument;
  /** The instrument itself, and those whose readings its result rests on. */
  readonly involved: RunInstrument[];
  readonly samples: Selection;
  readonly values: Record<string, Value> = {};
  readonly equations: Equation[] = [];
  /** The first is the main one. */
  readonly budgets: Budget[] = [];
  readonly checks: Check[] = [];
  readonly validity: Range[] = [];
  uncertaintyInRange?: UncertaintyInRange;
  readonly conditions: Range[] = [];
  readonly statements: string[] = [];
  readonly tables: Table[] = [];
  readonly plots: Plot[] = [];
  /** Left undefined, it is the scale of the standards. */
  scale?: Scale | null;
  readonly oncePrepared: OncePrepared;
  private readonly run: Run;

  /** With `joint`, another test instrument's exclusions hold for this one too. */
  constructor(run: Run, instrument: RunInstrument, joint = false) {
    this.run = run;
    this.oncePrepared = run.oncePrepared;
    this.instrument = instrument;
    this.involved = run.instruments.filter(
      (other) => other === instrument || joint || !CALIBRATED_ROLES.includes(other.role),
    );
    this.samples = new Selection(
      run.timeMs,
      run.job.settings,
      this.involved.map(({ serial }) => serial),
      run.oncePrepared,
    );
    for (const { serial, period } of this.involved)
      this.samples.dropOutside(`Outside the period of ${serial}`, period ?? {});
    for (const { fromMs, toMs } of run.trackingLost ?? []) {
      // A tracker that is parked for the night spoils nothing.
      const sunIsUp = (row: number): boolean => !run.job.site || run.sun.zenithDeg[row] < 90;
      const rows = [firstRowFrom(run.timeMs, fromMs), firstRowFrom(run.timeMs, toMs + 0.5)];
      this.samples.drop('The tracker had lost the sun', sunIsUp, ...rows);
    }
  }

  get numbersOnly(): boolean {
    return !!this.run.numbersOnly;
  }

  /** Runs checks that can warn but not fail, unless only the numbers are wanted. */
  advise(check: () => void): void {
    if (!this.numbersOnly) check();
  }

  /** False when the plots will be thrown away. Those that are slow to make need not be made then. */
  get wantsPlots(): boolean {
    const { plotsOf = this.instrument.serial } = this.run;
    return !this.numbersOnly && plotsOf === this.instrument.serial;
  }

  /** Records a pass or a warning. `found` is said either way; `otherwise` adds the cause and the remedy. */
  expect(
    id: string,
    holds: boolean,
    found: string,
    otherwise: Advice,
    progress?: Check['progress'],
  ): boolean {
    const check = holds
      ? passedCheck(id, found)
      : warningCheck(id, [found, otherwise.cause ?? []].flat().join(' '), otherwise.remedy);
    this.checks.push({ ...check, ...(progress && { progress }) });
    return holds;
  }

  pass(id: string, message: string): void {
    this.checks.push(passedCheck(id, message));
  }

  /** As expect, for having enough of something. A live run shows it as progress. */
  expectEnough(
    id: string,
    progress: NonNullable<Check['progress']>,
    found: string,
    otherwise: Advice,
  ): boolean {
    return this.expect(id, progress.have >= progress.need, found, otherwise, progress);
  }

  /** As expect, but what is bad enough fails the instrument. */
  grade(
    id: string,
    { passes, fails }: { passes: boolean; fails: boolean },
    found: string,
    otherwise: Required<Advice>,
  ): void {
    if (fails) throw new CheckFailure(id, `${found} ${otherwise.cause}`, otherwise.remedy);
    this.expect(id, passes, found, otherwise);
  }

  /** Records one value, which has no statistical uncertainty unless `more` gives it one. */
  addValue({ id, label, symbol, unit }: ValueName, value: number, more: Partial<Value> = {}): void {
    this.values[id] = { value, uA: 0, unit, label, symbol, ...more };
  }

  /** Records quantities found together. Returns their covariance, for an Equation. */
  addEstimate(estimate: Estimate, names: ValueName[]): Covariance {
    names.forEach((name, i) =>
      this.addValue(name, estimate.values[i], { uA: estimate.uA[i], dofA: estimate.dof }),
    );
    return { valueIds: names.map(({ id }) => id), matrix: estimate.covariance };
  }

  /** As addEstimate, for functions of what was fitted. */
  addDerived(fit: Estimate, derive: (fitted: number[]) => number[], names: ValueName[]): Covariance {
    return this.addEstimate(deriveEstimate(fit, derive), names);
  }

  /** Records the ranges in which the result holds, and the conditions of the work. `both` ends each list. */
  addRanges(validity: Range[], conditions: Range[], ...both: Range[]): void {
    this.validity.push(...validity, ...both);
    this.conditions.push(...conditions, ...both);
  }

  /** Records a constant that was given, not found. */
  addConstant(name: ValueName, value: number): void {
    this.addValue(name, value, { fixed: true });
  }

  /** States an equation of the catalogue. The terms of coefficients that are not among `valueIds` are left out. */
  addEquation(
    equation: IrradianceEquation,
    { renamed = {}, measurand, notes = [], ...stated }: Statement,
  ): void {
    const present = equation.coefficients
      .map((spec) => ({ ...spec, id: renamed[spec.key] ?? spec.key }))
      .filter(({ id }) => stated.valueIds.includes(id));
    const byKey = (name: (spec: (typeof present)[number]) => string): Record<string, string> =>
      Object.fromEntries(present.map((spec) => [spec.key, name(spec)]));
    const symbols = byKey(({ id, symbol }) => this.values[id]?.symbol ?? symbol);
    const { formula, legend } = printEquation(equation, symbols, measurand);
    this.equations.push({
      id: equation.resultId ?? equation.id,
      catalogue: { id: equation.id, coefficients: byKey(({ id }) => id) },
      title: equation.title,
      formula,
      legend: [...legend, ...notes],
      ...stated,
      crbasic: equation.crbasic(byKey(({ id }) => `{${id}}`)),
    });
  }

  private evaluate(model: BudgetModel, valueId: string | undefined): { budget: Budget; model: BudgetModel } {
    const options = this.run.job.budget ?? {};
    const likeMain = model.unit === (this.budgets[0] ?? model).unit;
    const edited = withLabTerms(model, options, likeMain);
    const budget = evaluateBudget(edited, options.coverage);
    const cmc = cmcFor(budget, options, likeMain);
    if (cmc !== undefined) Object.assign(budget, { cmc, stated: Math.max(cmc, budget.expanded) });
    if (valueId) {
      Object.assign(
        this.values[valueId],
        { combined: budget.combined, expanded: budget.stated, k: budget.k },
        cmc === undefined ? {} : { cmc },
      );
    }
    return { budget, model: edited };
  }

  /**
   * Evaluates a budget with the lab's edits and CMC, checks it by Monte Carlo, and records it. Add the
   * main one first. With `valueId`, that value, already recorded, takes its U from it.
   */
  addBudget(model: BudgetModel, valueId?: string): Budget {
    const evaluated = this.evaluate(model, valueId);
    const { budget } = evaluated;
    if (!this.run.skipMonteCarlo)
      this.advise(() => (budget.monteCarlo = checkByMonteCarlo(evaluated.model, budget)));
    this.budgets.push(budget);
    return budget;
  }

  /** As addBudget, for one of many entries of a table: the budget is neither checked nor printed. */
  briefBudget(model: BudgetModel, valueId?: string): Budget {
    return this.evaluate(model, valueId).budget;
  }
}

export function rangeOf(label: string, values: ArrayLike<number>, unit: string): Range {
  return { label, ...extent(values), unit };
}

export function celsiusRangeOf(label: string, valuesK: ArrayLike<number>): Range {
  const { min, max } = extent(valuesK);
  return { label, min: min - ZERO_CELSIUS_K, max: max - ZERO_CELSIUS_K, unit: 'degC' };
}

export function nameOf(equation: Pick<IrradianceEquation, 'coefficients'>, key: string): ValueName {
  const { label, symbol, unit } = specOf(equation, key);
  return { id: key, label, symbol, unit };
}

/** A function of one value, whose uncertainties are that value's times `slope`. */
export function derivedValue(from: Value, value: number, slope: number): Value {
  const { uA, combined = 0, expanded = 0, cmc } = from;
  const scaled = { uA: slope * uA, combined: slope * combined, expanded: slope * expanded };
  return { ...from, value, ...scaled, ...(cmc !== undefined && { cmc: slope * cmc }) };
}
