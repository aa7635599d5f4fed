import { lazy } from '../lazy.ts';

/** Each function loads its libraries on first use: a draft never pays for signing, nor start-up for either. */

export type { Certificate, CertificateRequest } from './render.ts';
export type { Identity } from './signing/identity.ts';

/** One instrument's certificate. A final one has no DRAFT mark, and is still to be signed. */
export const renderCertificate = lazy(async () => (await import('./render.ts')).renderCertificate);

/** Loads the libraries for drawing ahead of their use, for a caller that is waiting on something else. */
export const loadRenderer = async (): Promise<void> => void (await import('./render.ts'));

/** Why a certificate cannot be signed yet, in sentences. */
export const signingProblems = lazy(async () => (await import('./render.ts')).signingProblems);

/** A self-signed identity, as an encrypted PKCS#12 file. */
export const createIdentity = lazy(async () => (await import('./signing/self-signed.ts')).createIdentity);

export const openIdentity = lazy(async () => (await import('./signing/identity.ts')).openIdentity);

/** Signs a final certificate, or adds the approver's signature to a signed one. */
export const signPdf = lazy(async () => (await import('./signing/sign.ts')).signPdf);

export const verifyCertificate = lazy(async () => (await import('./verify.ts')).verifyCertificate);

/** The signers in a PEM or DER file, for the user to trust. */
export const readSigners = lazy(async () => (await import('./signing/signer.ts')).readSigners);

/** A sheet of stick-on labels, one for each of these PDFs. */
export const drawLabels = lazy(async () => (await import('./labels.ts')).drawLabels);

/** The fonts in a file, once the chosen one has been found fit for a certificate. */
export const checkFont = lazy(async () => (await import('./pdf/lab-font.ts')).checkFont);

/** The characters that a draft shows as a replacement mark, in sentences. */
export const printingProblems = lazy(async () => (await import('./render.ts')).printingProblems);

/** The sensors of a certificate, for a later one of the same instrument to take in. */
export const readEarlierSensors = lazy(async () => (await import('./earlier-sensors.ts')).readEarlierSensors);
