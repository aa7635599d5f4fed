import { PDF, rgb } from '@libpdf/core';
import { expect, test } from 'vitest';
import { renderCertificate, signPdf, verifyCertificate } from '../../../src-main/certificates/index.ts';
import { allBudgets, printBudget, printValue } from '../../../src-shared/certificates/printed.ts';
import { drawForged, exampleRequest, makeIdentity, makeKey, withDetails } from './support.ts';
import { beforeAllWith } from '../checking-programs.ts';

let request, otherKey;
const ownOf = ({ result, serial }) => result.instruments.find((each) => each.serial === serial);

beforeAllWith('openssl', async () => {
  request = exampleRequest('pyrgeometer-blackbody');
  otherKey = await makeIdentity(makeKey('Someone else'));
});

/** The true attachments under pages that were drawn from another result. The true figures stand in a remark. */
async function misprinted(honest, edit) {
  const own = ownOf(honest);
  const figures = Object.keys(own.values).map(
    (id) => `${id} ${Object.values(printValue(own, id)).join(' ± ')}`,
  );
  const remarks = [`U\u00a0=\u00a0${printBudget(own.budget).expanded}\u00a0W/m², with k`, ...figures].join(
    '\n',
  );
  const forged = { ...withDetails(honest, { remarks }), result: structuredClone(honest.result), final: true };
  edit(ownOf(forged));
  return verifyCertificate(await signPdf(await drawForged(honest, { printed: forged }), otherKey));
}

test('true pages pass, whatever the remarks hold', async () => {
  expect((await misprinted(request, () => {})).problems).toEqual([]);
});

test('true pages pass where a table’s title begins as an earlier heading does', async () => {
  const titled = { ...request, result: structuredClone(request.result), final: true };
  ownOf(titled).tables.find(({ onCertificate }) => onCertificate).title = 'Result of each plateau';
  const report = await verifyCertificate(
    await signPdf(await drawForged(titled, { printed: titled }), otherKey),
  );
  expect(report.proved.pageDifferences).toEqual([]);
});

test.each([
  ['the last digit of a value', ({ values }) => (values.C.value += 0.001), /row of C reads/],
  ['its sign', ({ values }) => (values.k3.value *= -1), /row of k3 reads/],
  ['its U', ({ values }) => (values.C.expanded *= 0.9), /row of C reads/],
  ['its unit', ({ values }) => (values.C.unit = 'mV/(W/m2)'), /row of C reads/],
  [
    'two values swapped',
    ({ values: { k2, k3 } }) => ([k2.value, k3.value] = [k3.value, k2.value]),
    /row of k2/,
  ],
  ['a value of a further equation', ({ values }) => (values.K1.value *= 1.001), /row of K1 reads/],
  [
    "a term's contribution",
    ({ budget }) => (budget.rows.find(({ share }) => share > 0.1).contribution *= 1.2),
    /term .* not an attached one/,
  ],
  ["a term's u", ({ otherBudgets }) => (otherBudgets[0].rows[0].u *= 0.8), /term .* not an attached one/],
  ['the combined uncertainty', ({ budget }) => (budget.combined *= 0.98), /combines to/],
  ["a further budget's k", ({ otherBudgets }) => (otherBudgets[0].k += 0.02), /has k/],
  ['a row left out', ({ values }) => delete values.k1, /k1 cannot be read/],
  [
    'the U of the result',
    (own) => allBudgets(own).forEach((each) => (each.stated *= 0.9)),
    /page reads "U.*ends in/s,
  ],
])('%s, changed on the page and signed with another key', async (_, edit, difference) => {
  const report = await misprinted(request, edit);
  expect(report).toMatchObject({
    verified: false,
    problems: [expect.stringContaining('figures on its pages')],
    proved: { signatures: true, attachments: true, pages: false },
  });
  expect(report.proved.pageDifferences.join('\n')).toMatch(difference);
});

