<!-- @component A modal dialog, open for as long as it is mounted: put it in an `{#if}`. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import Button from './Button.svelte';
  import ErrorNotice from './ErrorNotice.svelte';
  import { Task } from './task.svelte.ts';

  interface Props {
    title: string;
    size?: 'small' | 'medium' | 'large';
    onclose: () => void;
    /** Runs on Enter or the main button, then the dialog closes. If it throws, the dialog stays and shows why. */
    onsubmit?: () => unknown;
    submitLabel?: string;
    submitDisabled?: boolean;
    danger?: boolean;
    children: Snippet;
    /** Further buttons, at the left of the foot. */
    actions?: Snippet;
  }

  let {
    title,
    size = 'small',
    onclose,
    onsubmit,
    submitLabel = 'Save',
    submitDisabled,
    danger,
    children,
    actions,
  }: Props = $props();
  const id = $props.id();
  const submitting = new Task();

  function showModal(dialog: HTMLDialogElement): () => void {
    const opener = document.activeElement;
    dialog.showModal();
    return () => {
      dialog.close();
      if (opener instanceof HTMLElement) opener.focus();
    };
  }

  async function submit(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    event.stopPropagation();
    if (!onsubmit || submitDisabled || submitting.busy) return;
    const close = onclose;
    const done = await submitting.run(async () => (await onsubmit(), true));
    if (done) close();
  }

  function cancel(event: Event): void {
    // A file input's own `cancel` bubbles up to here too.
    if (event.target !== event.currentTarget) return;
    event.preventDefault();
    onclose();
  }
</script>

<dialog class="size-{size}" aria-labelledby={id} oncancel={cancel} {@attach showModal}>
  <form onsubmit={submit}>
    <h2 {id}>{title}</h2>
    <div class="body stack">{@render children()}</div>
    {#if submitting.error}<div class="error"><ErrorNotice error={submitting.error} /></div>{/if}
    <div class="foot row">
      <div class="grow row">{@render actions?.()}</div>
      <Button onclick={onclose}>{onsubmit ? 'Cancel' : 'Close'}</Button>
      {#if onsubmit}
        <Button
          type="submit"
          variant={danger ? 'danger' : 'primary'}
          busy={submitting.busy}
          disabled={submitDisabled}
        >
          {submitLabel}
        </Button>
      {/if}
    </div>
  </form>
</dialog>

<style>
  dialog {
    width: 480px;
    padding: 0;
    border: 1px solid var(--border);
    border-radius: 9px;
    background: var(--surface);
    box-shadow: var(--shadow);
    color: var(--text);
    font: var(--text-body) / 1.45 var(--font);
    text-align: left;
    white-space: normal;
  }
  .size-medium {
    width: 720px;
  }
  .size-large {
    width: 1080px;
  }
  dialog::backdrop {
    background: rgb(10 16 22 / 0.5);
  }
  form {
    display: flex;
    flex-direction: column;
    max-height: calc(100vh - 48px);
  }
  h2 {
    padding: var(--space-4) 20px var(--space-2);
    font-size: 16px;
  }
  .body {
    position: relative;
    padding: var(--space-1) 20px var(--space-4);
    overflow: auto;
    /* A field that is scrolled to keeps its label in view. */
    scroll-padding-block: 32px;
  }
  .body > :global(*) {
    flex-shrink: 0;
  }
  .error {
    padding: 0 20px var(--space-3);
  }
  .foot {
    padding: var(--space-3) 20px;
    border-top: 1px solid var(--border);
  }
</style>
