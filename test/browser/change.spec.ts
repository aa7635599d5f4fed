import { expect, expectAccessible, test } from './fixtures.ts';
import { analysed, button, openExample, showStep, type } from './workflow.ts';

test("a maker's result is typed in at Review, and a sensitivity that fell 11 % warns", async ({ page }) => {
  await openExample(page, 'pyrgeometer-comparison');
  await showStep(page, 'Review');
  await analysed(page);
  const card = page.getByRole('region', { name: 'Since the last calibration' });
  await expect(card).toContainText('no earlier result');
  const now = Number(
    await page.getByRole('table', { name: 'Coefficients' }).locator('strong').first().innerText(),
  );

  await button(card, /Type a result/).click();
  const dialog = page.getByRole('dialog');
  await dialog.getByLabel('Calibrated on').fill('2030-01-01');
  await expect(dialog).toContainText('after these measurements');
  await dialog.getByLabel('Calibrated on').fill('2021-06-03');
  await expect(dialog.getByLabel('Calibrated on')).toHaveAccessibleDescription('3 June 2021');
  await type(dialog, 'Certificate number', 'M-17');
  await type(dialog, 'Sensitivity', (now / 0.89).toFixed(3));
  await type(dialog, 'Its U, at 95 %', 0.39);
  await expectAccessible(page);
  await button(dialog, 'Save').click();
  await expect(card).toContainText(/−1(0\.9|1\.0)\d %\s+\(−2\.7\d % a year\)\s+En −2\.\d\d.*M-17/s);
  await expect(page.getByText(/^Warning: .*more than the two uncertainties allow/)).toBeVisible();

  await button(card, 'Remove the typed result').click();
  await expect(card).toContainText('no earlier result');
});
