// Shares the thread with the page. All runs draw on one slice of time, and then wait their turn in a queue.

/** Half a frame at 60 Hz. */
const SLICE_MS = 8;

let sliceEnd = 0;
const waiting: (() => void)[] = [];
let channel: MessageChannel | undefined;

export function sliceIsOver(): boolean {
  return performance.now() > sliceEnd;
}

/** Resolves in a later task, after timers, input and painting have had their chance. */
export function nextSlice(): Promise<void> {
  return new Promise((resolve) => {
    if (waiting.push(resolve) === 1) schedule();
  });
}

function wake(): void {
  sliceEnd = performance.now() + SLICE_MS;
  waiting.shift()?.();
  if (waiting.length > 0) schedule();
}

/** `setTimeout` would do, but browsers delay it by 4 ms, and by a second or more in a hidden tab. */
function schedule(): void {
  // An open channel would keep Node alive. It is read off `globalThis` so that no bundler adds a polyfill.
  if (typeof globalThis.setImmediate === 'function') {
    globalThis.setImmediate(wake);
    return;
  }
  channel ??= new MessageChannel();
  channel.port1.onmessage = wake;
  channel.port2.postMessage(null);
}
