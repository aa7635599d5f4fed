/**
 * Times the window, in Chromium over the browser host, with a month of twelve pyrgeometers open.
 * Run it as `node test/bench/window.ts`. Each time runs from the click to the frame that shows the outcome.
 */
import { chromium, type Locator, type Page } from '@playwright/test';
import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import config from '../../playwright.config.ts';
import { openLab } from '../../src-main/lab/index.ts';
import { example } from '../../src-shared/procedures/pyrgeometer-outdoor/example.ts';
import { median } from '../../src-shared/numerics/statistics.ts';
import { csvBytes } from '../../src-shared/series/csv-bytes.ts';
import build from '../browser/build.ts';
import { App } from '../browser/fixtures.ts';

const TITLE = 'A month of twelve pyrgeometers';
const REPEATS = 7;
const DAY_MS = 86_400_000;
/** With no call under way and no redraw for this long, the window has finished. */
const QUIET_MS = 500;

async function storeMonth(labFolder: string) {
  const { job, tables } = example(1, { instruments: 12, nights: 30, intervalS: 30 });
  const [table] = tables;
  const bytes = csvBytes(table);
  const lab = await openLab(labFolder);
  await lab.context.calibrations.create(TITLE, job, [{ name: job.data[0].file, bytes }]);
  await lab.close();
  return { startMs: table.clockMs[0], rows: table.clockMs.length, columns: table.columns.length };
}

/** Runs in the page: notes each click and call, and when a redrawn chart or a new fit reaches the screen. */
function watchPage() {
  const seen = (window.seen = { clickMs: 0, chartMs: 0, fitMs: 0, pageMs: 0, activeMs: 0, calls: 0 });
  const note = (key) => (seen[key] = seen.activeMs = performance.now());
  const noteOnceShown = (key) => {
    note('activeMs');
    requestAnimationFrame(() => setTimeout(() => note(key)));
  };
  addEventListener('click', () => note('clickMs'), true);
  const { clearRect } = CanvasRenderingContext2D.prototype;
  CanvasRenderingContext2D.prototype.clearRect = function (...area) {
    noteOnceShown('chartMs');
    clearRect.apply(this, area);
  };
  // The count of samples changes together with the coefficients and the plots.
  let count;
  new MutationObserver(() => {
    const now = document.querySelector('[aria-label="Samples"] h2')?.textContent;
    if (now !== count) noteOnceShown('fitMs');
    count = now;
    noteOnceShown('pageMs');
  }).observe(document, { subtree: true, childList: true, characterData: true });
  const { fetch } = window;
  window.fetch = (...request) => {
    seen.calls++;
    return fetch(...request).finally(() => {
      seen.calls--;
      note('activeMs');
    });
  };
}

function settled(page: Page) {
  return page.waitForFunction(
    (quietMs) => !window.seen.calls && performance.now() - window.seen.activeMs > quietMs,
    QUIET_MS,
    { polling: 100, timeout: 120_000 },
  );
}

async function timeClick(target: Locator) {
  const page = target.page();
  await settled(page);
  await target.click();
  await settled(page);
  const { clickMs, chartMs, fitMs, pageMs } = await page.evaluate(() => window.seen);
  return { chart: chartMs - clickMs, fit: fitMs - clickMs, page: pageMs - clickMs };
}

/** Another night each time, so that no result comes from a cache. */
async function excludeNight(page: Page, noonMs: number) {
  const typed = (hours: number) => new Date(noonMs + hours * 3_600_000).toISOString().slice(0, 16);
  await page.getByRole('button', { name: 'Exclude a period' }).click();
  const dialog = page.getByRole('dialog');
  await dialog.getByLabel('Reason').fill('Dew');
  await dialog.getByLabel('From (UTC)').fill(typed(10).replace('T', ' '));
  await dialog.getByLabel('To (UTC)').fill(typed(14).replace('T', ' '));
  return timeClick(dialog.getByRole('button', { name: 'Exclude', exact: true }));
}

function report(what: string, timings, until: 'chart' | 'fit' | 'page', target = '') {
  const timesMs = timings.map((timing) => timing[until]);
  if (timesMs.some((ms) => ms <= 0)) throw new Error(`${what}: the window did not change.`);
  const seconds = (ms: number) => `${(ms / 1000).toFixed(3)} s`;
  console.log(`| ${what} | ${seconds(median(timesMs))} | ${seconds(Math.max(...timesMs))} | ${target} |`);
}

build();
const folder = mkdtempSync(join(tmpdir(), 'pyrcal-bench-'));
const browser = await chromium.launch(config.use.launchOptions);
const page = await browser.newPage({ viewport: config.use.viewport });
const app = new App(page, folder);
try {
  const { startMs, rows, columns } = await storeMonth(app.labFolder);
  await page.addInitScript(watchPage);
  await app.start();
  const opening = await timeClick(page.getByText(TITLE).first());
  const [refits, zooms] = [[], []];
  for (let night = 0; night < REPEATS; night++)
    refits.push(await excludeNight(page, startMs + night * DAY_MS));
  const zoomIn = page
    .getByRole('region', { name: 'Signals' })
    .getByRole('button', { name: 'Zoom in' })
    .first();
  for (let zoom = 0; zoom < REPEATS; zoom++) zooms.push(await timeClick(zoomIn));

  console.log(`The window with ${rows} rows of ${columns} columns open, ${REPEATS} times each.`);
  console.log(`Chromium ${browser.version()} without a GPU; ${cpus().length} × ${cpus()[0].model}.\n`);
  console.log('| What | Median | Slowest | Target |\n| --- | --- | --- | --- |');
  report('Opening it after a start, to the first fit (once)', [opening], 'fit');
  report('A changed exclusion, to the new fit on show', refits, 'fit', '0.5 s');
  report('The same, until all twelve are refitted', refits, 'page', '0.3 s');
  report('A zoom, to the finer samples', zooms, 'chart', '0.1 s');
} finally {
  await app.stop();
  await browser.close();
  rmSync(folder, { recursive: true, force: true });
}
