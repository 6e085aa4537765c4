/**
 * Returns the result of some work and its least time in milliseconds. It repeats the work, up to three times in all,
 * while that is quick, so that neither compiling nor a collection decides the figure.
 * @template T
 * @param {() => T | Promise<T>} work
 */
export async function timed(work) {
  let millis = Infinity;
  for (let round = 1; ; round++) {
    const began = performance.now();
    const result = await work();
    millis = Math.min(millis, performance.now() - began);
    if (round === 3 || millis > 300) return { result, millis };
  }
}
