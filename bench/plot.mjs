// Draws line charts with a logarithmic y axis, side by side, as SVG.

/**
 * @typedef {{ name: string, points: [x: number, y: number][] }} Series
 * @typedef {{ title: string, series: Series[] }} Panel
 */

const size = { width: 380, height: 330 };
const frame = { left: 52, right: 362, top: 40, bottom: 230 };
// The palette of Okabe and Ito, which survives colour blindness.
const colours = ['#0072b2', '#d55e00', '#009e73', '#cc79a7'];

/**
 * @param {number} from
 * @param {number} to
 * @param {number} share
 */
const between = (from, to, share) => Math.round((from + (to - from) * share) * 10) / 10;

/**
 * @param {Panel} panel
 * @param {number} place
 */
function draw({ title, series }, place) {
  const points = series.flatMap((s) => s.points);
  const xs = [...new Set(points.map(([x]) => x))].sort((a, b) => a - b);
  const logs = points.map(([, y]) => Math.log10(y));
  const low = Math.floor(Math.min(...logs));
  const decades = Math.max(1, Math.ceil(Math.max(...logs)) - low);
  /** @param {number} x */
  const across = (x) => between(frame.left + 12, frame.right - 12, (x - xs[0]) / (xs[xs.length - 1] - xs[0]));
  /** @param {number} y */
  const up = (y) => between(frame.bottom, frame.top, (Math.log10(y) - low) / decades);

  const parts = [`<text x="${frame.left}" y="22" font-weight="bold">${title}</text>`];
  for (let decade = low; decade <= low + decades; decade++) {
    const y = Number(`1e${decade}`);
    parts.push(`<path d="M${frame.left} ${up(y)}H${frame.right}" stroke="#ddd"/>`);
    parts.push(`<text x="${frame.left - 6}" y="${up(y) + 4}" text-anchor="end">${y}</text>`);
  }
  for (const x of xs) {
    parts.push(`<text x="${across(x)}" y="${frame.bottom + 18}" text-anchor="middle">${x}</text>`);
  }
  parts.push(`<text x="${frame.left - 6}" y="${frame.bottom + 18}" text-anchor="end" font-style="italic">n</text>`);
  series.forEach(({ name, points }, i) => {
    const line = points.map(([x, y]) => `${across(x)},${up(y)}`).join(' ');
    const row = frame.bottom + 40 + 16 * i;
    parts.push(
      `<polyline points="${line}" fill="none" stroke="${colours[i]}" stroke-width="2"/>`,
      ...points.map(([x, y]) => `<circle cx="${across(x)}" cy="${up(y)}" r="3" fill="${colours[i]}"/>`),
      `<path d="M${frame.left} ${row - 4}h18" stroke="${colours[i]}" stroke-width="3"/>`,
      `<text x="${frame.left + 26}" y="${row}">${name}</text>`,
    );
  });
  return `<g transform="translate(${place * size.width})">\n${parts.join('\n')}\n</g>`;
}

/** @param {Panel[]} panels */
export function plot(panels) {
  const box = `0 0 ${panels.length * size.width} ${size.height}`;
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="${box}" font-family="sans-serif" font-size="12" fill="#222">
<rect width="100%" height="100%" fill="#fff"/>
${panels.map(draw).join('\n')}
</svg>
`;
}
