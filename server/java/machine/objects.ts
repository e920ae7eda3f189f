// The instructions on objects and arrays.
import { equals, or } from '../../core/expressions';
import { counted } from '../../core/wording';
import type { JavaClass, JavaField, Operand } from '../front/ir';
import { boxed, classType, isPrimitive, STRING, typeKey, typeName, type JavaType } from '../front/types';
import { dynamic, encoded, isCodeOf, nonNull, pinned, reference, truth } from './encoding';
import type { Knowledge } from './knowledge';
import { load, needIdentity, store } from './memory';
import { calculate } from './numbers';
import type { Path } from './path';
import { mayBeReused } from './reuse';
import { constantKey, is, isNumber, isObject, unknown, zeroOf, type Own, type Shared, type Value } from './values';

/** The elements of a longer array of numbers are not tracked once an index is not known beforehand. */
const LONGEST_TRACKED = 32;
const LONGEST_SPLIT = 256;

/** The site of main's array, and the label of the exception for an element that it lacks. */
export const ARGUMENTS = 'the arguments of main';

export function newObject(path: Path, type: JavaType, owner?: JavaClass, length?: number): Own {
  return { kind: 'own', type, class: owner, length, site: path.site, origin: path.origin, fields: new Map() };
}

export function classObject(knowledge: Knowledge, type: JavaType): Shared {
  const { program } = knowledge.settings;
  const [name, mirror] = [typeKey(type), classType('java.lang.Class')];
  const mirrors = program.classNamed(name);
  const label = `${mirrors?.displayName ?? typeName(type)}.class`;
  const shape = { type: mirror, class: program.classNamed(mirror.name), site: name, label };
  return Object.assign(knowledge.object(`class ${name}`, shape), { mirrors });
}

export function typeOf(value: Value): JavaType | undefined {
  if (typeof value === 'string') return STRING;
  return is(value, 'box') ? boxed({ kind: value.primitive }) : isObject(value) ? value.type : undefined;
}

export function fieldKey({ owner, name, isHidden }: JavaField): string {
  return `${owner.name} ${isHidden ? 'captured ' : ''}${name}`;
}

function holderOf(path: Path, object: Operand | undefined, { owner }: JavaField): Exclude<Value, null> {
  if (object) return nonNull(path, object);
  return path.rehearsal?.class === owner ? path.rehearsal.statics : classObject(path.knowledge, classType(owner.name));
}

export function getField(path: Path, object: Operand | undefined, field: JavaField): Value {
  const { knowledge } = path;
  if (field.owner.name === 'java.lang.System') {
    const shape = { type: field.type, class: path.program.classNamed(typeKey(field.type)), site: field.name };
    return knowledge.object(`System.${field.name}`, { ...shape, label: `System.${field.name}` });
  }
  const holder = holderOf(path, object, field);
  if (!isObject(holder)) return unknown(`the field ${field.name} of an unknown object`);
  knowledge.decisions.take('read', fieldKey(field), knowledge.interns);
  const value = load(path, holder, fieldKey(field), zeroOf(field.type));
  if (is(value, 'dynamic') && !path.frame.code.method.owner.isLibrary) path.node.text ??= `reads ${field.name}`;
  return value;
}

export function putField(path: Path, object: Operand | undefined, field: JavaField, value: Value): void {
  const holder = holderOf(path, object, field);
  if (!isObject(holder)) return path.unsupported(`a write to the field ${field.name} of an unknown object`);
  if (!field.owner.isLibrary && !field.isHidden && is(value, 'own')) value.label ??= field.name;
  store(path, holder, fieldKey(field), value, zeroOf(field.type));
}

export function newArray(path: Path, type: JavaType, operands: Operand[]): Own {
  const most = path.knowledge.settings.bounds.objects;
  const lengths = operands.map((operand) => {
    const value = path.value(operand);
    const length = isNumber(value) ? Number(value) : pinned(path, value, most + 1);
    if (length > most && !isNumber(value))
      path.bound('--objects', `an array may have more than ${counted(most, 'element')}`);
    return length < 0 ? path.raise('NegativeArraySizeException') : length;
  });
  if (lengths.slice(0, -1).reduce((product, length) => product * length, 1) > 10_000)
    path.unsupported('so many arrays');
  const make = (each: JavaType, depth: number): Own => {
    const array = { ...newObject(path, each, undefined, lengths[depth]), site: `${path.site} ${depth}` };
    if (depth + 1 < lengths.length && each.kind === 'array') {
      for (let index = 0; index < lengths[depth]; index++) array.fields.set(index, make(each.element, depth + 1));
    }
    return array;
  };
  return make(type, 0);
}

