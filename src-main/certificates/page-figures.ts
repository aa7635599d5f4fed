/**
 * Compares the figures on a certificate's pages with its attached result. A figure is found by its place: the
 * head of its column and the name of its row. Certificates of every release come here, so a new layout adds to
 * what is recognised, and takes nothing away.
 */
import { contentsOf, statedId } from '../../src-shared/certificates/contents.ts';
import { parseNotation } from '../../src-shared/certificates/notation.ts';
import { budgetOf, headlineIds } from '../../src-shared/certificates/printed.ts';
import { mainChangeIds } from '../../src-shared/engine/change-text.ts';
import type { InstrumentResult, Value } from '../../src-shared/engine/result.ts';
import { displayUnit } from '../../src-shared/series/units.ts';
import type { Budget } from '../../src-shared/uncertainty/budget.ts';
import { budgetDifferences } from './page-budgets.ts';
import { conformityDifferences } from './page-conformity.ts';
import { compact, isRounded, isUncertainty, NUMBER } from './page-numbers.ts';
import type { Attached } from './read-attachments.ts';
import type { PageCell, PageLine } from './read-pages.ts';

/** How the heads of a table of values begin. */
const HEADS = {
  label: /^Quantity/,
  symbol: /^Symbol/,
  value: /^Value/,
  unit: /^Unit/,
  expanded: /^Expanded/,
  k: /^k$/,
  uA: /^Statistical/,
};
const U_STATEMENT = /^U\u00a0=\u00a0(.*?)(?:\u00a0(.*?)|(°))?(?: \(([^()]*)\u00a0%\))?(?:, with k|$)/;
const CHANGE = /^\+?([-−]?\d\S*) (?:\S+ ){0,3}since (\d{4}-\d\d-\d\d)/;
const EN = /En\u00a0=\u00a0([-−]?\d+\.\d+)/g;
const U_IN_RANGE = /these ranges, U of .{1,80}? is (?:from ([\d.]+) to )?([\d.]+)/g;
const COVERAGE = /^with k\u00a0=\u00a0(\S+)/;
/** Nothing else on a certificate is of this size. */
const HEADLINE_PT = 15;

interface Layout {
  /** Each part of the certificate takes them in this order. */
  sensors: InstrumentResult[];
  /** The first page has the result as a headline, and its table has no uncertainties. */
  short: boolean;
  /** Every equation, budget and table is printed. */
  inFull: boolean;
}

type ValueRow = Record<keyof typeof HEADS, string>;

/** The rows of the tables of values. A table ends where the size of the type changes. */
function* valueRows(lines: PageLine[]): Generator<ValueRow> {
  let table: { heads: PageCell[]; size?: number } | undefined;
  for (const line of lines) {
    if ([HEADS.label, HEADS.value].every((head) => line.some(({ text, bold }) => bold && head.test(text))))
      table = { heads: line };
    if (!table || line.every(({ bold }) => bold && !table!.size)) continue;
    if ((table.size ??= line[0].size) !== line[0].size) {
      table = undefined;
      continue;
    }
    const { heads } = table;
    const cells = Object.entries(HEADS).map(([column, pattern]) => {
      const head = heads.find(({ text }) => pattern.test(text));
      const under = line.filter(({ left, right }) => head && left < head.right && right > head.left);
      return [column, compact(under.map(({ text }) => text).join(''))];
    });
    const row = Object.fromEntries(cells) as ValueRow;
    if (row.label && NUMBER.test(row.value)) yield row;
  }
}

/** A cell that wraps is known by its first line. */
function names(row: ValueRow, { label, symbol }: Value): boolean {
  const plain = parseNotation(symbol).map(({ text }) => text);
  return compact(`${label}(given)`).startsWith(row.label) && compact(plain.join('')).startsWith(row.symbol);
}

function states(
  row: ValueRow,
  { value, unit, expanded, cmc, k, uA, fixed }: Value,
  plain?: boolean,
): boolean {
  const shownUnit = compact(displayUnit(unit));
  const wraps = row.unit && displayUnit(unit).includes(' ');
  return (
    isRounded(row.value, value, (!fixed && (expanded || uA)) || Math.abs(value) / 100) &&
    (wraps ? shownUnit.startsWith(row.unit) : shownUnit === row.unit) &&
    (expanded && !fixed && !plain ? isUncertainty(row.expanded, expanded, cmc) : !row.expanded) &&
    (!row.k || isRounded(row.k, k ?? NaN, 1)) &&
    (!row.uA || isUncertainty(row.uA, uA))
  );
}

/** A row that must be found. A `plain` one has no U. No other value of its name can stand for an `exact` one. */
interface ExpectedRow {
  id: string;
  value: Value;
  plain?: boolean;
  exact: boolean;
}

