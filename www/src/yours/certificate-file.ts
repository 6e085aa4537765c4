import type { Certificate } from 'convic';
import { messageOf } from '../format';

/** A page that parsed more than this would hang for seconds. */
const MOST_MEGABYTES = 64;

/** The file's certificate, not yet checked, or the reason why it cannot be for a function of n coordinates. */
export async function loadCertificate(file: Blob, n: number): Promise<Certificate | string> {
  if (file.size > MOST_MEGABYTES * 2 ** 20) return `The file is larger than ${MOST_MEGABYTES} MB.`;
  let certificate: Certificate | null;
  try {
    certificate = JSON.parse(decode(new Uint8Array(await file.arrayBuffer())));
  } catch (error) {
    return `The file is not JSON: ${messageOf(error)}`;
  }
  const claimed = certificate?.problem?.n;
  if (!certificate || claimed === undefined) return 'The file is JSON, but not a certificate: it states no problem.';
  if (claimed !== n) return `It is about n = ${JSON.stringify(claimed)}, but the form has n = ${n}.`;
  return certificate;
}

/**
 * Decodes JSON as editors and shells save it: UTF-8 or UTF-16, with a byte-order mark or none.
 * JSON starts with an ASCII character, so a zero among the first two bytes also marks UTF-16.
 */
function decode(bytes: Uint8Array): string {
  const [first, second] = bytes;
  let encoding = 'utf-8';
  if ((first === 0xfe && second === 0xff) || first === 0) encoding = 'utf-16be';
  else if ((first === 0xff && second === 0xfe) || second === 0) encoding = 'utf-16le';
  // `trim` also takes off the second mark of a file that was converted twice.
  return new TextDecoder(encoding).decode(bytes).trim();
}
