import { describe, expect, it } from 'vitest';
import { runProve } from '../../../server/jobs/prove';
import { example, outcome, prove, saved } from './support';

const CELL = 'static class Cell { int value; Cell next; }';
const SHAPES = `interface Shape { int sides(); }
  static class Square implements Shape { public int sides() { return 4; } }
  static class Triangle implements Shape { public int sides() { return 3; } }`;

// prettier-ignore
const CASES: [name: string, expected: string, body: string, members?: string][] = [
  ['an int overflows', 'assertion', 'int x = any(); if (x > 0) assert x + 1 > 0;'],
  ['a long holds the sum of two ints', 'holds', 'int x = any(); long y = x; if (x > 0) assert y + x > 0;'],
  ['the least int has no absolute value', 'assertion', 'assert Math.abs(any()) >= 0;'],
  ['a remainder has the sign of its dividend', 'assertion', 'int x = any(); assert x % 2 == 0 || x % 2 == 1;'],
  ['a shift takes its count modulo 32', 'holds', 'int x = any(); assert (x << 32) == x && (x >>> 31) <= 1;'],
  ['a char is unsigned', 'holds', 'char c = (char) any(); c++; assert c >= 0 && c <= 65535;'],
  ['a byte wraps', 'assertion', 'byte b = 0; while (coin()) { b++; assert b >= 0; }'],
  ['only one input breaks it', 'assertion', 'int x = any(); assert x * 7 + 3 != 864197526;'],
  ['two counters keep in step', 'holds', 'int n = any(), i = 0, j = 0; while (i < n) { i++; j += 2; } assert j == 2 * i;'],
  ['a loop stops at its limit', 'holds', 'int n = any(), i = 0; if (n < 0) return; while (i < n) i++; assert i == n;'],
  ['a sum is kept', 'holds', 'int n = any(), a = n, b = 0; while (a > 0) { a--; b++; } assert a + b == n;'],
  ['an even number stays even', 'holds', 'int x = 0; while (coin()) x += 2; assert x % 2 == 0;'],
  ['a fault lies deep in a loop', 'assertion', 'int x = 0; while (coin()) x++; assert x != 150;'],
  ['a long run takes no input', 'holds', 'int s = 0; for (int i = 1; i <= 1000; i++) s += i; assert s == 500500;'],
  ['a static field begins as zero', 'holds', 'while (coin()) { assert total >= 0; total = any() & 255; }', 'static int total;'],
  ['an assumption narrows an input', 'holds', 'int x = any(); Verifier.assume(x > 3 && x < 9); assert x * x > 15;'],
  ['a bounded random number', 'holds', 'int x = new java.util.Random().nextInt(100); assert x >= 0 && x < 100;'],
  ['references alias', 'assertion', 'Cell a = new Cell(), b = coin() ? a : new Cell(); a.value = any(); int v = a.value; b.value++; assert a.value == v;', CELL],
  ['distinct objects do not', 'holds', 'Cell a = new Cell(), b = new Cell(); a.value = any(); int v = a.value; b.value = any(); assert a.value == v;', CELL],
  ['an object is made on each turn', 'holds', 'while (coin()) { Cell c = new Cell(); assert c.value == 0; c.value = any(); }', CELL],
  ['a call is virtual', 'assertion', 'Shape s = coin() ? new Square() : new Triangle(); assert s.sides() == 4;', SHAPES],
  ['a switch falls through', 'assertion', 'int r = 0; switch (any()) { case 1: r++; case 2: r++; break; default: } assert r < 2;'],
  ['finally runs', 'holds', 'int s = 0; try { s = 10 / any(); } catch (ArithmeticException e) { s = 11; } finally { s++; } assert s <= 12;'],
  ['an index is an input', 'holds', 'int[] a = new int[4]; int i = any(); if (i < 0 || i > 3) return; a[i] = 7; assert a[0] + a[1] + a[2] + a[3] == 7;'],
  ['an index is out of range', 'exception', 'int[] a = new int[4]; int i = any(); if (i >= 0 && i <= 4) a[i] = 1; assert true;'],
  ['a divisor is zero', 'exception', 'int x = 1 / any();'],
  ['an AssertionError is thrown by hand', 'assertion', 'if (any() == 5) throw new AssertionError();'],
  ['recursion ends soon', 'holds', 'int n = any(); if (n >= 0 && n <= 6) assert sum(n) <= 21;', 'static int sum(int n) { return n == 0 ? 0 : n + sum(n - 1); }'],
  ['a lambda has an assertion', 'assertion', 'int x = any(); Runnable r = () -> { assert x != 3; }; r.run();'],
  ['text and floating point beside the point', 'holds', 'int x = any(); double d = x / 2.0; System.out.println("d: " + d); assert x - x == 0;'],
  ['an exact sum throws', 'exception', 'assert Math.addExact(any(), 1) != Integer.MIN_VALUE;'],
  ['an exact product never wraps', 'holds', 'int x = any(); try { if (x > 0) assert Math.multiplyExact(x, 3) > 0; } catch (ArithmeticException e) { }'],
  ['a generic field keeps its class', 'holds', 'Box<Cell> box = new Box<>(); if (coin()) box.item = new Cell(); Cell c = box.item; assert c == null || c.value == 0;', `${CELL} static class Box<T> { T item; }`],
  ['a lambda may be made once', 'unknown', 'assert made() != made();', 'static Runnable made() { return () -> { }; }'],
  ['a raw type spoils it', 'unknown', 'Box<Cell> box = new Box<>(); ((Box) box).item = box; try { Cell c = box.item; } catch (ClassCastException e) { assert false; }', `${CELL} static class Box<T> { T item; }`],
  ['an escape ends a string', 'assertion', 'int x = 0; String s = "\\u0022; x = 1; s = \\u0022"; assert x == 0;'],
  ['an escape ends a comment', 'syntax', 'int x = 0; // \\u000a x = 1;\nassert x == 0;'],
  ['there is no assertion', 'nothing-to-check', 'int x = any();'],
];

