// Runs one job in a worker of its own, so that stopping it is always possible.
import type { Progress } from './progress';
import { solverModule } from './wasm';
import type { Jobs, Reply, Request } from './worker';

/**
 * The bundled worker.ts, put here by the build. A worker made from text starts on a page opened
 * from disk too, and inherits the page's content security policy.
 */
declare const WORKER_SOURCE: string;
const workerUrl = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: 'text/javascript' }));

type Output<Name extends keyof Jobs> = Awaited<ReturnType<Jobs[Name]>>;

/** What a job threw. `name` is the name of the original error. */
export class JobError extends Error {
  constructor(
    override name: string,
    message: string,
  ) {
    super(message);
  }
}

/** Aborting `signal` ends the worker at once, whatever it is doing, and rejects with the reason. */
export async function runJob<Name extends keyof Jobs>(
  name: Name,
  input: Parameters<Jobs[Name]>[0],
  signal: AbortSignal,
  onProgress?: (progress: Progress) => void,
): Promise<Output<Name>> {
  const module = await solverModule();
  signal.throwIfAborted();
  const worker = new Worker(workerUrl);
  try {
    return await new Promise<Output<Name>>((resolve, reject) => {
      signal.addEventListener('abort', () => reject(signal.reason));
      worker.onerror = (event) => {
        event.preventDefault();
        reject(new Error(event.message || 'The worker could not start.'));
      };
      worker.onmessage = ({ data }: MessageEvent<Reply>) => {
        if (data.type === 'progress') onProgress?.(data.progress);
        else if (data.type === 'error') reject(new JobError(data.name, data.message));
        else if (data.type === 'done') resolve(data.output as Output<Name>);
      };
      worker.postMessage({ module, name, input } satisfies Request);
    });
  } finally {
    worker.terminate();
  }
}
