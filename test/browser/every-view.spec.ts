import { advance, draftCycle, fundWithRows, publishedCycle, rowsCsv, upload } from '../support/cycles.js';
import { factsheet } from '../support/oversight.js';
import { newTenant, server } from '../support/tenant.js';
import {
  button,
  DESKTOP,
  expectAccessible,
  expectRefusal,
  link,
  openBrowser,
  see,
  signIn,
  TABLET,
} from './support/browser.js';

async function tenantWithWork() {
  const tenant = await newTenant();
  const fund = await fundWithRows(tenant);
  await upload(tenant.preparer, fund, 'april.csv', factsheet('2024-04-30'));
  await publishedCycle(tenant, fund, { valuationDate: '2024-04-30' });
  await upload(tenant.preparer, fund, 'may.csv', factsheet('2024-05-31', { 'Management fee': '0.95%' }));
  await upload(
    tenant.preparer,
    fund,
    'navs.csv',
    rowsCsv(['Alder', 'NAV', '2024-04-30', 1_300_000, '2024-05-15']),
  );
  await advance(tenant, await draftCycle(tenant, fund), 'review');
  return tenant;
}

const kindOf = (address) => address.replace(/[\da-f-]{36}/g, ':id');

it('follows every link to one view of each kind, and finds it accessible and no wider than a tablet', async () => {
  const page = await signIn(await tenantWithWork(), 'OWNER');
  const toVisit = new Map([['/work', '/work']]);
  for (const address of toVisit.values()) {
    await page.evaluate((to) => {
      history.pushState(null, '', to);
      dispatchEvent(new PopStateEvent('popstate'));
    }, address);
    await expectAccessible(page);
    expect([address, await page.getByRole('alert').allTextContents()]).toEqual([address, []]);
    for (const size of [TABLET, DESKTOP]) {
      await page.setViewportSize(size);
      await page.waitForFunction(() => document.documentElement.scrollWidth <= innerWidth);
    }
    for (const next of await page
      .locator('a[href^="/"]')
      .evaluateAll((links) => links.map(({ pathname }) => pathname))) {
      if (!toVisit.has(kindOf(next))) toVisit.set(kindOf(next), next);
    }
  }
  expect([...toVisit.keys()]).toEqual(
    expect.arrayContaining([
      '/cycles/:id/calibration',
      '/exceptions/:id',
      '/policies/:id/edit',
      '/tasks/:id',
      '/admin/webhooks',
      '/documents/:id',
    ]),
  );
}, 300_000);

it('says what went wrong, and offers the menu on a tablet', async () => {
  expectRefusal(404, '/v1/funds/');
  const page = await signIn(await newTenant(), 'PREPARER', `/funds/${crypto.randomUUID()}`, {
    viewport: TABLET,
  });
  await button(page.getByRole('alert'), 'Try again').waitFor();
  await page.goto('/admin/members');
  await see(page, 'Your roles do not include this page');
  await page.goto('/no/such/page');
  await see(page, 'There is no page at this address');
  await button(page, 'Menu').click();
  await link(page, 'Funds').click();
  await see(page, 'No funds yet');
});

it('serves the page under a strict policy, and leaves the API its own 404s and its reference', async () => {
  const get = (path) => fetch(server().url + path, { headers: { accept: 'text/html' } });
  const [policy, nextPolicy] = await Promise.all(
    ['/', '/funds'].map(async (path) => (await get(path)).headers.get('content-security-policy')),
  );
  expect(policy).toMatch(/^default-src 'none'; script-src 'self';.*frame-ancestors 'none'/);
  expect(policy).not.toMatch(/unsafe|\*|https?:/);
  expect(nextPolicy).not.toBe(policy);
  for (const path of ['/v1/nothing', '/api/nothing', '/v1', '/static/nothing.js']) {
    const answer = await get(path);
    expect([path, answer.status, answer.headers.get('content-type')]).toEqual([
      path,
      404,
      expect.stringContaining('application/problem+json'),
    ]);
  }

  const page = await openBrowser();
  await page.goto('/');
  await expectAccessible(page);
  await page.goto('/docs');
  await see(page, '/v1/auth/login');
});
