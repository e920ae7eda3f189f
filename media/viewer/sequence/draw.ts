import type { Wait } from '../../../server/core/trace';
import { BOLD, figure, label, stroke, widthOf, type Figure } from '../figure';
import { valueText } from '../run/facts';
import { creationCaption } from '../run/messages';
import { HEAD_HEIGHT, inView, MARGIN, ROW_HEIGHT, xOf, yOf, type Canvas } from './canvas';
import { drawArrows } from './draw-arrows';
import { isShown, type Row } from './layout';
import { arrowhead, DASHED, dot, DOTTED, triangle } from './marks';
import { along, spanOf } from './span';

/** The rows of the canvas, and no others, so that the cost does not grow with the trace. */
export function drawBody(canvas: Canvas): Figure[] {
  const rows = canvas.layout.rows.slice(canvas.first, canvas.end);
  return [
    ...drawLifelines(canvas),
    ...drawLoop(canvas),
    ...drawArrows(canvas),
    ...rows.flatMap((row, index) => drawRow(canvas, row, yOf(canvas, canvas.first + index))),
    ...rows.flatMap((row, index) => drawAssumption(canvas, row, canvas.first + index)),
  ];
}

export function drawHeads(canvas: Canvas): Figure[] {
  const { layout, palette, columnWidth } = canvas;
  const mover = canvas.selected === undefined ? undefined : layout.trace.steps[canvas.selected]?.lifeline;
  return columnsInView(canvas).map((lifeline) => {
    const { name, type, role } = layout.trace.lifelines[lifeline];
    const x = xOf(canvas, lifeline);
    const detail = role === 'environment' ? 'environment' : type === name ? undefined : type;
    const width = Math.min(
      columnWidth - 8,
      Math.max(84, widthOf(name, 12 * BOLD) + 24, widthOf(detail ?? '', 10.5) + 24),
    );
    const lettering = { room: width - 8, anchor: 'middle' } as const;
    return figure(
      'g',
      { class: 'head' },
      figure('rect', {
        x: x - width / 2,
        y: 8,
        width,
        height: HEAD_HEIGHT - 16,
        rx: role === 'environment' ? 18 : 5,
        fill: palette.raised,
        stroke: lifeline === mover ? palette.accent : palette.rule,
        'stroke-width': lifeline === mover ? 1.8 : 1,
        ...(layout.bornAt[lifeline] >= 0 && DASHED),
      }),
      label(x, detail ? 24 : 30.5, name, { ...lettering, fill: palette.ink, bold: true }),
      !!detail && label(x, 37, detail, { ...lettering, fill: palette.muted, size: 10.5 }),
    );
  });
}

function columnsInView(canvas: Canvas): number[] {
  return canvas.layout.columns.filter((lifeline) => inView(canvas, xOf(canvas, lifeline)));
}

function drawLifelines(canvas: Canvas): Figure[] {
  const { layout, palette } = canvas;
  const bottom = (Math.min(canvas.end + 1, layout.rows.length) - canvas.first) * ROW_HEIGHT + 8;
  return columnsInView(canvas).flatMap((lifeline) => {
    const born = layout.bornAt[lifeline];
    const top = born < 0 ? -8 : yOf(canvas, born);
    return top < bottom ? stroke(`M${xOf(canvas, lifeline)} ${top}V${bottom}`, palette.rule) : [];
  });
}

function drawLoop(canvas: Canvas): Figure[] {
  const { loop } = canvas.layout;
  if (!loop) return [];
  const [top, bottom] = [yOf(canvas, loop.firstRow) - 3, yOf(canvas, loop.lastRow) - 3];
  const x = canvas.left + MARGIN / 2;
  const { accent, paper } = canvas.palette;
  const lettering = { fill: accent, room: 300, bold: true, halo: paper };
  return [
    figure(
      'g',
      { class: 'loop' },
      stroke(`M${x + 16} ${bottom}H${x + 5}q-5 0-5-5V${top + 5}q0-5 5-5h11`, accent, { 'stroke-width': 2 }),
      arrowhead(x + 19, top, 1, accent, true),
      label(x + 25, top + 4, 'repeats for ever', lettering),
      label(x + 25, bottom + 4, `back to step ${loop.step + 1}`, lettering),
    ),
  ];
}

function drawRow(canvas: Canvas, row: Row, y: number): Figure[] {
  switch (row.kind) {
    case 'create':
      return drawCreation(canvas, row, y);
    case 'states':
      return row.changes.flatMap(({ lifeline = 0, value }) => drawBox(canvas, lifeline, y - 3, valueText(value), 10));
    case 'action':
      return drawAction(canvas, row.step, y - 3);
    case 'wait':
      return drawWait(canvas, row.wait, y);
    default:
      return [];
  }
}

function boxWidth({ columnWidth }: Canvas, text: string): number {
  return Math.min(columnWidth - 10, widthOf(text, 11) + 20);
}

