import { InputError } from '../errors.ts';
import { CALIBRATED_ROLES, type Job, type Site } from '../job/job.ts';
import { SingularFitError } from '../numerics/least-squares.ts';
import { areEqual } from '../numerics/statistics.ts';
import { sunTrack, type SunTrack } from '../radiometry/sun.ts';
import type { RawTable } from '../series/table.ts';
import { PROGRAM_VERSION } from '../version.ts';
import { prepareChannels } from '../measurement/prepare.ts';
import { changeSinceLast } from './change.ts';
import { controlChecks } from './control.ts';
import { checkOutputRanges } from './output-range.ts';
import type { Procedure } from './procedure.ts';
import type { InstrumentResult, Result } from './result.ts';
import { checkStoredSensitivity } from './stored-sensitivity.ts';
import { revisionOf, withRecordedCoefficients } from './revisions.ts';
import { conclude, worstStatus } from './conclude.ts';
import { describeFields } from './fields.ts';
import { Findings } from './findings.ts';
import {
  CheckFailure,
  type OncePrepared,
  type PreparedChannels,
  type Run,
  type RunInstrument,
} from './run.ts';
import { withTimeBase } from './time-base.ts';
import { jobProblems, parseReadings, parseSettings, wiringOf } from './validate.ts';
import { failedCheck } from './check.ts';
import { independenceChecks } from './independent-reference.ts';
import { thermometerChecks } from './thermometer-checks.ts';

type AnyRun = Run<Record<string, unknown>, Record<string, unknown>>;

export interface AnalyseOptions {
  /** Called between instruments. To cancel, throw from it. */
  onProgress?: (fraction: number, label: string) => void;
  /** From prepareChannels for the same instruments and files, to save preparing them again. */
  prepared?: PreparedChannels;
  /** For studies of many runs. It changes no value and no U. */
  skipMonteCarlo?: boolean;
  /** As `Run.numbersOnly`. Such a result is for comparing with a full one, and never for showing or signing. */
  numbersOnly?: boolean;
  /** The other instruments come without their plots and their U across the ranges, so such a result is not for a certificate. */
  plotsOf?: string;
  /** This instrument is analysed first, and handed over before the control instruments have had their say. */
  early?: { serial: string; onResult(result: InstrumentResult): void };
}

let lastSun: { timeMs: Float64Array; site: string; track: SunTrack } | undefined;

/** Each refit, and each certificate of a run, asks for the sun at the same times again. */
function sunOf(timeMs: Float64Array, place: Site): SunTrack {
  const site = JSON.stringify(place);
  const known = lastSun?.site === site && areEqual(lastSun.timeMs, timeMs);
  if (!known) lastSun = { timeMs: timeMs.slice(), site, track: sunTrack(timeMs, place) };
  return lastSun!.track;
}

function remembered<Key, Value>(
  memo: { has(key: Key): boolean; get(key: Key): unknown; set(key: Key, value: unknown): void },
  key: Key,
  compute: () => Value,
): Value {
  if (!memo.has(key)) memo.set(key, compute());
  return memo.get(key) as Value;
}

/** By the prepared channels first: a caller's tables may change between two analyses, and those cannot. */
const preparedMemos = new WeakMap<PreparedChannels, unknown>();

function oncePreparedFor(prepared: PreparedChannels): OncePrepared {
  const columns = remembered(preparedMemos, prepared, () => new WeakMap<Float64Array, unknown>());
  return (column, key, compute) =>
    remembered(
      remembered(columns, column, () => new Map<string, unknown>()),
      key,
      compute,
    );
}

function createRun(job: Job, procedure: Procedure, prepared: PreparedChannels): AnyRun {
  const memo = new Map<string, unknown>();
  const once = <T>(key: string, compute: () => T): T => remembered(memo, key, compute);
  const instruments = job.instruments.map((instrument, i) => ({
    ...withRecordedCoefficients(procedure, instrument),
    signals: prepared.instruments[i].signals,
    averaged: prepared.instruments[i].averaged,
    stepWm2: prepared.instruments[i].stepWm2,
  }));
  return {
    ...prepared,
    instruments,
    // Budgets are built from the job's instruments too, and need their steps.
    job: {
      ...job,
      instruments: job.instruments.map((each, i) => ({ ...each, stepWm2: instruments[i].stepWm2 })),
    },
    settings: parseSettings(job, procedure),
    readings: parseReadings(job, procedure) ?? {},
    get site(): Site {
      if (!job.site) throw new Error(`${procedure.id} uses the site, but does not declare needsSite.`);
      return job.site;
    },
    get sun() {
      return once('sun', () => sunOf(prepared.timeMs, this.site));
    },
    withRole: (role) => instruments.filter((instrument) => instrument.role === role),
    once,
    oncePrepared: oncePreparedFor(prepared),
  };
}

