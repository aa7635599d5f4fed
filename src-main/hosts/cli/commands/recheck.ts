import { parseArgs } from 'node:util';
import { describeRecomputation } from '../../../../src-shared/certificates/verification.ts';
import { describeRecheck, type RecheckedCertificate } from '../../../../src-shared/records/recheck.ts';
import { recheck } from '../../../lab/records/recheck.ts';
import { labFilePath, openLabFileToRead } from '../../../store/lab-file.ts';
import { labFolder } from '../../lab-folder.ts';
import { printReport, terminalText } from '../terminal.ts';

export const usage = `pyrcal recheck [--lab DIR] [--json]

Recomputes the lab's issued certificates, and lists those that a correction moves by more than a third of U.

  --lab DIR  The lab's folder. By default, the one that the window opens.
  --json     Prints the findings for every certificate as JSON.

It changes nothing, and may run while the window is open. Exits 0 when no certificate is listed, else 3.`;

/** The tables of certificates have not changed since, so a lab can be rechecked before it is migrated. */
const OLDEST_LAB_VERSION = 1;

function describe(heading: string, certificates: RecheckedCertificate[]): string[] {
  const lines = certificates.flatMap(({ number, issuedOn, model, serial, customer, simulated, ...found }) => [
    `  ${number} of ${issuedOn}, ${model} ${serial}, for ${customer}${simulated ? ' (SIMULATED DATA)' : ''}`,
    ...[...new Set([...found.problems, ...describeRecomputation(found.recomputation)])].map(
      (line) => `    ${line}`,
    ),
  ]);
  return lines.length ? [heading, ...lines] : [];
}

export async function run(args: string[]): Promise<number> {
  const { values } = parseArgs({ args, options: { lab: { type: 'string' }, json: { type: 'boolean' } } });
  const database = openLabFileToRead(labFilePath(labFolder(values.lab)), OLDEST_LAB_VERSION);
  const progress = (_: number, label: string): void => console.error(terminalText(label));
  const found = await recheck(undefined, { database, progress }).finally(() => database.close());
  const listed = [
    ...describe('To amend (in the window: Certificates, Recheck all)', found.moved),
    ...describe('Not confirmed', found.unconfirmed),
  ];
  printReport([...listed, describeRecheck(found)], values.json && found);
  return listed.length ? 3 : 0;
}