function expectedRows({ sensors, short, inFull }: Layout): ExpectedRow[] {
  const rows = (idsOf: (sensor: InstrumentResult) => string[], plain?: boolean): ExpectedRow[] =>
    sensors.flatMap((sensor) =>
      idsOf(sensor)
        .filter((id) => id in sensor.values)
        .map((id) => ({
          id,
          value: sensor.values[id],
          plain,
          exact: short || headlineIds(sensor).includes(id),
        })),
    );
  if (!short)
    return rows((own) => [
      ...new Set([...headlineIds(own), ...Object.keys(own.values).filter((id) => !own.values[id].tabulated)]),
    ]);
  return [
    ...rows((own) => contentsOf(own).first, true),
    ...rows((own) => contentsOf(own).second),
    ...rows((own) =>
      inFull ? [...own.equations.flatMap(({ valueIds }) => valueIds), ...contentsOf(own).other] : [],
    ),
  ];
}

function* valueDifferences(lines: PageLine[], layout: Layout): Generator<string> {
  const unseen = new Set(expectedRows(layout));
  const any = layout.sensors.flatMap(({ values }) =>
    Object.entries(values).map(([id, value]): ExpectedRow => ({ id, value, exact: false })),
  );
  for (const row of valueRows(lines)) {
    const named = [...unseen, ...any].filter(({ value }) => names(row, value));
    const exact = named.filter((each) => each.exact).slice(0, layout.short ? 1 : undefined);
    const found = (exact.length ? exact : named).find(({ value, plain }) => states(row, value, plain));
    unseen.delete(found ?? named[0]);
    if (found) continue;
    const id = named[0]?.id;
    const printed = [row.value, row.expanded && `± ${row.expanded}`, row.unit].filter(Boolean).join(' ');
    const { value, expanded, unit } = named[0]?.value ?? {};
    const attached = [value, expanded && `± ${expanded}`, unit && displayUnit(unit)]
      .filter(Boolean)
      .join(' ');
    yield `The row of ${id ?? row.symbol} reads ${printed}, and the attached result has ${attached || 'no such value'}.`;
  }
  for (const { id } of unseen) yield `${id} cannot be read in its table.`;
}

/** Whether a statement such as "U = 0.12 µV/(W/m²) (1.4 %)" gives this U. */
function statesU(
  text: string,
  { stated, cmc, unit, value }: Pick<Budget, 'stated' | 'cmc' | 'unit' | 'value'>,
): boolean {
  const [, digits = '', shownUnit, degree, percent] = U_STATEMENT.exec(text) ?? [];
  return (
    isUncertainty(digits, stated, cmc) &&
    (shownUnit ?? degree ?? '') === displayUnit(unit) &&
    (!percent || isUncertainty(percent, (100 * stated) / Math.abs(value), cmc))
  );
}

const isHeadline = ({ size }: PageCell): boolean => Math.abs(size - HEADLINE_PT) < 0.01;

/** The large figures of the first page: the stated value, where there is one, and then its U. */
function* headlineDifferences(lines: PageLine[], { sensors, short }: Layout): Generator<string> {
  if (!short) return;
  const texts = lines.flatMap((line) => line.filter(isHeadline).map(({ text }) => text));
  const coverages = lines.flat().filter(({ text }) => COVERAGE.test(text));
  for (const sensor of sensors) {
    const { budget, values } = sensor;
    if (!budget) continue;
    const id = statedId(sensor);
    const own = id ? { ...values[id], stated: values[id].expanded! } : budget;
    if (id) {
      const text = texts.shift() ?? '';
      const [, symbol = '', digits = '', unit] =
        /^(.*?)=(-?[\d.]+(?:e-?\d+)?)(.*)$/.exec(compact(text)) ?? [];
      const row = { label: '', symbol, value: digits, unit, expanded: '', k: '', uA: '' };
      if (!(symbol === id || names(row, values[id])) || !states(row, values[id], true))
        yield `The result reads "${text}", and the attached ${id} is ${own.value} ${displayUnit(own.unit)}.`;
    }
    const [U = '', coverage = ''] = [texts.shift(), coverages.shift()?.text];
    if (!statesU(U, own)) yield `The first page reads "${U}", and the attached U is ${own.stated}.`;
    if (!isRounded(COVERAGE.exec(coverage)?.[1] ?? '', budget.k, 1))
      yield `The first page reads "${coverage}", and the attached k is ${budget.k}.`;
  }
  for (const text of texts) yield `The result reads "${text}", which the attached one does not have.`;
}

function* rangeDifferences(lines: PageLine[], { sensors, short }: Layout): Generator<string> {
  const prose = lines.flatMap((line) => line.at(-1)!.text.trim()).join(' ');
  const printed = [...prose.matchAll(U_IN_RANGE)];
  const ranges = short ? sensors.flatMap(({ uncertaintyInRange }) => uncertaintyInRange ?? []) : [];
  for (const [at, { smallest, largest, cmc }] of ranges.entries()) {
    const [text = '', least, most = ''] = printed[at] ?? [];
    if (!isUncertainty(most, largest, cmc) || !isUncertainty(least ?? most, smallest, cmc))
      yield `The range reads "${text}", and the attached U is from ${smallest} to ${largest}.`;
  }
}

