import { failingAtMarks } from '../core/builder';
import { warning, type Diagnostic, type Origin } from '../core/diagnostic';
import type { Mark } from '../core/model';
import { makeReport, type Check, type Report } from '../core/report';
import { fail } from '../core/statements';
import { lowerCheck, missingFrom, type ConsistencyOptions, type LoweredCheck } from '../uml/consistency/lower';
import type { PlannedCheck } from '../uml/consistency/plan';
import type { UmlModel } from '../uml/model';
import type { Bounds } from '../uml/system/workspace';
import { Unsupported } from '../uml/unsupported';
import { withFittingBounds } from './bounds';
import { Checker } from './checker';
import { selectChecks, type SelectionRequest } from './consistency-selection';
import type { JobContext, SearchSettings } from './context';
import { withOpenBounds } from './uml-bounds';

export interface ConsistencyRequest extends SearchSettings, SelectionRequest, ConsistencyOptions {
  strict?: boolean;
}

export interface AvailableCheck {
  name: string;
  kind: PlannedCheck['kind'];
  origin: Origin;
  /** What it lacks, if it cannot run. */
  missing?: string;
}

export interface CheckListReport extends Report {
  available: AvailableCheck[];
}

/** Marks that are warnings only if some run reaches them. */
const WARNED_WHEN_REACHED = ['dropped-message', 'unchecked-reply', 'other-value'];

export async function runConsistency(request: ConsistencyRequest, context: JobContext): Promise<Report> {
  const { value: selection, diagnostics } = await selectChecks(request);
  if (!selection) return makeReport([], diagnostics);
  const { value: checker, diagnostics: engineNotes } = await Checker.create(request, context);
  if (!checker) return makeReport([], [...engineNotes, ...diagnostics]);
  const known = [...engineNotes, ...diagnostics];
  const { checks, diagnostics: found } = await checker.all(selection.checks, known, async (planned) => {
    const notes: Diagnostic[] = [];
    const check = await runCheck(checker, selection.uml, planned, { ...request, outside: selection.outside }, notes);
    return { check: { ...check, subject: planned.origin }, diagnostics: notes };
  });
  return { ...makeReport(checks, [...known, ...found]), sources: selection.sources };
}

export async function listConsistencyChecks(
  request: Pick<SelectionRequest, 'file' | 'bindings'>,
): Promise<CheckListReport> {
  const { value: selection, diagnostics } = await selectChecks(request);
  const available = (selection?.checks ?? []).map((check): AvailableCheck => {
    const missing = selection && missingFrom(selection.uml, check);
    return { name: check.name, kind: check.kind, origin: check.origin, ...(missing && { missing }) };
  });
  return { ...makeReport([], diagnostics), ...(selection && { sources: selection.sources }), available };
}

/** Adds its warnings to `notes`. */
async function runCheck(
  checker: Checker,
  uml: UmlModel,
  planned: PlannedCheck,
  request: ConsistencyRequest,
  notes: Diagnostic[],
): Promise<Check> {
  const { name } = planned;
  let lowered: LoweredCheck;
  try {
    const lower = (bounds: Bounds): LoweredCheck => lowerCheck(uml, planned, { ...request, ...bounds });
    lowered = await withFittingBounds(checker, name, ...withOpenBounds(request, lower));
  } catch (thrown) {
    if (!(thrown instanceof Unsupported)) throw thrown;
    notes.push(warning('unrealized', thrown.message, thrown.origin));
    return { name, verdict: 'unknown', message: thrown.message, origin: thrown.origin };
  }
  const { model, livelock, narrator } = lowered;
  const safety = await checker.find(name, { model }, narrator);
  const reached = safety.result.reached.map((mark) => model.marks[mark]);
  notes.push(...lowered.diagnostics);
  notes.push(
    ...reached
      .filter(({ code }) => WARNED_WHEN_REACHED.includes(code))
      .map(({ code, message, origin }) => warning(code, message, origin)),
  );
  if (safety.check && !checker.isOpen(safety.check)) return safety.check;

  const liveness =
    livelock && (await checker.find(name, { model, claim: livelock }, narrator, checker.engineForLivelocks));
  if (liveness?.check && !checker.isOpen(liveness.check)) return liveness.check;
  const strict = request.strict ? await strictFinding(checker, name, lowered, reached) : undefined;
  const unpassed = strict ?? safety.check ?? liveness?.check;
  if (unpassed) return unpassed;

  const { length } = planned.interactions;
  const players = planned.component ? `The sub-components of ${name}` : 'The state machines';
  const scenarios = length > 1 ? `its ${length} scenarios` : `${planned.component ? 'its' : 'the'} scenario`;
  const passed = checker.passed(name, model, safety.result, `${players} can always play ${scenarios} to the end.`);
  const { diagnostics, hasAnyStarted } = lowered.coverage.review(new Set(safety.result.reached));
  notes.push(...diagnostics);
  return hasAnyStarted
    ? passed
    : { ...passed, verdict: 'unknown', message: `Nothing was checked. ${diagnostics[0].message}` };
}

/** Under `--strict`, a dropped message or an assumption is a violation, shown by a run that gets to it. */
async function strictFinding(
  checker: Checker,
  name: string,
  { model, narrator, diagnostics }: LoweredCheck,
  reached: Mark[],
): Promise<Check | undefined> {
  const kindOf = ({ code }: { code: string }): string | undefined =>
    code === 'dropped-message'
      ? 'dropped'
      : code.startsWith('assumed-') || code === 'never-sent'
        ? 'assumed'
        : undefined;
  const kind = ['dropped', 'assumed'].find((wanted) => reached.some((mark) => kindOf(mark) === wanted));
  if (kind) {
    const failing = failingAtMarks(model, (mark) =>
      kindOf(mark) === kind ? { kind, message: mark.message, origin: mark.origin } : undefined,
    );
    return (await checker.find(name, { model: failing }, narrator)).check;
  }
  // No run gets to this assumption, so the start of the system is all the trace that there is.
  const unreached = diagnostics.find(kindOf);
  if (!unreached) return undefined;
  const { message, file = '', line, column, element } = unreached;
  const start = {
    ...model.start,
    body: [...model.start.body, fail('assumed', message, { file, line, column, element })],
  };
  return (await checker.find(name, { model: { ...model, start } }, narrator)).check;
}
