// Opens the viewer in Chromium, as an offline page or under a stand-in for VS Code's webview.
import { build } from 'esbuild';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium, type Browser, type BrowserContextOptions, type Page } from 'playwright-core';
import { offlinePage, webviewPage } from '../../media/viewer/page';
import type { HostMessage, PageMessage } from '../../media/viewer/protocol';
import type { Report } from '../../server/core/report';

const ORIGIN = 'http://localhost';

/** `WEFT_CHROMIUM` names a browser that is not on the PATH. Without either, an installed Chrome is used. */
export function launch(): Promise<Browser> {
  const candidates = (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => ['chromium', 'chromium-browser'].map((name) => join(folder, name)));
  const executablePath = process.env.WEFT_CHROMIUM ?? candidates.find(existsSync);
  return chromium.launch({
    ...(executablePath ? { executablePath } : { channel: 'chrome' }),
    args: ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-component-update'],
  });
}

export interface Bundle {
  script: string;
  style: string;
}

export async function bundle(): Promise<Bundle> {
  const { outputFiles } = await build({
    entryPoints: ['media/viewer/main.ts', 'media/viewer/viewer.css'],
    bundle: true,
    minify: true,
    write: false,
    outdir: 'dist',
    target: 'es2022',
  });
  const text = (extension: string) => outputFiles.find(({ path }) => path.endsWith(extension))!.text;
  return { script: text('.js'), style: text('.css') };
}

export interface Opened {
  page: Page;
  /** Exceptions, breaches of the content security policy, and requests for anything but the page's own files. */
  faults: string[];
}

/** The files are served from memory: no request leaves the browser. */
async function serve(browser: Browser, files: Record<string, string>, options?: BrowserContextOptions) {
  const page = await browser.newPage({ viewport: { width: 1200, height: 760 }, ...options });
  const faults: string[] = [];
  page.setDefaultTimeout(30_000);
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  await page.route('**/*', (route) => {
    const name = route.request().url().replace(`${ORIGIN}/`, '');
    if (name in files) return route.fulfill({ body: files[name], contentType: `text/${name.split('.')[1]}` });
    faults.push(`request for ${name}`);
    return route.abort();
  });
  return { page, faults };
}

export async function openOffline(browser: Browser, parts: Bundle, report: Report, options?: BrowserContextOptions) {
  const opened = await serve(browser, { 'index.html': offlinePage({ report, ...parts }) }, options);
  await opened.page.goto(`${ORIGIN}/index.html`);
  return opened;
}

/** As in VS Code, `getState` gives the very object that was set, and a copy only after a reload. */
const EDITOR_API = `
  window.posted = [];
  let state = JSON.parse(sessionStorage.getItem('state')) ?? undefined;
  window.acquireVsCodeApi = () => ({
    postMessage: (message) => posted.push(message),
    getState: () => state,
    setState: (next) => sessionStorage.setItem('state', JSON.stringify((state = next))),
  });`;

export async function openWebview(browser: Browser, { script, style }: Bundle, options?: BrowserContextOptions) {
  const html = webviewPage({ scriptUri: 'viewer.javascript', styleUri: 'viewer.css', nonce: 'abc', cspSource: ORIGIN });
  const files = { 'index.html': html, 'viewer.javascript': script, 'viewer.css': style };
  const { page, faults } = await serve(browser, files, options);
  await page.addInitScript(EDITOR_API);
  await page.goto(`${ORIGIN}/index.html`);
  return {
    page,
    faults,
    /** Several arrive at once, as they do at a page that was slow to load. Ends when the page has settled. */
    send: (...messages: HostMessage[]) =>
      page.evaluate(async (json) => {
        for (const data of JSON.parse(json)) window.dispatchEvent(new MessageEvent('message', { data }));
        await new Promise((settled) => requestAnimationFrame(() => setTimeout(settled)));
      }, JSON.stringify(messages)),
    posted: async (type: PageMessage['type']) =>
      ((await page.evaluate('posted')) as PageMessage[]).filter((message) => message.type === type),
  };
}
