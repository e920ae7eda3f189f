import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import type { Check } from '../../server/core/report';
import { runDeadlock, type DeadlockRequest } from '../../server/jobs/deadlock';
import { scratchFolder } from '../cli/scratch';
import { weft, weftJson } from '../cli/weft';
import { PROGRAMS, sourceOf } from './programs';
import { deadlockCheck, deadlockReport } from './support';

const EXAMPLES = 'examples/deadlocks';
const example = async (path: string, request: Partial<DeadlockRequest> = {}) =>
  (await runDeadlock({ paths: [join(EXAMPLES, path)], cache: false, ...request })).checks[0];
const partsOf = ({ integration }: Check) => Object.fromEntries(integration!.parts.map((part) => [part.name, part]));

describe('the examples', () => {
  test.each([
    ['Mailbox.java', [], 'violated'],
    ['Philosophers.java', [], 'holds'],
    ['Reports.java', [], 'violated'],
    ['Reports.java', ['3'], 'holds'],
  ])('%s %j is %s', async (path, args, verdict) => {
    for (const whole of [false, true]) expect((await example(path, { arguments: args, whole })).verdict).toBe(verdict);
  });

  test('a deadlock says which thread holds and awaits which lock, at which line', async () => {
    const { code, report } = await weftJson(['deadlock', join(EXAMPLES, 'Bank.java'), '--no-cache']);
    const [{ message, trace }] = report.checks;
    expect(code).toBe(1);
    expect(message).toContain('saver waits at line 12 for the monitor of savings, which spender holds');
    expect(message).toContain('spender waits at line 12 for the monitor of checking, which saver holds');
    expect(trace.steps).toContainEqual(
      expect.objectContaining({
        text: 'saver takes the monitor of checking.',
        origin: expect.objectContaining({ line: 6 }),
        changes: [{ lifeline: 1, group: 'lock', name: 'holds', value: ['checking'] }],
      }),
    );
  });
});

describe('the idle workers of a pool', () => {
  test('are not said to wait where all workers are busy', async () => {
    const { message, trace } = await example('Reports.java', {});
    expect(message).toContain('for a free worker of pool');
    expect(trace?.waits?.map(({ what }) => what)).not.toContain('a task, or the shutdown of pool');
  });

  test('are named where only they keep the program alive', async () => {
    const check = await deadlockCheck({
      'Main.java': `import java.util.concurrent.*;
        class Main { public static void main(String[] args) {
          ExecutorService pool = Executors.newFixedThreadPool(1);
          pool.execute(() -> { }); } }`,
    });
    expect(check.message).toContain('for a task, or the shutdown of pool');
  });
});

