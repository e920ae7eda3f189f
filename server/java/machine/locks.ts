// Monitors and explicit locks. How often a thread holds one is part of its own state; only the owner is shared.
import { and, equals, FALSE, isFalse, not, or, truthOf } from '../../core/expressions';
import type { Expression } from '../../core/model';
import type { Operand } from '../front/ir';
import type { Wait } from '../network/network';
import { nonNull } from './encoding';
import type { Cell } from './knowledge';
import { needIdentity, peek, poke } from './memory';
import { objectMark } from './names';
import { typeOf } from './objects';
import { BOUNDARY, type Path } from './path';
import { publishObject } from './publication';
import { reusedClass } from './reuse';
import { constantKey, is, isObject, type Own, type Shared } from './values';

export const MONITOR = '<monitor>';
/** By the numbers that the library uses. A `<share>` is a read lock, and `<lock>` the write lock that goes with it. */
export const LOCK_KINDS = [MONITOR, '<lock>', '<share>', '<init>'] as const;

export interface Lock {
  object: Own | Shared;
  kind: (typeof LOCK_KINDS)[number];
}

type SharedLock = Lock & { object: Shared };

export function lockAt(path: Path, operand: Operand, kind: Lock['kind']): Lock {
  const value = nonNull(path, operand);
  if (isObject(value)) {
    if (kind === MONITOR) refuseIfReused(path, value);
    return { object: value, kind };
  }
  const [key, type] = [constantKey(value), typeOf(value)];
  if (key === undefined || !type || key.includes('?')) {
    return path.unsupported(`a lock on ${is(value, 'unknown') ? value.what : 'a boxed number that changes'}`);
  }
  // Equal literals are one object, and so are equal small boxes.
  return { object: path.knowledge.object(key, { type, site: key, label: key }), kind };
}

/** One such object that all threads share is a lock like any other. With two, it is not known how many locks there are. */
function refuseIfReused(path: Path, object: Own | Shared): void {
  const owner = reusedClass(path.program, object);
  if (!owner) return;
  const locked = `reused ${owner.name}`;
  if (object.kind === 'shared') {
    needIdentity(path.knowledge, object);
    path.knowledge.enrol(locked, object.id);
  }
  if (object.kind === 'own' || path.knowledge.group(locked).length > 1)
    path.unsupported('a lock on an object that the JDK may hand out more than once');
}

export function sharedLock(path: Path, { object, kind }: Lock): SharedLock {
  const shared = object.kind === 'own' ? publishObject(path, object) : object;
  needIdentity(path.knowledge, shared);
  return { object: shared, kind };
}

export function ownerCell({ knowledge }: Path, { object, kind }: SharedLock): Cell {
  return knowledge.cell(object, kind === '<share>' ? '<lock>' : kind, 'lock');
}

function flagCell({ knowledge }: Path, object: Shared, flag: 'read by' | 'wanted by', thread: number): Cell {
  return knowledge.cell(object, `<${flag} ${thread}>`, 'signal');
}

/** The cell that this thread sets to hold the lock. */
function holdCell(path: Path, lock: SharedLock): Cell {
  return lock.kind === '<share>' ? flagCell(path, lock.object, 'read by', path.thread.id) : ownerCell(path, lock);
}

export function holdCount(path: Path, lock: Lock): number {
  const { object, kind } = lock;
  return object.kind === 'own'
    ? Number(object.fields.get(kind) ?? 0)
    : (path.state.holds.get(holdCell(path, { object, kind })) ?? 0);
}

function setHoldCount(path: Path, { object, kind }: Lock, count: number): void {
  const [map, key] =
    object.kind === 'own' ? [object.fields, kind] : [path.state.holds, holdCell(path, { object, kind })];
  const counts = map as Map<unknown, number>;
  if (count === 0) counts.delete(key);
  else counts.set(key, count);
}

export function lockName({ object, kind }: SharedLock, path: Path): string {
  const name = objectMark(object);
  if (kind === '<init>') return `the initialisation of ${object.mirrors?.displayName}`;
  if (kind === MONITOR) return `the monitor of ${name}`;
  const hasShares = kind === '<share>' || path.knowledge.group(`<share> ${object.id}`).length > 0;
  return hasShares ? `the ${kind === '<share>' ? 'read' : 'write'} lock of ${name}` : name;
}

/** The threads that may be in the way, each with the condition under which it is. */
export function blockersOf(path: Path, lock: SharedLock, barges = false): Wait['blockers'] {
  const { knowledge, thread: me } = path;
  const { object, kind } = lock;
  const group = (name: string): readonly number[] => knowledge.group(`${name} ${object.id}`);
  const flagged = (name: string, flag: 'read by' | 'wanted by'): Wait['blockers'] =>
    group(name).map((thread) => ({ thread, when: truthOf(peek(path, flagCell(path, object, flag, thread))) }));
  const owners = group(kind === '<share>' ? '<lock>' : kind)
    .filter((thread) => thread !== me.id)
    .map((thread) => ({ thread, when: equals(peek(path, ownerCell(path, lock)), thread + 1) }));
  if (kind === '<share>') return barges ? owners : [...owners, ...flagged('queued', 'wanted by')];
  return kind === '<lock>' ? [...owners, ...flagged('<share>', 'read by')] : owners;
}

