// A trial balance over HTTP, beside hledger's on the same fund's export.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parse } from 'csv-parse/sync';
import pg from 'pg';
import { median, timed } from '../measure.mjs';

const LINES = 10;
const BATCH = 250;

/** Ten years of journals. They go in by SQL, under the same checks and triggers as any other. */
async function fill({ applicationUrl, tenantId }, fund, codes, journals) {
  const database = new pg.Client(applicationUrl);
  await database.connect();
  await database.query("SELECT set_config('tieout.tenant_id', $1, false)", [tenantId]);
  for (let first = 1; first <= journals; first += BATCH) {
    await database.query(
      `INSERT INTO journals (id, fund_id, book, number, date, description, currency, lines, status, source_type,
                             source_id, content_hash, created_by, created_at)
       SELECT gen_random_uuid(), $1, 'main', n, date '2015-01-01' + (n * 3650::bigint / $4::int)::int, 'Synthetic', 'USD',
              (SELECT jsonb_agg(jsonb_build_object(
                        'account', ($5::text[])[1 + abs(hashint4(n * ${LINES} + line) % cardinality($5::text[]))],
                        'amount', ((1 + (n * 37 + line / 2 * 101) % 99999) * (1 - line % 2 * 2) * 0.01)::text))
               FROM generate_series(0, ${LINES - 1}) AS line),
              'posted', 'benchmark', $1, '', '{}', now()
       FROM generate_series($2::int, $3::int) AS n`,
      [fund.id, first, Math.min(first + BATCH - 1, journals), journals, codes],
    );
  }
  await database.end();
}

export async function measureTrialBalance(server, postings) {
  const { call, newFund } = server;
  const fund = await newFund({ startDate: '2015-01-01', bankAccounts: [{ name: 'Bank' }] });
  const { accounts } = await call(`${fund.path}/ledger`);
  await fill(
    server,
    fund,
    accounts.map(({ code }) => code),
    postings / LINES,
  );

  const runs = [];
  // Late in a month and a year, where the most running totals are read.
  for (let run = 0; run < 15; run++)
    runs.push(await timed(() => call(`${fund.path}/trial-balance?date=2024-12-30`)));
  const exported = await timed(() => call(`${fund.path}/journals/export?format=hledger`));

  const folder = mkdtempSync(path.join(os.tmpdir(), 'tieout-bench-'));
  const file = path.join(folder, 'books.journal');
  writeFileSync(file, exported.value);
  const theirs = await timed(() =>
    execFileSync('hledger', ['-f', file, 'balance', '--no-total', '-O', 'csv']),
  ).finally(() => rmSync(folder, { recursive: true }));

  const expected = parse(theirs.value, { columns: true }).map(
    ({ account, balance }) => `${account.match(/:(\d+) /)[1]} ${balance}`,
  );
  const ours = runs[0].value.rows.map(
    ({ code, debit, credit }) => `${code} ${Number(debit) ? debit : `-${credit}`} USD`,
  );
  if (ours.sort().join() !== expected.sort().join()) throw new Error('The balances differ.');

  const ms = median(runs.map((run) => run.ms));
  console.log(`Trial balance, ${postings} postings, the same ${ours.length} balances from both`);
  console.log(
    `  Tieout: ${ms.toFixed(1)} ms (median of ${runs.length}); its export took ${exported.ms.toFixed(0)} ms`,
  );
  console.log(`  hledger: ${theirs.ms.toFixed(0)} ms (${(theirs.ms / ms).toFixed(0)} times)`);
}