it.each(CASES)('%s: %s', async (_name, expected, body, members) => {
  expect(outcome(await prove(body, members))).toBe(expected);
});

describe('what cannot be modelled', () => {
  it.each([
    ['floating-point', 'double d = any();\nassert d * d >= 0;'],
    ['strings', 'String s = "a" + any();\nassert s.length() > 1;'],
    ['ArrayList', 'int x = 1;\nassert new java.util.ArrayList<Integer>().size() == 0;'],
    ['threads', 'int x = 1;\nnew Thread(() -> { total++; }).start(); assert total == 0;'],
    ['code that is not there', 'int x = 1;\nassert Sensor.read() > 0;'],
  ])('gives unknown with the line: %s', async (what, body) => {
    const { checks } = await prove(body, 'static int total;');
    expect(checks[0]).toMatchObject({
      verdict: 'unknown',
      message: expect.stringContaining(what),
      origin: { line: 3 },
    });
  });

  it('may give a zero divisor', async () => {
    expect(outcome(await prove('int x = 8 / Sensor.read(); assert x - x == 0;'))).toBe('unknown');
  });

  it('warns of a missing call that a proof does not depend on', async () => {
    const report = await prove('int x = Sensor.read(); if (x < 0) x = 0; assert x >= 0;');
    expect([outcome(report), report.diagnostics[0].code]).toEqual(['holds', 'assumed-call']);
  });
});

describe('the options', () => {
  it('let an exception end a run', async () => {
    expect(outcome(await prove('int x = any(), y = 8 / x; assert x != 0;', '', { allowExceptions: true }))).toBe(
      'holds',
    );
  });

  it('fix a bound, which the message names', async () => {
    const { checks } = await prove(
      'assert down(any()) == 0;',
      'static int down(int n) { return n <= 0 ? 0 : down(n - 1); }',
      { depth: 3 },
    );
    expect(checks[0]).toMatchObject({
      verdict: 'bounded',
      message: expect.stringMatching(/deeper than 3 calls.*--depth/),
    });
  });

  it('bound a list that may grow for ever', async () => {
    const body =
      'Cell l = null; while (coin()) { Cell c = new Cell(); c.next = l; l = c; } assert l == null || l.value == 0;';
    expect(outcome(await prove(body, CELL, { objects: 4 }))).toBe('bounded');
  });

  it('end at a time limit or a cancel, with no verdict', async () => {
    expect((await prove('assert any() != 1;', '', { timeoutSeconds: 1e-6 })).checks[0].message).toContain('--timeout');
    expect(outcome(await runProve({ paths: [example('Ring.java')] }, { signal: AbortSignal.abort() }))).toBe('unknown');
  });
});

