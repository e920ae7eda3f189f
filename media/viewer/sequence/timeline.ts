import { fill, h } from '../dom';
import { figure, THEMED, toElement } from '../figure';
import { diagramWidth, HEAD_HEIGHT, MARGIN, ROW_HEIGHT, xOf, type Canvas } from './canvas';
import { shareWidth } from './columns';
import { drawBody, drawHeads } from './draw';
import { isShown, type Layout } from './layout';
import { endingBand, optionId, stepOptions, type Emphasis } from './step-list';

/** Browsers cap an element's height, so the scroll bar of a taller diagram is scaled. */
const TALLEST = 8_000_000;
const PADDING = 12;

export interface TimelineActions {
  select(step: number): void;
  reveal(step: number): void;
}

/** The step list and the sequence diagram, which scroll as one. Only what is in view exists in the page. */
export class Timeline {
  readonly element = h('div', { class: 'timeline', role: 'listbox', tabindex: 0, 'aria-label': 'Steps' });
  private readonly extent = h('div', { role: 'none' });
  private readonly viewport = h('div', { class: 'viewport', role: 'none' });
  private readonly resizes = new ResizeObserver(() => this.refit());
  private selected?: number;
  private size = { width: 0, height: 0, gutter: 0, column: 0, isCompact: false };
  /** The scroll position that was last drawn. */
  private drawnAt = '';

  constructor(
    private layout: Layout,
    private emphasis: Emphasis,
    actions: TimelineActions,
  ) {
    this.extent.append(this.viewport);
    this.element.append(this.extent);
    this.resizes.observe(this.element);
    this.element.addEventListener('scroll', () => this.drawnAt !== this.scrollPosition() && this.draw());
    // A click redraws the rows, so the second click of a pair is told by its count and not by `dblclick`.
    this.element.addEventListener('click', ({ clientY, detail }) => {
      const y = clientY - this.viewport.getBoundingClientRect().top - HEAD_HEIGHT;
      const row = y >= 0 && this.layout.rows[Math.floor((y + this.top) / ROW_HEIGHT)];
      if (!row) return;
      if (detail === 2) actions.reveal(this.selected ?? row.step);
      else actions.select(row.step);
    });
  }

  setLayout(layout: Layout): void {
    this.layout = layout;
    this.refit();
  }

  emphasise(emphasis: Emphasis): void {
    this.emphasis = emphasis;
    this.draw();
  }

  select(step: number | undefined): void {
    this.selected = step;
    if (step === undefined) this.element.removeAttribute('aria-activedescendant');
    else this.element.setAttribute('aria-activedescendant', optionId(step));
    this.bringIntoView();
    this.draw();
  }

  dispose(): void {
    this.resizes.disconnect();
  }

  private get fullHeight(): number {
    return HEAD_HEIGHT + this.layout.rows.length * ROW_HEIGHT + PADDING;
  }

  private get scale(): number {
    return this.fullHeight <= TALLEST ? 1 : (this.fullHeight - this.size.height) / (TALLEST - this.size.height);
  }

  private get top(): number {
    return Math.max(0, Math.round(this.element.scrollTop * this.scale));
  }

  private scrollPosition(): string {
    return `${this.element.scrollTop} ${this.element.scrollLeft}`;
  }

  private refit(): void {
    const { clientWidth: width, clientHeight: height } = this.element;
    const digits = String(this.layout.trace.steps.length).length;
    const { gutter, column, isCompact } = shareWidth(this.layout, width);
    this.size = { width, height, gutter, column, isCompact };
    this.element.classList.toggle('compact', isCompact);
    this.element.style.setProperty('--gutter', `${gutter}px`);
    this.element.style.setProperty('--digits', String(digits));
    this.element.style.setProperty('--head', `${HEAD_HEIGHT}px`);
    resize(
      this.extent,
      Math.max(width, gutter + diagramWidth(this.layout, this.size.column)),
      Math.max(height, Math.min(TALLEST, this.fullHeight)),
    );
    resize(this.viewport, width, height);
    this.bringIntoView();
    this.draw();
  }

  private bringIntoView(): void {
    const { layout, selected, size, element } = this;
    if (selected === undefined || size.height === 0 || !layout.rowCount[selected]) return;
    const first = layout.firstRow[selected];
    const end = selected === layout.steps.at(-1) ? layout.rows.length : first + layout.rowCount[selected];
    const lowest = end * ROW_HEIGHT + PADDING + HEAD_HEIGHT - size.height;
    const highest = (selected === layout.loop?.step ? first - 1 : first) * ROW_HEIGHT;
    const top = Math.min(highest, Math.max(lowest, this.top));
    if (top !== this.top) element.scrollTop = top / this.scale;

    const { lifeline, events = [] } = layout.trace.steps[selected];
    const canvas = this.canvas();
    // The mover comes last, so that it wins when they do not all fit.
    for (const involved of [...events.slice(0, 8).flatMap(({ from, to }) => [from, to]), lifeline]) {
      if (!isShown(layout, involved)) continue;
      const x = xOf(canvas, involved);
      const leftmost = x + size.column / 2 - (size.width - size.gutter);
      element.scrollLeft = Math.min(x - size.column / 2 - MARGIN, Math.max(leftmost, element.scrollLeft));
    }
  }

  private canvas(): Canvas {
    const { layout, size, top, selected } = this;
    const left = this.element.scrollLeft;
    return {
      layout,
      selected,
      palette: THEMED,
      columnWidth: size.column,
      isCompact: size.isCompact,
      first: Math.floor(top / ROW_HEIGHT),
      end: Math.min(layout.rows.length, Math.ceil((top + size.height - HEAD_HEIGHT) / ROW_HEIGHT)),
      left,
      right: left + size.width - size.gutter,
    };
  }

  private draw(): void {
    if (this.size.height === 0) return;
    const canvas = this.canvas();
    const offset = canvas.first * ROW_HEIGHT - this.top;
    this.drawnAt = this.scrollPosition();
    const list = h('div', { class: 'steps', role: 'none' }, stepOptions(canvas, this.emphasis), endingBand(canvas));
    list.style.top = `${HEAD_HEIGHT + offset}px`;
    const body = figure('g', { transform: `translate(${-canvas.left} ${offset})` }, drawBody(canvas));
    const heads = figure('g', { transform: `translate(${-canvas.left} 0)` }, drawHeads(canvas));
    fill(
      this.viewport,
      list,
      toElement(figure('svg', { class: 'diagram', 'aria-hidden': 'true' }, body)),
      h('div', { class: 'heads', 'aria-hidden': true }, h('span', {}, 'Steps'), toElement(figure('svg', {}, heads))),
    );
  }
}

function resize(element: HTMLElement, width: number, height: number): void {
  element.style.width = `${width}px`;
  element.style.height = `${height}px`;
}