describe('bottom-up', () => {
  const shop = () =>
    Object.fromEntries(
      readdirSync(join(EXAMPLES, 'shop')).map((name) => [name, readFileSync(join(EXAMPLES, 'shop', name), 'utf8')]),
    );

  test('leaves a suspicion to the callers, and lists each level', async () => {
    const check = await example('shop', { arguments: ['1'] });
    const parts = partsOf(check);
    expect(check.verdict).toBe('holds');
    expect(parts['Tray.take']).toMatchObject({ integration: { result: 'suspected' } });
    expect(parts['Journal.record']).toMatchObject({
      level: 1,
      unit: { result: 'passed' },
      integration: { result: 'passed' },
    });
    expect(parts['Counter.open'].integration?.result).toBe('passed');
    expect(check.integration?.levels.reduce((sum, { states }) => sum + states, 0)).toBe(check.stats?.states);
    const { stdout } = await weft(['deadlock', join(EXAMPLES, 'shop'), '--arg', '1', '--no-cache']);
    expect(stdout).toMatch(/Units: .*\n[^]*Level 1: .*Journal.record passed/);
  });

  test('finds the one faulty subsystem among many', async () => {
    const files = shop();
    files['Counter.java'] = files['Counter.java']
      .replace('private static final int PARCELS = 2;', 'static final int PARCELS = 2; int lost;')
      .replace('i < PARCELS; i++) tray.put', 'i < PARCELS - lost; i++) tray.put');
    files['Shop.java'] = files['Shop.java'].replace(
      'counters[i].open',
      'if (i == 7) counters[i].lost = 1; counters[i].open',
    );
    const check = await deadlockCheck(files);
    expect(check.message).toMatch(/^cashier#8 waits at line \d+ for a notification on tray#8/);
    expect(check.stats?.states).toBeLessThan(100_000);
  });

  test('after an edit to a leaf, only the path from it to main is searched again', async () => {
    const text = (left: string) => `class Main {
      static final Object a = new Object(), b = new Object(), c = new Object();
      static void leftLeaf() { ${left} }
      static void rightLeaf() { synchronized (b) { synchronized (c) { } } }
      static void left() { new Thread(() -> leftLeaf()).start(); leftLeaf(); }
      static void right() { new Thread(() -> rightLeaf()).start(); rightLeaf(); }
      public static void main(String[] args) { left(); right(); } }`;
    const [folder, cache] = [scratchFolder(), scratchFolder()];
    const searchedAfter = async (left: string) => {
      writeFileSync(join(folder, 'Main.java'), text(left));
      const [check] = (await runDeadlock({ paths: [folder], cache })).checks;
      const searched = check.integration!.parts.filter(({ unit, integration }) =>
        [unit, integration].some((each) => each && each.cached < each.searches),
      );
      return [check.verdict, ...searched.map(({ name }) => name)];
    };
    expect(await searchedAfter('synchronized (a) { }')).toEqual(['holds', 'Main.leftLeaf', 'Main.rightLeaf']);
    expect(await searchedAfter('\n\n synchronized (a) { System.out.println(); }')).toEqual(['holds']);
    expect(await searchedAfter('synchronized (a) { try { a.wait(5); } catch (Exception e) { } }')).toEqual([
      'holds',
      'Main.leftLeaf',
    ]);
    const [verdict, ...searched] = await searchedAfter(
      'synchronized (a) { try { a.wait(); } catch (Exception e) { } }',
    );
    expect([verdict, searched.filter((name) => /right/.test(name))]).toEqual(['violated', []]);

    const [file] = readdirSync(cache);
    writeFileSync(join(cache, file), readFileSync(join(cache, file), 'utf8').replaceAll('counterexample', 'complete'));
    expect((await searchedAfter('synchronized (a) { try { a.wait(); } catch (Exception e) { } }'))[0]).toBe('violated');
  });
});

describe('what is not certain is said', () => {
  test('unmodelled code is named with its line, and does not hide a deadlock elsewhere', async () => {
    const { checks, diagnostics } = await deadlockReport(sourceOf('\n\nnew Timer();'));
    expect(checks[0]).toMatchObject({ verdict: 'unknown', message: expect.stringContaining('new Timer() (line 4)') });
    expect(diagnostics).toMatchObject([{ code: 'not-modelled', line: 4 }]);
    expect((await deadlockCheck(sourceOf('go(() -> new Timer()); go(() -> both(a, b)); both(b, a);'))).verdict).toBe(
      'violated',
    );
  });

  test('a call of missing code gives any result, and a warning', async () => {
    const { checks, diagnostics } = await deadlockReport(
      sourceOf('go(() -> both(a, b)); if (Config.isOn()) both(b, a);'),
    );
    expect([checks[0].verdict, diagnostics]).toMatchObject(['violated', [{ code: 'assumed-call', line: 2 }]]);
  });

  test('a suspicion that real values do not confirm comes with its schedule', async () => {
    const { trace } = await deadlockCheck(sourceOf(PROGRAMS['an input that cannot be'][1]));
    expect(trace?.steps.flatMap(({ assumptions }) => assumptions ?? [])[0]).toContain('nextInt()');
  });

  test.each([
    [
      '--objects',
      { objects: 2 },
      'Queue<String> q = new ConcurrentLinkedQueue<>(); go(() -> { while (true) q.add("x"); }); while (q.poll() == null); both(q.peek(), a);',
    ],
    ['--threads', { threads: 2 }, 'go(() -> { }); go(() -> { });'],
    [
      '--depth',
      { depth: 3 },
      'static void dive() { if (new Random().nextBoolean()) synchronized (new Object()) { dive(); } } --- dive();',
    ],
    [
      '--max-integer',
      { maxInteger: 9 },
      'Semaphore s = new Semaphore(0); go(() -> { while (true) s.release(); }); while (true) s.acquire();',
    ],
  ])('a run that meets %s is bounded', async (flag, bounds, text) => {
    expect(await deadlockCheck(sourceOf(text), { ...bounds, whole: true })).toMatchObject({
      verdict: 'bounded',
      message: expect.stringContaining(flag),
    });
  });

  test('a check that runs out of time is unknown', async () => {
    expect(await example('shop', { timeoutSeconds: 0.001 })).toMatchObject({
      verdict: 'unknown',
      message: expect.stringContaining('--timeout'),
    });
  });
});

describe('sources without one main', () => {
  const account = (locking: string) => `\npublic class Account {
    final int id; Account(int id) { this.id = id; }
    public void pay(Account to, int amount) { Account first = ${locking}; synchronized (first) { synchronized (first == to ? this : to) { } } } }`;

  test('two threads call the public methods, and the report says so', async () => {
    const { checks, diagnostics } = await deadlockReport(account('this'));
    expect(checks[0]).toMatchObject({
      verdict: 'violated',
      message: expect.stringContaining('two threads call its public methods'),
    });
    expect(diagnostics).toMatchObject([{ severity: 'warning', code: 'no-main', line: 2 }]);
    expect((await deadlockCheck(account('id < to.id ? this : to'))).verdict).toBe('holds');
  });

  test.each([
    ['syntax', 'class A {\n void f( { }\n}'],
    ['no-main', '\nclass A { private int x; }'],
    [
      'several-mains',
      'class A { public static void main(String[] a) { } }\nclass B { public static void main(String[] a) { } }',
    ],
  ])('%s is an error with its line', async (code, text) => {
    expect(await deadlockReport(text)).toMatchObject({
      checks: [],
      diagnostics: [{ severity: 'error', code, line: 2 }],
    });
  });
});