function drawBox(canvas: Canvas, lifeline: number, y: number, text: string, rx: number): Figure[] {
  const { palette } = canvas;
  const x = xOf(canvas, lifeline);
  if (!inView(canvas, x)) return [];
  const width = boxWidth(canvas, text);
  return [
    figure('rect', { x: x - width / 2, y: y - 10, width, height: 20, rx, fill: palette.raised, stroke: palette.rule }),
    label(x, y + 4, text, { fill: palette.ink, room: width - 8, size: 11, anchor: 'middle' }),
  ];
}

function drawCreation(canvas: Canvas, row: Row & { kind: 'create' }, y: number): Figure[] {
  const { layout, palette } = canvas;
  const { name } = layout.trace.lifelines[row.to];
  const shown = isShown(layout, row.to);
  const box = shown ? drawBox(canvas, row.to, y, name, 3) : [];
  if (!isShown(layout, row.from) || row.from === row.to) return [figure('g', { class: 'creation' }, box)];
  const span = spanOf(canvas, row.from, row.to);
  const finish = span.finish - (shown ? (span.towards * boxWidth(canvas, name)) / 2 : 0);
  const caption = creationCaption(row.arguments) + (shown ? '' : ` ${name}`);
  return [
    figure(
      'g',
      { class: 'creation' },
      stroke(`M${span.start} ${y}H${finish}`, palette.ink, DASHED),
      arrowhead(finish, y, span.towards, palette.ink),
      along(canvas, { ...span, finish }, y - 5, caption, palette.ink),
      box,
    ),
  ];
}

/** A step that sends and receives nothing shows what it changed, or else its sentence if that is not beside it. */
function drawAction(canvas: Canvas, step: number, y: number): Figure[] {
  const { layout, palette } = canvas;
  const { lifeline, changes = [], text: sentence } = layout.trace.steps[step];
  const fallback = canvas.isCompact ? sentence.replaceAll('`', '') : '';
  if (!isShown(layout, lifeline) || !inView(canvas, xOf(canvas, lifeline))) {
    const across = { start: canvas.left + 1, finish: canvas.right, towards: 1 };
    return fallback ? [along(canvas, across, y + 4, fallback, palette.muted, true)] : [];
  }
  const span = spanOf(canvas, lifeline, lifeline);
  const changed = changes
    .filter(({ group, value }) => group !== 'queue' && group !== 'predicate' && value !== null)
    .slice(0, 8)
    .map(({ group, name, value }) => `${name}${group === 'variable' ? ' =' : ':'} ${valueText(value)}`)
    .join(', ');
  const fill = step === canvas.selected ? palette.accent : palette.muted;
  const mark = figure('rect', { x: span.start - 3.5, y: y - 7, width: 7, height: 14, rx: 2, fill });
  const text = changed || fallback;
  return text ? [mark, along(canvas, span, y + 4, text, palette.muted, true)] : [mark];
}

function drawWait(canvas: Canvas, { lifeline, on, what }: Wait, y: number): Figure[] {
  const { danger } = canvas.palette;
  const pointing = isShown(canvas.layout, on) && on !== lifeline;
  const span = spanOf(canvas, lifeline, pointing ? on : lifeline);
  const { start, finish, towards } = span;
  const isUnseen = start < canvas.left || start > canvas.right;
  const waits = isUnseen ? `${canvas.layout.trace.lifelines[lifeline].name} waits for` : 'waits for';
  // Who waits matters most, so it is told at the edge of the view if none of it is within.
  const inside = (x: number): number => Math.max(canvas.left + 1, Math.min(canvas.right - 1, x));
  const roomier = start < (canvas.left + canvas.right) / 2 ? 1 : -1;
  const words = { start: inside(start), finish: inside(finish), towards: pointing ? towards : roomier };
  return [
    figure(
      'g',
      { class: 'wait' },
      dot(start, y, danger, 5),
      pointing && [stroke(`M${start} ${y}H${finish}`, danger, DOTTED), arrowhead(finish, y, towards, danger)],
      along(canvas, words, y - 6, waits, danger),
      along(canvas, words, y + (pointing ? 13 : 8), what, danger, true),
    ),
  ];
}

function drawAssumption(canvas: Canvas, row: Row, index: number): Figure[] {
  const { layout, palette } = canvas;
  const step = layout.trace.steps[row.step];
  if (!step?.assumptions?.length || layout.firstRow[row.step] !== index) return [];
  const x = isShown(layout, step.lifeline) ? xOf(canvas, step.lifeline) : canvas.left + MARGIN + 8;
  const mark = triangle(x, yOf(canvas, index) - 13, palette.caution, palette.paper);
  return [figure('g', { class: 'assumption' }, mark, figure('title', {}, step.assumptions.join('\n')))];
}
