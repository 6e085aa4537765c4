import { byId } from '../dom';

/** A frame that stays for less than this many seconds is too brief for words. */
const READING_TIME = 0.15;
/** The camera covers about two thirds of its way in this many seconds. */
const CAMERA_LAG = 0.22;

const reducedMotion = matchMedia('(prefers-reduced-motion: reduce)');

/** Shows a frame, moving the camera a share of its way, and says whether the camera has arrived. */
export type Show = (index: number, share: number, brief: boolean) => boolean;

/** Play, pause, step and scrub. It draws only while something moves. */
export class Player {
  private button = byId<HTMLButtonElement>('play');
  private slider = byId<HTMLInputElement>('scrub');
  private show?: Show;
  /** How many seconds each frame stays, and how long the present one has stayed. */
  private pace: number[] = [];
  private stayed = 0;
  private position = 0;
  private last = 0;
  private playing = false;
  private scheduled = false;

  constructor() {
    this.button.addEventListener('click', () => {
      const playing = !this.playing;
      if (playing && this.position === this.last) this.rewind();
      this.setPlaying(playing);
    });
    this.slider.addEventListener('input', () => this.seek(this.slider.valueAsNumber));
    byId('back').addEventListener('click', () => this.seek(this.position - 1));
    byId('forward').addEventListener('click', () => this.seek(this.position + 1));
  }

  /** Plays from the start, or shows the end to a visitor who prefers reduced motion. */
  load(pace: number[], show: Show): void {
    this.show = show;
    this.pace = pace;
    this.last = pace.length - 1;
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
    this.seek(0);
    this.show?.(0, 1, false);
  }

  private seek(position: number): void {
    this.position = Math.min(this.last, Math.max(0, position));
    this.slider.value = String(this.position);
    this.setPlaying(false);
  }

  private setPlaying(playing: boolean): void {
    this.playing = playing;
    this.stayed = 0;
    this.button.ariaLabel = playing ? 'Pause' : 'Play';
    this.button.classList.toggle('playing', playing);
    this.redraw();
  }

  private tick(seconds: number): void {
    this.scheduled = false;
    if (!this.show) return;
    if (this.playing) this.advance(seconds);
    this.slider.value = String(this.position);
    const share = reducedMotion.matches ? 1 : 1 - Math.exp(-seconds / CAMERA_LAG);
    const arrived = this.show(this.position, share, this.playing && this.pace[this.position] < READING_TIME);
    if (!arrived) this.redraw();
  }

  private advance(seconds: number): void {
    // Asked for before drawing, so that the time spent drawing counts towards the next step.
    this.redraw();
    this.stayed += seconds;
    while (this.position < this.last && this.stayed >= this.pace[this.position]) {
      this.stayed -= this.pace[this.position++];
    }
    if (this.position === this.last) this.setPlaying(false);
  }
}