function analyseInstrument(procedure: Procedure, run: AnyRun, instrument: RunInstrument): InstrumentResult {
  const findings = new Findings(run, instrument, procedure.joint);
  try {
    checkStoredSensitivity(run, instrument, findings);
    checkOutputRanges(run, instrument, findings);
    procedure.analyse(run, instrument, findings);
  } catch (error) {
    if (error instanceof CheckFailure) findings.checks.push(error.check);
    else if (error instanceof SingularFitError) {
      const message =
        'The data cannot tell the coefficients apart: a signal never changes, or two channels hold the same readings.';
      const remedy =
        'Check that each channel has its own column, and measure over a wider range of conditions.';
      findings.checks.push(failedCheck('separable', message, remedy));
    } else throw error;
  }
  findings.advise(() => {
    const { rows } = findings.samples;
    findings.checks.push(
      ...findings.involved.flatMap((each) => thermometerChecks(run, each, rows)),
      ...independenceChecks(run, instrument, rows),
    );
  });
  const result = conclude(run, instrument, findings);
  const since = changeSinceLast(run.job, instrument, result);
  const checks = [...result.checks, ...since.checks];
  return { ...result, ...since, checks, status: worstStatus(checks) };
}

/** A control instrument that is out of its limits casts doubt on every result of the run. */
function withControlChecks(job: Job, results: InstrumentResult[]): InstrumentResult[] {
  const shared = controlChecks(job, results);
  return results.map((result) => {
    if (result.status === 'failed') return result;
    const checks = [...result.checks, ...shared];
    return { ...result, checks, status: worstStatus(checks) };
  });
}

/** What the job gives that played no part, so that a slip of the pen is seen. */
function unusedNotes(job: Job, procedure: Procedure, results: InstrumentResult[]): string[] {
  const coefficients = job.instruments.flatMap((instrument) => {
    const spec = procedure.roles.find(({ role }) => role === instrument.role);
    const used = (spec && wiringOf(instrument, spec).coefficients) ?? [];
    const unused = Object.keys(instrument.coefficients ?? {}).filter(
      (key) => !used.some((each) => each.key === key),
    );
    return unused.length ? [`${instrument.serial}: this procedure does not use ${unused.join(', ')}.`] : [];
  });
  const rows = results
    .flatMap(({ budget, otherBudgets }) => (budget ? [budget, ...otherBudgets] : []))
    .flatMap((budget) => budget.rows);
  const edits = Object.keys(job.budget?.edits ?? {}).filter(
    (id) => rows.length && !rows.some((row) => row.id === id && row.type === 'B'),
  );
  return [...coefficients, ...edits.map((id) => `budget.edits: no budget has a Type B row "${id}".`)];
}

/** From a job and its tables, one for each of `job.data`, to its result. Bad input throws an InputError. */
export function runProcedure(
  procedure: Procedure,
  job: Job,
  tables: RawTable[],
  { onProgress, prepared, early, skipMonteCarlo, numbersOnly, plotsOf }: AnalyseOptions = {},
): Result {
  const problems = jobProblems(procedure, job);
  if (problems.length)
    throw new InputError(
      problems
        .slice(0, 5)
        .map(({ message }) => message)
        .join(' '),
    );
  onProgress?.(0, 'Aligning the channels');
  const run = createRun(
    job,
    procedure,
    prepared ?? prepareChannels(withTimeBase(procedure, job, tables), tables),
  );
  Object.assign(run, { skipMonteCarlo, numbersOnly, plotsOf });
  const tested = run.instruments.filter(({ role }) => CALIBRATED_ROLES.includes(role));
  const isEarly = ({ serial }: RunInstrument): boolean => serial === early?.serial;
  const results = new Map<RunInstrument, InstrumentResult>();
  for (const instrument of tested.toSorted((a, b) => Number(isEarly(b)) - Number(isEarly(a)))) {
    onProgress?.((results.size + 1) / (tested.length + 1), `Analysing ${instrument.serial}`);
    const result = analyseInstrument(procedure, run, instrument);
    results.set(instrument, result);
    if (isEarly(instrument)) early?.onResult(result);
  }
  const instruments = withControlChecks(
    job,
    tested.map((instrument) => results.get(instrument)!),
  );
  return {
    format: 1,
    method: procedure.id,
    revision: revisionOf(procedure),
    programVersion: PROGRAM_VERSION,
    simulated: job.simulated === true || tables.some(({ simulated }) => simulated),
    changedSettings: describeFields(procedure.settings)
      .filter((field) => run.settings[field.key] !== field.default)
      .map(({ key, label, unit, default: usual }) => ({
        key,
        label,
        unit,
        value: run.settings[key],
        default: usual ?? null,
      })),
    notes: [...run.notes, ...unusedNotes(job, procedure, instruments)],
    instruments,
  };
}
