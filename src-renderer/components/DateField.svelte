<script lang="ts">
  import { dateInWords, type FieldProps } from './field.ts';
  import Labelled from './Labelled.svelte';

  interface Props extends FieldProps {
    /** An ISO date, such as 2025-06-08; undefined while the field is empty. */
    value?: string;
    onchange?: (value: string | undefined) => void;
  }

  let { value = $bindable(), onchange, ...field }: Props = $props();
  const inWords = $derived(field.hideLabel ? undefined : dateInWords(value));

  function commit(text: string): void {
    value = text || undefined;
    onchange?.(text || undefined);
  }
</script>

<Labelled {...field} help={[inWords, field.help].filter(Boolean).join('. ')}>
  {#snippet children(control)}
    <input {...control} type="date" max="9999-12-31" bind:value={() => value ?? '', commit} />
  {/snippet}
</Labelled>
