export { init } from './load.js';
export { maximizeValue, minimize, minimizeValue } from './minimize.js';
export { forgetResumeKey, listResumeKeys } from './resume.js';
export { createSession } from './session.js';
export { verify } from './verify.js';
export type * from './options.js';
export type * from './results.js';
export type * from './types.js';
