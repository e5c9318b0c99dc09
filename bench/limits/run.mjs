// npm run bench:limits [-- --heap MB --only PATTERN]. `--heap 0` leaves the defaults. Linux only: it reads /proc.
import { register } from 'node:module';
import { parseArgs } from 'node:util';
import { measured } from './memory.mjs';

register('./typescript.mjs', import.meta.url);
const { HEAP_MB, startCappedServer } = await import('../../test/deployment/limits/capped-server.js');
const { CASES } = await import('../../test/deployment/limits/cases.js');
const { documentedLimits, refusalOf } = await import('../../test/deployment/limits/table.js');
const { stopEverything } = await import('../../test/support/processes.js');
const { newTenant } = await import('../../test/support/tenant.js');
const { LARGEST, ordinaryUpload } = await import('./largest.mjs');

const { values } = parseArgs({
  options: { heap: { type: 'string', default: String(HEAP_MB) }, only: { type: 'string', default: '' } },
});
const isChosen = (name) => new RegExp(values.only, 'i').test(name);
const limits = documentedLimits();
const limitOf = (what) => limits.find((row) => row.what === what).limit;

/** `work` is given a tenant, and a function that measures one step against an ordinary upload to the same server. */
async function withServer(work) {
  const server = await startCappedServer(Number(values.heap));
  try {
    const [tenant, runs] = [await newTenant(), []];
    for (let run = 0; run < 4; run++) runs.push(await measured(server.pid, await ordinaryUpload(tenant)));
    const usual = runs.slice(1).sort((a, b) => a.ms - b.ms)[1];
    console.log(`\nAn ordinary upload: ${usual.ms.toFixed(0)} ms, ${usual.peakMb.toFixed(0)} MB`);
    await work(tenant, async (name, step) => {
      const { value, ms, peakMb } = await measured(server.pid, step);
      const memory = `${peakMb.toFixed(0)} MB (${(peakMb / usual.peakMb).toFixed(1)}×)`;
      console.log(`${(ms / usual.ms).toFixed(2).padStart(8)}× ${memory.padStart(16)}  ${name}: ${value}`);
    });
  } finally {
    await server.stop();
    await stopEverything();
  }
}

const refused = limits.filter(({ what }) => isChosen(`refused ${what}`));
if (refused.length > 0) {
  await withServer(async (tenant, report) => {
    for (const { what, limit } of refused) {
      const goPast = await CASES[what](limit, tenant);
      await report(what, async () => refusalOf(await goPast()));
    }
  });
}

// Each on a new server, since a process is slow to give memory back.
for (const [name, prepare] of Object.entries(LARGEST).filter(([name]) => isChosen(`largest ${name}`))) {
  await withServer(async (tenant, report) => report(name, await prepare(limitOf, tenant)));
}
