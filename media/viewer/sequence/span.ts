import { label, widthOf, type Figure } from '../figure';
import { MARGIN, xOf, type Canvas } from './canvas';
import { isShown } from './layout';

/** The way across from one lifeline to another. `towards` is 1 for rightwards and -1 for leftwards. */
export interface Span {
  start: number;
  finish: number;
  towards: number;
}

/** An end that is outside the model, or hidden, is drawn a short way from the other. */
export function spanOf(canvas: Canvas, from: number | undefined, to: number | undefined): Span {
  const { layout, columnWidth } = canvas;
  const reach = (lifeline: number, side: number): number => {
    const atEdge = layout.columnOf[lifeline] === (side < 0 ? 0 : layout.columns.length - 1);
    const inward = atEdge && layout.columns.length > 1 ? -side : side;
    return xOf(canvas, lifeline) + inward * Math.round(columnWidth * (layout.columns.length > 1 ? 0.65 : 0.45));
  };
  let [start, finish] = [0, 0];
  if (isShown(layout, from)) {
    start = xOf(canvas, from);
    finish = isShown(layout, to) ? xOf(canvas, to) : reach(from, 1);
  } else if (isShown(layout, to)) [start, finish] = [reach(to, -1), xOf(canvas, to)];
  const lastColumn = isShown(layout, from) && from === layout.columns.at(-1) && layout.columns.length > 1;
  return { start, finish, towards: Math.sign(finish - start) || (lastColumn ? -1 : 1) };
}

/** A row has one arrow, so its words may be this long even where the arrow is shorter. */
const LONG_LABEL = 260;
const GAP = 12;
const LEAST_ROOM = 80;
const SMALL = 10.5;

const edgesOf = ({ left, right }: Canvas): [number, number] => [left + MARGIN, right - 4];

function roomBeside(canvas: Canvas, x: number, side: number): number {
  const [left, right] = edgesOf(canvas);
  return (side > 0 ? right - x : x - left) - GAP;
}

/** Whether small words are in view, whole, on that side of `x`. */
export function fitsBeside(canvas: Canvas, x: number, side: number, text: string): boolean {
  return roomBeside(canvas, x, side) > widthOf(text, SMALL);
}

/** Writes along an arrow, near its start, or as near as is in view. */
export function along(canvas: Canvas, span: Span, y: number, text: string, fill: string, small = false): Figure {
  const { start, finish } = span;
  const [left, right] = edgesOf(canvas);
  const size = small ? SMALL : 12;
  const most = Math.min(right - left, Math.max(LONG_LABEL, Math.abs(finish - start) - 2 * GAP));
  const roomAt = (side: number): number => roomBeside(canvas, start, side);
  const wanted = Math.min(most, widthOf(text, size));
  const isCramped = start === finish && roomAt(span.towards) < Math.min(wanted, roomAt(-span.towards));
  const towards = isCramped ? -span.towards : span.towards;
  // Words beside a mark are cut short rather than pushed over it.
  const room = start === finish && roomAt(towards) > LEAST_ROOM ? Math.min(most, roomAt(towards)) : most;
  const width = Math.min(room, wanted);
  let from = towards > 0 ? start + GAP : start - GAP - width;
  if (Math.max(start, finish) > canvas.left && Math.min(start, finish) < canvas.right) {
    from = Math.max(left, Math.min(right - width, from));
  }
  const anchor = towards > 0 ? 'start' : 'end';
  return label(towards > 0 ? from : from + width, y, text, { fill, room, size, anchor, halo: canvas.palette.paper });
}
