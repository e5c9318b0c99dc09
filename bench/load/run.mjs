// npm run bench:load [-- --funds 100 --funds 1000]. It takes about 15 minutes and 4 GB of disk, all on loopback.
import { parseArgs } from 'node:util';
import { measureCycles } from './cycles.mjs';
import { measureHotReads } from './hot-reads.mjs';
import { install } from './installation.mjs';
import { measurePages } from './pages.mjs';
import { seed } from './seed.mjs';

const { values } = parseArgs({
  options: { funds: { type: 'string', multiple: true, default: ['100', '1000'] } },
});

const sites = [];
try {
  for (const funds of values.funds.map(Number)) {
    const site = { funds, ...(await install()) };
    sites.push(site);
    site.tenants = await seed(site, funds);
    const [{ bytes }] = await site.sql('SELECT pg_database_size(current_database()) AS bytes');
    console.log(`${funds} funds of 24 cycles take ${Math.round(bytes / 2 ** 20)} MiB`);
    site.api = await site.startApi();
  }
  for (const site of sites) await measureHotReads(site);
  if (sites.length === 2) await measurePages(sites);
  for (const site of sites) await measureCycles(site);
} finally {
  for (const site of sites) await site.stop().finally(site.erase);
}
