<script lang="ts">
  import type { InputFile, OutputFile } from '../../../src-shared/api/contract.ts';
  import { safeFileStem } from '../../../src-shared/certificates/file-names.ts';
  import type { StoredIdentity } from '../../../src-shared/records/issuing.ts';
  import { api } from '../../bridge.ts';
  import Badge from '../../components/Badge.svelte';
  import Button from '../../components/Button.svelte';
  import Dialog from '../../components/Dialog.svelte';
  import ErrorNotice from '../../components/ErrorNotice.svelte';
  import FileDrop from '../../components/FileDrop.svelte';
  import { inputFile } from '../../components/files.ts';
  import Panel from '../../components/Panel.svelte';
  import { Loaded } from '../../components/task.svelte.ts';
  import IdentityDialog from '../../records/IdentityDialog.svelte';
  import SignerTable from './SignerTable.svelte';

  const identities = new Loaded(() => api.listIdentities());
  const signers = new Loaded(() => api.listTrustedSigners());
  let adding = $state<'make' | 'import'>();
  let removing = $state.raw<StoredIdentity>();

  const publicFile = ({ signer }: StoredIdentity): OutputFile => ({
    name: `${safeFileStem(signer.name)}.pem`,
    bytes: new TextEncoder().encode(signer.pem),
  });

  const isTrusted = ({ signer }: StoredIdentity): boolean =>
    !!signers.value?.some(({ fingerprint }) => fingerprint === signer.fingerprint);

  async function trust(file: InputFile): Promise<void> {
    await api.trustSigners({ file });
    await signers.reload();
  }

  async function distrust(fingerprint: string): Promise<void> {
    await api.distrustSigner({ fingerprint });
    await signers.reload();
  }

  async function remove(): Promise<void> {
    await api.removeIdentity({ id: removing!.id });
    await identities.reload();
  }
</script>

<Panel
  title="Signing identities"
  help="Each key stays encrypted under its passphrase, which is never stored. Give customers the public certificate."
>
  {#snippet actions()}
    <Button icon="open" onclick={() => (adding = 'import')}>Import a PKCS#12 file…</Button>
    <Button icon="plus" onclick={() => (adding = 'make')}>Make an identity…</Button>
  {/snippet}
  <ErrorNotice error={identities.error} />
  {#if identities.value?.length}
    <SignerTable label="Signing identities" rows={identities.value}>
      {#snippet actions(identity)}
        <Button small icon="save" onclick={() => api.saveFile(publicFile(identity))}>
          Public certificate
        </Button>
        {#if isTrusted(identity)}
          <Badge tone="passed">Trusted</Badge>
        {:else}
          <Button small onclick={() => trust(publicFile(identity))}>Trust</Button>
        {/if}
        <Button
          small
          icon="remove"
          label="Remove {identity.signer.name}"
          onclick={() => (removing = identity)}
        />
      {/snippet}
    </SignerTable>
  {:else if identities.value}
    <p class="muted">None yet. Import the file that you sign with, or make a self-signed identity.</p>
  {/if}
</Panel>

<Panel
  title="Trusted signers"
  help="Verification calls a signature trusted only if its signer, or their issuer, is listed here. Confirm the SHA-256 with its owner."
>
  {#snippet actions()}
    <FileDrop
      label="Import a public certificate…"
      accept=".pem,.crt,.cer,.der"
      onfiles={async ([file]) => trust(await inputFile(file))}
    />
  {/snippet}
  <ErrorNotice error={signers.error} />
  {#if signers.value?.length}
    <SignerTable label="Trusted signers" rows={signers.value.map((signer) => ({ signer }))}>
      {#snippet actions({ signer: { fingerprint } })}
        <Button small onclick={() => distrust(fingerprint)}>Stop trusting</Button>
      {/snippet}
    </SignerTable>
  {:else if signers.value}
    <p class="muted">None yet, not even this lab's own identities.</p>
  {/if}
</Panel>

{#if adding}
  <IdentityDialog mode={adding} onadded={() => identities.reload()} onclose={() => (adding = undefined)} />
{:else if removing}
  <Dialog
    title="Remove this identity?"
    danger
    submitLabel="Remove"
    onsubmit={remove}
    onclose={() => (removing = undefined)}
  >
    <p>
      {removing.signer.name} can then no longer sign here. Certificates already signed stay valid. A key that was
      made here has no other copy, except in backups.
    </p>
  </Dialog>
{/if}
