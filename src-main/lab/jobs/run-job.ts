import { safeFileStem, uniqueFileStems } from '../../../src-shared/certificates/file-names.ts';
import { InputError } from '../../../src-shared/errors.ts';
import type { Job } from '../../../src-shared/job/job.ts';
import { analyseJob } from '../../../src-shared/procedures/index.ts';
import type { Result } from '../../../src-shared/engine/result.ts';
import type { RawTable } from '../../../src-shared/series/table.ts';
import { withoutLaterHistory } from '../../../src-shared/certificates/certify.ts';
import { byBody } from '../../../src-shared/job/sensors.ts';
import { certifiedBodies } from '../../../src-shared/certificates/readiness.ts';
import { renderCertificate, signingProblems, signPdf, type Identity } from '../../certificates/index.ts';
import type { SubjectRequest } from '../../certificates/subject.ts';
import { RESULT_FILE, type AddFile } from './output-folder.ts';

type Extras = Pick<SubjectRequest, 'fonts' | 'earlierSensors'>;

async function requireSignable(job: Job, result: Result, extras: Extras): Promise<void> {
  const problems = await Promise.all(
    certifiedBodies(result).map(({ serial }) =>
      signingProblems({ job, result, serial, ...extras, final: true }),
    ),
  );
  const distinct = [...new Set(problems.flat())];
  if (distinct.length) throw new InputError(`Nothing was signed. ${distinct.slice(0, 5).join(' ')}`);
}

/** `result.json` holds the numbers. What is only for drawing stays out of it. */
function resultFileText(result: Result): string {
  const instruments = result.instruments.map((instrument) => ({
    ...instrument,
    samples: { ...instrument.samples, spans: undefined },
    plots: undefined,
  }));
  return `${JSON.stringify({ ...result, instruments }, null, 2)}\n`;
}

/**
 * So that one certificate is drawn while the samples of the last are being compressed. After a failure
 * nothing more is begun, and what is under way has ended before the failure is thrown.
 */
async function twoAtATime<Item>(items: Item[], work: (item: Item) => Promise<void>): Promise<void> {
  const waiting = [...items];
  const failures: unknown[] = [];
  const takeTurns = async (): Promise<void> => {
    while (waiting.length && !failures.length)
      await work(waiting.shift()!).catch((error) => failures.push(error));
  };
  await Promise.all([takeTurns(), takeTurns()]);
  if (failures.length) throw failures[0];
}

/** Makes the result, and a certificate for each instrument that did not fail: signed, or else a draft. */
export async function runJob(
  job: Job,
  tables: RawTable[],
  add: AddFile,
  identity?: Identity,
  extras: Extras = {},
): Promise<Result> {
  const result = analyseJob(job, tables);
  const asOfTheWork = withoutLaterHistory(job, result);
  if (asOfTheWork) return runJob(asOfTheWork, tables, add, identity, extras);
  if (identity) await requireSignable(job, result, extras);
  const serials = byBody(result.instruments).map(({ serial }) => serial);
  const stems = uniqueFileStems(serials);
  await twoAtATime(certifiedBodies(result), async ({ serial, sensors }) => {
    const stem = stems[serials.indexOf(serial)];
    const request = { job, tables, result, serial, ...extras, final: !!identity };
    const { pdf, dcc, omittedSamples } = await renderCertificate(request);
    const names = { certificate: `${stem}.pdf`, dcc: `${stem}.dcc.xml` };
    for (const sensor of sensors) Object.assign(sensor, names);
    add(names.certificate, identity ? await signPdf(pdf, identity) : pdf);
    add(names.dcc, dcc);
    omittedSamples.forEach(({ name, bytes }, at) =>
      add(`${stem}.samples-${at + 1}.${safeFileStem(name).slice(-40)}`, bytes),
    );
  });
  add(RESULT_FILE, resultFileText(result));
  return result;
}