export function getElement(path: Path, operand: Operand, position: Operand): Value {
  const array = nonNull(path, operand);
  if (!isObject(array)) return unknown(`an element of ${is(array, 'unknown') ? array.what : 'an array'}`);
  const { decisions } = path.knowledge;
  if (array.length === Infinity) decisions.take('read', array.site, decisions.has('unkept', array.site));
  const index = indexInto(path, array, position);
  return index === undefined
    ? unknown('an element of a long array')
    : load(path, array, index, zeroOf(elementType(array)));
}

export function putElement(path: Path, operand: Operand, position: Operand, value: Value): void {
  const array = nonNull(path, operand);
  if (!isObject(array)) return;
  const { decisions } = path.knowledge;
  const given = path.value(position);
  const isCheap = array.kind === 'own' && path.isStraight && isNumber(given) && given < LONGEST_SPLIT;
  if (array.length === Infinity && !isCheap && !decisions.has('read', array.site))
    return decisions.take('unkept', array.site, false);
  const index = indexInto(path, array, position);
  if (index === undefined) return;
  const type = typeOf(value);
  if (path.frame.code.part && type && path.program.isSubtype(type, elementType(array)) === false)
    path.raise('ArrayStoreException');
  if (is(value, 'own') && array.label && array.length !== Infinity) value.label ??= `${array.label}[${index}]`;
  store(path, array, index, value, zeroOf(elementType(array)));
}

export function elementType({ type }: Own | Shared): JavaType {
  return type.kind === 'array' ? type.element : type;
}

/** Undefined if the array's elements are not tracked. */
function indexInto(path: Path, array: Own | Shared, operand: Operand): number | undefined {
  const { decisions, settings } = path.knowledge;
  const { length = 0, site } = array;
  const value = path.value(operand);
  if (length > LONGEST_TRACKED && isPrimitive(elementType(array)) && !isNumber(value)) decisions.take('opaque', site);
  if (decisions.has('opaque', site)) {
    const [above, below] = [calculate(path, '>=', 'int', value, 0), calculate(path, '<', 'int', value, length)];
    return truth(path, calculate(path, '&', 'boolean', above, below))
      ? undefined
      : path.raise('ArrayIndexOutOfBoundsException');
  }
  const count = isNumber(value) || length <= LONGEST_SPLIT ? length : settings.bounds.objects;
  const index = pinned(path, value, count);
  if (index === count && count < length)
    path.bound('--objects', `a collection holds more than ${counted(count, 'element')}`);
  if (index >= 0 && index < length) return path.refine(operand, index);
  return path.raise('ArrayIndexOutOfBoundsException', site === ARGUMENTS ? ARGUMENTS : undefined);
}

export function isInstance(path: Path, operand: Operand, type: JavaType): Value {
  const test = (value: Value): Value => {
    const actual = typeOf(value);
    const fits = value === null ? false : actual && path.program.isSubtype(actual, type);
    return fits === undefined ? unknown(`whether an object is a ${typeName(type)}`) : Number(fits);
  };
  const value = path.value(operand);
  if (!is(value, 'dynamic') || !value.may?.every((each) => isNumber(test(each)))) return test(reference(path, operand));
  return dynamic(or(...value.may.filter(test).map((each) => isCodeOf(path.knowledge, value.term, each))));
}

/** `==` on references. */
export function areSame(path: Path, first: Operand, second: Operand): Value {
  const { knowledge } = path;
  const possible = (value: Value): readonly Value[] => (is(value, 'dynamic') ? (value.may ?? []) : [value]);
  const isVague = (value: Value): boolean => possible(value).some((each) => is(each, 'unknown'));
  const [a, b] = [first, second].map((each) => (isVague(path.value(each)) ? reference(path, each) : path.value(each)));
  const vague = [a, b].find((value) => is(value, 'unknown'));
  if (vague) return (a === null || b === null) && vague.what === 'a text' ? 0 : unknown(vague.what);
  if (path.frame.code.part && mayBeReused(path.program, possible(a), possible(b)))
    return unknown('whether the JDK hands out the same object twice');
  for (const each of possible(a)) if (is(each, 'shared') && possible(b).includes(each)) needIdentity(knowledge, each);
  if (is(a, 'own') || is(b, 'own')) return Number(a === b);
  if (is(a, 'box') && is(b, 'box') && a.primitive === b.primitive)
    return calculate(path, '==', a.primitive, a.value, b.value);
  if (!is(a, 'dynamic') && !is(b, 'dynamic')) return Number(constantKey(a) === constantKey(b));
  const [left, right] = [a, b].map((value) => encoded(knowledge, value));
  const overlaps = left.may.some((each) => right.may.some((other) => constantKey(each) === constantKey(other)));
  return overlaps ? dynamic(equals(left.term, right.term)) : 0;
}
