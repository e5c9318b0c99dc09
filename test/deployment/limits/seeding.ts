import { sqlAsSuperuser } from '../../support/tenant.js';

/** Puts the database at a limit that would take minutes to reach through the API. Triggers are off. */
export const seed = (sql) => sqlAsSuperuser(`SET session_replication_role = replica; ${sql}`);

/** `changes` are arguments of `jsonb_build_object`, in which `n` counts the copies from 1. */
export const copyRow = (table, id, count, changes) =>
  seed(`INSERT INTO ${table} SELECT copy.* FROM ${table} model, generate_series(1, ${count}) n,
          jsonb_populate_record(model, jsonb_build_object('id', md5(n || '${id}')::uuid, ${changes})) copy
        WHERE model.id = '${id}'`);
