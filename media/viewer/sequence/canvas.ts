import { widthOf, type Palette } from '../figure';
import { captionOf } from '../run/messages';
import type { Layout } from './layout';

export const ROW_HEIGHT = 34;
export const HEAD_HEIGHT = 52;
/** Room for the loop's bracket. */
export const MARGIN = 14;
/** How far below its top a row's arrow runs. */
const BASELINE = 20;

/** The part of a diagram to draw. Its top is the top of row `first`. */
export interface Canvas {
  layout: Layout;
  palette: Palette;
  columnWidth: number;
  first: number;
  /** One past the last row. */
  end: number;
  left: number;
  right: number;
  selected?: number;
  /** Whether there are no sentences beside the diagram. */
  isCompact?: boolean;
}

export function xOf({ layout, columnWidth }: Canvas, lifeline: number): number {
  return MARGIN + Math.round((layout.columnOf[lifeline] + 0.5) * columnWidth);
}

/** Rows outside the canvas are brought to just beyond its edge, since browsers draw huge coordinates badly. */
export function yOf({ first, end }: Canvas, row: number): number {
  return (Math.max(first - 2, Math.min(end + 1, row)) - first) * ROW_HEIGHT + BASELINE;
}

export function inView({ left, right, columnWidth }: Canvas, x: number, otherX = x): boolean {
  return Math.max(x, otherX) > left - columnWidth && Math.min(x, otherX) < right + columnWidth;
}

export function diagramWidth(layout: Layout, columnWidth: number): number {
  return MARGIN + layout.columns.length * columnWidth;
}

/** Wide enough for the names and the first labels, within reason. */
export function naturalColumnWidth({ trace, columns, rows }: Layout, most: number): number {
  let width = 130;
  for (const lifeline of columns) width = Math.max(width, widthOf(trace.lifelines[lifeline].name, 13) + 32);
  for (const row of rows.slice(0, 500)) {
    if (row.kind === 'send') width = Math.max(width, widthOf(captionOf(row.arrow.message.event), 12) + 40);
  }
  return Math.min(width, most);
}
