// Plots progress against questions, on a scale of powers of ten.
import { circle, prepare } from '../canvas';
import { formatCount, formatPowerOfTen } from '../format';
import { distance } from '../geometry/cone';
import type { Film } from './film';

const INSET = { left: 34, right: 8, top: 8, bottom: 20 };

export function drawPlot(canvas: HTMLCanvasElement, { frames, focus }: Film, index: number): void {
  const { pen, width, height, colours } = prepare(canvas);
  const questions = frames[frames.length - 1].asked;
  const decades = Math.max(1, Math.log10(frames[0].left));
  const toX = (asked: number) => INSET.left + ((width - INSET.left - INSET.right) * asked) / (questions || 1);
  const toY = (value: number) =>
    height - INSET.bottom - ((height - INSET.top - INSET.bottom) * Math.log10(Math.max(1, value))) / decades;

  const proving = new Path2D();
  frames.forEach(({ asked, phase }, i) => {
    if (phase === 'prove')
      proving.rect(toX(frames[i - 1].asked), INSET.top, toX(asked) - toX(frames[i - 1].asked), toY(1) - INSET.top);
  });
  pen.fillStyle = colours.proof;
  pen.globalAlpha = 0.1;
  pen.fill(proving);
  pen.globalAlpha = 1;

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

  /** Draws both series up to a frame. */
  function drawUpTo(last: number): void {
    const [left, asks] = [new Path2D(), new Path2D()];
    for (const { asked, answer, left: count } of frames.slice(0, last + 1)) {
      left.lineTo(toX(asked), toY(count));
      if (answer) circle([toX(asked), toY(Math.max(distance(answer.x, focus), distance(answer.y, focus)))], 1.3, asks);
    }
    pen.fillStyle = colours.ink;
    pen.fill(asks);
    pen.fillStyle = pen.strokeStyle = colours.openInk;
    pen.lineWidth = 2;
    pen.stroke(left);
  }

  pen.globalAlpha = 0.2;
  drawUpTo(frames.length - 1);
  pen.globalAlpha = 1;
  drawUpTo(index);
  pen.fill(circle([toX(frames[index].asked), toY(frames[index].left)], 3.5));
}
