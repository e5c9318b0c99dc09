// npm run bench [-- SIZE...]: the engine and `tieout value` beside a pandas script, on the same synthetic books.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { median } from '../measure.mjs';
import { VALUATION_DATE, writeBook } from './book.mjs';

const here = (file) => path.join(import.meta.dirname, file);
const PYTHON = process.env.PYTHON ?? '/usr/bin/python3';
const RUNS = 3;
const WARM_CALLS = 8;
const SETTINGS = {
  // No fit can gather 1,000 dates, so every beta stays at the default of 0.5, as in the script.
  fixed: { defaultBenchmark: 'Index', method: 'hierarchy', minObservations: 1000 },
  pooled: { defaultBenchmark: 'Index' },
};

function measure(command, ...args) {
  const started = performance.now();
  const { status, stdout, stderr, error } = spawnSync(command, args, {
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
  });
  const wall = (performance.now() - started) / 1000;
  if (status !== 0) throw new Error(`${command} ${args.join(' ')} failed: ${error?.message ?? stderr}`);
  return {
    wall,
    ...JSON.parse(stderr.trim().split('\n').at(-1)),
    answer: stdout && JSON.parse(stdout),
  };
}

function assertAgreement(ours, theirs) {
  const expected = new Map(theirs.assets.map((row) => [row.asset, row]));
  const differs = (row) => (line) => !(Math.abs(row[line] - expected.get(row.asset)?.[line]) < 0.025);
  const wrong = ours.assets.find((row) => ['nav', 'cashFlow', 'market', 'trueUp'].some(differs(row)));
  if (wrong || ours.assets.length !== expected.size)
    throw new Error(`The answers differ, first at ${wrong?.asset}.`);
  for (const [estimate, errors] of Object.entries(theirs.accuracy))
    for (const [name, error] of Object.entries(errors))
      if (!(Math.abs(ours.accuracy[estimate][name] - error) < 1e-9))
        throw new Error(`${estimate}.${name} differs.`);
}

/** The median of each figure over several processes, since one alone is at the mercy of the machine. */
function typical(run) {
  const runs = Array.from({ length: RUNS }, run);
  const times = (of) => ({
    wall: median(runs.map((each) => of(each).wall)),
    cpu: median(runs.map((each) => of(each).cpu)),
  });
  return {
    whole: times((each) => each),
    cold: runs[0].calculation && times((each) => each.calculation),
    peakMiB: median(runs.map((each) => each.peakMiB)),
    answer: runs[0].answer,
  };
}

function measureSize(assets, folder) {
  const [rows, prices, settings] = ['rows.csv', 'prices.csv', 'settings.json'].map((name) =>
    path.join(folder, name),
  );
  writeBook(assets, rows, prices);
  const job = [rows, prices, VALUATION_DATE];
  const results = {
    pandas: {
      ...typical(() => measure(PYTHON, here('baseline.py'), ...job)),
      warm: measure(PYTHON, here('baseline-warm.py'), WARM_CALLS, ...job).calculation,
    },
  };
  const engine = (form, calls) =>
    measure(process.execPath, '--expose-gc', here('engine.mjs'), ...job, settings, form, calls);
  const calculation = (form) => ({
    cold: typical(() => engine(form, 1)).cold,
    warm: engine(form, WARM_CALLS).calculation,
  });
  const command = [here('../../dist/apps/cli/main.js'), 'value', rows, '--benchmark', `Index=${prices}`];
  const flags = ['--date', VALUATION_DATE, '--settings', settings, '--json'];
  for (const [name, values] of Object.entries(SETTINGS)) {
    writeFileSync(settings, JSON.stringify(values));
    results[name] = {
      ...typical(() => measure(process.execPath, '--import', here('report-usage.mjs'), ...command, ...flags)),
      ...calculation('columns'),
    };
    if (name === 'fixed') results['fixed, row objects'] = calculation('objects');
  }
  assertAgreement(results.fixed.answer, results.pandas.answer);
  return results;
}

const round = (value) => Number(value.toFixed(2));

function print(assets, results) {
  console.log(`\n${assets} assets, ${assets * 120} rows. The fixed-beta answers agree. Times in seconds.`);
  for (const clock of ['cpu', 'wall']) {
    const row = (result) => {
      const versus = (figure) =>
        result[figure]
          ? `${result[figure][clock].toFixed(3)} (${round(result[figure][clock] / results.pandas[figure][clock])}×)`
          : '';
      return {
        [`first calculation, ${clock}`]: versus('cold'),
        'warm calculation': versus('warm'),
        'file to report': versus('whole'),
        'peak MiB': result.peakMiB ? Math.round(result.peakMiB) : '',
      };
    };
    console.table(Object.fromEntries(Object.entries(results).map(([name, result]) => [name, row(result)])));
  }
}

execFileSync(process.execPath, ['scripts/build-server.mjs'], { cwd: here('../..') });
console.log(
  `Node ${process.version}, ${os.availableParallelism()} × ${os.cpus()[0]?.model}, load ${os.loadavg()[0]}`,
);
const sizes = process.argv.length > 2 ? process.argv.slice(2).map(Number) : [1000, 10_000];
const folder = mkdtempSync(path.join(os.tmpdir(), 'tieout-bench-'));
try {
  const all = sizes.map((assets) => {
    const results = measureSize(assets, folder);
    print(assets, results);
    return results;
  });
  for (const name of sizes.length > 1 ? Object.keys(SETTINGS) : []) {
    const [small, large] = [all[0][name], all.at(-1)[name]];
    const growth = (figure) => round(large[figure].cpu / small[figure].cpu);
    const times = `${growth('cold')} × the CPU to calculate, ${growth('warm')} × when warm and ${growth('whole')} × in all`;
    console.log(`${name}: ${sizes.at(-1) / sizes[0]} × the assets took ${times}.`);
  }
} finally {
  rmSync(folder, { recursive: true });
}
