<!-- @component Draws any `Plot`. Dragging zooms or, with `onselect`, selects a range of x. -->
<script lang="ts">
  import { Chart, type ChartType } from 'chart.js';
  import { untrack, type Snippet } from 'svelte';
  import { plainNotation } from '../../src-shared/certificates/notation.ts';
  import type { Plot } from '../../src-shared/engine/plot.ts';
  import { api } from '../bridge.ts';
  import { theme } from '../shell/theme.svelte.ts';
  import Button from './Button.svelte';
  import { axisTitle, datasets, options, type Span } from './chart/configuration.ts';
  import Gestures from './chart/Gestures.svelte';
  import { overlays } from './chart/overlays.ts';
  import { bandTokens, hasNumberedBands } from './chart/palette.ts';
  import { chartPng } from './chart/png.ts';
  import IconButton from './IconButton.svelte';
  import Notation from './Notation.svelte';

  interface Props {
    /** Keep it in `$state.raw`, and replace it to redraw. */
    plot: Plot;
    height?: number;
    /** The part of x on show; undefined for all of it. Bind it to link charts, or to fetch finer data. */
    span?: Span;
    /** Marks the exported picture. */
    simulated?: boolean;
    /** While it is given, a drag selects, and Shift with a drag zooms. */
    onselect?: (span: Span) => void;
    /** Leaves out the key to the bands, where charts share one. */
    hideBandKey?: boolean;
    actions?: Snippet;
  }

  /** Charts below the window's edge wait this long or until they are scrolled to, so that what is in view comes first. */
  const UNSEEN_DELAY_MS = 400;

  let {
    plot,
    height = 240,
    span = $bindable(),
    simulated = false,
    onselect,
    hideBandKey,
    actions,
  }: Props = $props();
  let ySpan = $state.raw<Span>();
  let chart = $state.raw<Chart>();
  let gestures: Gestures;
  const id = $derived(plot.id);
  const empty = $derived(plot.series.every(({ x }) => x.length === 0));
  const description = $derived(
    `${plainNotation(plot.title)}: ${axisTitle(plot.y)} against ${axisTitle(plot.x)}`,
  );
  const data = $derived.by(() => (void theme.dark, datasets(plot)));
  let drawn: Plot;

  function create(canvas: HTMLCanvasElement): () => void {
    drawn = untrack(() => plot);
    const created = new Chart<ChartType>(canvas, {
      type: 'scatter',
      data: { datasets: [] },
      options: { animation: false, maintainAspectRatio: false },
      plugins: [overlays(() => drawn)],
    });
    chart = created;
    return () => created.destroy();
  }

  $effect(() => {
    void id;
    ySpan = undefined;
  });

  $effect(() => {
    if (!chart) return;
    const next = { chart, plot, data, options: options(plot, height, span, span && ySpan) };
    const draw = (): void => {
      drawn = next.plot;
      next.chart.data.datasets = next.data;
      next.chart.options = next.options;
      next.chart.update();
    };
    if (chart.canvas.getBoundingClientRect().top < innerHeight) return draw();
    const stopWaiting = (): void => {
      clearTimeout(timer);
      watcher.disconnect();
    };
    const drawNow = (): void => {
      stopWaiting();
      draw();
    };
    const timer = setTimeout(drawNow, UNSEEN_DELAY_MS);
    const watcher = new IntersectionObserver((seen) => seen.some((each) => each.isIntersecting) && drawNow());
    watcher.observe(chart.canvas);
    return stopWaiting;
  });

  function zoom(x: Span | undefined, y?: Span): void {
    span = x;
    ySpan = y;
  }
</script>

<figure class="stack tight">
  <div class="row unbroken" style:gap="2px">
    <p class="grow"><strong><Notation text={plot.title} /></strong></p>
    {@render actions?.()}
    {#if span}<Button small icon="fit" onclick={() => zoom(undefined)}>Show all</Button>{/if}
    <IconButton icon="plus" label="Zoom in" onclick={() => gestures.scaleBy(0.5)} />
    <IconButton icon="minus" label="Zoom out" disabled={!span} onclick={() => gestures.scaleBy(2)} />
    <IconButton
      icon="save"
      label="Save as PNG"
      onclick={async () => chart && api.saveFile(await chartPng(chart, plot, simulated))}
    />
  </div>
  <Gestures
    bind:this={gestures}
    {chart}
    {height}
    {description}
    {span}
    xOnly={plot.x.time}
    onzoom={zoom}
    {onselect}
  >
    <canvas aria-hidden="true" {@attach create}></canvas>
    {#if empty}<p class="empty muted">No samples to show</p>{/if}
  </Gestures>
  {#if !hasNumberedBands(plot) && !hideBandKey}
    <ul class="key plain row small muted">
      {#each bandTokens(plot) as [label, colour] (label)}
        <li><span style:background="var(--{colour})"></span>{label}</li>
      {/each}
    </ul>
  {/if}
  {#if plot.caption}<figcaption class="small muted"><Notation text={plot.caption} /></figcaption>{/if}
</figure>

<style>
  .empty {
    position: absolute;
    inset: 0;
    display: grid;
    place-content: center;
  }
  .key {
    gap: 0 var(--space-3);
  }
  .key span {
    display: inline-block;
    width: 10px;
    height: 10px;
    margin-right: 5px;
    opacity: 0.45;
  }
</style>
