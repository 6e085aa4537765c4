// Part two, "Your function": solves a typed problem and checks certificates, in a worker.
import type { Certificate } from 'convic';
import { byId, copyOnClick, download, element } from '../dom';
import { messageOf } from '../format';
import { showCode } from '../highlight';
import { runJob } from '../job';
import { clearVerdict, makeCurrent, showVerdict } from '../verdict';
import type { Draft } from './draft';
import { examples } from './examples';
import { isAboutField, readDraft, showErrors, showReading, writeDraft } from './form';
import { draftIn, fragmentOf } from './link';
import { readProblem, type Problem } from './problem';
import { isProgram } from './program';
import { describeProgress, showChecked, showSolved } from './reports';
import { snippetFor } from './snippet';

/** A problem, and its objective as it was understood. */
interface Posed {
  problem: Problem;
  formula: string;
}

export function startYours(): void {
  const form = byId<HTMLFormElement>('problem');
  const solved = byId('solved');
  const checked = byId('checked');
  const stop = byId<HTMLButtonElement>('stop');
  const save = byId<HTMLButtonElement>('save-certificate');
  const file = byId<HTMLInputElement>('certificate');
  const consent = byId<HTMLInputElement>('consent');
  /** Whether the objective came from a link. JavaScript in it then runs only with consent. */
  let foreign = false;
  let running: AbortController | undefined;
  let certificate: Certificate | undefined;

  /** The problem in the form. Its snippet is shown, or else what is wrong with it. */
  function review(): Posed | undefined {
    const draft = readDraft();
    const reading = readProblem(draft);
    const { problem, understood } = reading;
    const program = isProgram(draft.objective);
    showReading(reading);
    byId('foreign').hidden = !(foreign && program);
    showCode(byId('snippet'), problem ? snippetFor(problem) : '// Mend the form to see its code.');
    return problem && { problem, formula: (!program && understood.objective) || draft.objective };
  }

  /** Runs one piece of work at a time on the form's problem, and reports in `box` if it fails. */
  async function attempt(box: HTMLElement, work: (posed: Posed, signal: AbortSignal) => Promise<void>) {
    running?.abort();
    byId('shared').textContent = '';
    makeCurrent(box);
    const controller = (running = new AbortController());
    stop.disabled = false;
    try {
      const posed = review();
      if (!posed) showVerdict(box, { status: 'error' }, 'See the note in the form.');
      else if (byId('foreign').hidden || consent.checked) await work(posed, controller.signal);
      else
        showVerdict(
          box,
          { status: 'error' },
          'The code from the link has not been run.',
          'Read it, and allow it in the form.',
        );
    } catch (error) {
      if (controller.signal.aborted) return;
      if (isAboutField(error)) showErrors([error]);
      showVerdict(box, { status: 'error' }, isAboutField(error) ? 'See the note in the form.' : messageOf(error));
    } finally {
      if (running === controller) [running, stop.disabled] = [undefined, true];
    }
  }

  function offer(proof?: Certificate): void {
    certificate = proof;
    save.disabled = !proof;
  }

  async function solve({ problem, formula }: Posed, signal: AbortSignal): Promise<void> {
    const progress = element('p', { ariaLive: 'off' }, 'No value of f has come back yet.');
    showVerdict(solved, { status: 'running' }, 'Solving…', progress);
    signal.onabort = () => showVerdict(solved, { status: 'stopped' }, 'Stopped.', progress);
    const result = await runJob('solve', problem, signal, (latest) => {
      progress.textContent = describeProgress(latest);
    });
    showSolved(solved, result, problem, formula);
    // A certificate would carry the proof on without its warning.
    if (result.status === 'empty' || !result.warnings) offer(result.certificate);
  }

  async function check(chosen: File, { problem, formula }: Posed, signal: AbortSignal): Promise<void> {
    showVerdict(checked, { status: 'running' }, `Checking ${chosen.name}…`);
    signal.onabort = () => showVerdict(checked, { status: 'stopped' }, 'Stopped.');
    showChecked(checked, await runJob('check', { problem, file: chosen }, signal), chosen.name, problem, formula);
  }

  /** Puts another problem in the form, without running it. */
  function fill(draft: Draft, shared = false): void {
    running?.abort();
    [foreign, consent.checked] = [shared, false];
    writeDraft(draft);
    review();
    offer();
    byId('stale').hidden = true;
    for (const box of [solved, checked]) clearVerdict(box);
    byId('shared').textContent = shared ? 'This problem came from a link, and has not been solved yet.' : '';
  }

  function openLink(): void {
    const draft = draftIn(location.hash);
    if (!draft) return;
    if (draft === 'unknown')
      byId('shared').textContent = 'The link is from a later version of this page, so it was not opened.';
    else fill(draft, true);
    byId('yours').scrollIntoView({ behavior: 'instant' });
  }

  form.addEventListener('submit', (event) => {
    event.preventDefault();
    offer();
    byId('stale').hidden = true;
    void attempt(solved, solve);
  });
  form.addEventListener('keydown', (event) => {
    if (event.key !== 'Enter' || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    form.requestSubmit();
  });
  form.addEventListener('input', () => {
    review();
    byId('stale').hidden = !solved.dataset.status || solved.dataset.status === 'error';
  });
  file.addEventListener('change', () => {
    const [chosen] = file.files ?? [];
    file.value = ''; // Lets the same file be chosen again.
    if (chosen) void attempt(checked, (posed, signal) => check(chosen, posed, signal));
  });
  stop.addEventListener('click', () => running?.abort());
  save.addEventListener('click', () => download('certificate.json', JSON.stringify(certificate)));
  byId('load-certificate').addEventListener('click', () => file.click());
  copyOnClick(byId('copy-snippet'), () => byId('snippet').textContent ?? '');
  copyOnClick(byId('copy-link'), () => new URL(fragmentOf(readDraft()), location.href).href);
  for (const [name, draft] of Object.entries(examples)) {
    byId('examples').append(element('button', { type: 'button', onclick: () => fill(draft) }, name));
  }

  addEventListener('hashchange', openLink);
  fill(Object.values(examples)[0]);
  openLink();
}
