// A run of the model as a schedule of the program's threads.
import { Interpreter, type Transition } from '../../core/interpreter';
import type { Expression } from '../../core/model';
import { Chronicle, type Explanation, type NarratedStep } from '../../core/narration';
import { replay, ReplayError } from '../../core/replay';
import type { Run } from '../../core/search';
import type { State } from '../../core/state';
import type { Fact, Trace, Wait } from '../../core/trace';
import { listed } from '../../core/wording';
import { IDLE_WAIT } from '../library/executors';
import { Life, lifeOf, type Node, type Thread } from '../network/network';
import type { Event, Lowered } from './lower';

export interface Schedule {
  explanation: Explanation;
  trace: Trace;
  /** What the run takes on trust. Without any, it is a real one. */
  doubts: string[];
}

/** Replays a counterexample, and so confirms it. */
export function scheduleOf(lowered: Lowered, run: Run): Schedule {
  const teller = new Teller(lowered);
  let last: State = new Int32Array();
  const ending = replay({ model: lowered.model }, run, (transition) => {
    teller.add(transition);
    last = transition.after;
  });
  if (ending.kind !== 'failed' || ending.failure.kind !== 'deadlock')
    throw new ReplayError('it does not end in a deadlock');
  const waiters = waitersIn(lowered, last);
  const waits = waiters.map(({ thread, node, what, on }): Wait => ({
    lifeline: teller.lifeline(thread),
    ...(on && { on: teller.lifeline(on) }),
    what,
    origin: node.origin,
  }));
  const sentences = waiters
    .slice(0, MOST_NAMED)
    .map(
      ({ thread, node, what }) =>
        `${thread.name} waits${node.origin?.line ? ` at line ${node.origin.line}` : ''} for ${what}`,
    );
  if (waiters.length > MOST_NAMED) sentences.push(`${waiters.length - MOST_NAMED} more wait`);
  const close = waiters.some(({ on }) => !on) ? ' No thread is left that can move.' : '';
  const lifelines = teller.cast.map(({ name, type, origin }) => ({ name, type, role: 'thread' as const, origin }));
  return {
    explanation: { kind: 'deadlock', message: `${sentences.join('; ')}.${close}`, origin: waiters[0].node.origin },
    trace: { lifelines, steps: teller.chronicle.steps, waits },
    doubts: [...teller.doubts],
  };
}

const MOST_NAMED = 6;

/** Tells each operation as a step of its own, however many of them the model takes at once. */
class Teller {
  readonly cast: Thread[] = [];
  readonly doubts = new Set<string>();
  readonly chronicle = new Chronicle({ step: () => this.step, facts: () => [...this.facts.values()] });
  private readonly facts = new Map<string, Fact>();
  private step?: NarratedStep;

  constructor(private readonly lowered: Lowered) {}

  lifeline(thread: Thread): number {
    return this.cast.includes(thread) ? this.cast.indexOf(thread) : this.cast.push(thread) - 1;
  }

  add(transition: Transition): void {
    const { events, network } = this.lowered;
    if (this.cast.length === 0)
      this.tell(transition, {
        lifeline: this.lifeline(network.threads[0]),
        text: `${network.threads[0].name} begins.`,
        origin: network.threads[0].origin,
      });
    for (const { event, values } of transition.emitted) {
      const { thread, node, edge } = events[event];
      const lifeline = this.lifeline(thread);
      const change = this.noteWrites(events[event], values);
      const action = edge.text ?? change ?? node.text;
      this.noteLocks(lifeline, thread.nodes[edge.to], node);
      if (edge.guess) this.doubts.add(edge.guess);
      const starts = edge.writes.filter((_, index) => values[index] === Life.RUNNING).map(({ variable }) => variable);
      const children = network.threads.filter((each) => starts.includes(lifeOf(each) ?? -1));
      const isRepeat = action?.startsWith('is in ') && this.step?.text === `${thread.name} ${action}.`;
      if (action === undefined || isRepeat) continue;
      this.tell(transition, {
        lifeline,
        text: `${thread.name} ${action}.`,
        origin: node.origin,
        events: children.map((child) => ({ type: 'create', from: lifeline, to: this.lifeline(child) })),
        ...(edge.guess && { assumptions: [edge.guess] }),
      });
    }
  }

