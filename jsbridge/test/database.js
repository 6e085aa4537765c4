// IndexedDB for tests in Node: fake-indexeddb, in which faults can be staged. Each test gets an empty one.
import assert from 'node:assert/strict';
import { beforeEach } from 'node:test';
import { init, listResumeKeys, minimize } from 'convic';
import { bowl, by, neverAsked } from './helpers.js';

export const TARGET = [17, -29];
export const f = bowl(TARGET);
export const oracle = by(f);
export const resume = 'key';

// The polyfill comes after the wasm has started, and after a call has found IndexedDB absent.
await init();
await assert.rejects(listResumeKeys(), /needs IndexedDB/);
await import('fake-indexeddb/auto');

/** The questions of a whole run. */
export const total = (await minimize(2, 100, oracle)).comparisons;

beforeEach(() => {
  globalThis.indexedDB = new IDBFactory();
});

/** How many answers a new run finds under the key. */
export async function stored(key = resume) {
  let count = 0;
  await minimize(2, 100, neverAsked, {
    resume: key,
    maxComparisons: 0,
    onEvent: ({ type }) => (count += type === 'answer'),
  });
  return count;
}

/** Calls `sabotage` with each request that stores answers, until the test ends or the mock is restored. */
export function onWrite(t, sabotage) {
  const { put } = IDBObjectStore.prototype;
  return t.mock.method(IDBObjectStore.prototype, 'put', function (...args) {
    const request = put.apply(this, args);
    if (this.name === 'answers') sabotage(request);
    return request;
  }).mock;
}

export const settled = (request) =>
  new Promise((resolve, reject) =>
    Object.assign(request, { onsuccess: () => resolve(request.result), onerror: reject }),
  );
