import { PDF } from '@libpdf/core';
import { InputError } from '../../../src-shared/errors.ts';
import { signContent, writeEnvelope } from './cms.ts';
import { requireValid, type Identity } from './identity.ts';
import { checkSignatures } from './signatures.ts';
import { MAX_TOKEN_BYTES, requestTimeStamp } from './time-stamp.ts';
import { hashCertificates, writeUpdate } from './update.ts';

export interface SignOptions {
  reason?: string;
  now?: Date;
}

/** The envelope but for its certificates and the issuer's name: attributes, and an RSA signature of 16384 bits. */
const ENVELOPE_OVERHEAD_BYTES = 2600;
const MAX_REASON_LENGTH = 200;

/** Adds a PAdES signature to a certificate, leaving every earlier byte and signature as it is. */
export async function signPdf(
  pdf: Uint8Array,
  identity: Identity,
  options: SignOptions = {},
): Promise<Uint8Array> {
  const now = options.now ?? new Date();
  requireValid(identity.signer, now);
  const earlier = await checkSignatures(pdf, []);
  if (earlier.signatures.length && earlier.problems.length)
    throw new InputError(`The certificate cannot take another signature. ${earlier.problems.join(' ')}`);
  if (earlier.signatures.some(({ signer }) => signer?.fingerprint === identity.signer.fingerprint))
    throw new InputError(
      `${identity.signer.name} has signed this certificate already. The second signature must be someone else's.`,
    );
  const reason = options.reason ?? (earlier.signatures.length ? 'Approved' : 'Issued');
  const sizes = identity.certificates.map(({ raw }) => raw.length);
  const { timeStampUrl } = identity;
  const overheadBytes = ENVELOPE_OVERHEAD_BYTES + sizes[0] + (timeStampUrl ? MAX_TOKEN_BYTES : 0);
  const update = writeUpdate(await PDF.load(pdf), pdf.length, {
    time: `D:${now.toISOString().slice(0, 19).replace(/\D/g, '')}Z`,
    reasonHex: Buffer.from(`\ufeff${reason.slice(0, MAX_REASON_LENGTH)}`, 'utf16le')
      .swap16()
      .toString('hex'),
    certificatesHash: hashCertificates(identity.certificates),
    envelopeBytes: sizes.reduce((sum, size) => sum + size, overheadBytes),
  });
  if (!update) throw new InputError('Only a final certificate made by Pyrcal can be signed, not a draft.');
  const bytes = new Uint8Array(pdf.length + update.text.length);
  bytes.set(pdf);
  const signed = Buffer.from(bytes.buffer);
  signed.write(update.text, pdf.length, 'latin1');
  const [start, end] = update.gap;
  const signerInfo = signContent(Buffer.concat([signed.subarray(0, start), signed.subarray(end)]), identity);
  const signature = signerInfo.signature.valueBlock.valueHexView;
  const stamp = timeStampUrl ? await requestTimeStamp(timeStampUrl, signature, now) : undefined;
  if (stamp) requireValid(identity.signer, stamp.time);
  const envelope = writeEnvelope(signerInfo, identity.certificates, stamp?.token);
  if (2 * envelope.length > end - start - 2)
    throw new Error('The signature is larger than the room left for it.');
  signed.write(envelope.toString('hex'), start + 1, 'latin1');
  return bytes;
}
