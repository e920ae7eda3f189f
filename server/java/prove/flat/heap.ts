// Objects and arrays. Each use of a reference is split into a case for every object that it leads to.
import { targetOf } from '../../front/graph';
import type { Body, Instruction, JavaField, Operand } from '../../front/ir';
import { BOOLEAN, INT, isFloating, isPrimitive, typeKey, unboxed, UNKNOWN, type JavaType } from '../../front/types';
import { atMost, combined, equal, less, plus } from '../terms/build';
import { constant, FALSE, int, largestOf, TRUE, truth, type Term } from '../terms/term';
import { raise } from './control';
import type { Cell, HeapObject, Pool } from './model';
import { NOT_THERE, type Step } from './step';

/** Limits on the loops that are unrolled within one edge. */
const MOST_AT_ONCE = 4096;
const MOST_ROWS = 128;

export function dereferenced(step: Step, operand: Operand): HeapObject {
  return step.objectOf(operand) ?? raise(step, 'NullPointerException');
}

/** The objects made by the instruction at hand. All activations of a method share them. */
export function poolHere(step: Step, type: JavaType, kind: HeapObject['kind']): Pool {
  const { routine } = step.frame;
  const variable = (): string | undefined => (routine.isLibrary ? undefined : holderOf(routine.body, step.instruction));
  return step.world.pool(`${routine.frames[0].id} ${step.pc}`, type, kind, variable);
}

function holderOf({ instructions }: Body, creation: Instruction): string | undefined {
  const made = targetOf(creation);
  if (!made || made.name) return made?.name;
  for (const each of instructions) {
    if (each.op === 'move' && each.value === made) return each.target.name;
    if (each.op === 'putField' && each.value === made && !each.field.isHidden) return each.field.name;
  }
  return undefined;
}

export function fieldCell(step: Step, holder: Operand | undefined, field: JavaField): Cell {
  const object = holder && dereferenced(step, holder);
  if (object && !object.pool) step.unsupported('the fields of an object that comes from code that is not there');
  return step.world.field(object, field);
}

export function arrayIn(step: Step, operand: Operand): HeapObject {
  const array = dereferenced(step, operand);
  return array.type.kind === 'array' ? array : step.unsupported('an array that comes from code that is not there');
}

export const lengthCell = (step: Step, array: HeapObject): Cell => step.world.member(array, 'length', 'length', INT);

export function elementCell(step: Step, array: HeapObject, index: number): Cell {
  step.need('elements', index + 1);
  const type = array.type.kind === 'array' ? array.type.element : UNKNOWN;
  return step.world.member(array, index, `[${index}]`, type, step.frame.routine.isLibrary);
}

export function checkIndex(step: Step, array: HeapObject, index: Term): void {
  if (step.test(less(index, int(0))) || !step.test(less(index, step.get(lengthCell(step, array))))) {
    raise(step, 'ArrayIndexOutOfBoundsException');
  }
}

export function elementAt(step: Step, array: HeapObject, index: Term): Cell {
  checkIndex(step, array, index);
  if (array.kind === 'arguments') step.unsupported("a change to main's arguments");
  return elementCell(step, array, step.valueOf(index, { below: step.get(lengthCell(step, array)) }));
}

export function checkStore(step: Step, array: Operand, cell: Cell, value: Operand): void {
  if (isPrimitive(cell.type) || array.type.kind !== 'array') return;
  const isDeclared = array.type.element.kind !== 'variable' && typeKey(array.type.element) === typeKey(cell.type);
  const object = isDeclared ? undefined : step.objectOf(value);
  if (object && !step.test(isInstance(step, object, cell.type))) raise(step, 'ArrayStoreException');
}

