import { Client } from '../support/client.js';
import { draftCycle, fundWithRows } from '../support/cycles.js';
import { Receiver } from '../support/receiver.js';
import { newTenant, server } from '../support/tenant.js';
import {
  button,
  completeDialog,
  expectAccessible,
  expectRefusal,
  fill,
  link,
  openTab,
  row,
  see,
  signIn,
  submitDialog,
} from './support/browser.js';

let tenant;
beforeEach(async () => {
  tenant = await newTenant();
});

it("adds a scoped member, showing the API's field errors in place, and finds it in the audit trail", async () => {
  const page = await signIn(tenant, 'ADMIN', '/admin');
  expectRefusal(400, '/v1/members');
  const email = `ada@${tenant.tenantId}.example`;
  const dialog = await submitDialog(page, 'Add a member', {
    Name: 'Ada',
    Email: email,
    'First password': 'short',
    'Auditor .*': true,
  });
  await dialog.getByLabel('First password').and(page.locator('[aria-invalid=true]')).waitFor();
  expect(await dialog.getByText(/^password /).count()).toBe(1);
  await see(dialog.getByRole('alert'), 'Check the marked fields.');
  await expectAccessible(page);
  await dialog.getByLabel('Every portfolio').uncheck();
  await fill(dialog, { 'First password': 'a much longer password', Main: true });
  await button(dialog, 'Add').click();
  await see(row(page, email), 'Main');

  await link(page, 'Audit trail').click();
  await page.getByRole('textbox', { name: 'Action' }).fill('member.created');
  await page.keyboard.press('Enter');
  await page.waitForURL(/action=member.created/);
  await see(page.getByRole('table'), email);
  await button(page, 'Verify the chain').click();
  await see(page, 'The chain is sound');
});

it('shows a new token once, and revokes it', async () => {
  const page = await signIn(tenant, 'PREPARER', '/account');
  const dialog = await submitDialog(page, 'New token', { Name: 'Nightly load' });
  const withToken = new Client(server().url, await dialog.locator('code').textContent());
  expect((await withToken.get('/v1/auth/me')).member.id).toBe(page.member.id);
  await button(dialog, 'Done').click();
  await completeDialog(page, button(row(page, 'Nightly load'), 'Revoke'));
  expect((await withToken.send('GET', '/v1/auth/me')).status).toBe(401);
});

it('edits a policy, previews its effect, and has a second admin activate it', async () => {
  const fund = await fundWithRows(tenant);
  await draftCycle(tenant, fund);
  const page = await signIn(tenant, 'ADMIN', '/policies');
  await link(page, 'Valuation policy, version 1').click();
  await link(page, 'Propose a change').click();
  await fill(page, { 'Default sensitivity': '1', 'Why it changes': 'Follow the index in full.' });
  await button(page, 'Propose').click();
  await see(row(page, 'Default sensitivity'), '0.5');
  await see(page, '$1,815,000.00');
  expect(await button(page, 'Activate').isDisabled()).toBe(true);

  const second = await signIn(tenant, 'ADMIN');
  await link(second, 'Decide on version 2 of the valuation policy').click();
  await completeDialog(second, 'Activate');
  await see(second, 'In force');
  const { data } = await tenant.admin.get(`/v1/funds/${fund.id}/policies`);
  expect(data.find(({ kind }) => kind === 'valuation').content.defaultSensitivity).toBe(1);
});

it('adds a webhook, tests it and replays the delivery', async () => {
  const receiver = await new Receiver().start();
  try {
    const page = await signIn(tenant, 'ADMIN', '/admin');
    await openTab(page, 'Webhooks');
    const dialog = await submitDialog(page, 'Add an endpoint', { URL: receiver.url });
    expect(await dialog.locator('code').textContent()).toMatch(/^whsec_/);
    await button(dialog, 'Done').click();
    await page.getByRole('table').getByRole('link').click();
    await button(page, 'Send a test event').click();
    await see(row(page, 'webhook.tested'), 'Delivered');
    await button(page, 'Replay').click();
    await see(row(page, 'webhook.tested (replay)'), 'Delivered');
    await expectAccessible(page);
  } finally {
    await receiver.stop();
  }
});

it('enters the sandbox, where live funds are absent, and leaves it', async () => {
  await fundWithRows(tenant);
  const page = await signIn(tenant, 'ADMIN', '/sandbox');
  await button(page, 'Make a sandbox').click();
  await button(page, 'Enter the sandbox').click();
  await see(page, 'Nothing here is live');
  await link(page, 'Funds').click();
  await see(page, 'No funds yet');
  await button(page, 'Leave the sandbox').click();
  await link(page, 'Funds').click();
  await link(page, 'Test Fund').waitFor();
});
