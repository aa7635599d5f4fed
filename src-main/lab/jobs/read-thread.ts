/** The entry of a thread that reads the data of one job, hands the tables over and ends. */
import { isMarkedAsUntransferable, parentPort, workerData } from 'node:worker_threads';
import { toFault } from '../../../src-shared/errors.ts';
import { readJobData } from './job-data.ts';

try {
  const tables = await readJobData(workerData.job, workerData.jobPath);
  // Handed over and not copied, or a year's data would need twice the memory.
  const buffers = tables
    .flatMap(({ clockMs, utcMs, columns }) => [clockMs, utcMs, ...columns.map(({ values }) => values)])
    .flatMap((values) =>
      values && !isMarkedAsUntransferable(values.buffer) ? (values.buffer as ArrayBuffer) : [],
    );
  parentPort!.postMessage({ value: tables }, [...new Set(buffers)]);
} catch (error) {
  parentPort!.postMessage({ fault: toFault(error) });
}
