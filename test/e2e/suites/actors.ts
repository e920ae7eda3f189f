import { describe, expect, test } from 'vitest';
import { workbench } from '../session';
import { eventually } from '../workbench';

/** The till goes below zero if it pays before it is paid. */
const TILL = `actortype Till {
  var short cash
  method receive()
    cash++
  method pay()
    cash--
    assert(cash >= -1)
}

actortype Customer {
  method buy(actor till) till <- receive()
  method refund(actor till) till <- pay()
}

ltl solvent { [] till.cash >= 0 }

main {
  actor till, buyer, returner
  till = create Till()
  buyer = create Customer()
  returner = create Customer()
  buyer <- buy(till)
  returner <- refund(till)
}
`;

const errors = async () => (await workbench.problems()).filter((problem) => problem.startsWith('Error'));

async function editAndSave() {
  await workbench.editor('till.apml').locator('.view-line').first().click();
  await workbench.page.keyboard.press('End');
  await workbench.page.keyboard.type(' ');
  await workbench.page.keyboard.press('ControlOrMeta+S');
}

describe('an actor model', () => {
  test('is checked on save, which gives its tests their verdicts', async () => {
    workbench.addFile('till.apml', TILL);
    await workbench.open('till.apml');
    await workbench.showTests('till.apml');
    await workbench.withSettings({ 'weft.checkOnSave.enabled': true, 'weft.checkOnSave.seconds': 50 }, async () => {
      await editAndSave();
      await eventually(() => workbench.testStates()).toMatchObject({ safety: 'Passed', solvent: 'Failed' });
      await eventually(errors).toEqual([expect.stringContaining('solvent')]);
      await workbench.page.locator('.test-error-content-widget').waitFor();
      await workbench.screenshot('checked on save');
    });

    await editAndSave();
    await eventually(() => workbench.testStates()).toMatchObject({ safety: 'Not yet run', solvent: 'Not yet run' });
    await eventually(() => workbench.page.locator('.test-error-content-widget').count()).toBe(0);
    await workbench.runTest('solvent');
    await eventually(() => workbench.testStates()).toMatchObject({ safety: 'Not yet run', solvent: 'Failed' });
  });

  test('is simulated in the debugger, where the user picks each step and may go back to pick another', async () => {
    const { debug } = workbench;
    const choose = (text: RegExp) => workbench.page.locator('.quick-input-list').getByText(text).click();
    workbench.addFile('till.apml', TILL);
    await workbench.rightClick('till.apml', 'Debug a simulation');
    await debug.atStep(1);
    await debug.press('Step Over');
    await choose(/buyer runs buy/);
    await debug.atStep(2);

    await debug.press('Step Back');
    await debug.atStep(1);
    await debug.press('Step Over');
    await choose(/returner runs refund/);
    await debug.atStep(2);
    await debug.press('Step Over');
    await workbench.screenshot('choosing a step');
    await choose(/till runs pay/);
    await debug.atStep(3);
    await eventually(() => debug.variables()).toContain('cash = -1');
    await workbench.viewer.getByText(/^Step 3 of/).waitFor();

    await debug.press('Continue');
    await workbench.viewer.getByText(/ended normally after 5 steps/).waitFor();
  });
});
