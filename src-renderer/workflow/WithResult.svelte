<!-- @component Shows its content once there is a result. Until then, it says what stands in the way. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Result } from '../../src-shared/engine/result.ts';
  import Button from '../components/Button.svelte';
  import EmptyState from '../components/EmptyState.svelte';
  import ErrorNotice from '../components/ErrorNotice.svelte';
  import Panel from '../components/Panel.svelte';
  import TaskProgress from '../components/TaskProgress.svelte';
  import { STEP_LABELS } from './labels.ts';
  import type { OpenCalibration } from './open-calibration.svelte.ts';
  import { unmetInputs } from './steps.ts';

  interface Props {
    calibration: OpenCalibration;
    children?: Snippet<[Result]>;
    /** What can still be changed when the analysis was refused. */
    refused?: Snippet;
  }

  /** A quick refit shows no progress: it would flicker, and drawing it would slow the refit. */
  const QUICK_MS = 400;

  let { calibration, children, refused }: Props = $props();
  const { analysis } = $derived(calibration);
  const unmet = $derived(unmetInputs(calibration));
  let isSlow = $state(false);

  $effect(() => {
    if (calibration.upToDate) return;
    const timer = setTimeout(() => (isSlow = true), QUICK_MS);
    return () => {
      clearTimeout(timer);
      isSlow = false;
    };
  });
</script>

{#if unmet.length}
  <Panel title="There is nothing to analyse yet">
    {#each unmet as { step, obstacles } (step)}
      <ul>
        {#each obstacles.slice(0, 8) as obstacle, index (index)}<li>{obstacle}</li>{/each}
      </ul>
      <div><Button icon="back" onclick={() => calibration.show(step)}>Go to {STEP_LABELS[step]}</Button></div>
    {/each}
  </Panel>
{:else if analysis.error}
  <ErrorNotice
    error={analysis.error}
    title="The data cannot be analysed as it stands"
    onanswer={(option, value) => calibration.data.answer(analysis.error, option, value)}
  />
  <div class="row">
    <Button icon="back" onclick={() => calibration.show('instruments')}>Go to Instruments</Button>
    <Button icon="back" onclick={() => calibration.show('measure')}>Go to Measure</Button>
    <Button onclick={() => calibration.analyse()}>Try again</Button>
  </div>
  {@render refused?.()}
{:else if calibration.result && !calibration.cancelled}
  <div
    class="stack"
    aria-busy={!calibration.upToDate || !calibration.shownUpToDate}
    class:stale={!calibration.shownUpToDate}
  >
    {@render children?.(calibration.result)}
  </div>
  {#if isSlow}
    <div class="card floating"><TaskProgress task={analysis} label="Analysing" /></div>
  {/if}
{:else if !calibration.cancelled}
  <div class="card"><TaskProgress task={analysis} label="Analysing" /></div>
{:else}
  <EmptyState card title="The analysis was cancelled" icon="analyse">
    Nothing is lost: the data and your entries are as they were.
    {#snippet actions()}<Button variant="primary" onclick={() => calibration.analyse()}>
        Analyse
      </Button>{/snippet}
  </EmptyState>
{/if}

<style>
  /* The delay keeps a quick analysis from flickering. */
  .stale {
    opacity: 0.5;
    transition: opacity 0.2s 0.3s;
  }
  .floating {
    position: fixed;
    z-index: 5;
    right: 32px;
    bottom: 60px;
    width: 320px;
    box-shadow: var(--shadow);
    animation: appear 0.2s;
  }
  @keyframes appear {
    from {
      opacity: 0;
    }
  }
</style>
