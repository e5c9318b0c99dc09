import { DATA_DIR, type RegisterCommand } from '../command.js';
import type { InstallationFlags } from '../serve/installation.js';

const maintenance = () => import('../serve/maintenance.js');

export const register: RegisterCommand = (program) => {
  program
    .command('migrate')
    .description('bring the database up to this version')
    .option(...DATA_DIR)
    .action(async (flags: InstallationFlags) => (await maintenance()).upgrade(flags));

  program
    .command('backup')
    .description('write every tenant, file and key to one file, while the server runs or not')
    .argument('<file>')
    .option(...DATA_DIR)
    .action(async (file: string, flags: InstallationFlags) => (await maintenance()).backUp(file, flags));

  program
    .command('restore')
    .description('load a backup into an empty folder or database, and bring it up to this version')
    .argument('<file>')
    .option(...DATA_DIR)
    .action(async (file: string, flags: InstallationFlags) => (await maintenance()).restore(file, flags));

  program
    .command('rotate-secret')
    .description('replace TIEOUT_SECRET with TIEOUT_NEW_SECRET, or a kept secret with a new random one')
    .option(...DATA_DIR)
    .action(async (flags: InstallationFlags) => (await maintenance()).rotateSecret(flags));
};
