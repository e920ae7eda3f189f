// The viewer on what the commands really write, and not only on reports made for it.
import { XMLValidator } from 'fast-xml-parser';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { toLog } from '../../media/viewer/exports/log';
import { toSvg } from '../../media/viewer/exports/svg';
import { messagesOf } from '../../media/viewer/run/messages';
import { layOut } from '../../media/viewer/sequence/layout';
import type { Report } from '../../server/core/report';
import { runMonitor } from '../../server/jobs/monitor';
import { scratchFolder } from '../cli/scratch';
import { weftJson } from '../cli/weft';
import { bundle, launch, openWebview } from './browser';

let browser: Browser;
let view: Awaited<ReturnType<typeof openWebview>>;

beforeAll(async () => {
  browser = await launch();
  view = await openWebview(browser, await bundle());
});
afterAll(() => browser.close());

async function reportOf(command: string): Promise<Report> {
  const args = command.split(' ').map((word) => (word.includes('/') ? join('examples', word) : word));
  return (await weftJson(args)).report;
}

test.each([
  'consistency mirror/mirror.uml --engine builtin',
  'check watch/watch.uml --engine builtin',
  'simulate buffer/buffer.apml --steps 20 --seed 1',
  'check commit/commit.apml -D CRASH=1 --engine builtin',
  'check print-server/print-server.apml --starvation -D PRIORITY=1 --engine builtin',
  'monitor library/library.hdtl library/bad.csv',
  'deadlock deadlocks/Reports.java',
  'prove proofs/Payment.java',
])('%s is shown, stepped through and exported', async (command) => {
  const { page, send, faults } = view;
  const report = await reportOf(command);
  expect(report.checks.some(({ trace }) => trace)).toBe(true);
  for (const [index, { message, trace }] of report.checks.entries()) {
    await send({ type: 'show', report, check: index });
    expect(await page.locator('.explanation .message').textContent()).toContain(message);
    if (!trace) continue;
    await send(...trace.steps.map((_, step) => ({ type: 'select' as const, check: index, step })));
    expect(await page.getByRole('option', { name: /^Step/, selected: true }).getAttribute('aria-label')).toContain(
      trace.steps.at(-1)!.text,
    );
    expect(await page.getByText('cannot be shown').count()).toBe(0);
    expect(XMLValidator.validate(toSvg(layOut(trace, messagesOf(trace)), message))).toBe(true);

    const [spec, log] = ['any.hdtl', 'run.jsonl'].map((name) => join(scratchFolder(), name));
    const lines = toLog(trace);
    writeFileSync(spec, 'property Named: [] x.(msg(x) = msg(x))');
    writeFileSync(log, lines);
    const { checks } = await runMonitor({ spec, log }, {});
    expect(checks[0].stats?.events).toBe(lines.split('\n').length - 1);
  }
  expect(faults).toEqual([]);
});

test('a narrow panel still tells the steps that draw nothing', async () => {
  const { page, send } = view;
  await page.setViewportSize({ width: 380, height: 800 });
  await send({ type: 'show', report: await reportOf('prove proofs/Midpoint.java') });
  expect(await page.locator('.diagram text').allTextContents()).toEqual(
    expect.arrayContaining(['Finds low >= 0 and high >= low.', 'The assertion fails.']),
  );
});
