import type { Certificate } from 'convic';

/** The checker's own limit. A larger file is not even read. */
export const MOST_MEBIBYTES = 256;

export type Claim = Pick<Certificate, 'problem' | 'point'>;

/**
 * What a certificate claims, once it has passed its check. It is JSON in UTF-8 or UTF-16, which starts
 * with a byte-order mark or an ASCII character, so its first two bytes tell the encoding.
 */
export function readClaim(bytes: Uint8Array): Claim {
  const [first, second] = bytes;
  let encoding = 'utf-8';
  if (first === 0xfe || first === 0) encoding = 'utf-16be';
  else if (first === 0xff || second === 0) encoding = 'utf-16le';
  // `trim` also takes off the second mark of a file that was converted twice.
  const { problem, point } = JSON.parse(new TextDecoder(encoding).decode(bytes).trim()) as Certificate;
  return { problem, point };
}
