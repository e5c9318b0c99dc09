// The built server on embedded Postgres, as the tests run it, with one tenant.
import startServer from '../../test/support/global-setup.mjs';
import stopServer from '../../test/support/global-teardown.mjs';
import { clientOf } from '../client.mjs';

export async function withServer(work) {
  await startServer();
  try {
    const { url, sideDoor, applicationUrl } = JSON.parse(process.env.TIEOUT_TEST_SERVER);
    const { tenantId, members } = await (await fetch(`${sideDoor}/tenant`)).json();
    const call = clientOf(url, members.find(({ role }) => role === 'OWNER').token);
    const { id: portfolioId } = await call('/v1/portfolios', { name: 'Benchmark' });
    const newFund = async (setup) => {
      const { id } = await call('/v1/funds', { portfolioId, name: 'Synthetic', currency: 'USD' });
      await call(`/v1/funds/${id}/books`, { faceValue: '10', ...setup });
      return { id, path: `/v1/funds/${id}` };
    };
    await work({ call, newFund, tenantId, applicationUrl });
  } finally {
    await stopServer();
  }
}
