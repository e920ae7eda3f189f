// Objects that Weft makes anew each time, where a JVM may hand out one again. Which of them are the same is not known.
import type { JavaClass, JavaProgram } from '../front/ir';
import { classType } from '../front/types';
import { isObject, type Value } from './values';

/** Marks the library's classes of this sort. */
const MARKER = classType('weft.Reused');

/** The class of such an object; undefined for any other value. */
export function reusedClass(program: JavaProgram, value: Value): JavaClass | undefined {
  const owner = isObject(value) ? value.class : undefined;
  if (owner?.kind === 'lambda') return captures(program, owner) ? undefined : owner;
  return owner?.isLibrary && program.isSubtype(classType(owner.name), MARKER) ? owner : undefined;
}

/** The front end gives a lambda fields that it may never read, so its body is what tells. */
function captures(program: JavaProgram, lambda: JavaClass): boolean {
  const instructions = lambda.methods.flatMap((method) => program.bodyOf(method)?.instructions ?? []);
  return instructions.some((each) => each.op === 'getField' && each.field.owner === lambda);
}

/** Whether one value of each list could be one object in a JVM, though they are two here. */
export function mayBeReused(program: JavaProgram, some: readonly Value[], others: readonly Value[]): boolean {
  return some.some((one) => {
    const owner = reusedClass(program, one);
    return owner && others.some((other) => other !== one && reusedClass(program, other) === owner);
  });
}
