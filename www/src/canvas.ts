const COLOURS = [
  'ink',
  'muted',
  'line',
  'card',
  'open',
  'deep',
  'openInk',
  'shut',
  'contour',
  'proof',
  'alarm',
] as const;

export const TYPEFACE = 'Inter, system-ui, sans-serif';

const darkScheme = matchMedia('(prefers-color-scheme: dark)');

export type Palette = Record<(typeof COLOURS)[number], string>;

/** A cleared canvas that is sharp on this screen, is measured in CSS pixels, and knows the theme. */
export interface Surface {
  pen: CanvasRenderingContext2D;
  width: number;
  height: number;
  colours: Palette;
}

export function prepare(canvas: HTMLCanvasElement): Surface {
  const { clientWidth: width, clientHeight: height } = canvas;
  const density = Math.min(devicePixelRatio, 2);
  const size = { width: Math.round(width * density), height: Math.round(height * density) };
  const pen = canvas.getContext('2d') as CanvasRenderingContext2D;
  if (canvas.width === size.width && canvas.height === size.height) pen.reset();
  else Object.assign(canvas, size);
  pen.scale(density, density);
  pen.font = `500 12px ${TYPEFACE}`;
  pen.lineJoin = pen.lineCap = 'round';
  return { pen, width, height, colours: palette() };
}

const palettes = new Map<string, Palette>();

/** The theme's colours. A canvas cannot read `light-dark()`, so an element resolves each one. */
function palette(): Palette {
  const theme = `${document.documentElement.dataset.theme} ${darkScheme.matches}`;
  let colours = palettes.get(theme);
  if (!colours) {
    const probe = document.body.appendChild(document.createElement('span'));
    probe.style.forcedColorAdjust = 'none';
    const resolve = (name: string) => {
      probe.style.color = `var(--${name.replace(/[A-Z]/, (letter) => '-' + letter.toLowerCase())})`;
      return [name, getComputedStyle(probe).color];
    };
    colours = Object.fromEntries(COLOURS.map(resolve)) as Palette;
    probe.remove();
    palettes.set(theme, colours);
  }
  return colours;
}

/** Calls `redraw` whenever the canvas changes size, the theme changes or the fonts arrive. */
export function keepFresh(canvas: HTMLCanvasElement, redraw: () => void): void {
  new ResizeObserver(redraw).observe(canvas);
  new MutationObserver(redraw).observe(document.documentElement, { attributeFilter: ['data-theme'] });
  darkScheme.addEventListener('change', redraw);
  document.fonts.addEventListener('loadingdone', redraw);
}

export function circle([x, y]: readonly number[], radius: number, path = new Path2D()): Path2D {
  path.moveTo(x + radius, y);
  path.arc(x, y, radius, 0, 2 * Math.PI);
  return path;
}
