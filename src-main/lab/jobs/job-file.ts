import { InputError } from '../../../src-shared/errors.ts';
import type { Job } from '../../../src-shared/job/job.ts';
import { parseJob } from '../../../src-shared/job/parse.ts';
import { jobProblems } from '../../../src-shared/engine/validate.ts';
import { findProcedure } from '../../../src-shared/procedures/index.ts';
import { readDataBytes } from '../../readers/index.ts';
import { readJson } from '../../readers/json-file.ts';

/** Reads and checks a job, without its data, so that a slip is reported at once. */
export async function readJobFile(path: string): Promise<Job> {
  const job = parseJob(readJson({ name: path, bytes: await readDataBytes(path) }), path);
  const problems = jobProblems(findProcedure(job.method), job).map(({ message }) => message);
  if (problems.length) throw new InputError(`${path}: ${problems.slice(0, 5).join(' ')}`);
  return job;
}

export { readJobData } from './job-data.ts';
