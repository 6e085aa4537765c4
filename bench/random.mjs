/**
 * Returns a source of numbers from 0 up to 1, by the minimal standard generator of Park and Miller.
 * @param {number} seed
 */
export function uniform(seed) {
  let state = 1 + ((seed * 1234567891) % 2147483646);
  return () => (state = (state * 48271) % 2147483647) / 2147483647;
}
