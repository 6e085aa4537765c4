import { byId } from '../dom';

/** A whole run plays in about this many seconds, unless that would be too slow to look like motion. */
const RUNNING_TIME = 11;
const SLOWEST_RATE = 5;
/** The camera covers about two thirds of its way in this many seconds. */
const CAMERA_LAG = 0.22;

const reducedMotion = matchMedia('(prefers-reduced-motion: reduce)');

/** Shows a frame, moving the camera a share of its way, and says whether the camera has arrived. */
export type Show = (index: number, share: number) => boolean;

/** Play, pause, step and scrub. It draws only while something moves. */
export class Player {
  private button = byId<HTMLButtonElement>('play');
  private slider = byId<HTMLInputElement>('scrub');
  private show?: Show;
  private position = 0;
  private last = 0;
  private playing = false;
  private scheduled = false;

  constructor() {
    this.button.addEventListener('click', () => {
      if (!this.playing && this.position >= this.last) this.rewind();
      this.setPlaying(!this.playing);
    });
    this.slider.addEventListener('input', () => this.seek(this.slider.valueAsNumber));
    byId('back').addEventListener('click', () => this.seek(Math.floor(this.position) - 1));
    byId('forward').addEventListener('click', () => this.seek(Math.floor(this.position) + 1));
  }

  /** Plays from the start, or shows the end to a visitor who prefers reduced motion. */
  load(frameCount: number, show: Show): void {
    this.show = show;
    this.last = frameCount - 1;
    this.slider.max = String(this.last);
    this.position = reducedMotion.matches ? this.last : 0;
    this.setPlaying(!reducedMotion.matches);
  }

  unload(): void {
    this.show = undefined;
    this.setPlaying(false);
  }

  redraw(): void {
    if (this.scheduled) return;
    this.scheduled = true;
    const requested = performance.now();
    requestAnimationFrame(() => this.tick(Math.min(0.1, (performance.now() - requested) / 1000)));
  }

  private rewind(): void {
    this.position = 0;
    this.show?.(0, 1);
  }

  private seek(position: number): void {
    this.position = Math.min(this.last, Math.max(0, position));
    this.slider.value = String(this.position);
    this.setPlaying(false);
  }

  private setPlaying(playing: boolean): void {
    this.playing = playing;
    this.button.ariaLabel = playing ? 'Pause' : 'Play';
    this.button.classList.toggle('playing', playing);
    this.redraw();
  }

  private tick(seconds: number): void {
    this.scheduled = false;
    if (!this.show) return;
    if (this.playing) {
      // The first frame stays longer, to let the whole ball be seen.
      const rate = this.position < 1 ? 1.5 : Math.max(SLOWEST_RATE, this.last / RUNNING_TIME);
      this.position = Math.min(this.last, this.position + rate * seconds);
    }
    const index = Math.floor(this.position);
    this.slider.value = String(index);
    // Asked for before drawing, so that the time spent drawing counts towards the next step.
    if (this.playing) this.setPlaying(index < this.last);
    const arrived = this.show(index, reducedMotion.matches ? 1 : 1 - Math.exp(-seconds / CAMERA_LAG));
    if (!arrived) this.redraw();
  }
}
