// Part two, "Your function": solves a typed problem and checks certificates, in a worker.
import type { Certificate } from 'convic';
import { byId, copyOnClick, download, element } from '../dom';
import { messageOf } from '../format';
import { showCode } from '../highlight';
import { runJob } from '../job';
import { clearVerdict, makeCurrent, showVerdict } from '../verdict';
import { examples } from './examples';
import { isAboutField, readDraft, showErrors, writeDraft } from './form';
import { draftInLink, linkTo } from './link';
import { readProblem, type Draft, type Problem } from './problem';
import { describeProgress, showChecked, showSolved } from './reports';
import { snippetFor } from './snippet';

export function startYours(): void {
  const form = byId<HTMLFormElement>('problem');
  const solved = byId('solved');
  const checked = byId('checked');
  const stop = byId<HTMLButtonElement>('stop');
  const save = byId<HTMLButtonElement>('save-certificate');
  const file = byId<HTMLInputElement>('certificate');
  let running: AbortController | undefined;
  let certificate: Certificate | undefined;

  /** The problem in the form. Its snippet is shown, or else what is wrong with it. */
  function review(): Problem | null {
    const problem = readProblem(readDraft());
    const sound = !Array.isArray(problem);
    showErrors(sound ? [] : problem);
    showCode(byId('snippet'), sound ? snippetFor(problem) : '// Mend the form to see its code.');
    return sound ? problem : null;
  }

  /** Runs one piece of work at a time on the form's problem, and reports in `box` if it fails. */
  async function attempt(box: HTMLElement, work: (problem: Problem, signal: AbortSignal) => Promise<void>) {
    running?.abort();
    byId('shared').hidden = true;
    makeCurrent(box);
    const controller = (running = new AbortController());
    stop.disabled = false;
    try {
      const problem = review();
      if (problem) await work(problem, controller.signal);
      else showVerdict(box, 'error', 'See the note in the form.');
    } catch (error) {
      if (controller.signal.aborted) return;
      if (isAboutField(error)) showErrors([error]);
      showVerdict(box, 'error', isAboutField(error) ? 'See the note in the form.' : messageOf(error));
    } finally {
      if (running === controller) [running, stop.disabled] = [undefined, true];
    }
  }

  function offer(proof?: Certificate): void {
    certificate = proof;
    save.disabled = !proof;
  }

  async function solve(problem: Problem, signal: AbortSignal): Promise<void> {
    const progress = element('p', { ariaLive: 'off' }, 'No value of f has come back yet.');
    showVerdict(solved, 'running', 'Solving…', progress);
    signal.onabort = () => showVerdict(solved, 'stopped', 'Stopped.', progress);
    const result = await runJob('solve', problem, signal, (latest) => {
      progress.textContent = describeProgress(latest);
    });
    showSolved(solved, result);
    offer(result.certificate);
  }

  async function check(chosen: File, problem: Problem, signal: AbortSignal): Promise<void> {
    const { objective } = readDraft();
    showVerdict(checked, 'running', `Checking ${chosen.name}…`);
    signal.onabort = () => showVerdict(checked, 'stopped', 'Stopped.');
    showChecked(checked, await runJob('check', { problem, file: chosen }, signal), chosen.name, objective);
  }

  /** Puts another problem in the form, without running it. */
  function fill(draft: Draft, shared = false): void {
    running?.abort();
    writeDraft(draft);
    review();
    offer();
    for (const box of [solved, checked]) clearVerdict(box);
    byId('shared').hidden = !shared;
  }

  function openLink(): void {
    const draft = draftInLink();
    if (!draft) return;
    fill(draft, true);
    byId('yours').scrollIntoView({ behavior: 'instant' });
  }

  form.addEventListener('submit', (event) => {
    event.preventDefault();
    offer();
    void attempt(solved, solve);
  });
  form.addEventListener('keydown', (event) => {
    if (event.key !== 'Enter' || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    form.requestSubmit();
  });
  form.addEventListener('input', review);
  file.addEventListener('change', () => {
    const [chosen] = file.files ?? [];
    file.value = ''; // Lets the same file be chosen again.
    if (chosen) void attempt(checked, (problem, signal) => check(chosen, problem, signal));
  });
  stop.addEventListener('click', () => running?.abort());
  save.addEventListener('click', () => download('certificate.json', JSON.stringify(certificate)));
  byId('load-certificate').addEventListener('click', () => file.click());
  copyOnClick(byId('copy-snippet'), () => byId('snippet').textContent ?? '');
  copyOnClick(byId('copy-link'), () => linkTo(readDraft()));
  for (const [name, draft] of Object.entries(examples)) {
    byId('examples').append(element('button', { type: 'button', onclick: () => fill(draft) }, name));
  }

  addEventListener('hashchange', openLink);
  fill(Object.values(examples)[0]);
  openLink();
}
