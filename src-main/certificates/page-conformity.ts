/** Compares a certificate's statements of conformity with what its attached limits and values decide. */
import {
  conformityProblems,
  decideConformity,
  OUTCOME_TEXT,
  verdictText,
  type Decision,
} from '../../src-shared/certificates/conformity.ts';
import { isRounded, isUncertainty } from './page-numbers.ts';
import type { Attached } from './read-attachments.ts';
import type { PageLine } from './read-pages.ts';

/** A cell that wraps is known by its first line. */
const begins = (whole: string, printed: string): boolean => `${whole} `.startsWith(`${printed.trim()} `);

const digitsOf = (text: string): string => /^±?\s?[-−]?[\d.]+(?:e[-−+]?\d+)?/.exec(text)?.[0] ?? '';

const isVerdict = ([label, verdict]: PageLine): boolean => label.text === 'Decision' && verdict?.bold;

function isDecisionRow(line: PageLine): boolean {
  const { text, bold } = line.at(-1)!;
  const isOutcome = bold && Object.values(OUTCOME_TEXT).some((outcome) => begins(outcome, text));
  return isOutcome && line.length > 2 && !line[0].bold && !!digitsOf(line.at(-2)!.text);
}

function statesDecision(line: PageLine, { value: own, lower, upper, outcome }: Decision): boolean {
  const { value, expanded, uA, cmc, fixed } = own;
  const figures = [
    (digits: string) => isRounded(digits, value, (!fixed && (expanded || uA)) || Math.abs(value) / 100),
    ...(expanded && !fixed ? [(digits: string) => isUncertainty(digits, expanded, cmc)] : []),
    ...[lower, upper].flatMap((limit) =>
      limit === undefined ? [] : (digits: string) => isRounded(digits, limit, Math.abs(limit) / 1000),
    ),
  ];
  const cells = line.slice(-1 - figures.length, -1);
  return (
    begins(OUTCOME_TEXT[outcome], line.at(-1)!.text) &&
    figures.every((holds, at) => holds(digitsOf(cells[at]?.text ?? '')))
  );
}

export function* conformityDifferences(
  lines: PageLine[],
  sensors: Pick<Attached, 'job' | 'instrument'>[],
): Generator<string> {
  const [verdicts, rows] = [lines.filter(isVerdict), lines.filter(isDecisionRow)];
  for (const { job, instrument } of sensors) {
    const conformity = job.certificate?.conformity;
    if (!conformity || conformityProblems(conformity, instrument.values).length) continue;
    const decisions = decideConformity(conformity, instrument.values);
    const [printed, attached] = [verdicts.shift()?.[1].text ?? 'nothing', verdictText(decisions)];
    if (!begins(attached, printed))
      yield `The decision on conformity reads "${printed}", and the attachments give "${attached}"`;
    for (const decision of decisions) {
      const row = rows.shift();
      if (!row || !statesDecision(row, decision))
        yield `The row of ${decision.id} in the statement of conformity is not the attached one.`;
    }
  }
  for (const [, { text }] of verdicts)
    yield `A decision on conformity reads "${text}", and the attachments give none.`;
}
