// Shares the thread with the page. All runs draw on one slice of time, and then wait their turn in a queue.
//
// Nothing here waits on a timer. Browsers delay timers by 4 ms, and by a second or more in a hidden tab, and a test
// may have faked them, along with the clock.
import { builtin } from './host.js';

/** Half a frame at 60 Hz. */
const SLICE_MS = 8;
/** A clock that reads the same this often has been stopped. The coarsest real ones tick every 100 questions or so. */
const MOST_SAME_READINGS = 256;

let sliceStart = -Infinity;
let lastReading = 0;
let sameReadings = 0;
const waiting: (() => void)[] = [];
let channel: MessageChannel | undefined;

export function sliceIsOver(): boolean {
  const now = performance.now();
  sameReadings = now === lastReading ? sameReadings + 1 : 0;
  lastReading = now;
  // The clock jumps back when a fake one is put in or taken out.
  return Math.abs(now - sliceStart) > SLICE_MS || sameReadings > MOST_SAME_READINGS;
}

/** Resolves in a later task, after timers, input and painting have had their chance. */
export function nextSlice(): Promise<void> {
  return new Promise((resolve) => {
    if (waiting.push(resolve) === 1) schedule();
  });
}

function wake(): void {
  // In Node an open port keeps the process alive, and delivers up to 1,000 messages before any timer has a turn.
  if (channel && 'unref' in channel.port1) {
    channel.port1.close();
    channel = undefined;
  }
  sliceStart = performance.now();
  sameReadings = 0;
  waiting.shift()?.();
  if (waiting.length > 0) schedule();
}

function schedule(): void {
  const Channel = (builtin('worker_threads')?.MessageChannel ?? globalThis.MessageChannel) as typeof MessageChannel;
  // Some edge runtimes have only timers.
  if (!Channel) return void setTimeout(wake);
  channel ??= new Channel();
  channel.port1.onmessage = wake;
  channel.port2.postMessage(null);
}
