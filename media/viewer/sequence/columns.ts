// How the width of the timeline is shared between the sentences and the lifelines.
import { BOLD, widthOf } from '../figure';
import { MARGIN } from './canvas';
import type { Layout } from './layout';

export interface Columns {
  /** The width of the list of steps. */
  gutter: number;
  column: number;
  /** Whether that list has only numbers. */
  isCompact: boolean;
}

const COLUMN = { least: 84, longestName: 150, most: 240 };
/** What is written beside a lone lifeline has only half of its column. */
const LONE_COLUMN = 300;
const GUTTER = { least: 200, most: 380, share: 0.34 };
/** Below the first there is no room for sentences, and below the second they give way if all lifelines then fit. */
const WIDTH = { narrow: 560, middling: 800 };

export function shareWidth({ trace, columns }: Layout, width: number): Columns {
  const count = Math.max(1, columns.length);
  const needed = (most: number, lifeline: number): number =>
    Math.max(most, widthOf(trace.lifelines[lifeline].name, 12 * BOLD) + 18);
  const narrowest = Math.min(COLUMN.longestName, columns.reduce(needed, COLUMN.least));
  const spare = width - MARGIN - count * narrowest;
  const unneeded = width - MARGIN - Math.max(LONE_COLUMN, count * COLUMN.most);
  const ample = Math.round(Math.min(GUTTER.most, Math.max(width * GUTTER.share, unneeded)));
  const numbers = String(trace.steps.length).length * 8 + 18;

  const least = Math.min(ample, GUTTER.least);
  const isCompact = width < WIDTH.narrow || (width < WIDTH.middling && spare < least && spare >= numbers);
  const gutter = isCompact ? numbers : Math.max(least, Math.min(ample, spare));
  // A lone lifeline keeps to the left, which leaves the width to what is written beside it.
  if (isCompact && count === 1) return { gutter, isCompact, column: narrowest };
  const share = Math.floor((width - gutter - MARGIN) / count);
  return { gutter, isCompact, column: Math.max(narrowest, Math.min(share, Math.max(COLUMN.most, 480 / count))) };
}
