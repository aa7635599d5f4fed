import { parseArgs } from 'node:util';
import { InputError } from '../../../../src-shared/errors.ts';
import { timeStampUrlSchema } from '../../../../src-shared/records/preferences.ts';
import { bodySerial } from '../../../../src-shared/job/sensors.ts';
import { itemOf } from '../../../../src-shared/certificates/readiness.ts';
import type { Job, JobInstrument } from '../../../../src-shared/job/job.ts';
import { instrumentKey } from '../../../../src-shared/records/catalogue.ts';
import {
  checkFont,
  loadRenderer,
  openIdentity,
  printingProblems,
  readEarlierSensors,
  type Identity,
} from '../../../certificates/index.ts';
import type { EarlierSensor } from '../../../certificates/subject.ts';
import { readJobDataAhead } from '../../../lab/jobs/job-data.ts';
import { readJobFile } from '../../../lab/jobs/job-file.ts';
import { writeFolder } from '../../../lab/jobs/output-folder.ts';
import { runJob } from '../../../lab/jobs/run-job.ts';
import { readDataBytes } from '../../../readers/index.ts';
import { FONT_FLAG, FONT_USAGE, readFonts } from '../fonts.ts';
import { askPassphrase } from '../passphrase.ts';
import { reportResult } from '../result-summary.ts';
import { terminalText } from '../terminal.ts';

export const usage = `pyrcal calibrate JOB --out DIR [--sign FILE.p12 [--time-stamp URL]] [--font FILE] [--with PDF]

Runs a job, and writes result.json and a certificate for each instrument that did not fail.

  --out DIR        Where to write. Signed certificates already there are moved to earlier-1, earlier-2, ...
  --sign FILE.p12  Signs the certificates, which are otherwise drafts. The passphrase is asked for,
                   or taken from PYRCAL_PASSPHRASE.
  --time-stamp URL Has each signature stamped by the RFC 3161 service at this address.
${FONT_USAGE}
  --with PDF       A certificate or draft of other sensors of the same instrument, which join the new one.

It needs no lab file, and changes none. Exits 3 when an instrument failed its checks.`;

async function readIdentity(path: string, timeStampUrl?: string): Promise<Identity> {
  const fault = timeStampUrlSchema.optional().safeParse(timeStampUrl).error?.issues[0].message;
  if (fault) throw new InputError(`--time-stamp ${fault}.`);
  const p12 = await readDataBytes(path);
  return { ...(await openIdentity(p12, await askPassphrase(path), path)), timeStampUrl };
}

async function readWith(paths: string[], job: Job): Promise<EarlierSensor[]> {
  const bodyKey = (each: JobInstrument): string =>
    instrumentKey({ serial: bodySerial(each), model: each.model });
  const bodies = job.instruments.filter(({ sensorName }) => sensorName).map(bodyKey);
  const found = new Map<string, EarlierSensor>();
  for (const name of paths)
    for (const sensor of await readEarlierSensors({ name, bytes: await readDataBytes(name) })) {
      const item = itemOf(sensor.job, sensor.serial)!;
      if (!bodies.includes(bodyKey(item)))
        throw new InputError(
          `--with ${name} is of ${item.model} ${bodySerial(item)}, and the job has no sensor of that.`,
        );
      found.set(sensor.serial, sensor);
    }
  return [...found.values()];
}

export async function run(args: string[]): Promise<number> {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      out: { type: 'string' },
      sign: { type: 'string' },
      'time-stamp': { type: 'string' },
      with: { type: 'string', multiple: true },
      ...FONT_FLAG,
    },
  });
  if (positionals.length !== 1 || !values.out)
    throw new InputError('Name one job and a folder for the results: pyrcal calibrate JOB --out DIR.');
  if (values['time-stamp'] !== undefined && values.sign === undefined)
    throw new InputError('--time-stamp needs --sign: a draft has no signature to stamp.');
  const [jobPath] = positionals;
  const job = await readJobFile(jobPath);
  const readData = readJobDataAhead(job, jobPath);
  const fonts = await readFonts(values.font);
  for (const font of fonts) await checkFont(font);
  const earlierSensors = await readWith(values.with ?? [], job);
  const identity =
    values.sign === undefined ? undefined : await readIdentity(values.sign, values['time-stamp']);
  await loadRenderer();
  const { outcome, setAsideIn } = await writeFolder(values.out, async (add) =>
    runJob(job, await readData(), add, identity, { fonts, earlierSensors }),
  );
  const drafts = identity ? [] : outcome.instruments.filter(({ certificate }) => certificate);
  const problems = await Promise.all(
    drafts.map(({ serial }) => printingProblems({ job, result: outcome, serial, fonts })),
  );
  for (const problem of new Set(problems.flat())) console.error(terminalText(`pyrcal: ${problem}`));
  return reportResult(outcome, { folder: values.out, signed: !!identity, setAsideIn });
}
