import { expect, test } from './fixtures.ts';
import { analysed, button, openExample, showStep, type } from './workflow.ts';

test('after a refit, each instrument shows the plots and the range of the new fit', async ({ page, app }) => {
  async function look(serial: string) {
    await button(page, serial).click();
    await expect(page.getByRole('region', { name: 'Result', exact: true })).toContainText(serial);
    await analysed(page);
    await page.getByRole('tab', { name: 'Values and equations' }).click();
    const range = await page.getByText(/U of the irradiance/).innerText();
    await page.getByRole('tab', { name: 'Plots' }).click();
    const plot = page.getByRole('application', { name: /^Residuals night by night/ });
    await plot.scrollIntoViewIfNeeded();
    const picture = () => plot.locator('canvas').evaluate((canvas) => canvas.toDataURL());
    // An empty canvas packs into far less.
    await expect.poll(async () => (await picture()).length).toBeGreaterThan(10_000);
    return { range, picture: await picture() };
  }

  await openExample(page, 'pyrgeometer-outdoor');
  await showStep(page, 'Review');
  await analysed(page);
  const before = await look('SIM-PIR-2');
  await look('SIM-PIR-1');
  await button(page, 'Exclude a period').click();
  await page.getByLabel('Reason').fill('Dew');
  await type(page, 'From (UTC)', '2025-06-04 00:00');
  await type(page, 'To (UTC)', '2025-06-09 00:00');
  await button(page, 'Exclude').click();
  await expect(page.getByText('Dropped: Excluded: Dew')).toBeVisible();
  await analysed(page);
  const refitted = await look('SIM-PIR-2');
  expect(refitted.picture === before.picture).toBe(false);

  await expect(page.locator('[data-saved=true]')).toBeVisible();
  await app.restart();
  await button(page, /^Example: Outdoor pyrgeometer calibration/).click();
  await analysed(page);
  const fresh = await look('SIM-PIR-2');
  expect(refitted.range).toBe(fresh.range);
  expect(refitted.picture === fresh.picture).toBe(true);
});
