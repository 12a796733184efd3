// Uses the extension as a person would, in the VS Code that build/vscode.sh has started on the README's template.
// usage: node drive.mts URL CHROMIUM SCREENSHOT
import assert from 'node:assert/strict';
import { chromium, type Page } from 'playwright-core';

const [url, executablePath, screenshot] = process.argv.slice(2);
assert.ok(url !== undefined && executablePath !== undefined && screenshot !== undefined, 'usage: drive.mts URL CHROMIUM SCREENSHOT');

const browser = await chromium.launch({ executablePath });
const page = await browser.newPage({ viewport: { width: 900, height: 455 }, deviceScaleFactor: 2 });
page.setDefaultTimeout(60_000);
const squiggle = page.locator('.squiggly-error').first();

try {
  await page.goto(url);
  await openFile(page, 'Meter.device.yaml');
  await checkSquiggle(page);
  await checkCompletion(page, screenshot);
  await checkQuickFix(page);
  await checkFile(page, 'Inverter.points.csv');
  await checkFile(page, 'Plant.device.json');
} catch (failure) {
  await page.screenshot({ path: screenshot.replace(/\.png$/, '-failed.png') });
  await runCommand(page, 'Notifications: Show Notifications');
  console.error('Notifications:', await page.locator('.notification-list-item-message').allInnerTexts());
  throw failure;
} finally {
  await browser.close();
}

async function openFile(page: Page, name: string): Promise<void> {
  const item = page.getByRole('treeitem', { name }).first();
  await item.click();
  await page.getByRole('tab', { name, selected: true }).waitFor();
}

async function runCommand(page: Page, title: string): Promise<void> {
  await page.keyboard.press('F1');
  await page.locator('.quick-input-box input').fill(`>${title}`);
  await page.locator('.quick-input-list .monaco-list-row.focused', { hasText: title }).waitFor();
  await page.keyboard.press('Enter');
}

async function checkSquiggle(page: Page): Promise<void> {
  await squiggle.waitFor();
  await runCommand(page, 'View: Toggle Primary Side Bar Visibility');
  await page.locator('.view-lines').click();
  await page.keyboard.press('F8');
  await page.locator('.marker-widget', { hasText: "There is no point named 'Powr'" }).waitFor();
  console.log('ok: the squiggle and its message');
}

async function checkCompletion(page: Page, screenshot: string): Promise<void> {
  await page.keyboard.press('Control+End');
  await page.keyboard.type('  Amps:    {  }', { delay: 60 });
  await page.keyboard.press('ArrowLeft');
  await page.keyboard.press('ArrowLeft');
  await page.keyboard.type('rule: Power / Vo', { delay: 60 });
  await page.locator('.suggest-widget .monaco-list-row.focused', { hasText: 'Voltage' }).waitFor();

  // The editor asks for the colours only after a pause.
  await page.waitForTimeout(2000);
  await page.screenshot({ path: screenshot, clip: { x: 0, y: 0, width: 900, height: 360 } });

  await page.keyboard.press('Tab');
  await page.locator('.view-line', { hasText: /Power\s\/\sVoltage/ }).waitFor();
  console.log('ok: completion');
}

async function checkQuickFix(page: Page): Promise<void> {
  await page.keyboard.press('Escape');
  await page.locator('.view-line span > span', { hasText: 'Powr' }).click();
  await page.keyboard.press('Control+.');
  await page.locator('.action-widget .monaco-list-row.focused', { hasText: 'Power' }).waitFor();
  await page.keyboard.press('Enter');
  await page.locator('.view-line', { hasText: /Power\s\*\s100/ }).waitFor();
  await squiggle.waitFor({ state: 'detached' });
  await runCommand(page, 'View: Toggle Primary Side Bar Visibility');
  console.log('ok: the quick fix');
}

/** The file is right on the disk, so the squiggle shows that its unsaved text reaches the server. */
async function checkFile(page: Page, name: string): Promise<void> {
  await openFile(page, name);
  await squiggle.waitFor({ state: 'detached' });
  await page.locator('.view-line', { hasText: 'uint16' }).click();
  await page.keyboard.press('End');
  await page.keyboard.type('x');
  await squiggle.waitFor();
  console.log(`ok: ${name}`);
}
