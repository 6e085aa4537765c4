// Plots progress against questions, on a scale of powers of ten.
import { circle, prepare } from '../canvas';
import { formatCount, formatPowerOfTen } from '../format';
import type { Film, Frame } from './film';

const INSET = { left: 34, right: 8, top: 8, bottom: 20 };

export function drawPlot(canvas: HTMLCanvasElement, { frames, focus }: Film, index: number): void {
  const { pen, width, height, colours } = prepare(canvas);
  const questions = frames[frames.length - 1].asked;
  const decades = Math.max(1, Math.log10(frames[0].left));
  const toX = (asked: number) => INSET.left + ((width - INSET.left - INSET.right) * asked) / (questions || 1);
  const toY = (value: number) =>
    height - INSET.bottom - ((height - INSET.top - INSET.bottom) * Math.log10(Math.max(1, value))) / decades;

  pen.fillStyle = colours.muted;
  pen.strokeStyle = colours.line;
  pen.textBaseline = 'middle';
  pen.textAlign = 'right';
  for (let power = 0; power <= decades; power += Math.max(1, Math.floor(decades / 2))) {
    pen.stroke(new Path2D(`M${toX(0)} ${toY(10 ** power)}H${toX(questions)}`));
    pen.fillText(formatPowerOfTen(power), INSET.left - 6, toY(10 ** power));
  }
  pen.fillText(`${formatCount(questions)} questions`, toX(questions), height - 7);
  pen.textAlign = 'left';
  pen.fillText('0', toX(0), height - 7);

  function drawSeries(valueAt: (frame: Frame) => number | null, colour: string): void {
    const [played, whole] = [new Path2D(), new Path2D()];
    frames.forEach((frame, i) => {
      const value = valueAt(frame);
      if (value === null) return;
      whole.lineTo(toX(frame.asked), toY(value));
      if (i <= index) played.lineTo(toX(frame.asked), toY(value));
      pen.fillStyle = colour;
      if (i === index) pen.fill(circle([toX(frame.asked), toY(value)], 3.5));
    });
    pen.strokeStyle = colour;
    pen.lineWidth = 2;
    pen.stroke(played);
    pen.globalAlpha = 0.2;
    pen.stroke(whole);
    pen.globalAlpha = 1;
  }

  drawSeries(({ best }) => best && Math.hypot(...best.map((value, i) => value - focus[i])), colours.muted);
  drawSeries(({ left }) => left, colours.openInk);
}
