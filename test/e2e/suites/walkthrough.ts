import { describe, expect, test } from 'vitest';
import { workbench } from '../session';
import { eventually } from '../workbench';

describe('the walkthrough', () => {
  test('opens an example, checks it, and ticks off its step', async () => {
    const { page } = workbench;
    await workbench.command('Weft: Get started');
    await page.getByRole('button', { name: 'Check the Mirror' }).waitFor();
    await workbench.screenshot('the walkthrough');
    await page.getByRole('button', { name: 'Check the Mirror' }).click();
    await workbench.viewer.getByRole('heading', { name: 'Deadlock' }).waitFor();

    await workbench.command('Weft: Get started');
    await page.locator('[data-step-id$="#uml"] .codicon.complete').waitFor();

    // A model in text is read beside its run, wherever the earlier viewers are.
    await page.locator('[data-step-id$="#actors"] .step-title').click();
    await page.getByRole('button', { name: 'Check the Philosophers' }).click();
    await page
      .locator('.editor-group-container')
      .nth(1)
      .getByRole('tab', { name: /^Weft: philosophers/ })
      .waitFor();
    await workbench.viewer.getByText(/^No actor can take a step/).waitFor();
    expect(await workbench.editor('philosophers.apml').isVisible()).toBe(true);

    // The copies stay where they are, so a change of the settings is what takes their findings away.
    await workbench.withSettings({ 'weft.mailbox': 3 }, () => eventually(() => workbench.problems()).toEqual([]));
  });
});
