import type { DatabaseSync } from 'node:sqlite';
import { prepareChannels } from '../../../src-shared/measurement/prepare.ts';
import type { PreparedChannels } from '../../../src-shared/engine/run.ts';
import type { InstrumentResult, Result } from '../../../src-shared/engine/result.ts';
import { withTimeBase } from '../../../src-shared/engine/time-base.ts';
import type { RawTable } from '../../../src-shared/series/table.ts';
import { decodeTable } from '../../store/calibrations/table-codec.ts';
import { runTask } from './areas.ts';
import { Cache } from './cache.ts';
import { storedBytes } from './stored-bytes.ts';
import type { Snapshot, TableReference, TaskContext } from './task.ts';

type EarlyResult = { serial: string; onResult(result: InstrumentResult): void };

const TABLE_CACHE_BYTES = 400 * 2 ** 20;
const CHANNEL_CACHE_BYTES = 100 * 2 ** 20;
const CACHED_RESULTS = 4;

const tables = new Cache<RawTable>(
  TABLE_CACHE_BYTES,
  ({ clockMs, columns }) => clockMs.byteLength * (columns.length + 1),
);
const channels = new Cache<PreparedChannels>(
  CHANNEL_CACHE_BYTES,
  ({ timeMs, instruments }) =>
    timeMs.byteLength *
    instruments.reduce(
      (count, { signals, averaged = {} }) =>
        count + Object.keys(signals).length + Object.values(averaged).flat().length,
      1,
    ),
);
const results = new Cache<Result>(CACHED_RESULTS);

function loadTable(source: TableReference, task: TaskContext): Promise<RawTable> {
  if (source.kind === 'recording') {
    const { recordingId, version, part } = source;
    const call = { area: 'live', name: 'recordingTable', input: source } as const;
    return tables.get(
      JSON.stringify([recordingId, part]),
      version,
      () => runTask(call, task) as Promise<RawTable>,
    );
  }
  const { name, sha256, options, tableSha256, folder } = source;
  return tables.get(JSON.stringify([sha256, options, name]), tableSha256, async () => {
    if (tableSha256) return decodeTable(storedBytes(task.database, tableSha256, name));
    const { readTable } = await import('../../readers/index.ts');
    const report = (fraction: number): void => task.progress(fraction, `Reading ${name}`);
    report(0);
    return readTable(storedBytes(task.database, sha256, name, folder), name, options, report);
  });
}

function loadChannels(snapshot: Snapshot, task: TaskContext): Promise<PreparedChannels> {
  const { method, data, timeBase, instruments } = snapshot.job;
  const wiring = instruments.map((instrument) => [
    instrument.serial,
    instrument.model,
    instrument.role,
    instrument.channels,
  ]);
  // The sources are the version, so that a growing recording replaces its earlier channels.
  return channels.get(
    JSON.stringify([method, data, timeBase, wiring]),
    JSON.stringify(snapshot.sources),
    async () => {
      const { findProcedure } = await import('../../../src-shared/procedures/index.ts');
      const read = await task.tables(snapshot);
      return prepareChannels(withTimeBase(findProcedure(method), snapshot.job, read), read);
    },
  );
}

async function analyse(
  snapshot: Snapshot,
  task: TaskContext,
  early?: EarlyResult,
  plotsOf?: string,
): Promise<Result> {
  task.progress(0, 'Analysing');
  const [{ analyseJob, findProcedure }, { jobProblems }] = await Promise.all([
    import('../../../src-shared/procedures/index.ts'),
    import('../../../src-shared/engine/validate.ts'),
  ]);
  // What is wrong with the job is said before what is wrong with its data.
  const problems = jobProblems(findProcedure(snapshot.job.method), snapshot.job);
  const prepared = problems.length ? undefined : await task.channels(snapshot);
  const options = { onProgress: task.progress, prepared, early, plotsOf };
  return analyseJob(snapshot.job, await task.tables(snapshot), options);
}

export function createTaskContext(
  database: DatabaseSync,
  progress: TaskContext['progress'],
  onResult: EarlyResult['onResult'],
): TaskContext {
  const task: TaskContext = {
    database,
    progress,
    table: (source) => loadTable(source, task),
    async tables({ sources }) {
      const loaded = [];
      for (const source of sources) loaded.push(await task.table(source));
      return loaded;
    },
    channels: (snapshot) => loadChannels(snapshot, task),
    result(snapshot, serial, plotsOf) {
      // Of the certificate's details only the day of the work plays a part, so typing others analyses nothing again.
      const { lab, customer, certificate, ...job } = snapshot.job;
      const measured = { ...snapshot, job: { ...job, certificate: { measuredOn: certificate?.measuredOn } } };
      const early = serial === undefined ? undefined : { serial, onResult };
      return results.get(JSON.stringify([measured, plotsOf]), null, () =>
        analyse(measured, task, early, plotsOf),
      );
    },
  };
  return task;
}
