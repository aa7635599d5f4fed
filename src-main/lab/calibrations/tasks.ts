import type { DataPreview, ProvisionalResult } from '../../../src-shared/api/calibrations.ts';
import type { InputFile } from '../../../src-shared/api/contract.ts';
import type { Result } from '../../../src-shared/engine/result.ts';
import { InputError } from '../../../src-shared/errors.ts';
import { findProcedure } from '../../../src-shared/procedures/index.ts';
import { csvBytes } from '../../../src-shared/series/csv-bytes.ts';
import type { ReadOptions } from '../../../src-shared/series/read-options.ts';
import type { RawTable } from '../../../src-shared/series/table.ts';
import { readTable } from '../../readers/index.ts';
import { encodeTable } from '../../store/calibrations/table-codec.ts';
import { storedBytes } from '../worker/stored-bytes.ts';
import type { Snapshot, TableReference, TaskContext } from '../worker/task.ts';
import { packArchive, type Archive } from './archive.ts';
import { JOB_FILE } from './file-names.ts';
import { jsonFile } from '../../readers/json-file.ts';
import { previewTable } from '../../../src-shared/series/preview.ts';
import { signals } from './signals.ts';
import { unpack, type JobWithData } from './unpack.ts';
import { zip } from './zip.ts';

/** Keeps memory level however long a recording runs. It is over four days of 40 channels every 30 s. */
const PROVISIONAL_READINGS = 500_000;

/** A file's preview or its reader's question. `encoded` is the table as it is stored. */
export type ReadOutcome = Pick<DataPreview, 'table' | 'question'> & { encoded?: Uint8Array };

/** A question of the reader's is an answer here, not an error. */
async function read(
  load: () => RawTable | Promise<RawTable>,
  encode?: typeof encodeTable,
): Promise<ReadOutcome> {
  try {
    const table = await load();
    return { table: previewTable(table), question: null, encoded: encode?.(table) };
  } catch (error) {
    if (error instanceof InputError && error.question) return { table: null, question: error.question };
    throw error;
  }
}

/** Files go as they came, and recordings as CSV. */
export async function dataFiles(
  data: { file: string }[],
  sources: TableReference[],
  task: TaskContext,
): Promise<InputFile[]> {
  const files = [];
  for (const [index, source] of sources.entries()) {
    const name = data[index].file;
    task.progress(index / sources.length / 2, `Collecting ${name}`);
    const bytes =
      source.kind === 'file'
        ? storedBytes(task.database, source.sha256, name, source.folder)
        : csvBytes(await task.table(source));
    files.push({ name, bytes });
  }
  task.progress(0.5, 'Compressing');
  return files;
}

export const tasks = {
  readFile(
    { name, bytes, options }: InputFile & { options: ReadOptions },
    task: TaskContext,
  ): Promise<ReadOutcome> {
    const report = (fraction: number): void => task.progress(fraction, `Reading ${name}`);
    report(0);
    return read(() => readTable(bytes, name, options, report), encodeTable);
  },
  previewSource: (source: TableReference, task: TaskContext): Promise<ReadOutcome> =>
    read(() => task.table(source)),
  encodeSource: (source: TableReference, task: TaskContext): Promise<ReadOutcome> =>
    read(() => task.table(source), encodeTable),

  tables: (snapshot: Snapshot, task: TaskContext): Promise<RawTable[]> => task.tables(snapshot),
  result: (
    input: Snapshot & { firstSerial?: string; plotsOf?: string },
    task: TaskContext,
  ): Promise<Result> =>
    task.result({ job: input.job, sources: input.sources }, input.firstSerial, input.plotsOf),
  /** A procedure with a sequence follows each of its steps in time, so its scans cannot be thinned. */
  async provisional({ job, sources }: Snapshot, task: TaskContext): Promise<ProvisionalResult> {
    const part = { readings: PROVISIONAL_READINGS, latest: !!findProcedure(job.method).sequence };
    const bounded = {
      job,
      sources: sources.map((each) => (each.kind === 'file' ? each : { ...each, part })),
    };
    const { instruments } = await task.result(bounded);
    const recorded = (await task.tables(bounded)).filter((_, at) => sources[at].kind === 'recording');
    return {
      instruments: instruments.map((each) => ({ ...each, plots: [] })),
      part: recorded.flatMap(({ warnings }) => warnings).at(0) ?? null,
    };
  },
  signals,

  example({ method, seed }: { method: string; seed: number }, task: TaskContext): JobWithData {
    task.progress(0, 'Simulating');
    const procedure = findProcedure(method);
    const { job, tables } = procedure.example(seed);
    const files = tables.map((table, index) => ({
      name: job.data[index].file,
      bytes: csvBytes({ ...table, simulated: true }),
    }));
    return { title: `Example: ${procedure.title}`, job: { ...job, simulated: true }, files };
  },

  async packJob({ job, sources }: Snapshot, task: TaskContext): Promise<Uint8Array> {
    return zip([jsonFile(JOB_FILE, job), ...(await dataFiles(job.data, sources, task))]);
  },
  async packArchive(
    { sources, ...archive }: Omit<Archive, 'files'> & { sources: TableReference[] },
    task: TaskContext,
  ): Promise<Uint8Array> {
    return packArchive({ ...archive, files: await dataFiles(archive.draft.job.data, sources, task) });
  },
  unpack(files: InputFile[], task: TaskContext): Archive | JobWithData {
    task.progress(0, 'Unpacking');
    return unpack(files);
  },
};