function* changeDifferences(lines: PageLine[], { sensors, short }: Layout): Generator<string> {
  const printed = lines.flat().filter(({ text, bold }) => bold && CHANGE.test(text));
  const changes = short
    ? sensors.flatMap((own) => mainChangeIds(own).map((id) => ({ id, ...own.change![id] })))
    : [];
  for (const [at, { id, percent, difference, since }] of changes.entries()) {
    const [text = '', digits = '', date] = CHANGE.exec(printed[at]?.text) ?? [];
    const change = percent ?? difference;
    if (date !== since || !isRounded(digits, change, 1 + Math.abs(change)))
      yield `The change of ${id} reads "${text}", and the attached one is ${change} since ${since}.`;
  }
  // Each change ends in its En, before the next begins.
  const starts = printed.map((cell) => lines.findIndex((line) => line.includes(cell)));
  for (const [at, { id, En }] of changes.entries()) {
    if (typeof En !== 'number' || !printed[at]) continue;
    const prose = lines.slice(starts[at], starts[at + 1]).flatMap((line) => line.map(({ text }) => text));
    const [[text, digits] = ['nothing', '']] = prose.join(' ').matchAll(EN);
    if (!isRounded(digits, En, 1)) yield `The change of ${id} has ${text}, and the attached En is ${En}.`;
  }
}

function* uncertaintyDifferences(lines: PageLine[], { sensors, inFull }: Layout): Generator<string> {
  const statements = lines.flat().filter(({ text, bold }) => bold && text.startsWith('U\u00a0='));
  const stated = (inFull ? sensors : []).flatMap((own) =>
    own.equations.flatMap((equation) => budgetOf(own, equation) ?? []),
  );
  for (const [at, budget] of stated.entries()) {
    const text = statements[at]?.text ?? '';
    if (!statesU(text, budget))
      yield `For "${budget.title}" the page reads "${text}", and the attached U is ${budget.stated}.`;
  }
  const budgets = [
    ...sensors.flatMap(({ budget }) => budget ?? []),
    ...sensors.flatMap(({ otherBudgets }) => (inFull ? otherBudgets : [])),
  ];
  yield* budgetDifferences(lines, budgets);
}

/** Each row's numbers must stand on one line, in order, below the table's title and the row before. */
function* tableDifferences(lines: PageLine[], { sensors, inFull }: Layout): Generator<string> {
  const tables = sensors
    .flatMap((own) => own.tables)
    .filter(({ onCertificate, rows }) => inFull && onCertificate && rows.length);
  // Two sensors' tables can have one title.
  const titleLines = new Set<number>();
  for (const { title, columns, rows } of tables) {
    // A title may wrap, and another heading may begin as it does: the line with most of it is taken.
    const lengths = lines.map(([{ text, bold }], place) =>
      bold && !titleLines.has(place) && compact(title).startsWith(compact(text)) ? compact(text).length : 0,
    );
    let at = lengths.indexOf(lengths.reduce((a, b) => Math.max(a, b), 1));
    titleLines.add(at);
    for (const [index, row] of rows.entries()) {
      const numbers = row
        .filter((cell, column) => !columns[column].time && NUMBER.test(String(cell)))
        .map(Number);
      if (!numbers.length) continue;
      const after = at;
      const isFigure = ({ text }: PageCell): boolean => NUMBER.test(compact(text));
      at = lines.findIndex((line, place) => place > after && line.filter(isFigure).length >= numbers.length);
      let matched = 0;
      for (const { text } of lines[at] ?? [])
        if (isRounded(text, numbers[matched], 5 + Math.abs(numbers[matched]) / 100)) matched++;
      if (matched < numbers.length) yield `Row ${index + 1} of the table "${title}" is not the attached one.`;
    }
  }
}

export function pageDifferences(
  lines: PageLine[],
  { instrument, further, manifest, job }: Pick<Attached, 'instrument' | 'further' | 'manifest' | 'job'>,
): string[] {
  const short = manifest.format > 1;
  const sensors = [instrument, ...further.map((each) => each.instrument)];
  const layout = { sensors, short, inFull: !short || job.certificate?.annex !== false };
  const figures = [
    headlineDifferences,
    rangeDifferences,
    changeDifferences,
    valueDifferences,
    uncertaintyDifferences,
    tableDifferences,
  ].flatMap((differences) => [...differences(lines, layout)]);
  return [...figures, ...conformityDifferences(lines, [{ job, instrument }, ...further])];
}
