import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { chromium } from 'playwright-core';
import { newMember, server } from '../../support/tenant.js';

const AXE = readFileSync(require.resolve('axe-core/axe.min.js'), 'utf8');

export const DESKTOP = { width: 1280, height: 800 };
export const TABLET = { width: 768, height: 1024 };

function chromiumPath() {
  const folders = process.env.PATH.split(path.delimiter);
  const found =
    process.env.CHROMIUM ?? folders.map((folder) => path.join(folder, 'chromium')).find(existsSync);
  if (!found) throw new Error('Install chromium, or set CHROMIUM to the path of a Chromium or Chrome.');
  return found;
}

let browser;
let complaints;
let expectedRefusals;

beforeAll(async () => {
  browser = await chromium.launch({ executablePath: chromiumPath() });
});
afterAll(() => browser?.close());

beforeEach(() => {
  [complaints, expectedRefusals] = [[], []];
});

// Every test fails on a console error, an uncaught exception, a breach of the policy or a request to another host.
afterEach(async () => {
  await Promise.all(browser.contexts().map((context) => context.close()));
  expect(complaints).toEqual([]);
});

/** The browser logs every refused request as an error. This names one that the test provokes. */
export function expectRefusal(status, pathPart) {
  expectedRefusals.push({ status, pathPart });
}

export async function openBrowser({ otherOrigins = [], ...options } = {}) {
  const { url } = server();
  const context = await browser.newContext({ baseURL: url, viewport: DESKTOP, ...options });
  context.setDefaultTimeout(60_000);
  context.on('console', (message) => {
    const [text, source] = [message.text(), message.location().url];
    const isExpected = expectedRefusals.some(
      ({ status, pathPart }) => text.includes(`status of ${status}`) && source.includes(pathPart),
    );
    if (message.type() === 'error' && !isExpected) complaints.push(`${text} (${source})`);
  });
  context.on('weberror', (event) => complaints.push(event.error().message));
  context.on('request', (request) => {
    if (![url, ...otherOrigins].includes(new URL(request.url()).origin))
      complaints.push(`Fetched ${request.url()}`);
  });
  return context.newPage();
}

export const button = (scope, name) => scope.getByRole('button', { name, exact: true });
export const link = (scope, name) => scope.getByRole('link', { name, exact: true });
export const row = (scope, text) => scope.getByRole('row').filter({ hasText: text });
export const see = (scope, text) => scope.getByText(text).first().waitFor();
export const openTab = (page, name) =>
  page.getByRole('navigation', { name: 'Sections' }).getByRole('link', { name }).click();

export async function fill(scope, values) {
  for (const [label, value] of Object.entries(values)) {
    const input = scope.getByLabel(new RegExp(`^${label}( \\*)?$`));
    if (value === true) await input.check();
    else if (value.choose) await input.selectOption({ label: value.choose });
    else await input.fill(value);
  }
}

/** Opens a dialog by its button, fills it in and sends it. */
export async function submitDialog(page, opener, values = {}) {
  await (typeof opener === 'string' ? button(page, opener) : opener).click();
  const dialog = page.getByRole('dialog');
  await fill(dialog, values);
  await dialog.locator('button[type=submit]').click();
  return dialog;
}

/** The same, for a dialog that closes once it has worked. */
export async function completeDialog(page, opener, values = {}) {
  await (await submitDialog(page, opener, values)).waitFor({ state: 'hidden' });
}

export async function enterPassword(page, { email, password }) {
  await fill(page, { Email: email, Password: password });
  await button(page, 'Sign in').click();
}

/** A new member with one role, signed in through the form in a browser of their own. */
export async function signIn(tenant, role, address = '/', options = {}) {
  const [member, page] = [await newMember(tenant, [role]), await openBrowser(options)];
  await page.goto(address);
  await enterPassword(page, member);
  await page.locator('#content').waitFor();
  return Object.assign(page, { member });
}

async function settled(page) {
  await page.locator('h1').waitFor();
  // What one answer draws can start the next request, so the page must stay quiet for a moment.
  await page.waitForFunction(async () => {
    for (let look = 0; look < 4; look++) {
      while (document.querySelector('[aria-busy]')) await new Promise(requestAnimationFrame);
      await new Promise((resolve) => setTimeout(resolve, 40));
    }
    return true;
  });
}

export async function expectAccessible(page) {
  await settled(page);
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(AXE);
  const { violations } = await page.evaluate(() => window.axe.run({ resultTypes: ['violations'] }));
  const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
  expect(serious.map(({ id, nodes }) => `${page.url()}: ${id} at ${nodes[0].html}`)).toEqual([]);
}

export async function download(page, control) {
  const [saved] = await Promise.all([page.waitForEvent('download'), control.click()]);
  return { name: saved.suggestedFilename(), bytes: readFileSync(await saved.path()) };
}

export const file = (name, content) => ({
  name,
  mimeType: 'application/octet-stream',
  buffer: Buffer.from(content),
});
