// Turns what happens along edges into the steps of a trace, with a lifeline for each class and object of the user's.
import type { Origin } from '../../core/diagnostic';
import type { ProofInput } from '../../core/proof';
import type { Change, Lifeline, MessageEvent, Trace, TraceEvent, TraceStep } from '../../core/trace';
import { counted, listed } from '../../core/wording';
import { isFloating, typeName, type JavaType } from '../front/types';
import { isInUse } from './abstraction/precision';
import { isCell, type Cell, type Edge, type Frame, type Happening, type HeapObject, type Location } from './flat/model';
import type { FlatProgram } from './flat/program';
import { remembered } from './flat/world';
import { conditionText, valueText } from './names';
import type { Term, Value } from './terms/term';

export interface Story {
  trace: Trace;
  inputs: ProofInput[];
  /** The last exception, and where it was first thrown. */
  thrown?: { type: string; origin?: Origin };
}

/** Undefined for a value that is not known. */
export type Reader = (term: Term) => Value | undefined;

interface Activation {
  frame: Frame;
  lifeline: number;
  call?: number;
  /** The names under which its variables are shown. */
  variables: Set<string>;
}

export class Narrator {
  readonly story: Story = { trace: { lifelines: [], steps: [] }, inputs: [] };
  private readonly lifelines = new Map<unknown, number>();
  private readonly stack: Activation[] = [];
  private readonly shown = new Map<string, string>();
  private step?: TraceStep;
  private clauses: string[] = [];
  private messages = 0;
  private lastThrown?: HeapObject;
  private unheard?: Frame;
  /** While steps are left out, the changes that the one in their place makes. */
  private gap?: Map<string, Change>;

  constructor(
    private readonly program: FlatProgram,
    private readonly predicates: Term[],
  ) {
    this.open(program.main.origin);
    this.clauses.push('the program starts');
    this.close();
  }

  tell(edge: Edge, read: Reader): void {
    for (const happening of edge.happenings) {
      if (this.isRoutine(happening)) continue;
      if (happening.origin?.line !== this.step?.origin?.line) this.close();
      this.hear(happening, edge, read);
    }
    this.close();
  }

  markLoop(): void {
    this.story.trace.loop = this.story.trace.steps.length;
  }

  leaveOut(count: number): void {
    this.story.trace.steps.push({ text: `${counted(count, 'statement')} left out.` });
    this.gap = new Map();
  }

  resume(): void {
    const last = this.story.trace.steps.at(-1);
    if (this.gap && last) last.changes = [...this.gap.values()];
    this.gap = undefined;
  }

  showPredicates(location: Location, read: Reader): void {
    const { watch, watching } = this.program;
    const last = this.story.trace.steps.at(-1);
    if (!last || location.ending || this.gap) return;
    const show = (name: string, value: Value | undefined): void => {
      const text = value === undefined ? '' : String(Boolean(value));
      if ((this.shown.get(name) ?? '') === text) return;
      this.shown.set(name, text);
      last.changes = [
        ...(last.changes ?? []).filter((c) => c.group !== 'predicate' || c.name !== name),
        { group: 'predicate', name, value: text || null },
      ];
    };
    const exists = (cell: Cell): boolean => {
      const active = cell.object?.cells.get('active');
      return !active || read(active) === 1;
    };
    const values = new Map<string, Value | undefined>();
    for (const term of this.predicates) {
      if (isInUse(term, location) && (term.variables as Cell[]).every(exists))
        values.set(conditionText(term), read(term));
    }
    if (watching && read(watching.seen)) watch?.atoms.forEach((text, i) => values.set(text, read(watching.atoms[i])));
    for (const name of new Set([...this.shown.keys(), ...values.keys()])) show(name, values.get(name));
  }

  /** Whether it is part of making an enum's constants, which tells the reader nothing. */
  private isRoutine(it: Happening): boolean {
    const frame = 'frame' in it ? it.frame : undefined;
    if (it.kind === 'call' && frame?.routine.kind === 'initializer' && frame.routine.owner.kind === 'enum')
      this.unheard ??= frame;
    if (!this.unheard) return false;
    if (it.kind !== 'call' && frame === this.unheard) this.unheard = undefined;
    return it.kind !== 'input' && it.kind !== 'throw' && it.kind !== 'assert';
  }

