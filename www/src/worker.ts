// The worker's side of job.ts.
import { init } from 'convic';
import { messageOf } from './format';
import type { Progress } from './progress';
import { record } from './watch/record';
import { check, solve } from './yours/jobs';

const jobs = { record, solve, check };

export type Jobs = typeof jobs;

export interface Request {
  module: WebAssembly.Module;
  name: keyof Jobs;
  input: unknown;
}

export type Reply =
  | { type: 'progress'; progress: Progress }
  | { type: 'done'; output: unknown }
  | { type: 'error'; name: string; message: string };

const reply = (message: Reply) => postMessage(message);

onmessage = async ({ data: { module, name, input } }: MessageEvent<Request>) => {
  try {
    await init(module);
    const report = (progress: Progress) => reply({ type: 'progress', progress });
    reply({ type: 'done', output: await jobs[name](input as never, report) });
  } catch (error) {
    reply({ type: 'error', name: error instanceof Error ? error.name : 'Error', message: messageOf(error) });
  }
};