export function isFree(path: Path, lock: SharedLock, barges = false): Expression {
  const owner = ownerCell(path, lock);
  const flags = blockersOf(path, lock, barges).filter(
    ({ when }) => !(when.kind === 'binary' && when.operator === '=='),
  );
  return and(equals(peek(path, owner), 0), ...flags.map(({ when }) => not(when)));
}

export function take(path: Path, lock: SharedLock, count = 1): void {
  path.knowledge.enrol(`${lock.kind} ${lock.object.id}`, path.thread.id);
  poke(path, holdCell(path, lock), lock.kind === '<share>' ? 1 : path.thread.id + 1);
  setHoldCount(path, lock, count);
}

/** Takes the lock again, or one that nobody else can reach. False if it must compete for it. */
function takeQuietly(path: Path, lock: Lock): boolean {
  const count = holdCount(path, lock);
  const upgrades = lock.kind === '<lock>' && holdCount(path, { ...lock, kind: '<share>' }) > 0;
  if (count === 0 && (lock.object.kind === 'shared' || upgrades)) return false;
  const { depth } = path.knowledge.settings.bounds;
  if (count >= (path.isStraight ? 200 : depth + 4))
    path.bound('--depth', `a thread takes one lock more than ${count} times over`);
  setHoldCount(path, lock, count + 1);
  return true;
}

/** False if it gave up, which it does as soon as `givesUp` holds. */
export function acquire(path: Path, given: Lock, givesUp: Expression = FALSE, count = 1): boolean {
  if (isFalse(givesUp) && takeQuietly(path, given)) return true;
  path.act();
  const lock = sharedLock(path, given);
  // To share a lock that it holds is a step of its own, which must not wait.
  if (given.object.kind === 'own' && path.writes.size > 0) throw BOUNDARY;
  const name = lockName(lock, path);
  const isHeld =
    holdCount(path, lock) > 0 || (lock.kind === '<share>' && holdCount(path, { ...lock, kind: '<lock>' }) > 0);
  const isPlain = isFalse(givesUp) && !name.startsWith('the read') && !name.startsWith('the write');
  const wait: Wait = { kind: 'lock', what: name, blockers: blockersOf(path, lock), isFirm: isFalse(givesUp) };
  const details = {
    role: isPlain ? 'acquire' : 'plain',
    subject: ownerCell(path, lock).variable,
    wait,
    text: `takes ${name}`,
  } as const;
  path.block(isHeld ? not(FALSE) : or(isFree(path, lock), givesUp), details);
  if (path.knowledge.group(`queued ${lock.object.id}`).includes(path.thread.id) && lock.kind === '<lock>') {
    poke(path, flagCell(path, lock.object, 'wanted by', path.thread.id), 0);
  }
  if (path.test(givesUp)) {
    path.edge.text = `gives up waiting for ${name}`;
    return false;
  }
  take(path, lock, holdCount(path, lock) + count);
  return true;
}

/** A writer that waits keeps new readers out. */
export function queueAsWriter(path: Path, lock: Lock): void {
  const { object } = lock;
  if (object.kind === 'own' || holdCount(path, lock) > 0 || path.knowledge.group(`<share> ${object.id}`).length === 0)
    return;
  path.act();
  path.knowledge.enrol(`queued ${object.id}`, path.thread.id);
  path.node.text = `asks for the write lock of ${objectMark(object)}, which keeps new readers out`;
  poke(path, flagCell(path, object, 'wanted by', path.thread.id), 1);
}

export function tryAcquire(path: Path, given: Lock): boolean {
  if (takeQuietly(path, given)) return true;
  path.act();
  const lock = sharedLock(path, given);
  const isTaken =
    (lock.kind === '<share>' && holdCount(path, { ...lock, kind: '<lock>' }) > 0) ||
    path.test(isFree(path, lock, true));
  path.edge.text = `${isTaken ? 'takes' : 'fails to take'} ${lockName(lock, path)}`;
  if (isTaken) take(path, lock);
  return isTaken;
}

export function release(path: Path, lock: Lock, all = false): void {
  const count = holdCount(path, lock);
  const { object, kind } = lock;
  if (count === 0) path.raise('IllegalMonitorStateException');
  if (object.kind === 'shared' && (all || count === 1)) {
    path.act();
    const subject = ownerCell(path, { object, kind }).variable;
    if (!path.node.guard)
      Object.assign(path.node, {
        role: kind === '<share>' ? 'plain' : 'release',
        subject,
        text: `releases ${lockName({ object, kind }, path)}`,
      });
    poke(path, holdCell(path, { object, kind }), 0);
  }
  setHoldCount(path, lock, all ? 0 : count - 1);
}

/** The locks that the thread holds on an object that it now shares. */
export function handOverLocks(path: Path, object: Own, shared: Shared): void {
  for (const kind of LOCK_KINDS) {
    const count = holdCount(path, { object, kind });
    object.fields.delete(kind);
    if (count > 0) take(path, { object: shared, kind }, count);
  }
}
