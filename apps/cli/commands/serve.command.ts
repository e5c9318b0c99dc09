import { DATA_DIR, type RegisterCommand } from '../command.js';
import type { InstallationFlags } from '../serve/installation.js';

const PORT = ['--port <n>', 'the port to listen on (default: PORT, or 3000)'] as const;

const servers = () => import('../serve/servers.js');

export const register: RegisterCommand = (program) => {
  program
    .command('serve')
    .description('run the API, the worker and the web app, on embedded Postgres unless DATABASE_URL is set')
    .option('--demo', 'listen on loopback, with a tenant of synthetic data')
    .option(...PORT)
    .option(...DATA_DIR)
    .action(async (flags: InstallationFlags) => (await servers()).serve(flags));

  program
    .command('api')
    .description('run the API alone')
    .option(...PORT)
    .option(...DATA_DIR)
    .action(async (flags: InstallationFlags) => (await servers()).serveApi(flags));

  program
    .command('worker')
    .description('run a worker alone')
    .option(...DATA_DIR)
    .action(async (flags: InstallationFlags) => (await servers()).work(flags));
};
