import { hash, sign, X509Certificate } from 'node:crypto';
import * as asn1js from 'asn1js';
import * as pkijs from 'pkijs';
import type { Identity } from './identity.ts';

/** A CMS signature (RFC 5652): a PDF's own, or a time stamp's token. */
export interface Envelope {
  signedData: pkijs.SignedData;
  signerInfo: pkijs.SignerInfo;
  signer: X509Certificate;
  /** The other certificates it carries. */
  chain: X509Certificate[];
  /** It is by SHA-256, SHA-384 or SHA-512. */
  strongHash: boolean;
  timeStampToken?: asn1js.Sequence;
}

const OIDS = {
  contentType: '1.2.840.113549.1.9.3',
  messageDigest: '1.2.840.113549.1.9.4',
  signingCertificateV2: '1.2.840.113549.1.9.16.2.47',
  timeStampToken: '1.2.840.113549.1.9.16.2.14',
  sha256WithRsa: '1.2.840.113549.1.1.11',
  ecdsaWithSha256: '1.2.840.10045.4.3.2',
};

export const STRONG_HASHES = [pkijs.id_sha256, pkijs.id_sha384, pkijs.id_sha512];

export const sha256 = (bytes: Uint8Array): asn1js.OctetString =>
  new asn1js.OctetString({ valueHex: hash('sha256', bytes, 'buffer') });

const sequence = (...value: asn1js.AsnType[]): asn1js.Sequence => new asn1js.Sequence({ value });
const attribute = (type: string, value: asn1js.AsnType): pkijs.Attribute =>
  new pkijs.Attribute({ type, values: [value] });

/** One identity signs a whole batch. */
const parsedCertificates = new WeakMap<X509Certificate, pkijs.Certificate>();

function parse(certificate: X509Certificate): pkijs.Certificate {
  if (!parsedCertificates.has(certificate))
    parsedCertificates.set(certificate, pkijs.Certificate.fromBER(new Uint8Array(certificate.raw)));
  return parsedCertificates.get(certificate)!;
}

/** Fixed for good: `verify` writes a signature's envelope again, to see that no byte of it has changed. */
export function writeEnvelope(
  { signedAttrs, signature }: Pick<pkijs.SignerInfo, 'signedAttrs' | 'signature'>,
  certificates: X509Certificate[],
  timeStampToken?: asn1js.Sequence,
): Buffer {
  const { issuer, serialNumber } = parse(certificates[0]);
  const digestAlgorithm = new pkijs.AlgorithmIdentifier({ algorithmId: pkijs.id_sha256 });
  const signerInfo = new pkijs.SignerInfo({
    version: 1,
    sid: new pkijs.IssuerAndSerialNumber({ issuer, serialNumber }),
    digestAlgorithm,
    signedAttrs,
    signatureAlgorithm: new pkijs.AlgorithmIdentifier(
      certificates[0].publicKey.asymmetricKeyType === 'ec'
        ? { algorithmId: OIDS.ecdsaWithSha256 }
        : { algorithmId: OIDS.sha256WithRsa, algorithmParams: new asn1js.Null() },
    ),
    signature,
  });
  if (timeStampToken) {
    const attributes = [attribute(OIDS.timeStampToken, timeStampToken)];
    signerInfo.unsignedAttrs = new pkijs.SignedAndUnsignedAttributes({ type: 1, attributes });
  }
  const content = new pkijs.SignedData({
    digestAlgorithms: [digestAlgorithm],
    encapContentInfo: new pkijs.EncapsulatedContentInfo({ eContentType: pkijs.ContentInfo.DATA }),
    // A DER set is sorted by encoding.
    certificates: certificates.toSorted((a, b) => a.raw.compare(b.raw)).map(parse),
    signerInfos: [signerInfo],
  }).toSchema();
  const envelope = new pkijs.ContentInfo({ contentType: pkijs.ContentInfo.SIGNED_DATA, content });
  return Buffer.from(envelope.toSchema().toBER());
}

/** Signs with the attributes of PAdES baseline B (ETSI EN 319 142-1): no signing time, and ESS v2. */
export function signContent(content: Uint8Array, { key, certificates }: Identity): pkijs.SignerInfo {
  // In DER's order.
  const attributes = [
    attribute(OIDS.contentType, new asn1js.ObjectIdentifier({ value: pkijs.ContentInfo.DATA })),
    attribute(OIDS.messageDigest, sha256(content)),
    attribute(OIDS.signingCertificateV2, sequence(sequence(sequence(sha256(certificates[0].raw))))),
  ];
  const signed = new asn1js.Set({ value: attributes.map((each) => each.toSchema()) }).toBER();
  return new pkijs.SignerInfo({
    signedAttrs: new pkijs.SignedAndUnsignedAttributes({ type: 0, attributes }),
    signature: new asn1js.OctetString({ valueHex: sign('sha256', new Uint8Array(signed), key) }),
  });
}

/** As the library chooses the certificate that it verifies with: by issuer and serial number, or by key. */
function isNamed(
  { issuer, serialNumber, subjectPublicKeyInfo }: pkijs.Certificate,
  { sid }: pkijs.SignerInfo,
): boolean {
  if (sid instanceof pkijs.IssuerAndSerialNumber)
    return issuer.isEqual(sid.issuer) && serialNumber.isEqual(sid.serialNumber);
  const key = subjectPublicKeyInfo.subjectPublicKey.valueBlock.valueHexView;
  return hash('sha1', key, 'buffer').equals(sid.valueBlock.valueHexView);
}

/** Null when it is damaged. Padding after the envelope is ignored. */
export function readEnvelope(der: Uint8Array | ArrayBuffer): Envelope | null {
  try {
    const signedData = new pkijs.SignedData({
      schema: pkijs.ContentInfo.fromBER(new Uint8Array(der)).content,
    });
    const [signerInfo] = signedData.signerInfos;
    const parsed = signedData.certificates!.filter((each) => each instanceof pkijs.Certificate);
    const all = parsed.map((each) => new X509Certificate(new Uint8Array(each.toSchema().toBER())));
    const signer = all[parsed.findIndex((each) => isNamed(each, signerInfo))];
    if (!signer.publicKey || !signerInfo.signedAttrs) return null;
    if (Number.isNaN(signer.validFromDate.getTime() + signer.validToDate.getTime())) return null;
    const stamp = signerInfo.unsignedAttrs?.attributes.find(({ type }) => type === OIDS.timeStampToken);
    return {
      signedData,
      signerInfo,
      signer,
      chain: all.filter((each) => each !== signer),
      strongHash: STRONG_HASHES.includes(signerInfo.digestAlgorithm.algorithmId),
      timeStampToken: stamp?.values[0],
    };
  } catch {
    return null;
  }
}

/** For a time stamp's token, `content` is what was stamped. */
export const signsContent = ({ signedData }: Envelope, content: Uint8Array): Promise<boolean> =>
  signedData.verify({ signer: 0, data: new Uint8Array(content).buffer }).catch(() => false);
