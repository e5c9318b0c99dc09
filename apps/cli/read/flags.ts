import { InvalidArgumentError, Option, type Command } from 'commander';

type Pairs = readonly (readonly [key: string, text: string])[];

/** What commander makes of the flags that `addReadFlags` adds. */
export interface ReadFlags {
  readonly dateOrder?: string;
  readonly decimalMark?: string;
  readonly encoding?: string;
  readonly dateSystem?: string;
  readonly distributionSign?: string;
  readonly contributionSign?: string;
  readonly currency?: string;
  readonly knownDate?: string;
  readonly sheet?: string;
  readonly column?: Pairs;
  readonly label?: Pairs;
}

export const MARK_NAMES = new Map([
  ['point', '.'],
  ['comma', ','],
]);

function collectPair(argument: string, earlier: Pairs = []): Pairs {
  const at = argument.indexOf('=');
  if (at < 1) throw new InvalidArgumentError('Write it as key=text, such as value="Market Val".');
  return [...earlier, [argument.slice(0, at), argument.slice(at + 1)]];
}

/** Adds the flags that settle what a file leaves ambiguous. */
export function addReadFlags(command: Command): Command {
  const choice = (flags: string, help: string, choices: string[]) => new Option(flags, help).choices(choices);
  const signs = ['positive', 'negative'];
  return command
    .addOption(
      choice('--date-order <order>', 'whether 03/04/2024 has the day or the month first', ['dmy', 'mdy']),
    )
    .addOption(
      choice('--decimal-mark <mark>', 'the decimal mark in numbers such as 1.234', [
        '.',
        ',',
        ...MARK_NAMES.keys(),
      ]),
    )
    .option('--encoding <name>', 'the encoding of text that is not Unicode, such as windows-1250')
    .addOption(choice('--date-system <year>', 'the epoch of serial dates in text files', ['1900', '1904']))
    .addOption(choice('--distribution-sign <sign>', 'how the file writes an ordinary distribution', signs))
    .addOption(choice('--contribution-sign <sign>', 'how the file writes an ordinary contribution', signs))
    .option('--currency <code>', 'the currency of amounts for which the file states none')
    .option('--known-date <date>', 'the known date of source rows that have none')
    .option('--sheet <name>', 'the one sheet of a workbook to read')
    .option('--column <key=heading>', 'the heading that holds a column; repeatable', collectPair)
    .option('--label <key=label>', 'another label for a column or field; repeatable', collectPair);
}
