// The loop that puts a run's questions to a function.
import { isThenable } from './answers.js';
import { INTERRUPTED, type Limits } from './limits.js';
import { nextSlice, sliceIsOver } from './pace.js';
import type { Run } from './run.js';
import { DONE, PAUSE } from './wire.js';

export interface Respondent {
  /** Calls the user's function on the open question. */
  ask(): unknown;
  /** Gives the run what that returned. A promise holds back the next question. */
  tell(reply: unknown): Promise<void> | void;
}

/** Goes on until the run is done or a limit is reached, and returns the number of questions asked. */
export async function drive(run: Run, { ask, tell }: Respondent, limits: Limits): Promise<number> {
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
    let reply = ask();
    if (isThenable(reply)) reply = await limits.race(reply);
    if (reply === INTERRUPTED) break;
    const told = tell(reply);
    if (told) await told;
  }
  return asked;
}
