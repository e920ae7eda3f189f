import { readFile } from 'node:fs/promises';
import type { Browser, Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, describe, expect, it } from 'vitest';
import { readReport } from '../../media/viewer/read-report';
import type { Report } from '../../server/core/report';
import { bundle, launch, openOffline, openWebview, type Bundle, type Opened } from './browser';
import { AWKWARD, awkwardReport, longTrace, mirrorReport, reportOf, violation } from './reports';

let browser: Browser;
let parts: Bundle;
let opened: Opened;

beforeAll(async () => {
  [browser, parts] = await Promise.all([launch(), bundle()]);
});
afterAll(() => browser.close());
afterEach(async () => {
  await opened.page.close();
  expect(opened.faults).toEqual([]);
});

async function offline(report: Report, width = 1200) {
  opened = await openOffline(browser, parts, report, { viewport: { width, height: 800 } });
  await opened.page.locator('.diagram').waitFor();
  return opened.page;
}

async function webview(report = mirrorReport()) {
  const view = await openWebview(browser, parts);
  opened = view;
  await view.send({ type: 'show', report, resource: 'saved' });
  return view;
}

const selected = (page: Page) => page.locator('.step[aria-selected=true] .number').innerText();
const texts = (page: Page, selector: string) => page.locator(selector).allTextContents();

describe('the offline page', () => {
  it('opens on the worst check, its explanation and its failing step', async () => {
    const page = await offline(mirrorReport());
    expect(await page.locator('h1').innerText()).toBe('Deadlock Driver');
    expect(await page.locator('.waits').innerText()).toContain('Driver waits on EEPROM for the answer to Retrieve');
    expect(await page.getByRole('listbox').getByRole('option', { selected: true }).getAttribute('aria-label')).toBe(
      'Step 9. EEPROM has ended, so it drops Retrieve. The check fails here.',
    );
    for (const mark of ['.message.dropped.unanswered', '.message.waiting', '.assumption', '.wait']) {
      expect(await page.locator(`.diagram ${mark}`).count(), mark).toBe(1);
    }
  });

  it('steps by key, slider and play, with values and the state machine in step', async () => {
    const page = await offline(mirrorReport());
    for (const key of ['Home', 'ArrowDown', 'ArrowDown']) await page.keyboard.press(key);
    expect(await texts(page, '.fact.changed del, .fact.changed .value')).toEqual(['Idle', 'Written', '0', '3']);
    await page.locator('.machine svg').waitFor();
    expect(await texts(page, '.vertex.active text')).toEqual(['Powered', 'Written']);
    expect(await texts(page, '.transition.taken')).toEqual(['Store / saved = x']);
    await page.getByRole('slider').fill('6');
    expect(await texts(page, '.queued')).toEqual(['Off', 'Retrieve', 'Show("saved")']);
    await page.getByRole('button', { name: 'Play' }).click();
    await page.getByText('Step 9 of 9').waitFor();
    expect(await page.getByRole('button', { name: 'Play' }).count()).toBe(1);
  });

  it('searches, hides lifelines, keeps only causes, and remembers it all over a reload', async () => {
    const page = await offline(mirrorReport());
    await page.keyboard.press('/');
    await page.keyboard.type('off');
    await page.keyboard.press('Enter');
    await page.keyboard.press('Enter');
    expect([await selected(page), await page.locator('.tally').innerText()]).toEqual(['8', '2 of 2']);
    await page.getByRole('button', { name: 'Only what led to this' }).click();
    await page.getByRole('button', { name: 'Lifelines' }).click();
    await page.getByRole('checkbox', { name: 'LCD' }).uncheck();
    await page.reload();
    expect(await selected(page)).toBe('8');
    expect(await texts(page, '[role=option] .number')).toEqual(['1', '2', '3', '5', '6', '8']);
    expect((await texts(page, '.head')).join()).not.toContain('LCD');
    await page.getByRole('button', { name: 'Lifelines' }).click();
    await page.getByRole('button', { name: 'Hide all' }).click();
    await page.getByRole('button', { name: 'Show everything' }).click();
    expect(await page.locator('.step[role=option]').count()).toBe(9);
  });

  it('shows creations, a loop and a pass, by keyboard', async () => {
    const page = await offline(mirrorReport());
    await page.getByRole('tab', { selected: true }).press('ArrowRight');
    expect(await page.locator('.diagram .loop').textContent()).toContain('back to step 3');
    expect(await page.locator('.diagram .creation').textContent()).toMatch(/create\(7\)AVery.*…#1/);
    await page.keyboard.press('Home');
    expect(await page.locator('main').innerText()).toMatch(/Holds[^]*1,204[^]*SPIN[^]*far enough/);
  });

  it('keeps names as text, and saves a report that reads back', async () => {
    const page = await offline(awkwardReport());
    await page.locator('.machine svg').waitFor();
    expect(await page.locator('p.message').textContent()).toContain(AWKWARD);
    expect(await page.locator('img').count()).toBe(0);
    await page.getByRole('button', { name: 'Export' }).click();
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      page.getByRole('button', { name: 'Report' }).click(),
    ]);
    expect(readReport(await readFile(await download.path(), 'utf8'))).toEqual({ report: awkwardReport() });
  });

  it('fits a narrow panel', async () => {
    const page = await offline(awkwardReport(), 320);
    await page.getByRole('button', { name: 'Lifelines' }).click();
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(320);
    expect((await page.locator('.sheet:visible').boundingBox())!.x).toBeGreaterThanOrEqual(0);
  });

  it('draws only what is in view of a run that is taller than an element can be', async () => {
    const trace = longTrace(130_000, 200);
    const page = await offline(reportOf(violation(trace)));
    const lastStep = page.locator('#step-129999');
    expect((await lastStep.boundingBox())!.y).toBeLessThan(800);
    await page.locator('.timeline').evaluate((element) => (element.scrollTop = element.scrollHeight / 2));
    await page.locator('#step-65004').click();
    expect(await texts(page, '.fact.changed .value')).toEqual(['65004']);
    expect(await page.locator('*').count()).toBeLessThan(1500);
  });
});