export function newArray(step: Step, type: JavaType, [length, ...inner]: Term[]): HeapObject {
  if ([length, ...inner].some((each) => step.test(less(each, int(0))))) raise(step, 'NegativeArraySizeException');
  const array = step.allocate(poolHere(step, type, 'array'));
  step.store.set(lengthCell(step, array), length);
  if (inner.length > 0 && type.kind === 'array') {
    const rows = countOf(step, length);
    if (rows > MOST_ROWS) step.unsupported(`an array of more than ${MOST_ROWS} arrays`);
    for (let i = 0; i < rows; i++) {
      step.set(elementCell(step, array, i), int(newArray(step, type.element, inner).id));
    }
  }
  return array;
}

export function copyOf(step: Step, original: HeapObject): HeapObject {
  if (original.kind !== 'array') return step.unsupported('clone() of anything but an array');
  const length = step.get(lengthCell(step, original));
  const count = countOf(step, length);
  const copy = newArray(step, original.type, [length]);
  for (let i = 0; i < count; i++) step.set(elementCell(step, copy, i), step.get(elementCell(step, original, i)));
  return copy;
}

/** `System.arraycopy`. */
export function copyElements(step: Step, [from, at, to, toAt, count]: Operand[]): void {
  const length = step.read(count, INT);
  const ends = [[from, at] as const, [to, toAt] as const].map(([array, start]) => ({
    array: arrayIn(step, array),
    start: step.read(start, INT),
  }));
  const fits = ({ array, start }: (typeof ends)[0]): boolean =>
    [start, length, plus(start, length)].every((term) => !step.test(less(term, int(0)))) &&
    step.test(atMost(plus(start, length), step.get(lengthCell(step, array))));
  const [source, target] = ends.map(({ array }) => array);
  if (source.kind !== 'array' || !step.world.java.isSubtype(source.type, target.type)) {
    step.unsupported('System.arraycopy between these arrays');
  }
  if (!ends.every(fits)) raise(step, 'ArrayIndexOutOfBoundsException');
  const size = countOf(step, length);
  const [first, targetFirst] = ends.map(({ start }) => countOf(step, start));
  const values = Array.from({ length: size }, (_, i) => step.get(elementCell(step, source, first + i)));
  values.forEach((value, i) => step.set(elementCell(step, target, targetFirst + i), value));
}

export function boxCell(step: Step, box: HeapObject): Cell {
  return step.world.member(box, 'value', 'value', unboxed(box.type) ?? INT, true);
}

export function isInstance(step: Step, object: HeapObject, type: JavaType): Term {
  const known = object.kind === 'anything' ? undefined : step.world.java.isSubtype(object.type, type);
  return known === undefined ? step.opaque(BOOLEAN, 'classes that are not there') : truth(known);
}

export function sameObject(step: Step, left: HeapObject | undefined, right: HeapObject | undefined): Term {
  if (left?.kind === 'anything' || right?.kind === 'anything') return step.opaque(BOOLEAN, NOT_THERE);
  if (!left || !right) return truth(left === right);
  if (left === right && left.kind !== 'foreign') return TRUE;
  if (left === right) return step.opaque(BOOLEAN, left === step.world.text ? 'strings' : NOT_THERE);
  if (left.class?.kind === 'lambda' && left.class === right.class)
    return step.opaque(BOOLEAN, 'whether a lambda expression gives the same object twice');
  const primitive = unboxed(left.type);
  if (!primitive || isFloating(primitive) || typeKey(left.type) !== typeKey(right.type)) return FALSE;
  // Boxing shares one object among equal small values.
  const [value, other] = [left, right].map((box) => step.get(boxCell(step, box)));
  if (primitive.kind === 'boolean') return equal(value, other);
  const limit = (bound: number): Term => constant(value.sort, bound);
  return combined('&', equal(value, other), combined('&', atMost(limit(-128), value), atMost(value, limit(127))));
}

function countOf(step: Step, term: Term): number {
  const below = constant('int', largestOf('int'));
  const count = step.valueOf(term, { below });
  step.need('elements', count);
  return count > MOST_AT_ONCE ? step.unsupported('work on so many elements at once') : count;
}