  private tell(transition: Transition, step: NarratedStep): void {
    this.step = step;
    this.chronicle.add(transition);
  }

  private noteWrites({ node, edge }: Event, values: number[]): string | undefined {
    const changes = edge.writes.flatMap(({ variable }, index) => {
      const { name, shown, kind } = this.lowered.network.variables[variable];
      const value = shown === 'boolean' ? String(values[index] !== 0) : String(values[index]);
      if (shown) this.facts.set(`variable ${variable}`, { group: 'variable', name, value });
      return shown ? [`${name} to ${value}`] : kind === 'data' && !node.text ? [name] : [];
    });
    return node.role === 'plain' && changes.length > 0 ? `sets ${listed(changes)}` : undefined;
  }

  private noteLocks(lifeline: number, target: Node, from: Node): void {
    const { variables } = this.lowered.network;
    // The nodes at which threads end are shared, and so do not say what is still held.
    const { held } = target.role === 'done' ? from : target;
    const value = held.map(({ lock, isShared }) => `${variables[lock].name}${isShared ? ' (read)' : ''}`);
    const key = `locks ${lifeline}`;
    if (value.length > 0 || this.facts.has(key)) this.facts.set(key, { lifeline, group: 'lock', name: 'holds', value });
  }
}

interface Waiter {
  thread: Thread;
  node: Node;
  what: string;
  on?: Thread;
}

/** The threads that wait for each other or for one that has ended; or if nothing can move, all that wait. */
function waitersIn(lowered: Lowered, state: State): Waiter[] {
  const interpreter = new Interpreter(lowered.model);
  const holds = (term: Expression): boolean => interpreter.holds(state, lowered.translate(term));
  const places = new Map(
    lowered.positions.map((each) => [
      each.thread,
      each.nodes.find((node) => interpreter.holds(state, each.isAt([node]))) ?? each.nodes[0],
    ]),
  );
  const hasEnded = (thread: Thread): boolean => places.get(thread)?.role === 'done';
  const blocked = [...places].filter(([, { guard }]) => guard && !holds(guard));
  const blockers = new Map(
    blocked.map(([thread, { wait }]) => {
      const ids = wait?.blockers.filter(({ when }) => holds(when)).map((each) => each.thread) ?? [];
      return [thread, [...places.keys()].filter(({ id }) => ids.includes(id))];
    }),
  );
  let stuck = blocked.filter(([, { wait }]) => wait);
  const isStill = blocked.length + [...places.keys()].filter(hasEnded).length === places.size;
  const cannotMove = (other: Thread): boolean => hasEnded(other) || stuck.some(([thread]) => thread === other);
  for (let before = Infinity; !isStill && stuck.length < before;) {
    before = stuck.length;
    stuck = stuck.filter(([thread, { wait }]) => wait?.isFirm && blockers.get(thread)?.some(cannotMove));
  }
  const waiters = stuck.map(([thread, node]): Waiter => {
    const on = blockers.get(thread)?.find(cannotMove);
    const what = (on && node.wait?.behind) ?? node.wait?.what ?? '';
    if (!on || node.wait?.kind === 'end') return { thread, node, what, on };
    const owns = hasEnded(on) || places.get(on)?.held.some(({ lock }) => lock === node.subject);
    const relation = hasEnded(on) ? 'held when it ended' : owns ? 'holds' : 'has asked to write';
    return { thread, node, what: `${what}, which ${on === thread ? 'it' : on.name} ${relation}`, on };
  });
  // A thread that only joins another, or that runs none of the user's code, is the least of the trouble.
  const rank = ({ node }: Waiter): number => (node.wait?.kind === 'end' ? 1 : node.calls.length === 0 ? 2 : 0);
  // One thread stands for a pool's idle workers, even when all are busy. It is named only where it is the trouble.
  const busy = waiters.filter(({ what }) => !what.startsWith(IDLE_WAIT));
  return (busy.some(({ thread }) => !thread.isDaemon) ? busy : waiters).sort((a, b) => rank(a) - rank(b));
}