test.each([
  ['the value', ({ values }) => (values.C.value += 0.01), /The result reads "C/],
  ['its U', (own) => (own.values.C.expanded = own.budget.stated *= 0.9), /The first page reads "U/],
  ['the largest U in its range', (own) => (own.uncertaintyInRange.largest *= 0.9), /The range reads/],
  ['k', ({ budget }) => (budget.k += 0.1), /attached k is/],
  ['a coefficient', ({ values }) => (values.k2.value *= 1.01), /row of k2 reads/],
  ["a coefficient's U on page 2", ({ values }) => (values.k3.expanded *= 0.8), /row of k3 reads/],
])('%s, changed on a certificate with no annex', async (_, edit, difference) => {
  const { proved } = await misprinted(withDetails(request, { annex: false }), edit);
  expect(proved.pageDifferences.join('\n')).toMatch(difference);
});

test('the change since the last calibration', async () => {
  const past = {
    date: '2020-01-01',
    method: 'pyranometer-comparison',
    values: { R: { value: 9.2, expanded: 0.1 } },
  };
  const known = exampleRequest(past.method, (job) => (job.instruments[0].history = [past]));
  expect((await misprinted(known, () => {})).problems).toEqual([]);
  const { proved } = await misprinted(known, ({ change }) => (change.R.percent += 0.02));
  expect(proved.pageDifferences).toEqual([expect.stringMatching(/^The change of R reads/)]);
  const hidden = await misprinted(known, ({ change }) => (change.R.En *= 0.9));
  expect(hidden.proved.pageDifferences).toEqual([expect.stringMatching(/attached En is/)]);
});

test.each(['simple', 'guard-band', 'conditional'])(
  'a statement of conformity by the %s rule',
  async (rule) => {
    const { value, expanded } = ownOf(request).values.C;
    const stating = (...offsets) => {
      const [lower, upper] = offsets.map((offset) => Number((value + offset * expanded).toFixed(4)));
      const limits = [
        { value: 'C', lower, upper },
        { value: 'k3', lower: 0 },
      ];
      return withDetails(request, { conformity: { specification: 'Pass', decisionRule: rule, limits } });
    };
    const differences = async (honest, printed) => {
      const pdf = await drawForged(honest, { printed: { ...printed, final: true } });
      return (await verifyCertificate(await signPdf(pdf, otherKey))).proved.pageDifferences.join('\n');
    };
    const [passing, failing] = [stating(-5, 5), stating(2, 5)];
    for (const honest of [passing, failing, stating(-0.5, 5), stating(0.5, 5)])
      expect(await differences(honest, honest)).toBe('');
    expect(await differences(failing, passing)).toMatch(/reads "The results below conform.*row of C/s);
    expect(await differences(passing, stating(-4, 5))).toMatch(/^The row of C in the statement/);
    expect(await differences(request, passing)).toMatch(/the attachments give none/);
    expect(await differences(failing, request)).toMatch(/reads "nothing"/);
  },
);

test('a responsivity changed in the table by zenith angle', async () => {
  const report = await misprinted(exampleRequest('pyranometer-component-sum'), ({ tables }) => {
    const row = tables.find(({ onCertificate }) => onCertificate).rows[3];
    const at = row.findIndex((cell, column) => column && Number(cell));
    row[at] = Number(row[at]) * 1.01;
  });
  expect(report.proved.pageDifferences).toEqual([expect.stringMatching(/^Row 4 of the table/)]);
});

test('a value painted over in an editor', async () => {
  const pdf = await PDF.load((await renderCertificate({ ...request, final: true })).pdf);
  const page = pdf.getPage(0);
  const [{ bbox }] = page.findText(printValue(ownOf(request), 'C').value);
  page.drawRectangle({ ...bbox, color: rgb(1, 1, 1) });
  page.drawText('4.999', { x: bbox.x, y: bbox.y + 2, size: 8.5 });
  const { proved } = await verifyCertificate(await signPdf(await pdf.save(), otherKey));
  expect(proved).toMatchObject({
    signatures: true,
    pages: false,
    pageDifferences: [expect.stringMatching(/\bC\b/)],
  });
});
