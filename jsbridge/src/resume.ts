import { requireIndexedDB } from './journal.js';
import { loadEngine } from './load.js';
import { key as checkKey } from './request.js';
import { messageOf, show } from './show.js';

/** The `resume` keys in use on this origin, in order. */
export async function listResumeKeys(): Promise<string[]> {
  requireIndexedDB('listResumeKeys');
  return (await loadEngine()).storage('keys').catch((cause) => {
    throw new Error(`convic: cannot list the resume keys: ${messageOf(cause)}`, { cause });
  });
}

/** Removes a `resume` key and its answers. Resolves to false if it was not in use. */
export async function forgetResumeKey(key: string): Promise<boolean> {
  checkKey(key, 'key');
  requireIndexedDB('forgetResumeKey');
  return (await loadEngine()).storage('forget', key).catch((cause) => {
    throw new Error(`convic: cannot forget resume ${show(key)}: ${messageOf(cause)}`, { cause });
  });
}