describe('the report', () => {
  it('has a result for each assertion, and the inputs, calls and predicates of the run', async () => {
    const { proof, trace, origin } = (await runProve({ paths: [example('Payment.java')] })).checks[0];
    expect(proof!.assertions!.map(({ verdict }) => verdict)).toEqual(['holds', 'violated']);
    expect(proof!.inputs).toMatchObject([{ value: 'false' }, { variable: 'price' }]);
    expect(trace!.steps.at(-1)).toMatchObject({ text: 'The assertion fails.', origin: { line: origin!.line } });
    const calls = trace!.steps.flatMap(({ events = [] }) =>
      events.flatMap((e) =>
        e.type === 'send' && e.sort === 'call' ? `${trace!.lifelines[e.to!].name} ${e.name}` : [],
      ),
    );
    expect(calls).toEqual(['buyer new Payment.Wallet', 'seller new Payment.Wallet', 'buyer pay']);
    expect(trace!.steps.flatMap(({ changes = [] }) => changes)).toContainEqual({
      group: 'predicate',
      name: 'price > 0',
      value: 'true',
    });
  });

  it('lists the predicates of each round', async () => {
    const { rounds } = (await runProve({ paths: [example('Stockroom.java')] })).checks[0].proof!;
    expect(rounds[0].predicates).toEqual([]);
    expect(rounds.at(-1)!.predicates.join()).toMatch(/shelf\.stock/);
  });

  it('keeps both ends of a very long run', async () => {
    const { trace } = (await prove('int i = 0; while (i < 9000) i++; assert i == 0;')).checks[0];
    expect(trace!.steps.length).toBeLessThan(5000);
    expect(trace!.steps.map(({ text }) => text).filter((text) => /left out|fails/.test(text))).toHaveLength(2);
  });
});

describe('a predicates file', () => {
  const ring = (text: string | Uint8Array) =>
    runProve({ paths: [example('Ring.java')], predicates: saved('ring.predicates', text), refine: false });

  it.each([
    'Ring:\n  size > 0\n  cursor == 0\n  cursor >= 0 # never negative\n  cursor < size\n',
    'class Ring {\r\n  size > 0; cursor == 0; this.cursor >= 0 && cursor < size; // all\r\n}\r\n',
    '[Ring.main]\nring.size > 0, ring.cursor == 0, 0 <= ring.cursor, ring.cursor < ring.size',
    Buffer.from('\ufeffsize > 0\ncursor != 0\ncursor >= 0\ncursor < size', 'utf16le'),
  ])('is enough for a proof in one round: %j', async (text) => {
    const { checks } = await ring(text);
    expect(checks[0]).toMatchObject({ verdict: 'holds', proof: { rounds: [{ predicates: { length: 4 } }] } });
  });

  it('that says too little gives the path, and the advice to add a predicate', async () => {
    const [{ verdict, message, trace }] = (await ring('size > 0')).checks;
    expect([verdict, trace!.steps.at(-1)!.text]).toEqual(['unknown', expect.stringContaining('assertion fails')]);
    expect(message).toContain('Add a predicate');
  });

  it.each([
    ['Ring:\n  cursor <', 'syntax', 2, 3],
    ['size > 0\n  curser < size', 'unknown-name', 2, 3],
    ['Rink: size > 0', 'unknown-name', 1, 1],
    ['Ring.advanse: size > 0', 'unknown-name', 1, 1],
    ['size + 1', 'not-a-condition', 1, 1],
    ['size > 0; cursor = 0', 'syntax', 1, 11],
    ['# nothing', 'no-predicates', 1, undefined],
  ])('with a mistake is an error at its place: %j', async (text, code, line, column) => {
    const { diagnostics, checks } = await ring(text);
    expect([checks, diagnostics.map((each) => [each.code, each.line, each.column])]).toEqual([
      [],
      [[code, line, column]],
    ]);
  });
});

it.each([
  ['Stockroom.java', ['holds']],
  ['Ring.java', ['holds']],
  ['Crossing.java', ['holds']],
  ['Midpoint.java', ['holds', 'violated']],
])('the example %s is as its comment says', async (name, verdicts) => {
  const { checks, diagnostics } = await runProve({ paths: [example(name)] });
  expect([checks[0].proof!.assertions!.map(({ verdict }) => verdict), diagnostics]).toEqual([verdicts, []]);
});