  private hear(it: Happening, edge: Edge, read: Reader): void {
    const text = (term: Term, type: JavaType): string => {
      const value = read(term);
      return value === undefined ? '?' : valueText(this.program.world, type, value);
    };
    const say = (clause: string): void => void (this.open(it.origin), this.clauses.push(clause));
    switch (it.kind) {
      case 'call':
        return this.enter(it, text);
      case 'return':
      case 'unwind':
        return this.leave(it, it.kind === 'return' && it.value && it.type ? text(it.value, it.type) : undefined);
      case 'new':
        if (!isDrawn(it.object)) return;
        say(`makes ${it.object.name}`);
        if (!this.lifelines.has(it.object))
          this.emit({ type: 'create', from: this.here, to: this.lifelineOf(it.object) });
        for (const cell of it.object.cells.values())
          if (!cell.isHidden) this.write(cell, valueText(this.program.world, cell.type, 0));
        return;
      case 'throw':
        if (it.object === this.lastThrown && !edge.allocations.includes(it.object)) return;
        this.lastThrown = it.object;
        this.story.thrown = { type: typeName(it.object.type), origin: it.origin };
        return say(`throws ${typeName(it.object.type)}`);
      case 'input': {
        if (it.input.opaque) return;
        const [source, value] = [it.input.text, text(it.value, it.input.type)];
        const later = edge.happenings[edge.happenings.indexOf(it) + 1];
        const variable =
          later?.kind === 'write' && later.value === it.value && later.cell.frame ? later.cell.name : undefined;
        say(`${source} ${source.endsWith(')') ? 'gives' : 'is'} ${value === '?' ? 'any value' : value}`);
        const step = this.story.trace.steps.length - Number(Boolean(this.gap));
        return void this.story.inputs.push({ source, ...(variable && { variable }), value, origin: it.origin, step });
      }
      case 'write': {
        if (isFloating(it.cell.type) || it.cell.name === 'this') return;
        const name = `${it.cell.name.startsWith('[') ? it.cell.object?.name : ''}${it.cell.name}`;
        const value = text(it.value, it.cell.type);
        const earlier = edge.happenings[edge.happenings.indexOf(it) - 1];
        const isTold =
          value === '?' || value === `@${name}` || (earlier?.kind === 'input' && earlier.value === it.value);
        say(isTold ? `sets ${name}` : `sets ${name} to ${value}`);
        return this.write(it.cell, value);
      }
      case 'branch':
        return isReadable(it.condition) ? say(`finds ${conditionText(it.condition)}`) : undefined;
      case 'assert': {
        const fails = edge.to.ending?.kind === 'assertion' && it === edge.happenings.at(-1);
        return say(fails ? 'the assertion fails' : 'the assertion is true');
      }
      case 'unread':
    }
  }

  private enter(
    { frame, receiver, values, origin }: Happening & { kind: 'call' },
    text: (term: Term, type: JavaType) => string,
  ): void {
    const { routine } = frame;
    if (routine.isLibrary) return;
    const lifeline = receiver && isDrawn(receiver) ? this.lifelineOf(receiver) : this.classLifeline(frame);
    const activation: Activation = { frame, lifeline, variables: new Set() };
    const given = routine.body.parameters.flatMap((local, i) =>
      local.name && local.name !== 'this' ? [{ local, value: text(values[i], local.type) }] : [],
    );
    if (this.stack.length === 0 && routine.kind === 'method') return void this.stack.push(activation);
    const [name, shown] = [methodName(frame), given.map(({ value }) => value)];
    this.open(origin);
    this.clauses.push(
      routine.kind === 'initializer'
        ? `initialises ${routine.owner.displayName}`
        : `calls ${name}(${shown.join(', ')})`,
    );
    activation.call = this.message({
      sort: 'call',
      to: lifeline,
      name,
      arguments: shown,
      parameters: given.map(({ local }) => local.name ?? ''),
    });
    this.stack.push(activation);
    for (const { local, value } of given) this.write(this.program.world.local(frame, local), value);
    this.close();
  }

