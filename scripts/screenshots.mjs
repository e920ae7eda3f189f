// `npm run screenshots`: draws media/icon.png from its SVG, and takes media/screenshots/ in a real VS Code.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { findChromium } from './lib/programs.mjs';
import { root } from './lib/project.mjs';
import { getReady } from './lib/ready.mjs';
import { installTools } from './lib/test-tools.mjs';

getReady();
installTools();
process.chdir(root);
await drawIcon();
// The scenes use the tests' driver, which waits with Vitest's `expect`.
const { startVitest } = await import('vitest/node');
const { TIMEOUTS } = await import('../vitest.config.mjs');
// Without the tests' configuration, whose projects would each bring their own files.
await startVitest('test', [], { config: false, run: true, include: ['test/e2e/screenshots.ts'], ...TIMEOUTS });

async function drawIcon() {
  const { chromium } = await import('playwright-core');
  const browser = await chromium.launch({ executablePath: findChromium() });
  const page = await browser.newPage({ viewport: { width: 256, height: 256 } });
  await page.setContent(`<body style="margin: 0">${readFileSync(join('media', 'icon.svg'), 'utf8')}`);
  await page.screenshot({ path: join('media', 'icon.png'), omitBackground: true });
  await browser.close();
}
