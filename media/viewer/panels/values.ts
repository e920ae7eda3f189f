import type { Change, Trace } from '../../../server/core/trace';
import { classes, fillInParts, h, spoken, type Child } from '../dom';
import { valueText, type Reading } from '../run/facts';
import type { Moment, Panel } from './panel';

const GROUP_ORDER = ['state', 'variable', 'predicate', 'lock', 'queue'];
/** With more lifelines than this, the ones that the step touched come first. */
const FEW = 6;
const LONGEST_QUEUE = 40;

export const valuesPanel: Panel = {
  title: 'States and values',
  place: 'side',
  create({ check }) {
    const trace = check?.trace;
    if (!trace?.steps.some(({ changes }) => changes?.length)) return undefined;
    const element = h('ul', { class: 'values' });
    return {
      element,
      update(moment) {
        fillInParts(element, byOwner(trace, moment), 20, ([owner, readings]) => card(trace, owner, readings));
      },
    };
  },
};

/** Owners that are no lifeline. A proof's predicates come last, since they are Weft's and not the user's. */
const SHARED = -1;
const PREDICATES = Number.MAX_SAFE_INTEGER;

function byOwner(trace: Trace, { step, readings }: Moment): [number, Reading[]][] {
  const owners = new Map<number, Reading[]>();
  const touched = new Set([trace.steps[step].lifeline]);
  for (const reading of readings) {
    const owner = reading.lifeline ?? (reading.group === 'predicate' ? PREDICATES : SHARED);
    const isEmptyQueue = reading.group === 'queue' && !reading.value?.length;
    if (isEmptyQueue && trace.lifelines[owner]?.role === 'environment') continue;
    if (!owners.get(owner)?.push(reading)) owners.set(owner, [reading]);
    if (reading.before !== undefined && owner !== PREDICATES) touched.add(owner);
  }
  const rank = (owner: number): number => (owners.size > FEW && touched.has(owner) ? 0 : 1);
  return [...owners].sort(([a], [b]) => rank(a) - rank(b) || a - b);
}

function card(trace: Trace, owner: number, readings: Reading[]): HTMLElement {
  const sorted = readings.toSorted((a, b) => GROUP_ORDER.indexOf(a.group) - GROUP_ORDER.indexOf(b.group));
  const title = owner === PREDICATES ? 'Predicates' : (trace.lifelines[owner]?.name ?? 'Shared');
  return h('li', {}, h('h3', {}, title), h('dl', {}, sorted.map(row)));
}

function row({ group, name, value, before }: Reading): HTMLElement {
  const changed = before !== undefined;
  const old = changed && before !== null && group !== 'queue';
  return h(
    'div',
    { class: classes('fact', group === 'predicate' && 'long-named', changed && 'changed') },
    h('dt', {}, name || group),
    h(
      'dd',
      {},
      changed && spoken(old ? 'changed from ' : 'changed to '),
      old && [
        h('del', {}, valueText(before)),
        h('span', { class: 'muted', 'aria-hidden': true }, ' → '),
        spoken(' to '),
      ],
      group === 'queue' ? queue(value) : h('span', { class: 'value' }, valueText(value)),
    ),
  );
}

function queue(value: Change['value']): Child[] {
  if (!Array.isArray(value)) return [valueText(value)];
  if (value.length === 0) return [h('span', { class: 'muted' }, 'empty')];
  return [
    ...value.slice(0, LONGEST_QUEUE).map((message) => h('span', { class: 'queued' }, message)),
    value.length > LONGEST_QUEUE && `and ${value.length - LONGEST_QUEUE} more`,
  ];
}