  private leave({ frame, origin, kind }: Happening & { frame: Frame }, value?: string): void {
    const top = this.stack.at(-1);
    if (top?.frame !== frame) return;
    this.open(origin);
    const name = methodName(frame);
    this.clauses.push(
      kind === 'unwind' ? `the exception leaves ${name}` : value ? `returns ${value}` : `returns from ${name}`,
    );
    const to = this.stack.at(-2)?.lifeline ?? this.classLifeline();
    if (top.call !== undefined)
      this.message({ sort: 'reply', to, name, answers: top.call, ...(value && { arguments: [value] }) });
    if (this.stack.length > 1)
      for (const name of top.variables) this.change({ lifeline: top.lifeline, group: 'variable', name, value: null });
    this.stack.pop();
    this.close();
  }

  private write(cell: Cell, value: string): void {
    const { object, frame } = cell;
    const activation = frame && this.stack.findLast((each) => each.frame === frame);
    let [lifeline, name]: [number | undefined, string] = [activation?.lifeline, cell.name];
    if (object && isDrawn(object)) lifeline = this.lifelineOf(object);
    else if (object) name = `${object.name}${name.startsWith('[') ? '' : '.'}${name}`;
    else if (!frame) name = `${cell.owner}.${name}`;
    else if (frame.name !== 'main') name = `${frame.name}:${name}`;
    activation?.variables.add(name);
    this.change({ ...(lifeline !== undefined && { lifeline }), group: 'variable', name, value });
  }

  private change(change: Change): void {
    if (this.gap) this.gap.set(`${change.lifeline} ${change.name}`, change);
    else if (this.step) {
      const others = (this.step.changes ?? []).filter(
        ({ lifeline, name }) => lifeline !== change.lifeline || name !== change.name,
      );
      this.step.changes = [...others, change];
    }
  }

  private message(details: Omit<MessageEvent, 'type' | 'id' | 'from'>): number | undefined {
    if (this.gap) return undefined;
    const { answers, ...shared } = { ...details, id: this.messages++, from: this.here };
    this.emit({ type: 'send', ...shared, ...(answers !== undefined && { answers }) });
    this.emit({ type: 'receive', ...shared });
    return shared.id;
  }

  private emit(event: TraceEvent): void {
    if (this.step) (this.step.events ??= []).push(event);
  }

  private open(origin: Origin | undefined): void {
    this.step ??= { lifeline: this.here, text: '', ...(origin && { origin }) };
  }

  private close(): void {
    const verbOf = (clause = ''): string | undefined => /^(finds|sets) /.exec(clause)?.[0];
    const sentence = listed(
      [...new Set(this.clauses)].map((clause, i, all) => {
        const verb = verbOf(clause);
        return verb && verb === verbOf(all[i - 1]) ? clause.slice(verb.length) : clause;
      }),
    );
    const isCode = /^\w+(\(|\.length)/.test(sentence);
    const text = `${isCode ? sentence : sentence.charAt(0).toUpperCase() + sentence.slice(1)}.`;
    if (this.step && !this.gap) this.story.trace.steps.push({ ...this.step, text });
    [this.step, this.clauses] = [undefined, []];
  }

  private get here(): number {
    return this.stack.at(-1)?.lifeline ?? this.classLifeline();
  }

  private classLifeline(frame?: Frame): number {
    const { displayName, origin } = frame?.routine.owner ?? this.program.main.owner;
    return this.lifeline(displayName, { name: displayName, role: 'object', origin });
  }

  private lifelineOf(object: HeapObject): number {
    return this.lifeline(object, {
      name: object.name,
      type: object.class?.displayName,
      role: 'object',
      origin: object.class?.origin,
    });
  }

  private lifeline(key: unknown, lifeline: Lifeline): number {
    return remembered(this.lifelines, key, () => this.story.trace.lifelines.push(lifeline) - 1);
  }
}

const isDrawn = (object: HeapObject): boolean =>
  object.kind === 'object' && object.class?.isLibrary === false && object.class.kind !== 'enum';

function isReadable({ variables }: Term): boolean {
  return variables.length > 0 && variables.every((variable) => isCell(variable) && !variable.isHidden);
}

function methodName({ routine }: Frame): string {
  return routine.kind === 'method' ? routine.name : `${routine.name} ${routine.owner.displayName}`;
}
