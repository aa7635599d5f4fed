import { once } from 'node:events';
import { dirname, extname, isAbsolute, join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { fromFault } from '../../../src-shared/errors.ts';
import type { Job } from '../../../src-shared/job/job.ts';
import type { RawTable } from '../../../src-shared/series/table.ts';
import { readTableFile } from '../../readers/index.ts';

/** The source when Node runs it directly, and otherwise the build's entry. */
const THREAD_PATH = join(import.meta.dirname, `read-thread${extname(import.meta.filename)}`);

/** One table for each of the job's `data`. Files are read in turn, so only one's bytes are in memory. */
export async function readJobData(job: Pick<Job, 'data'>, jobPath: string): Promise<RawTable[]> {
  const tables: RawTable[] = [];
  for (const source of job.data) {
    const path = isAbsolute(source.file) ? source.file : join(dirname(jobPath), source.file);
    tables.push(await readTableFile(path, source));
  }
  return tables;
}

/**
 * Starts `readJobData` in a thread, so that this one can do other work, and gives the function that waits for it.
 * Until that is called no fault is reported, and the thread does not keep the program from ending.
 */
export function readJobDataAhead({ data }: Job, jobPath: string): () => Promise<RawTable[]> {
  const thread = new Worker(THREAD_PATH, { workerData: { job: { data }, jobPath } });
  const reply = once(thread, 'message');
  reply.catch(() => undefined);
  thread.unref();
  return async () => {
    thread.ref();
    const [message] = await reply;
    if ('fault' in message) throw fromFault(message.fault);
    return message.value;
  };
}
