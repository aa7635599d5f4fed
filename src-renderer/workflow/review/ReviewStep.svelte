<script lang="ts">
  import { untrack } from 'svelte';
  import { CALIBRATED_ROLES, type Exclusion } from '../../../src-shared/job/job.ts';
  import type { InstrumentResult } from '../../../src-shared/engine/result.ts';
  import Button from '../../components/Button.svelte';
  import type { Span } from '../../components/chart/configuration.ts';
  import { formatUtc } from '../../../src-shared/wording.ts';
  import IconButton from '../../components/IconButton.svelte';
  import Segmented from '../../components/Segmented.svelte';
  import type { OpenCalibration } from '../open-calibration.svelte.ts';
  import WithResult from '../WithResult.svelte';
  import ExcludeDialog from './ExcludeDialog.svelte';
  import ResultView from './ResultView.svelte';
  import SettingsPanel from './SettingsPanel.svelte';
  import Signals from './Signals.svelte';
  import SinceLast from './SinceLast.svelte';

  const DRAG_MODES = [
    { value: true, label: 'Drag to exclude' },
    { value: false, label: 'Drag to zoom' },
  ];

  let { calibration }: { calibration: OpenCalibration } = $props();
  const { job, view, locked } = $derived(calibration);
  const excluded = $derived(job.settings?.exclusions ?? []);
  const serials = $derived(
    job.instruments.filter(({ role }) => CALIBRATED_ROLES.includes(role)).map(({ serial }) => serial!),
  );
  const standards = $derived(
    job.instruments.map(({ serial }) => serial!).filter((serial) => !serials.includes(serial)),
  );
  const timed = $derived(job.data.length > 0 && !job.readings);

  let dragExcludes = $state(true);
  let excluding = $state.raw<{ span?: Span }>();
  /** The exclusions as they stood before each change. */
  let earlier = $state.raw<Exclusion[][]>([]);
  const onselect = $derived(dragExcludes && !locked ? (span: Span) => (excluding = { span }) : undefined);

  const unplotted = $derived(calibration.lacksPlots ? calibration.shownSerial : undefined);

  $effect(() => {
    if (unplotted) untrack(() => void calibration.analyse());
  });

  function setExclusions(exclusions: Exclusion[]): void {
    job.settings = { ...job.settings, exclusions };
  }

  function change(exclusions: Exclusion[]): void {
    earlier = [...earlier, $state.snapshot(excluded)];
    setExclusions(exclusions);
  }

  function undo(): void {
    const last = earlier.at(-1);
    earlier = earlier.slice(0, -1);
    if (last) setExclusions(last);
  }

  function undoByKey(event: KeyboardEvent): void {
    const typing = (event.target as Element).matches('input:not([type=radio]), textarea, dialog *');
    if (event.key === 'z' && (event.ctrlKey || event.metaKey) && !typing) undo();
  }
</script>

<svelte:window onkeydown={undoByKey} />

{#snippet signals({ serial, status, samples }: InstrumentResult)}
  {@const { spans } = samples}
  <Signals
    {calibration}
    serials={[serial, ...standards]}
    all={status === 'failed'}
    bands={spans.map(({ fromMs, toMs, reason }) => ({ from: fromMs, to: toMs, label: reason }))}
    {onselect}
  >
    {#snippet tools()}
      {#if !locked}<Segmented
          small
          label="What dragging does"
          options={DRAG_MODES}
          bind:value={dragExcludes}
        />{/if}
    {/snippet}
  </Signals>
{/snippet}

{#snippet exclusions()}
  <section class="card stack tight" aria-label="Excluded periods">
    <div class="row">
      <h2 class="grow">Excluded periods</h2>
      {#if earlier.length}<Button small icon="undo" onclick={undo}>Undo</Button>{/if}
      {#if !locked}<Button small icon="plus" label="Exclude a period" onclick={() => (excluding = {})} />{/if}
    </div>
    {#each excluded as exclusion, index (index)}
      <div class="row">
        <div class="grow">
          <p>{exclusion.reason}{exclusion.serial ? ` (only ${exclusion.serial})` : ''}</p>
          <p class="small muted figures">{formatUtc(exclusion.from)} to {formatUtc(exclusion.to)}</p>
        </div>
        {#if !locked}
          <IconButton
            icon="close"
            label="Include again: {exclusion.reason}"
            onclick={() => change(excluded.toSpliced(index, 1))}
          />
        {/if}
      </div>
    {:else}
      <p class="small muted">
        None.{locked ? '' : ' Drag over a plot against time to leave out a bad period.'}
      </p>
    {/each}
  </section>
{/snippet}

{#snippet sinceLast(result: InstrumentResult)}<SinceLast {calibration} {result} />{/snippet}

{#snippet settings()}<SettingsPanel {calibration} />{/snippet}

<WithResult {calibration}>
  {#snippet children(result)}
    <ResultView
      {result}
      {onselect}
      {settings}
      change={sinceLast}
      signals={timed ? signals : undefined}
      exclusions={timed ? exclusions : undefined}
      bind:serial={view.serial}
    />
  {/snippet}
  {#snippet refused()}
    {@render settings()}
    {#if excluded.length}{@render exclusions()}{/if}
  {/snippet}
</WithResult>

{#if excluding}
  <ExcludeDialog
    span={excluding.span}
    {serials}
    onexclude={(exclusion) => change([...excluded, exclusion])}
    onclose={() => (excluding = undefined)}
  />
{/if}
