import type { Claim } from '../core/claim';
import { warning, type Diagnostic, type Outcome } from '../core/diagnostic';
import type { Mark, Model } from '../core/model';
import { narrate, type Narrator } from '../core/narration';
import type { Check } from '../core/report';
import type { Engine, Query, Run, SearchResult } from '../core/search';
import { BuiltinEngine } from '../engines/builtin/engine';
import { Slots } from '../engines/cluster/slots';
import { alsoStoppedBy } from '../engines/cluster/task';
import { CANCELLED } from '../engines/spin/session';
import type { JobContext, SearchSettings } from './context';
import { place, type Placement } from './placement';

/** A search with its counterexample replayed. If `check` is missing, the search was complete and found nothing. */
export interface Finding {
  result: SearchResult;
  check?: Check;
}

/** `check` is missing exactly when there is an error. */
export interface Judgement {
  check?: Check;
  diagnostics: Diagnostic[];
}

/** Small checks that come after one that took all the time still get this much. */
const SPARE_MILLISECONDS = 1500;
const NO_TIME_LEFT = 'The checks before this one took all the time. Allow more with --timeout.';

/** Runs the searches of one job on one engine, within the job's time, and turns what they find into checks. */
export class Checker {
  readonly engine: Engine;
  private readonly deadline: number;
  /** Its reason is what the checks that it stops then say. */
  private readonly stopper = new AbortController();

  private constructor(
    private readonly placement: Placement,
    private readonly settings: SearchSettings,
    private readonly context: JobContext,
    private readonly troubles: Diagnostic[],
  ) {
    this.engine = placement.engine;
    this.deadline = performance.now() + (settings.timeoutSeconds ?? Infinity) * 1000;
  }

  static async create(settings: SearchSettings, context: JobContext): Promise<Outcome<Checker>> {
    const troubles: Diagnostic[] = [];
    const { value: placement, diagnostics } = await place(settings, {
      onTrouble: (message) => troubles.push(warning('cluster-task', message)),
      onStatus: (activity) => context.onProgress?.({ check: 'cluster', activity }),
    });
    return { value: placement && new Checker(placement, settings, context, troubles), diagnostics };
  }

  /**
   * Runs independent checks, as many at once as the engine can take, and gives what they found in their own order.
   * On a cluster, the first violation cancels the rest. `known` is what the job has to say beside them.
   */
  async all<Planned extends { name: string }>(
    planned: Planned[],
    known: Diagnostic[],
    run: (planned: Planned) => Promise<Judgement>,
  ): Promise<{ checks: Check[]; diagnostics: Diagnostic[] }> {
    const slots = new Slots(this.placement.spread(planned.length));
    this.context.onInterim?.({ planned: planned.map(({ name }) => name), diagnostics: known });
    const runInTime = async (one: Planned): Promise<Judgement> =>
      performance.now() < this.deadline + SPARE_MILLISECONDS
        ? run(one)
        : { check: { name: one.name, verdict: 'unknown', message: NO_TIME_LEFT }, diagnostics: [] };
    const runs = planned.map(async (one) => {
      const { check, diagnostics } = await slots.hold(1, () => runInTime(one));
      this.context.onInterim?.({ check, diagnostics });
      if (this.settings.cluster && check?.verdict === 'violated')
        this.stopper.abort(`The search was cancelled, since ${check.name} is violated.`);
      return { check, diagnostics };
    });
    await Promise.all(runs).catch(() => this.stopper.abort(CANCELLED));
    await Promise.allSettled(runs);
    await this.placement.close();
    const judgements = await Promise.all(runs);
    return {
      checks: judgements.flatMap(({ check }) => check ?? []),
      diagnostics: [...judgements.flatMap(({ diagnostics }) => diagnostics), ...this.troubles],
    };
  }

  /** Whether it is only a swarm that found nothing. A swarm never passes, so later stages go on without that. */
  isOpen({ verdict, trace }: Check): boolean {
    return Boolean(this.settings.swarm) && verdict === 'unknown' && !trace;
  }

  /** The engine for a claim under strong fairness. */
  get engineForLivelocks(): Engine {
    return this.placement.engineForLivelocks ?? this.engine;
  }

  async find(name: string, query: Query, narrator: (run: Run) => Narrator, engine = this.engine): Promise<Finding> {
    const result = await this.search(name, query, engine);
    const check = this.told(name, query, result, narrator);
    return check ? { result, check: { ...check, engine: engine.name } } : { result };
  }

  /** The check for a search that found a counterexample or gave up; undefined for a complete one. */
  told(name: string, query: Query, result: SearchResult, narrator: (run: Run) => Narrator): Check | undefined {
    const base = { name, engine: this.engine.name, stats: result.statistics };
    if (result.outcome === 'complete') return undefined;
    if (result.outcome === 'incomplete') return { ...base, verdict: 'unknown', message: result.reason };
    const told = narrate(query, result.run, narrator(result.run));
    if ('tooLong' in told) return { ...base, verdict: 'unknown', message: told.tooLong };
    const { kind, message, origin } = told.explanation;
    const { engine, stats } = base;
    return { name, verdict: 'violated', kind, message, engine, stats, ...(origin && { origin }), trace: told.trace };
  }

  /** The check for a complete search that found nothing: `holds`, unless it cut a step at a bound. */
  passed(name: string, model: Model, result: SearchResult, message: string): Check {
    const base = { engine: this.engine.name, stats: result.statistics };
    const cuts = cutsIn(model, result);
    if (cuts.length === 0) return { name, verdict: 'holds', message, ...base };
    const flags = [...new Set(cuts.map(({ flag }) => flag))];
    const causes = flags.map((flag) => `${cuts.find((cut) => cut.flag === flag)?.message} (raise it with ${flag})`);
    const { origin } = cuts[0];
    return {
      name,
      verdict: 'bounded',
      message: `No fault was found, but runs were cut at a bound: ${causes.join('; ')}.`,
      ...base,
      ...(origin && { origin }),
    };
  }

  /** A small search on the built-in engine, whatever the job's engine is, to see which bounds a model needs. */
  probe(name: string, model: Model, maxStates: number, claim?: Claim): Promise<SearchResult> {
    return this.search(name, { model, claim }, new BuiltinEngine(), maxStates);
  }

  /** A search whose counterexample is neither replayed nor told. */
  async search(check: string, query: Query, engine = this.engine, maxStates?: number): Promise<SearchResult> {
    const { memoryMegabytes, cores, reduction = true } = this.settings;
    const { signal, onProgress } = this.context;
    const { thread } = this.placement;
    const search = (): Promise<SearchResult> => {
      const secondsLeft = Math.max(0.05, (this.deadline - performance.now()) / 1000);
      onProgress?.({ check });
      return engine.search(query, {
        ...(secondsLeft < Infinity && { timeoutSeconds: secondsLeft }),
        memoryMegabytes,
        maxStates,
        reduction,
        threads: cores,
        signal: alsoStoppedBy(this.stopper.signal, signal),
        onProgress: (statistics) => onProgress?.({ check, statistics }),
      });
    };
    const result = await (engine === this.engine ? search() : thread.hold(1, search));
    const { aborted, reason } = this.stopper.signal;
    if (!aborted || result.outcome !== 'incomplete') return result;
    return { ...result, reason: result.reason.replace(CANCELLED, () => String(reason)) };
  }
}

export function cutsIn(model: Model, { reached }: SearchResult): Mark[] {
  return reached.map((mark) => model.marks[mark]).filter(({ flag }) => flag);
}
