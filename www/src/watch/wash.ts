import type { Surface } from '../canvas';
import type { Lens } from './lens';

/** The function is sampled on a grid of this side, which the canvas then smooths. */
const SAMPLES = 40;

const sheet = new OffscreenCanvas(SAMPLES, SAMPLES).getContext('2d') as OffscreenCanvasRenderingContext2D;

/** Tints the picture, most where the function is lowest among what is in sight. */
export function drawWash(surface: Surface, lens: Lens, height: (x: number, y: number) => number): void {
  const { left, right, bottom, top } = lens.bounds(0);
  const heights = Array.from({ length: SAMPLES ** 2 }, (_, k) => {
    const [across, down] = [k % SAMPLES, Math.floor(k / SAMPLES)].map((i) => (i + 0.5) / SAMPLES);
    return height(left + across * (right - left), top - down * (top - bottom));
  });
  const [low, high] = [Math.min(...heights), Math.max(...heights)];
  const mask = new ImageData(SAMPLES, SAMPLES);
  heights.forEach((value, k) => (mask.data[4 * k + 3] = 255 * ((high - value) / (high - low)) ** 2.5));

  sheet.putImageData(mask, 0, 0);
  sheet.globalCompositeOperation = 'source-in';
  sheet.fillStyle = surface.colours.deep;
  sheet.fillRect(0, 0, SAMPLES, SAMPLES);
  surface.pen.drawImage(sheet.canvas, 0, 0, surface.width, surface.height);
}
