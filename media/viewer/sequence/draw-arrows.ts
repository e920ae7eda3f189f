// A message runs across at its sending, down beside its receiver while it waits, and in where it is received.
import { figure, label, stroke, type Figure } from '../figure';
import { captionOf, type Message } from '../run/messages';
import { inView, yOf, type Canvas } from './canvas';
import { isShown, type Arrow } from './layout';
import { arrowhead, cross, DASHED, diamond, dot, ring } from './marks';
import { along, fitsBeside, spanOf, type Span } from './span';

/** The words come last, so that no line runs over them. */
export function drawArrows(canvas: Canvas): Figure[] {
  const routes = arrowsInView(canvas)
    .map((arrow) => routeOf(canvas, arrow))
    .filter(({ start, finish }) => inView(canvas, start, finish));
  return [...routes.map((route) => drawLine(canvas, route)), ...routes.flatMap((route) => drawWords(canvas, route))];
}

function arrowsInView({ layout, first, end }: Canvas): Arrow[] {
  const arrows: Arrow[] = [];
  const passing = new Set<string>();
  for (const arrow of layout.delayed) {
    if (arrow.sendRow >= first) break;
    if (arrow.endRow < first) continue;
    if (arrow.endRow >= end) {
      // Any number of messages may wait right through the canvas, and those in one lane look the same.
      const { to = 0, event } = arrow.message;
      const lane = `${to} ${arrow.lane} ${(layout.columnOf[event.from ?? -1] ?? -1) < layout.columnOf[to]}`;
      if (passing.has(lane)) continue;
      passing.add(lane);
    }
    arrows.push(arrow);
  }
  for (const row of layout.rows.slice(first, end)) if (row.kind === 'send') arrows.push(row.arrow);
  return arrows;
}

interface Route extends Span {
  arrow: Arrow;
  top: number;
  bottom: number;
  /** Where it runs down. */
  bend: number;
  /** Its direction at its end, which for a message to oneself is the opposite of `towards`. */
  arriving: number;
  selected: boolean;
  colour: string;
}

function routeOf(canvas: Canvas, arrow: Arrow): Route {
  const { layout, palette } = canvas;
  const { message, sendRow, endRow, lane } = arrow;
  const span = spanOf(canvas, message.event.from, message.to);
  const toSelf = span.start === span.finish;
  const arriving = toSelf ? -span.towards : span.towards;
  const top = yOf(canvas, sendRow);
  const selected = canvas.selected === layout.rows[sendRow].step || canvas.selected === layout.rows[endRow].step;
  return {
    ...span,
    arrow,
    top,
    bottom: endRow > sendRow ? yOf(canvas, endRow) : top + (toSelf ? 10 : 0),
    bend: span.finish - arriving * (20 + lane * 5),
    arriving,
    selected,
    colour: colourOf(canvas, message) ?? (selected ? palette.accent : palette.ink),
  };
}

function drawLine({ layout, palette }: Canvas, route: Route): Figure {
  const { start, finish, towards, top, bottom, bend, arriving, selected, colour } = route;
  const { event, fate, unanswered } = route.arrow.message;
  const tip = finish - arriving * (fate === 'dropped' || fate === 'waiting' ? 9 : 1);
  const corners = `H${bend - towards * 4}q${towards * 4} 0 ${towards * 4} 4V${bottom - 4}q0 4 ${arriving * 4} 4`;
  const line = { 'stroke-width': selected ? 2 : 1.25, ...(event.sort === 'reply' && DASHED) };
  return figure(
    'g',
    { class: `message ${fate}${unanswered ? ' unanswered' : ''}` },
    stroke(`M${start} ${top}${bottom > top ? corners : ''}H${tip}`, colour, line),
    unanswered
      ? diamond(start, top, colour, palette.paper)
      : dot(start, top, colour, isShown(layout, event.from) ? 2.5 : 4),
    fate === 'dropped' && cross(tip, bottom, colour),
    fate === 'waiting' && ring(tip, bottom, colour, palette.paper),
    (fate === 'received' || fate === 'left') && arrowhead(tip, bottom, arriving, colour, event.sort === 'call'),
  );
}

function drawWords(canvas: Canvas, route: Route): Figure[] {
  const { arrow, start, finish, top, bottom, bend, arriving, colour } = route;
  const { event, fate } = arrow.message;
  const { muted } = canvas.palette;
  if (Math.max(start, finish) < canvas.left || Math.min(start, finish) > canvas.right) return [];
  const words: Figure[] = [];
  if (arrow.sendRow >= canvas.first) {
    words.push(along(canvas, route, top - 5, captionOf(event), colour));
    const remark = remarkOn(canvas, route);
    const fill = colourOf(canvas, arrow.message) ?? muted;
    if (remark) words.push(along(canvas, placeOfRemark(canvas, route, remark), top + 12, remark, fill, true));
  }
  if (arrow.endRow > arrow.sendRow && arrow.endRow < canvas.end) {
    const dropped = fate === 'dropped';
    const text = dropped ? `drops ${event.name}` : event.sort === 'reply' ? 'answer' : event.name;
    words.push(
      label(bend - arriving * 10, bottom + 3.5, text, {
        fill: dropped ? colour : muted,
        room: Math.max(120, canvas.columnWidth - 34),
        size: 10.5,
        anchor: arriving > 0 ? 'end' : 'start',
        halo: canvas.palette.paper,
      }),
    );
  }
  return words;
}

/** Under the arrow. For a message to oneself: beyond its loop, or on the lifeline's other side if that is cramped. */
function placeOfRemark(canvas: Canvas, route: Route, remark: string): Span {
  const { start, finish, bend, towards } = route;
  if (start !== finish) return route;
  const fits = fitsBeside(canvas, bend, towards, remark);
  return fits ? { start: bend, finish: bend, towards } : { start, finish, towards: -towards };
}

/** Undefined for a message with which nothing is amiss. */
function colourOf({ layout, palette }: Canvas, { event, fate, unanswered }: Message): string | undefined {
  if (fate === 'dropped') return palette.danger;
  if (unanswered && layout.trace.waits?.some(({ lifeline }) => lifeline === event.from)) return palette.danger;
  return unanswered || fate === 'waiting' ? palette.caution : undefined;
}

/** Names an end that cannot be seen, and says what went amiss. */
function remarkOn({ layout, left, right }: Canvas, { arrow, start, finish }: Route): string {
  const { message, sendRow, endRow } = arrow;
  const unseen = (lifeline: number | undefined, x: number): boolean =>
    !isShown(layout, lifeline) || x < left || x > right;
  const { event, to, fate, unanswered } = message;
  const nameOf = (lifeline?: number): string =>
    lifeline === undefined ? 'outside' : layout.trace.lifelines[lifeline].name;
  return [
    unseen(event.from, start) && `from ${nameOf(event.from)}`,
    unseen(to, finish) && `to ${nameOf(to)}`,
    fate === 'waiting' && 'still waiting',
    fate === 'dropped' && endRow === sendRow && 'dropped',
    unanswered && fate !== 'waiting' && 'unanswered',
  ]
    .filter(Boolean)
    .join(', ');
}
