// npm run bench:limits [-- --only PATTERN --heap MB --scale FRACTION]. Linux only: it reads /proc.
// `--heap 0` leaves the defaults, and `--scale 0.1` sends a tenth of each largest input.
import { register } from 'node:module';
import { parseArgs } from 'node:util';
import { measured } from './usage.mjs';

register('./typescript.mjs', import.meta.url);
const { HEAP_MB, startCappedServer } = await import('../../test/deployment/limits/capped-server.js');
const { CASES } = await import('../../test/deployment/limits/cases.js');
const { documentedLimits, refusalOf } = await import('../../test/deployment/limits/table.js');
const { stopEverything } = await import('../../test/support/processes.js');
const { newTenant } = await import('../../test/support/tenant.js');
const { LARGEST, ordinaryUpload } = await import('./largest.mjs');

const { values } = parseArgs({
  options: {
    heap: { type: 'string', default: String(HEAP_MB) },
    only: { type: 'string', default: '' },
    scale: { type: 'string', default: '1' },
  },
});
const isChosen = (name) => new RegExp(values.only, 'i').test(name);
const limits = documentedLimits();
const limitOf = (what) => Math.round(limits.find((row) => row.what === what).limit * values.scale);

/** `work` is given a tenant, and a function that measures one step against an ordinary upload to the same server. */
async function withServer(work) {
  const server = await startCappedServer(Number(values.heap));
  try {
    const [tenant, runs] = [await newTenant(), []];
    for (let run = 0; run < 4; run++) runs.push(await measured(server.pid, await ordinaryUpload(tenant)));
    const usual = runs.slice(1).sort((a, b) => a.cpu - b.cpu)[1];
    const print = (name, { value, seconds, cpu, peakMb }) => {
      const figures = [
        `${cpu.toFixed(1)} CPU s (${(cpu / usual.cpu).toFixed(1)}×)`,
        `${peakMb.toFixed(0)} MB (${(peakMb / usual.peakMb).toFixed(1)}×)`,
        `${seconds.toFixed(1)} s`,
      ];
      console.log(`${figures.map((figure) => figure.padStart(20)).join('')}  ${name}: ${value}`);
      return value;
    };
    print('An ordinary upload', usual);
    await work(tenant, async (name, step) => print(name, await measured(server.pid, step)));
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
  await withServer(async (tenant, report) => {
    const steps = await prepare(limitOf, tenant);
    for (const [part, step] of typeof steps === 'function' ? [['', steps]] : Object.entries(steps)) {
      if ((await report(part ? `${name}, ${part}` : name, step)) === 'accepted') continue;
      process.exitCode = 1;
      return;
    }
  });
}
