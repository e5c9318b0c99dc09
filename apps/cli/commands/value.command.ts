import { Option } from 'commander';
import { fail, type RegisterCommand } from '../command.js';
import { addReadFlags } from '../read/flags.js';
import { REPORTS, type ValueFlags } from '../value/flags.js';

const collect = (value: string, earlier: readonly string[] = []) => [...earlier, value];

export const register: RegisterCommand = (program) => {
  const command = program
    .command('value')
    .description('value a portfolio from its source rows and benchmark prices')
    .argument('<rows...>', 'files of source rows: CSV, TSV, XLSX, XLS or JSON')
    .requiredOption('--date <date>', 'the valuation date, YYYY-MM-DD')
    .option('--benchmark <name=file>', 'a price series; repeatable; a single one is the default', collect)
    .option('--default-benchmark <name>', 'the proxy of investments that have no other')
    .option(
      '--proxy <investment=name>',
      "an investment's proxy; add @DATE for a change from that day",
      collect,
    )
    .option('--method <method>', 'how betas are chosen: pooled (the default) or hierarchy')
    .option('--units <number>', 'units in issue, for NAV per share')
    .option('--accuracy-since <date>', 'score only the NAVs dated on or after this day')
    .option('--fx <file>', 'exchange rates; repeatable', collect)
    .option('--base-currency <code>', 'the currency of the report')
    .option('--settings <file>', 'valuation settings as JSON; flags override them')
    .addOption(new Option('--report <name>', 'print another report').choices(REPORTS))
    .addOption(
      new Option('--explain <asset>', "show the arithmetic behind one asset's value").conflicts('report'),
    )
    .option('--on <date>', 'the day of a report or explanation, if before the valuation date')
    .option('--from <date>', "the day at whose close a report's period opens")
    .option('--group-by <level>', 'portfolio, type, investment or asset')
    .option('--portfolio <name>', 'narrow a report to one portfolio')
    .option('--type <name>', 'narrow a report to one type')
    .option('--investment <name>', 'narrow a report to one investment')
    .option('--json', 'print only JSON');
  addReadFlags(command).action(async (files: string[], flags: ValueFlags) => {
    const { valueFiles } = await import('../value/value-files.js');
    (await valueFiles(files, flags)).match((text) => console.log(text), fail);
  });
};