describe('the webview', () => {
  it('tells its host what is selected, to be revealed and to be saved', async () => {
    const { page, posted, send } = await webview();
    expect(await posted('ready')).toHaveLength(1);
    await page.locator('#step-1').dblclick();
    await send({ type: 'select', check: 1, step: 2 });
    await page.getByRole('listbox').press('Enter');
    expect(await posted('reveal')).toMatchObject([{ origin: { line: 21 } }, { origin: { line: 74 } }]);
    expect(await posted('selected')).toMatchObject([{ step: 8 }, { step: 1 }, { check: 1, step: 2 }]);
    for (const name of ['SVG picture', 'Offline page']) {
      await page.getByRole('button', { name: 'Export' }).click();
      await page.getByRole('button', { name }).click();
    }
    expect(await posted('save')).toMatchObject([{ name: 'Driver.svg', text: expect.stringContaining('<svg') }]);
    expect(await posted('savePage')).toMatchObject([{ name: 'mirror.html' }]);
  });

  it('returns to its place in the same report, but not in another', async () => {
    const { page, send } = await webview();
    await send({ type: 'select', check: 2, step: 1 });
    await page.reload();
    expect(await page.evaluate('acquireVsCodeApi().getState().resource')).toBe('saved');
    await send({ type: 'show', report: mirrorReport() });
    expect(await selected(page)).toBe('2');
    await send({ type: 'show', report: { ...mirrorReport(), sources: [] } });
    expect(await selected(page)).toBe('9');
  });

  it('lets no view that it has replaced speak for the user, or move the kept place', async () => {
    const { page, send, posted } = await webview();
    const show = (steps: number) => ({ type: 'show' as const, report: reportOf(violation(longTrace(steps, 2))) });
    const select = (step: number) => ({ type: 'select' as const, check: 0, step });
    await send(show(2), select(0), show(2), select(1), show(3), select(1));
    expect(await posted('selected')).not.toContainEqual(expect.objectContaining({ byUser: true }));
    await page.reload();
    await send(show(3));
    expect(await selected(page)).toBe('2');
  });

  it('keeps a panel folded through a check without a run, which shows all its panels', async () => {
    const diagnostics = [{ severity: 'warning' as const, code: 'unused', message: 'It is unused.', file: 'a.apml' }];
    const holds = { ...violation(longTrace(2, 2)), verdict: 'holds' as const, trace: undefined };
    const { page, send } = await webview({ ...reportOf(violation(longTrace(2, 2)), holds), diagnostics });
    const notes = page.getByRole('group', { name: 'Problems and notes' });
    await notes.locator('summary').click();
    await send();
    await send({ type: 'select', check: 1 });
    expect(await notes.getAttribute('open')).not.toBeNull();
    await send({ type: 'select', check: 0 });
    expect(await notes.getAttribute('open')).toBeNull();
  });

  it('says when a source has changed, and when it is back as it was', async () => {
    const { page, send } = await webview();
    await send({ type: 'sourcesChanged', files: ['C:\\models\\mirror.uml'] });
    expect(await page.getByRole('alert').innerText()).toMatch(/^mirror.uml has changed since/);
    await send({ type: 'sourcesChanged', files: [] });
    expect(await page.getByRole('alert').count()).toBe(0);
  });

  it('explains bad input, a run without steps and a report that it cannot read', async () => {
    const diagnostics = [
      { severity: 'error' as const, code: 'bad-xml', message: 'It is cut off.', file: 'a.uml', line: 3 },
    ];
    const { page, send, posted } = await webview({ ...reportOf(), diagnostics });
    expect(await page.locator('main').innerText()).toMatch(/Nothing could be checked[^]*It is cut off/);
    await page.getByRole('button', { name: 'a.uml:3' }).click();
    expect(await posted('reveal')).toMatchObject([{ origin: { file: 'a.uml', line: 3 } }]);
    await send({ type: 'show', report: reportOf(violation({ lifelines: [], steps: [], loop: -1 })) });
    expect(await page.locator('main').innerText()).toContain('It goes wrong.');
    await send({ type: 'show', report: { format: 2 } as never });
    expect(await page.getByRole('alert').innerText()).toContain('Update Weft');
  });
});
