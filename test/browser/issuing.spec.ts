import type { Page } from '@playwright/test';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, expectAccessible, test } from './fixtures.ts';
import { fileInput, makeIdentity, PASSPHRASE, submitSignature, tab } from './signing.ts';
import { button, choose, openExample, showStep, type } from './workflow.ts';
import { runProgram } from './checking-programs.ts';

const METHOD = 'pyrgeometer-outdoor';
const number = (sequence: number) => `SIM-${new Date().getFullYear()}-000${sequence}`;

async function dropOnWindow(page: Page, name: string, bytes: Buffer) {
  const dataTransfer = await page.evaluateHandle(
    ([name, base64]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))], name));
      return transfer;
    },
    [name, bytes.toString('base64')],
  );
  await page.dispatchEvent('main', 'drop', { dataTransfer });
}

/** A PKCS#12 file that is not of our making. */
async function opensslIdentity(folder: string) {
  const [key, certificate, p12] = ['key.pem', 'approver.pem', 'approver.p12'].map((name) =>
    join(folder, name),
  );
  const openssl = (words: string, ...rest: string[]) => runProgram('openssl', [...words.split(' '), ...rest]);
  openssl(
    'req -x509 -newkey rsa:2048 -nodes -days 30',
    '-subj',
    '/CN=Example approver',
    '-keyout',
    key,
    '-out',
    certificate,
  );
  openssl('pkcs12 -export', '-inkey', key, '-in', certificate, '-passout', `pass:${PASSPHRASE}`, '-out', p12);
  return { p12, certificate };
}

test('a certificate goes through approval, issue, amendment and verification', async ({ page, app }) => {
  const dialog = page.getByRole('dialog').last();
  const approver = await opensslIdentity(app.folder);
  const awkward = `<img src=x onerror=alert(1)> "Łódź" / Αθήνα / Москва ${'w'.repeat(140)}`;
  await app.goTo('Lab');
  await page.getByLabel("Require an approver's signature").check();
  await app.goTo('Calibrations');
  await openExample(page, METHOD);
  await showStep(page, 'Certificate');
  await expect(page.getByRole('document', { name: 'Preview' })).toContainText('DRAFT');
  await expectAccessible(page);

  await test.step('a wrong passphrase is named, and signs nothing', async () => {
    await page.getByLabel('Sign the certificate of SIM-PIR-3').uncheck();
    await button(page, 'Sign 2 certificates…').click();
    await makeIdentity(page, 'Example technician');
    await dialog.getByLabel('Passphrase').fill('not the passphrase');
    await button(dialog, 'Sign').click();
    await expect(dialog.getByRole('alert')).toContainText('passphrase');
    await submitSignature(page);
    await expect(page.getByRole('row', { name: number(1) })).toContainText('Awaiting approval');
    await expect(button(page, 'Save PDF')).toHaveCount(0);
  });

  await test.step('an approver with an imported identity issues them', async () => {
    await button(page, 'Approve 2 certificates…').click();
    await button(page, 'Import a PKCS#12 file…').click();
    await fileInput(page, 'Choose a PKCS#12 file').setInputFiles(approver.p12);
    await dialog.getByLabel("The file's passphrase").fill(PASSPHRASE);
    await button(dialog, 'Import identity').click();
    await expect(page.getByRole('dialog')).toHaveCount(1);
    await submitSignature(page, 'Approve');
    await expect(button(page, 'Save PDF')).toHaveCount(2);
    const report = await app.download(() => button(page, 'Run report').click());
    expect(runProgram('pdftotext', [report, '-'])).toContain(number(2));
  });

  await test.step('a correction is signed as an amendment, and approved from the register', async () => {
    await button(page, 'Reopen to correct…').click();
    await dialog.getByLabel('Reason').fill('The customer was misnamed.');
    await button(dialog, 'Reopen').click();
    await expect(dialog).toBeHidden();
    await page.getByLabel("Customer's name").fill(awkward);
    await expect(page.getByLabel(`What changed from ${number(1)}`)).toHaveValue(/customer's name changed/);
    for (const serial of ['SIM-PIR-2', 'SIM-PIR-3'])
      await page.getByLabel(`Sign the certificate of ${serial}`).uncheck();
    await button(page, 'Sign 1 certificate…').click();
    await submitSignature(page);
    await app.restart();
    await app.goTo('Certificates');
    await expect(page.getByRole('row', { name: number(3) })).toContainText(awkward);
    await expectAccessible(page);
    await button(page, number(3)).click();
    await expect(page.getByRole('document', { name: number(3) })).toContainText(
      'Amended Calibration Certificate',
    );
    await expectAccessible(page);
    await button(page, 'Approve 1 certificate…').click();
    await choose(dialog, 'Sign as', 'Example approver');
    await submitSignature(page, 'Approve');
  });

  const path = await app.download(() => button(page, 'PDF').click());
  expect(runProgram('pdfsig', [path]).match(/Signature is Valid/g)).toHaveLength(2);
  await button(page, number(1)).click();
  await expect(page.getByText(`It was replaced by certificate ${number(3)}`)).toBeVisible();

  await test.step('dropped on the window it verifies, and is trusted only once its signers are', async () => {
    const pdf = await readFile(path);
    const verdict = async (bytes: Buffer, text: string) => {
      await dropOnWindow(page, 'dropped.pdf', bytes);
      await expect(dialog).toContainText(text);
      await button(dialog, 'Close').click();
    };
    await verdict(pdf, 'Verified, but you do not trust every signer');
    await app.goTo('Lab');
    await tab(page, 'Signatures');
    await button(page.getByRole('row', { name: 'Example technician' }), 'Trust').click();
    await fileInput(page, 'Import a public certificate…').setInputFiles(approver.certificate);
    await expect(button(page, 'Stop trusting')).toHaveCount(2);
    await expect(button(page, 'Trust')).toHaveCount(0);
    await expectAccessible(page);
    await verdict(pdf, 'Verified, and signed by signers whom you trust');
    await verdict(Buffer.concat([pdf, Buffer.from('% more')]), 'This certificate does not verify');
  });

  await tab(page, 'Audit trail');
  await expect(page.getByRole('row', { name: `amending ${number(1)}` })).toContainText(
    'The customer was misnamed.',
  );
  await button(page, 'Check for tampering').click();
  await expect(page.getByText('No tampering found')).toBeVisible();
  await expectAccessible(page);
  await tab(page, 'Figures');
  await type(page, 'From', '2025-01-01');
  await choose(page, 'Data', 'Simulated');
  await expect(page.getByRole('table', { name: 'By procedure' })).toContainText('W/m²');
});
