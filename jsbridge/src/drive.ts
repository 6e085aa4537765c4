// The loops that put a run's questions to a function: one at a time, or several at once.
import { type Ask, isThenable } from './answers.js';
import { INTERRUPTED, type Limits } from './limits.js';
import { nextSlice, sliceIsOver } from './pace.js';
import { PendingCalls } from './pending.js';
import type { Run } from './run.js';
import { COMPARE, DONE, EVALUATE, PAUSE, WAIT } from './wire.js';

export interface Respondent {
  ask: Ask;
  /** Hears that the run has new answers, of which the slowest took `ms`. A promise holds back the next question. */
  answered?(ms: number): Promise<void> | void;
}

/** Goes on until the run is done or a limit is reached, and returns the number of calls started. */
export function drive(run: Run, respondent: Respondent, limits: Limits, concurrency?: number): Promise<number> {
  return concurrency ? driveConcurrently(run, respondent, limits) : driveInTurn(run, respondent, limits);
}

async function driveInTurn(run: Run, { ask, answered }: Respondent, limits: Limits): Promise<number> {
  let asked = 0;
  run.next();
  while (run.step !== DONE) {
    if (sliceIsOver()) await nextSlice();
    if (limits.reached()) break;
    if (run.step === PAUSE) {
      run.next();
      continue;
    }
    asked++;
    const began = answered ? performance.now() : 0;
    let reply = ask(run);
    if (isThenable(reply)) reply = await limits.race(reply);
    if (reply === INTERRUPTED) break;
    const ms = answered ? performance.now() - began : 0;
    run.next(run.encode(reply, run));
    const noted = answered?.(ms);
    if (noted) await noted;
  }
  return asked;
}

/** The run says WAIT when it has as many questions out as it may, or can use no more. */
async function driveConcurrently(run: Run, { ask, answered }: Respondent, limits: Limits): Promise<number> {
  const calls = new PendingCalls(run, ask, limits);
  try {
    for (run.next(); run.step !== DONE;) {
      if (sliceIsOver()) await nextSlice();
      while (calls.haveArrived()) {
        const ms = calls.deliver();
        const noted = !calls.failure && answered?.(ms);
        if (noted) await noted;
      }
      if (calls.failure) throw calls.failure.error;
      if (limits.reached()) break;
      if (run.step === WAIT) await limits.race(calls.arrival());
      else if (run.step === COMPARE || run.step === EVALUATE) {
        // Waiting one microtask shows whether the call has rejected at once, before another is started.
        if (calls.start()) await undefined;
      } else run.next();
    }
    return calls.started;
  } finally {
    calls.close();
  }
}
