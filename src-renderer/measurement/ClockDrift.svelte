<!-- @component Two notes of how far a clock was behind. They count once both are whole. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import type { Clock } from '../../src-shared/series/clock.ts';
  import CheckField from '../components/CheckField.svelte';
  import { dateInWords } from '../components/field.ts';
  import Labelled from '../components/Labelled.svelte';
  import NumberField from '../components/NumberField.svelte';

  type Drift = Clock['clockDrift'];
  type Note = Partial<NonNullable<Drift>[number]>;

  let { drift, onchange }: { drift: Drift; onchange: (drift: Drift) => void } = $props();
  let notes = $state<Note[] | undefined>(untrack(() => $state.snapshot(drift)));

  function set(changed: Note[] | undefined): void {
    notes = changed;
    const isWhole = notes?.every(({ at, offsetS }) => at && offsetS !== undefined);
    onchange(isWhole ? ($state.snapshot(notes) as Drift) : undefined);
  }

  const change = (index: number, part: Note): void => set(notes!.with(index, { ...notes![index], ...part }));
</script>

<div class="drift">
  <CheckField label="The clock drifted" checked={!!notes} onchange={(on) => set(on ? [{}, {}] : undefined)} />
  {#if notes}
    <div class="fields" style:--field-width="190px">
      {#each notes as { at, offsetS }, index (index)}
        {@const which = index ? 'Second' : 'First'}
        <Labelled label="{which} check, in UTC" required help={dateInWords(at)}>
          {#snippet children(control)}
            <input
              {...control}
              type="datetime-local"
              max="9999-12-31T23:59"
              value={at ? new Date(at).toISOString().slice(0, 16) : ''}
              onchange={({ currentTarget: { value } }) =>
                change(index, { at: value ? `${value}:00Z` : undefined })}
            />
          {/snippet}
        </Labelled>
        <NumberField
          label="Behind at the {which.toLowerCase()} check"
          unit="s"
          required
          value={offsetS}
          onchange={(offsetS) => change(index, { offsetS })}
        />
      {/each}
    </div>
    <p class="muted small">
      {drift
        ? 'The stamps are corrected along a straight line through these, and then by the clock correction.'
        : 'Nothing is corrected until all four are given. A clock that is ahead is behind by a negative time.'}
    </p>
  {/if}
</div>

<style>
  .drift {
    display: grid;
    gap: var(--space-2);
  }
</style>
