import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { REPORTS } from './flags.js';
import { valueFiles } from './value-files.js';

const folder = mkdtempSync(path.join(os.tmpdir(), 'tieout-value-'));
afterAll(() => rmSync(folder, { recursive: true }));

function file(name, ...lines) {
  writeFileSync(path.join(folder, name), lines.join('\n'));
  return path.join(folder, name);
}

const HEADINGS = 'portfolio,type,investment,asset,dataType,effectiveDate,knownDate,value';
const NAV = 'P,Fund,A,A,NAV,2024-03-31,2024-04-20,1000000';
const CALL = 'P,Fund,A,A,Contribution,2024-05-05,2024-05-05,500';
const rows = file('rows.csv', HEADINGS, NAV, CALL);
const index = file('index.csv', 'date,price', '2023-12-29,100', '2024-04-01,121');
const FLAGS = { date: '2024-05-31', benchmark: [`Index=${index}`] };
const output = async (flags, files = [rows]) =>
  (await valueFiles(files, { ...FLAGS, ...flags }))._unsafeUnwrap();

describe('tieout value', () => {
  it('takes a single benchmark as the default, and ends on the total', async () => {
    expect(await output({ units: '1000' })).toMatch(
      /NAV on 2024-05-31: 1,100,500.00 USD.*\nNAV per share: 1,100.500000$/,
    );
  });

  it('counts a call once when files overlap', async () => {
    const later = file('later.csv', HEADINGS, CALL, 'P,Fund,A,A,Contribution,2024-05-01,2024-05-01,70');
    expect(JSON.parse(await output({ json: true }, [rows, later])).cashFlow).toBe('570.00');
  });

  it('dates a proxy change', async () => {
    const benchmark = [
      ...FLAGS.benchmark,
      file('Other.csv', 'date,price', '2023-12-29,100', '2024-05-02,144'),
    ];
    const flags = { benchmark, proxy: ['A=Index', 'A=Other@2024-05-01'], json: true };
    expect(JSON.parse(await output(flags)).nav).toBe('1320500.00');
  });

  it('explains a value with the line of each input', async () => {
    expect(await output({ explain: 'A' })).toMatch(/1,100,000.00 +rows.csv, line 2[^]*index.csv, line 3/);
  });

  it("names its own flag where a reader's advice names an option", async () => {
    const unclear = file('unclear.csv', HEADINGS, 'P,Fund,A,A,NAV,01/02/2024,03/04/2024,1');
    const error = JSON.stringify((await valueFiles([unclear], FLAGS))._unsafeUnwrapErr());
    expect(error).toContain('Set --date-order to dmy or mdy.');
    expect(error).not.toContain('dateOrder');
    const grouped = file('grouped.csv', HEADINGS, 'P,Fund,A,A,NAV,2024-03-31,2024-04-20,"1,250"');
    expect(await output({}, [grouped])).toContain('set --decimal-mark to a comma');
  });

  it.each(REPORTS)('prints the %s report as a table', async (report) => {
    const text = await output({ report });
    expect(text).toContain('─');
    expect(text).not.toMatch(/undefined|NaN|\[object/);
  });

  it.each([
    [{ date: '31/05/2024' }, 'invalid_option'],
    [{ proxy: ['A'] }, 'invalid_option'],
    [{ from: '2024-04-30' }, 'invalid_option'],
    [{ units: '-1' }, 'invalid_settings'],
    [{ settings: rows }, 'invalid_settings'],
    [{ benchmark: ['Index=absent.csv'] }, 'unreadable_file'],
    [{ explain: 'B' }, 'not_found'],
  ])('refuses %j', async (flags, code) => {
    expect((await valueFiles([rows], { ...FLAGS, ...flags }))._unsafeUnwrapErr().code).toBe(code);
  });
});
