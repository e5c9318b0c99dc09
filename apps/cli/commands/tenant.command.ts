import { DATA_DIR, type RegisterCommand } from '../command.js';
import type { TenantFlags } from '../serve/create-tenant.js';

export const register: RegisterCommand = (program) => {
  program
    .command('tenant')
    .description('manage tenants')
    .command('create')
    .description('make a tenant and its first owner, whose password is TIEOUT_OWNER_PASSWORD or else random')
    .requiredOption('--name <name>', "the tenant's name")
    .requiredOption('--email <address>', "the owner's email address")
    .option('--owner-name <name>', "the owner's name")
    .option('--json', 'print JSON only')
    .option(...DATA_DIR)
    .action(async (flags: TenantFlags) => (await import('../serve/create-tenant.js')).createTenant(flags));
};
