import assert from 'node:assert/strict';

/** A skewed bowl in integers, whose only minimum is `target`. */
export function bowl(target) {
  return (point) => {
    const off = point.map((coordinate, i) => BigInt(coordinate) - BigInt(target[i]));
    return off.reduce((sum, d, i) => sum + d * d + 3n * (d - 2n * (off[i - 1] ?? 0n)) ** 2n, 0n);
  };
}

/** The oracle that compares by f, with `<=`. */
export const by = (f) => (x, y) => f(x) <= f(y);

/** Wraps an oracle, and keeps its questions as text in `.questions` and their points in `.points`. */
export function watched(oracle) {
  function watcher(x, y) {
    watcher.questions.push(`${x} | ${y}`);
    watcher.points.push([...x], [...y]);
    return oracle(x, y);
  }
  return Object.assign(watcher, { questions: [], points: [] });
}

// eslint-disable-next-line no-unused-vars
export const neverAsked = (x, y) => assert.fail(`asked about ${x}`);

export const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

export function assertOptimal(result, point) {
  assert.deepEqual({ status: result.status, point: result.point }, { status: 'optimal', point });
}

export function assertStopped(result, reason) {
  assert.deepEqual({ status: result.status, reason: result.reason }, { status: 'stopped', reason });
}

export function assertNoRepeats(questions) {
  assert.ok(questions.length > 0);
  assert.deepEqual(questions, [...new Set(questions)]);
}

/** Answers a session's questions, up to a limit, and returns the session. */
export async function play(session, oracle, limit = Infinity) {
  for (let pair; limit-- > 0 && (pair = session.ask());) await session.tell(oracle(pair.x, pair.y));
  return session;
}

/** Seeded numbers from 0 up to 1. */
export function random(seed) {
  let state = (seed * 2654435761 + 1) % 2147483647;
  return () => (state = (state * 48271) % 2147483647) / 2147483647;
}

/**
 * Holds calls until the solver has gone quiet, and then settles one, picked by the seed. `slow(g)` is g behind such
 * delays, and `run(promise)` releases calls until the promise settles.
 */
export function delays(seed) {
  const next = random(seed);
  const state = { started: 0, most: 0, held: [] };
  state.slow =
    (g) =>
    (...args) =>
      new Promise((resolve, reject) => {
        state.started++;
        const release = () =>
          Promise.resolve(args.slice(0, -1))
            .then((points) => g(...points))
            .then(resolve, reject);
        state.most = Math.max(state.most, state.held.push({ release, signal: args.at(-1).signal }));
      });
  state.run = async (promise) => {
    let done = false;
    promise.catch(() => {}).then(() => (done = true));
    for (await new Promise(setImmediate); !done; await new Promise(setImmediate)) {
      state.held.splice(Math.floor(next() * state.held.length), 1)[0]?.release();
    }
    return promise;
  };
  return state;
}
