import type { DatabaseSync } from 'node:sqlite';
import type { Job } from '../../../src-shared/job/job.ts';
import type { PreparedChannels } from '../../../src-shared/engine/run.ts';
import type { Result } from '../../../src-shared/engine/result.ts';
import type { ReadOptions } from '../../../src-shared/series/read-options.ts';
import type { RawTable } from '../../../src-shared/series/table.ts';

export interface RecordingReference {
  kind: 'recording';
  recordingId: number | string;
  version: number;
  /** No more than this many readings: the latest scans, or else scans spread over the whole. */
  part?: { readings: number; latest: boolean };
}

/** Where a table comes from. Equal references give equal tables. A file is in the lab file, or else in `folder`. */
export type TableReference =
  | {
      kind: 'file';
      name: string;
      sha256: string;
      options: ReadOptions;
      tableSha256?: string;
      folder?: string;
    }
  | RecordingReference;

/** A calibration at one moment, as plain data. */
export interface Snapshot {
  job: Job;
  /** One for each of `job.data`. */
  sources: TableReference[];
}

/** The second argument of every task. Tables and results are cached: never change them. */
export interface TaskContext {
  /** A read-only connection to the lab file. */
  database: DatabaseSync;
  /** Reports progress from 0 to 1, and throws CancelledError once the task is cancelled. Cheap to call. */
  progress(fraction: number, label: string): void;
  table(source: TableReference): Promise<RawTable>;
  tables(snapshot: Snapshot): Promise<RawTable[]>;
  /** Converted and aligned. A change of settings, exclusions or budget does not prepare them again. */
  channels(snapshot: Snapshot): Promise<PreparedChannels>;
  /** The instrument `firstSerial` is analysed first, and sent to the window ahead of the rest. `plotsOf` is the engine's. */
  result(snapshot: Snapshot, firstSerial?: string, plotsOf?: string): Promise<Result>;
}

export interface RunOptions {
  /** The window's id for the call: progress goes to the window, and `cancelTask` stops it. */
  taskId?: string;
  /** Runs in a second thread, reserved for answers that must not wait behind an analysis, such as a zoom. */
  quick?: boolean;
}
