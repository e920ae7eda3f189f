import { hasErrors } from '../../server/core/diagnostic';
import type { Report } from '../../server/core/report';
import { listed } from '../../server/core/wording';
import { checkList, type CheckList } from './check-list';
import { fill, h } from './dom';
import { explanation, explanationWithoutChecks } from './explanation';
import { exportMenu } from './exports/menu';
import type { Host } from './host';
import { icon } from './icons';
import { mountPanels, type Panels } from './panels/mount';
import { placeIn, type Place } from './place';
import { baseName } from './source-link';
import { TraceView } from './trace-view';

/** A whole report: the list of its checks, and the one that is picked. */
export class ReportView {
  readonly element: HTMLElement;
  private readonly staleness = h('div', { class: 'warning-bar remark', role: 'alert' });
  private readonly body = h('main', { id: 'check' });
  private readonly checks: CheckList;
  private readonly place: Place;
  private traceView?: TraceView;
  /** The last selection that the host was told of. */
  private told = '';
  private byUser = false;

  constructor(
    private readonly report: Report,
    private readonly host: Host,
    private readonly resource?: string,
  ) {
    this.place = placeIn(report, host.recall().view);
    this.checks = checkList(report.checks, (check) => this.open(check));
    const menu = exportMenu(host, () => ({
      report,
      check: report.checks[this.place.check],
      layout: this.traceView?.layout,
    }));
    const several = report.checks.length > 1;
    if (several) this.body.setAttribute('role', 'tabpanel');
    const incomplete =
      report.checks.length > 0 &&
      hasErrors(report.diagnostics) &&
      h(
        'div',
        { class: 'warning-bar remark' },
        icon('violated'),
        'The input has errors, so this report may be incomplete. See “Problems and notes”.',
      );
    this.element = h(
      'div',
      { class: 'report' },
      this.staleness,
      incomplete,
      h('header', { class: several ? 'with-checks' : 'alone' }, several && this.checks.element, menu),
      this.body,
    );
  }

  /** Call once the element is in the page. */
  start(check?: number): void {
    this.open(check !== undefined && check in this.report.checks ? check : this.place.check);
    this.byUser = true;
    // Taking the focus from an editor that the user is typing in would be rude.
    if (document.hasFocus()) this.traceView?.focus();
  }

  select(check: number, step?: number): void {
    if (!(check in this.report.checks)) return;
    this.byUser = false;
    if (check !== this.place.check) this.open(check);
    if (step !== undefined) this.traceView?.select(step);
    this.byUser = true;
  }

  showChangedSources(files: readonly string[], areMissing = false): void {
    const names = listed(
      files.length > 3 ? [...files.slice(0, 2).map(baseName), `${files.length - 2} more files`] : files.map(baseName),
    );
    const text = areMissing
      ? `${names} cannot be found, so this result may be out of date.`
      : `${names} ${files.length === 1 ? 'has' : 'have'} changed since this check. Run it again for a current result.`;
    fill(this.staleness, files.length > 0 && [icon('warning'), text]);
  }

  dispose(): void {
    this.traceView?.dispose();
    this.traceView = undefined;
  }

  private open(index: number): void {
    const { report, host, place } = this;
    this.dispose();
    place.check = index;
    this.checks.select(index);
    const check = report.checks.at(index);
    const heading = check ? explanation(host, check) : explanationWithoutChecks(report);
    const panels = this.mountPanels();
    const trace = check?.trace;
    this.element.classList.toggle('with-trace', !!trace?.steps.length);
    if (!check || !trace?.steps.length) {
      fill(this.body, heading, h('div', { class: 'summary' }, panels.top, panels.side));
      this.remember();
      return;
    }
    const last = check.verdict === 'violated' ? trace.steps.length - 1 : undefined;
    this.traceView = new TraceView({
      trace,
      // An endless run fails as a whole, at no one step.
      failing: trace.loop === undefined ? last : undefined,
      panels,
      host,
      place: (place.traces[index] ??= { step: last ?? 0, hidden: [], query: '' }),
      onMove: () => this.remember(),
    });
    fill(this.body, heading, panels.top.length > 0 && h('div', { class: 'top' }, panels.top), this.traceView.element);
    this.traceView.start();
  }

  private mountPanels(): Panels {
    const { report, host, place } = this;
    return mountPanels(
      { report, host, check: report.checks.at(place.check), select: (step) => this.traceView?.select(step) },
      {
        // Without a trace the panels are all there is to see.
        isFolded: (title) => place.folded.includes(title) && !!report.checks.at(place.check)?.trace,
        setFolded: (title, folded) => {
          place.folded = [...place.folded.filter((other) => other !== title), ...(folded ? [title] : [])];
          this.remember();
        },
      },
    );
  }

  private remember(): void {
    const { host, place, resource } = this;
    host.remember({ resource, view: place });
    const check = this.report.checks.at(place.check);
    const step = place.traces[place.check]?.step;
    const selection = `${place.check} ${step}`;
    if (!check || selection === this.told) return;
    this.told = selection;
    const origin = step === undefined ? check.origin : check.trace?.steps[step].origin;
    host.post({ type: 'selected', check: place.check, step, origin, byUser: this.byUser });
  }
}
