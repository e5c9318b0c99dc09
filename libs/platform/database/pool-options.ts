import type pg from 'pg';

/**
 * What every pool needs in order to notice a machine that vanishes without closing its sockets. By default both
 * ends wait two hours for that, and Postgres keeps the lost transaction's locks all the while.
 */
export function poolOptions(connectionString: string, ...settings: string[]): pg.PoolConfig {
  const probes = ['tcp_keepalives_idle=10', 'tcp_keepalives_interval=5', 'tcp_keepalives_count=4'];
  // Work that has waited for a lock must see what its holder committed, whatever the server's default.
  const isolation = 'default_transaction_isolation=read\\ committed';
  return {
    connectionString,
    application_name: 'tieout',
    connectionTimeoutMillis: 15_000,
    keepAlive: true,
    keepAliveInitialDelayMillis: 10_000,
    options: [...probes, isolation, ...settings].map((setting) => `-c ${setting}`).join(' '),
  };
}
