import { fail, type RegisterCommand } from '../command.js';
import { addReadFlags, type ReadFlags } from '../read/flags.js';

export const register: RegisterCommand = (program) => {
  const command = program
    .command('read')
    .description('show what a file says, and where it says it')
    .argument('<file>', 'CSV, TSV, XLSX, XLS, JSON, PDF or Form N-PORT XML')
    .option('--json', 'print the whole reading as JSON');
  addReadFlags(command).action(async (file: string, flags: ReadFlags & { json?: boolean }) => {
    const { readDocument } = await import('#readers');
    const { readInput } = await import('../read/read-input.js');
    const { printReading } = await import('../read/print-reading.js');
    (await readInput(readDocument, file, flags)).match(
      (reading) => console.log(flags.json ? JSON.stringify(reading, null, 2) : printReading(reading)),
      fail,
    );
  });
};
