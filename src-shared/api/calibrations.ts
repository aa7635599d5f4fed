import { z } from 'zod';
import type { Question } from '../errors.ts';
import type { Quantity, Role } from '../job/job.ts';
import { QUANTITIES } from '../radiometry/quantities.ts';
import type { InstrumentResult, Result, Status } from '../engine/result.ts';
import type { MappedInstrument } from '../measurement/logger.ts';
import type { Line } from '../series/decimate.ts';
import type { TablePreview } from '../series/preview.ts';
import { readOptionsSchema } from '../series/read-options.ts';
import { calibrationIdSchema, inputFileSchema, returns, taskIdSchema, type OutputFile } from './contract.ts';
import { draftSchema, type Draft, type DraftSource, type Step } from './draft.ts';

export interface ProvisionalResult {
  instruments: InstrumentResult[];
  /** Which scans it rests on, in words, if not on all of them. */
  part: string | null;
}

export interface CalibrationSummary {
  id: string;
  title: string;
  method: string | null;
  step: Step;
  /** Of the instruments under calibration. */
  serials: string[];
  simulated: boolean;
  /** The worst status in its last analysis; null when the job has changed since. */
  status: Status | null;
  /** Why it can no longer be changed or deleted; null while it can. */
  lockedBecause: string | null;
  createdMs: number;
  changedMs: number;
}

/** A file added to a calibration, or one of its live recordings. */
export interface DataFile {
  /** Its name in `job.data`, unique in the calibration. */
  file: string;
  kind: 'file' | 'recording';
  /** Null for a recording. */
  sizeBytes: number | null;
}

export interface Calibration extends CalibrationSummary {
  /** `draft.job.data` has one entry for each of `files`. */
  draft: Draft;
  files: DataFile[];
}

/** How the last file with these very columns was read and mapped. */
export interface RememberedMapping {
  /** The title of the calibration it comes from. */
  from: string;
  source: Omit<DraftSource, 'file'>;
  instruments: MappedInstrument[];
}

/** Has a `table`, or else a `question`: put the answer in the file's `job.data` entry, and preview again. */
export interface DataPreview {
  file: string;
  table: TablePreview | null;
  question: Question | null;
  remembered: RememberedMapping | null;
}

/** One channel in the units of the equations, decimated with its extremes kept. `x` is UTC in ms. */
export interface Signal extends Line {
  serial: string;
  role: Role;
  quantity: Quantity;
  unit: string;
}

export interface Signals {
  /** The span of all the data, UTC in ms. */
  startMs: number;
  endMs: number;
  signals: Signal[];
}

const id = calibrationIdSchema;
const taskId = taskIdSchema;
const file = z.string().min(1).max(1000);

export const calibrationsCalls = {
  /** The most recently changed first. */
  listCalibrations: returns<CalibrationSummary[]>().given(z.void()),
  createCalibration: returns<Calibration>().given(
    z.strictObject({ title: z.string().max(500).optional(), method: z.string().max(200).optional() }),
  ),
  /** A simulated calibration of that procedure, with its data, open at Review. */
  createExample: returns<Calibration>().given(
    z.strictObject({ method: z.string(), seed: z.int().optional(), taskId }),
  ),
  /** A new calibration with the procedure, instruments, columns and settings of this one, and none of its data. */
  copyCalibration: returns<Calibration>().given(z.strictObject({ id })),
  openCalibration: returns<Calibration>().given(z.strictObject({ id })),
  /** A locked calibration accepts a change of `step` or `view` only. */
  saveCalibration: returns<CalibrationSummary>().given(z.strictObject({ id, draft: draftSchema })),
  deleteCalibration: returns<void>().given(z.strictObject({ id })),

  /** Keeps the file's bytes and reads them. A file that is not data is refused, and not kept. */
  addDataFile: returns<DataPreview>().given(
    z.strictObject({ id, ...inputFileSchema.shape, options: readOptionsSchema.optional(), taskId }),
  ),
  /** Reads with `options`, or else with those of the file's saved `job.data` entry. Works on recordings too. */
  previewDataFile: returns<DataPreview>().given(
    z.strictObject({ id, file, options: readOptionsSchema.optional(), taskId }),
  ),
  removeDataFile: returns<void>().given(z.strictObject({ id, file })),

  /**
   * Analyses the saved draft. An incomplete draft is an InputError that says what is missing.
   * The result of `firstSerial` comes ahead of the rest, as an `earlyResult` event.
   * With `plotsOf`, the other instruments come without their plots, which are most of a result, and without `uncertaintyInRange`.
   */
  analyseCalibration: returns<Result>().given(
    z.strictObject({ id, firstSerial: z.string().optional(), plotsOf: z.string().optional(), taskId }),
  ),
  /** As `analyseCalibration`, without plots, and from only a part of a long recording. */
  provisionalResult: returns<ProvisionalResult>().given(z.strictObject({ id })),
  /** The saved draft's channels. Without `serials` or `quantities`, all of them. */
  calibrationSignals: returns<Signals>().given(
    z.strictObject({
      id,
      serials: z.array(z.string()).optional(),
      quantities: z.array(z.enum(QUANTITIES)).optional(),
      fromMs: z.number().optional(),
      toMs: z.number().optional(),
      /** About this many for each signal. */
      points: z.int().min(10).max(20_000).default(1500),
    }),
  ),

  /** A zip of `job.json` and its data files, for `pyrcal calibrate`. */
  exportJob: returns<OutputFile>().given(z.strictObject({ id, taskId })),
  /** The whole calibration with its certificates, as one `.pyrcal` file for another lab. */
  exportArchive: returns<OutputFile>().given(z.strictObject({ id, taskId })),
  /** Takes one `.pyrcal` archive, one zipped job, or a job file together with its data files. */
  importCalibration: returns<Calibration>().given(
    z.strictObject({ files: z.array(inputFileSchema).min(1).max(5000), taskId }),
  ),

  /** The cancelled call rejects with a CancelledError. */
  cancelTask: returns<void>().given(z.strictObject({ taskId: z.string() })),
};

export interface CalibrationsEvents {
  /** `fraction` runs from 0 to 1. */
  progress: { taskId: string; fraction: number; label: string };
  /** The whole result may add the control instruments' checks to it. Not sent when the whole is already known. */
  earlyResult: { taskId: string; instrument: InstrumentResult };
  /** A calibration was created, saved or deleted, or its files changed. */
  calibrationChanged: { id: string };
}
