/** How long `timed` goes on repeating, in milliseconds, unless told otherwise. */
export const patience = 40;

/**
 * Returns the result of some work and its least time in milliseconds. Quick work is repeated, so that neither
 * compiling nor a collection decides the figure.
 * @template T
 * @param {() => T | Promise<T>} work
 * @param {number} [duration] How long to go on repeating.
 */
export async function timed(work, duration = patience) {
  const end = performance.now() + duration;
  for (let millis = Infinity; ;) {
    const began = performance.now();
    const result = await work();
    millis = Math.min(millis, performance.now() - began);
    if (performance.now() > end) return { result, millis };
  }
}
