/** The lab files, backups and archives that each released version wrote still open, and hold what they held. */
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { run as recheck } from '../../../src-main/hosts/cli/commands/recheck.ts';
import { labFilePath } from '../../../src-main/store/lab-file.ts';
import { MIGRATIONS } from '../../../src-main/store/migrations.ts';
import { certify } from './certified.ts';
import {
  calibrationContents,
  certificateContents,
  labContents,
  resultNumbers,
} from '../../fixtures/lab/contents.ts';
import { scratchFolder, scratchLab } from './support.ts';

const fixtures = join(import.meta.dirname, '../../fixtures/lab');
const versions = readdirSync(fixtures).filter((name) => name.startsWith('version-'));

test('every version of the lab file has its fixtures', () => {
  expect(new Set(versions)).toEqual(new Set(MIGRATIONS.map((_, index) => `version-${index + 1}`)));
});

describe.each(versions)('%s', (version) => {
  const read = (name) => readFileSync(join(fixtures, version, name));
  const { certifiedId, numbers, auditEntries, contents } = JSON.parse(read('expected.json'));

  function unpacked(name) {
    const folder = scratchFolder();
    writeFileSync(labFilePath(folder), gunzipSync(read(name)));
    return folder;
  }

  async function expectSameResult(lab) {
    const close = Object.entries(numbers).map(([key, value]) => [key, expect.closeTo(value, 8)]);
    expect(await resultNumbers(lab, certifiedId)).toEqual(Object.fromEntries(close));
  }

  async function expectWhole(lab) {
    expect(await labContents(lab)).toMatchObject(contents);
    expect((await lab.api.listAuditEntries({})).total).toBeGreaterThanOrEqual(auditEntries);
    expect(await lab.api.checkAuditTrail({})).toMatchObject({ problems: [] });
    await expectSameResult(lab);
  }

  test('the lab file opens whole, and work goes on in it', async () => {
    const lab = await scratchLab(unpacked('lab.sqlite.gz'));
    await expectWhole(lab);
    await certify(lab, (await lab.api.createExample({ method: 'pyrgeometer-outdoor' })).id);
    expect((await lab.api.listCertificates({})).total).toBe(contents.certificates.register.length + 1);
    expect(await lab.api.checkAuditTrail({})).toMatchObject({ problems: [] });
  });

  test('its certificates are rechecked from the command line, and the file stays as it was', async () => {
    const [log] = ['log', 'error'].map((name) => vi.spyOn(console, name).mockImplementation(() => {}));
    onTestFinished(() => vi.restoreAllMocks());
    const folder = unpacked('lab.sqlite.gz');
    expect(await recheck(['--lab', folder, '--json'])).toBe(0);
    const { same, withinUncertainty } = JSON.parse(log.mock.lastCall[0]);
    expect([...same, ...withinUncertainty]).not.toEqual([]);
    expect(readFileSync(labFilePath(folder)).equals(gunzipSync(read('lab.sqlite.gz')))).toBe(true);
  });

  test('once migrated, it has the schema of a new lab file', async () => {
    const schemaOf = ({ context }) =>
      context.database.prepare('SELECT name, sql FROM sqlite_schema ORDER BY name').all();
    expect(schemaOf(await scratchLab(unpacked('lab.sqlite.gz')))).toEqual(schemaOf(await scratchLab()));
  });

  test('the backup restores whole', async () => {
    const lab = await scratchLab();
    await lab.api.restoreLab({ path: labFilePath(unpacked('backup.sqlite.gz')) });
    await expectWhole(lab);
  });

  test('the archive opens whole, and its certificates verify', async () => {
    const lab = await scratchLab();
    await lab.api.importCalibration({
      files: [{ name: 'calibration.pyrcal', bytes: read('calibration.pyrcal') }],
    });
    expect(await calibrationContents(lab, certifiedId)).toMatchObject(contents.calibrations[certifiedId]);
    expect(await certificateContents(lab)).toEqual(contents.certificates);
    await expectSameResult(lab);
    for (const { id } of (await lab.api.listCertificates({})).rows) {
      const file = await lab.api.viewCertificate({ id });
      expect(await lab.api.verifyCertificate({ file })).toMatchObject({ verified: true, problems: [] });
    }
  });
});
