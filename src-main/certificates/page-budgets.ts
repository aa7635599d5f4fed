/** Compares the tables of a certificate's budgets with the attached ones. */
import type { Budget, BudgetRow } from '../../src-shared/uncertainty/budget.ts';
import { DISTRIBUTIONS } from '../../src-shared/uncertainty/options.ts';
import { compact, isRounded, isUncertainty } from './page-numbers.ts';
import type { PageLine } from './read-pages.ts';

const TOTAL = /^(Expanded uncertainty|U as stated)/;

const isTotal = ([{ text, bold }, total]: PageLine): boolean => bold && TOTAL.test(text) && total?.bold;
const isHead = (line: PageLine): boolean =>
  ['Source', 'Distribution'].every((head) => line.some(({ text, bold }) => bold && text === head));

/** A small number is printed as 1.2·10⁻⁵. */
const isFigure = (text = '', number: number): boolean =>
  isRounded(compact(text).replace('·10', 'e'), number, Math.abs(number));

/** Its type, its distribution and its figures, or nothing for a line that is no term. */
function termOf(line: PageLine): string[] | undefined {
  const cells = line.map(({ text }) => text);
  const at = cells.findLastIndex((text) => DISTRIBUTIONS.some((name) => name === text));
  return ['A', 'B'].includes(cells[at - 1]) ? cells.slice(at - 1) : undefined;
}

function statesTerm(
  [type, distribution, , u, , sensitivity, contribution]: string[],
  row: BudgetRow,
): boolean {
  return (
    type === row.type &&
    distribution === row.distribution &&
    isFigure(u, row.u) &&
    isFigure(sensitivity, row.sensitivity) &&
    isFigure(contribution, row.contribution)
  );
}

/** Terms may come in any order, and a crowded page sums some of them up. Each that is printed must be an attached one. */
function* termDifferences(table: PageLine[], { title, rows, combined, k }: Budget): Generator<string> {
  for (const line of table) {
    const term = termOf(line);
    if (term && !rows.some((row) => statesTerm(term, row)))
      yield `The term "${line[0].text}" of the budget "${title}" is not an attached one.`;
  }
  const cellsAfter = (label: string): string[] =>
    table.findLast(([{ text }]) => text.startsWith(label))?.map(({ text }) => text) ?? [];
  const printedCombined = cellsAfter('Combined standard').at(-2);
  if (!isFigure(printedCombined, combined))
    yield `The budget "${title}" combines to ${printedCombined ?? 'nothing'}, and the attached one to ${combined}.`;
  const printedK = cellsAfter('Coverage factor').at(-1) ?? 'nothing';
  if (!isRounded(printedK, k, 1)) yield `The budget "${title}" has k ${printedK}, and the attached one ${k}.`;
}

/** `budgets` are in the order in which they are printed. */
export function* budgetDifferences(lines: PageLine[], budgets: Budget[]): Generator<string> {
  const ends = [...lines.keys()].filter((at) => isTotal(lines[at]));
  for (const [at, budget] of budgets.entries()) {
    const { title, stated, cmc } = budget;
    const digits = lines[ends[at]]?.[1].text ?? 'nothing';
    if (!isUncertainty(digits, stated, cmc))
      yield `The budget "${title}" ends in ${digits}, and the attached U is ${stated}.`;
    if (ends[at] === undefined) continue;
    const before = lines.slice(ends[at - 1] ?? 0, ends[at]);
    yield* termDifferences(before.slice(Math.max(0, before.findIndex(isHead))), budget);
  }
}
