// Part one, "Watch": solves a preset by both methods and replays one of the runs.
import { keepFresh } from '../canvas';
import { addChoices, byId, inSight } from '../dom';
import { messageOf } from '../format';
import { runJob } from '../job';
import { makeCurrent, showVerdict } from '../verdict';
import { describeCount, describeLeft, describeStage, describeStep, showOutcome, tellStory } from './captions';
import { paceOf } from './pace';
import { Player } from './player';
import { drawPlot } from './plot';
import { presets, type PresetId } from './presets';
import type { Method, Recording, Take } from './record';
import { Scene } from './scene';

const METHODS: Method[] = ['adaptive', 'paper'];

export function startWatch(): void {
  const form = byId<HTMLFormElement>('watch');
  const verdict = byId('result');
  const picture = byId<HTMLCanvasElement>('picture');
  const plot = byId<HTMLCanvasElement>('plot');
  const player = new Player();
  const recordings = new Map<string, Recording>();
  let running = new AbortController();

  const field = (name: string) => form.elements.namedItem(name) as RadioNodeList;

  async function recordingOf(take: Take, signal: AbortSignal): Promise<Recording> {
    const key = Object.values(take).join();
    const recording = recordings.get(key) ?? (await runJob('record', take, signal));
    recordings.set(key, recording);
    byId(`count-${take.method}`).textContent = describeCount(recording.result);
    return recording;
  }

  function replay(take: Take, recording: Recording): void {
    const { film } = recording;
    const scene = new Scene(picture, recording, presets[take.preset].at(take.rho));
    player.load(paceOf(film.frames), (index, share, brief) => {
      const [stage, step] = [describeStage(recording, index), describeStep(film, index)];
      byId('stage').textContent = stage;
      byId('step').textContent = step;
      byId('story').textContent = tellStory(recording, index);
      byId('left').textContent = describeLeft(recording, index);
      byId('scrub').ariaValueText = `${stage}. ${step}`;
      drawPlot(plot, film, index);
      return scene.draw(index, share, brief);
    });
  }

  async function run(): Promise<void> {
    running.abort();
    const { signal } = (running = new AbortController());
    const take = {
      preset: field('preset').value as PresetId,
      rho: Number(field('radius').value),
      method: field('method').value as Method,
    };
    player.unload();
    form.classList.add('busy');
    byId('about').textContent = presets[take.preset].about;
    for (const method of METHODS) byId(`count-${method}`).textContent = 'counting…';
    showVerdict(verdict, { status: 'running' }, 'Solving in your browser…');
    try {
      const recording = await recordingOf(take, signal);
      form.classList.remove('busy');
      showOutcome(verdict, recording);
      replay(take, recording);
      // The paper’s method works for seconds, which a phone should spend only on a count that is seen.
      await inSight(byId('count-paper'));
      signal.throwIfAborted();
      for (const method of METHODS) await recordingOf({ ...take, method }, signal);
    } catch (error) {
      if (!signal.aborted) showVerdict(verdict, { status: 'error' }, 'The solver did not run.', messageOf(error));
    }
  }

  addChoices(byId('preset'), presets);
  keepFresh(picture, () => player.redraw());
  form.addEventListener('change', ({ target }) => {
    const { name, value } = target as HTMLInputElement;
    if (!name) return;
    if (name === 'preset') field('radius').value = String(presets[value as PresetId].radius);
    makeCurrent(verdict);
    void run();
  });
  void run();
}
