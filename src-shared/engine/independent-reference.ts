/** A logger can work a column out from the test instrument's own signal. Mapped as a standard, it fits perfectly. */
import { ones, SingularFitError, solveLinear, type Fit } from '../numerics/least-squares.ts';
import { column, extent, spreadRows, standardDeviation, sum, valuesAt } from '../numerics/statistics.ts';
import { exitance, exitances } from '../radiometry/blackbody.ts';
import { cosDeg } from '../radiometry/sun.ts';
import { formatSignificant } from '../uncertainty/rounding.ts';
import { sentenceCase } from '../wording.ts';
import { warningCheck } from './check.ts';
import type { Check } from './result.ts';
import { describeChannel, type Run, type RunInstrument } from './run.ts';

const ROWS = { least: 30, most: 2000 };
/** In W/m². Two radiometers never follow each other more closely than this. */
const LEAST_SCATTER = 0.01;
/** In W/m². Where the file's rounding leaves more than this, it would hide the scatter of two good instruments too. */
const MOST_ROUNDING = 0.12;
const ROUNDING_MARGIN = 1.15;
/** In W/m², as a standard deviation. A steadier source says nothing either way. */
const LEAST_VARIATION = 2;
/** In µV per W/m²: enough to put a standard's voltage on the scale of these limits. */
const ROUGH_RESPONSIVITY = 5;

/** What a logger's equation can multiply, with how far the rounding of the readings moves it. */
interface Term {
  values: Float64Array;
  /** Asked only of a fit that is close enough to be suspect. */
  step(): number;
}

/** The least difference between two readings: the resolution, if they were rounded. */
function stepOf(values: Float64Array): number {
  const sorted = values.toSorted();
  return extent(column(sorted.length - 1, (i) => sorted[i + 1] - sorted[i] || NaN)).min || 0;
}

/** The terms of the catalogue's equations, and of a correction for temperature. */
function termsOf({ signals }: RunInstrument, output: Float64Array, rows: Int32Array): Term[] {
  const own = valuesAt(output, rows);
  const exact = (values: Float64Array): Term => ({ values, step: () => 0 });
  const terms = [exact(ones(own.length)), { values: own, step: () => stepOf(own) }];
  for (const signal of [signals.caseTemperature, signals.domeTemperature]) {
    if (!signal) continue;
    const valuesK = valuesAt(signal, rows);
    const step = (): number => exitance(valuesK[0] + stepOf(valuesK)) - exitance(valuesK[0]);
    terms.push({ values: exitances(valuesK), step });
  }
  if (!signals.caseTemperature) return terms;
  const caseK = valuesAt(signals.caseTemperature, rows);
  const [warmed, twiceWarmed, squared] = [own.slice(), own.slice(), own.slice()];
  for (let i = 0; i < own.length; i++) {
    const riseK = caseK[i] - caseK[0];
    warmed[i] *= riseK;
    twiceWarmed[i] *= riseK * riseK;
    squared[i] *= own[i];
  }
  return [...terms, ...[warmed, twiceWarmed, squared].map(exact)];
}

/** Leaves out a term that is a combination of the others, as a temperature that never changes is. */
function fitTerms(terms: Term[], response: Float64Array): { fit: Omit<Fit, 'residuals'>; terms: Term[] } {
  try {
    return {
      fit: solveLinear(
        terms.map(({ values }) => values),
        response,
      ),
      terms,
    };
  } catch (error) {
    if (!(error instanceof SingularFitError)) throw error;
    return fitTerms(terms.toSpliced(error.index, 1), response);
  }
}

/** A station's diffuse or direct column is often its global less the other component. */
function otherComponent(run: Run, standard: RunInstrument): Float64Array | undefined {
  if (standard.role !== 'diffuse' || !run.job.site) return undefined;
  return run.withRole('direct')[0]?.signals.irradiance;
}

function derivedCheck(run: Run, own: RunInstrument, standard: RunInstrument, usedRows: Int32Array): Check[] {
  const output = own.signals.thermopile ?? own.signals.irradiance;
  const quantity = standard.signals.irradiance ? 'irradiance' : 'thermopile';
  const readings = standard.signals[quantity];
  if (!output || !readings) return [];
  const direct = otherComponent(run, standard);
  const needed = [output, readings, direct, own.signals.caseTemperature, own.signals.domeTemperature];
  let rows = spreadRows(usedRows, ROWS.most);
  for (const values of needed) {
    if (values && !Number.isFinite(sum(valuesAt(values, rows))))
      rows = rows.filter((row) => Number.isFinite(values[row]));
  }
  const scale = quantity === 'thermopile' ? ROUGH_RESPONSIVITY : 1;
  const response = valuesAt(readings, rows);
  for (let i = 0; i < response.length; i++) response[i] /= scale;
  if (rows.length < ROWS.least || !(standardDeviation(response) >= LEAST_VARIATION)) return [];

  const candidates = termsOf(own, output, rows);
  if (direct) {
    const values = column(rows.length, (i) => direct[rows[i]] * cosDeg(run.sun.zenithDeg[rows[i]]));
    candidates.push({ values, step: () => stepOf(valuesAt(direct, rows)) });
  }
  const { fit, terms } = fitTerms(candidates, response);
  if (fit.residualDeviation > LEAST_SCATTER + ROUNDING_MARGIN * MOST_ROUNDING) return [];
  // A reading that was rounded to a step errs by that step over √12.
  const steps = [stepOf(response), ...terms.map(({ step }, i) => step() * fit.values[i])];
  const rounding = Math.sqrt(sum(steps.map((step) => step ** 2)) / 12);
  if (
    !(fit.residualDeviation <= LEAST_SCATTER + (rounding <= MOST_ROUNDING ? ROUNDING_MARGIN * rounding : 0))
  )
    return [];
  const scatter = fit.residualDeviation < 0.001 ? '0.001' : formatSignificant(fit.residualDeviation, 1);
  return [
    warningCheck(
      'independent-reference',
      `${sentenceCase(describeChannel(standard, quantity))} follows the signals of ${own.serial} to within ${scatter} W/m², more closely than two instruments can. It was probably worked out from them${direct ? ' and the direct irradiance' : ''}, so the result only gives back the coefficients that the logger used.`,
      "Map a column that comes from a separate instrument. The logger's program shows how each column is made.",
    ),
  ];
}

/** Warns of each standard that is a function of the instrument's own signals, over the rows in use. */
export function independenceChecks(run: Run, instrument: RunInstrument, rows: Int32Array): Check[] {
  return run.instruments
    .filter(({ role }) => ['reference', 'direct', 'diffuse'].includes(role))
    .flatMap((standard) => derivedCheck(run, instrument, standard, rows));
}
