/** The window's one way to main, under Electron and in a browser alike. */
import type { Api, Events, Reply, Transport } from '../src-shared/api/index.ts';
import type { OutputFile } from '../src-shared/api/contract.ts';
import { decodeFrame, encodeFrame, toPlainData, wholeFrameLength } from '../src-shared/api/wire.ts';
import { fromFault } from '../src-shared/errors.ts';

type Listener = (name: string, payload: unknown) => void;

const RECONNECT_MS = 1000;
const BLOB_LIFETIME_MS = 10 * 60_000;
/** The most that a browser goes on sending for a page that has closed. */
const KEEPALIVE_BYTES = 64 * 2 ** 10;
const UNREACHABLE =
  'Pyrcal is not answering. Start it again and open the address it prints; what was saved is still there.';

function download(file: OutputFile): boolean {
  const blob = new Blob([file.bytes as Uint8Array<ArrayBuffer>], { type: 'application/octet-stream' });
  const href = URL.createObjectURL(blob);
  setTimeout(() => URL.revokeObjectURL(href), BLOB_LIFETIME_MS);
  Object.assign(document.createElement('a'), { href, download: file.name }).click();
  return true;
}

const pageCalls: Record<string, (file: OutputFile) => unknown> = {
  saveFile: download,
  choosePath: () => null,
};

async function readEvents(body: ReadableStream<Uint8Array>, listener: Listener): Promise<void> {
  const reader = body.getReader();
  let pending = new Uint8Array();
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    const joined = new Uint8Array(pending.length + chunk.value.length);
    joined.set(pending);
    joined.set(chunk.value, pending.length);
    pending = joined;
    for (let length = wholeFrameLength(pending); length; length = wholeFrameLength(pending)) {
      listener(...(decodeFrame(pending.subarray(0, length)) as [string, unknown]));
      pending = pending.subarray(length);
    }
  }
}

/** The last save, made as the tab closes, has to outlive the page. */
let isClosing = false;

/** The addresses are relative, because the page's own path holds the token. */
const browserTransport: Transport = {
  async call(name, input) {
    if (Object.hasOwn(pageCalls, name)) return { value: pageCalls[name](input as OutputFile) };
    const frame = encodeFrame(input);
    const isSmall = frame.length <= KEEPALIVE_BYTES;
    const keepalive = isClosing && isSmall;
    // A large body goes faster as a Blob, but making one costs some milliseconds.
    const body = isSmall ? frame : new Blob([frame]);
    const response = await fetch(`api/${name}`, { method: 'POST', body, keepalive }).catch(() => null);
    if (!response || response.status === 403) return { fault: { kind: 'input', message: UNREACHABLE } };
    if (!response.ok) return { fault: { kind: 'input', message: await response.text() } };
    return decodeFrame(new Uint8Array(await response.arrayBuffer())) as Reply;
  },
  async listen(listener) {
    addEventListener('beforeunload', () => {
      isClosing = true;
      setTimeout(() => (isClosing = false));
    });
    for (let connected = true; ;) {
      const response = await fetch('events').catch(() => null);
      if (response?.ok && response.body) {
        if (!connected) listener('connection', { connected: true });
        connected = true;
        await readEvents(response.body, listener).catch(() => undefined);
      }
      if (connected) listener('connection', { connected: false });
      connected = false;
      await new Promise((resolve) => setTimeout(resolve, RECONNECT_MS));
    }
  },
};

const transport = (window as { pyrcal?: Transport }).pyrcal ?? browserTransport;

/** In a browser there are no menus or native dialogs. */
export const inBrowser: boolean = transport === browserTransport;

/** Every call of `src-shared/api`. Takes `$state` as it is, and rejects with the error main threw. */
export const api = new Proxy({} as Api, {
  get: (_, name) =>
    typeof name !== 'string' || name === 'then'
      ? undefined
      : async (input: unknown) => {
          const reply = await transport.call(name, toPlainData(input));
          if ('fault' in reply) throw fromFault(reply.fault);
          return reply.value;
        },
});

const events = new EventTarget();
transport.listen((name, detail) => events.dispatchEvent(new CustomEvent(name, { detail })));

/** Returns the function that stops listening, so an `$effect` can return it. */
export function onEvent<Name extends keyof Events>(
  name: Name,
  listener: (payload: Events[Name]) => void,
): () => void {
  const handle = (event: Event): void => listener((event as CustomEvent<Events[Name]>).detail);
  events.addEventListener(name, handle);
  return () => events.removeEventListener(name, handle);
}

onEvent('labRestored', () => location.reload());
