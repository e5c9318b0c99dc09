-- What every later table is built with. Each transaction names its tenant and portfolios through act_for.

GRANT USAGE ON SCHEMA public TO tieout_app;

-- Holds until the transaction ends. An empty text for the portfolios is all of them.
CREATE FUNCTION act_for(tenant text, portfolios text) RETURNS boolean LANGUAGE sql
RETURN set_config('tieout.tenant_id', tenant, true) || set_config('tieout.portfolio_ids', portfolios, true) IS NOT NULL;

CREATE FUNCTION current_tenant_id() RETURNS uuid LANGUAGE sql STABLE PARALLEL SAFE
RETURN nullif(current_setting('tieout.tenant_id', true), '')::uuid;

-- NULL is every portfolio.
CREATE FUNCTION current_portfolio_ids() RETURNS uuid[] LANGUAGE sql STABLE PARALLEL SAFE
RETURN nullif(current_setting('tieout.portfolio_ids', true), '')::uuid[];

-- A foreign key that includes the tenant, so that no row can point into another one.
CREATE PROCEDURE add_reference(source regclass, source_column text, target regclass) LANGUAGE plpgsql AS $$
BEGIN
  EXECUTE format('ALTER TABLE %s ADD FOREIGN KEY (tenant_id, %I) REFERENCES %s (tenant_id, id)',
                 source, source_column, target);
END $$;

-- Opens a table to the application, for the current tenant's rows only. If it has a fund_id or a
-- portfolio_id, rows outside the caller's portfolios are hidden too; a NULL there means tenant-wide.
CREATE PROCEDURE protect_table(target regclass) LANGUAGE plpgsql AS $$
DECLARE
  columns name[] := ARRAY(SELECT attname FROM pg_attribute WHERE attrelid = target);
BEGIN
  EXECUTE format('ALTER TABLE %s ADD FOREIGN KEY (tenant_id) REFERENCES tenants (id),
                  ENABLE ROW LEVEL SECURITY, FORCE ROW LEVEL SECURITY', target);
  EXECUTE format('CREATE POLICY own_tenant ON %s USING (tenant_id = (SELECT current_tenant_id()))', target);
  IF 'portfolio_id' = ANY (columns) THEN
    CALL add_reference(target, 'portfolio_id', 'portfolios');
    EXECUTE format('CREATE POLICY portfolio_in_scope ON %s AS RESTRICTIVE USING (
                      (SELECT current_portfolio_ids()) IS NULL OR portfolio_id IS NULL
                      OR portfolio_id = ANY ((SELECT current_portfolio_ids())::uuid[]))', target);
  END IF;
  IF 'fund_id' = ANY (columns) THEN
    CALL add_reference(target, 'fund_id', 'funds');
    -- With EXISTS, the planner chooses between a look-up for each row and one hash of the caller's funds.
    EXECUTE format('CREATE POLICY fund_in_scope ON %s AS RESTRICTIVE USING (
                      (SELECT current_portfolio_ids()) IS NULL OR fund_id IS NULL
                      OR EXISTS (SELECT FROM funds WHERE funds.id = fund_id))', target);
  END IF;
  EXECUTE format('GRANT SELECT, INSERT, UPDATE, DELETE ON %s TO tieout_app', target);
END $$;

CREATE FUNCTION refuse_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  RAISE EXCEPTION 'history in % cannot be changed', TG_TABLE_NAME USING ERRCODE = 'integrity_constraint_violation';
END $$;

-- Rows for which the condition on OLD holds can be neither changed nor deleted, by any role.
CREATE PROCEDURE freeze_rows(target regclass, condition text DEFAULT 'true') LANGUAGE plpgsql AS $$
BEGIN
  EXECUTE format('CREATE TRIGGER frozen BEFORE UPDATE OR DELETE ON %s FOR EACH ROW WHEN (%s)
                  EXECUTE FUNCTION refuse_change()', target, condition);
  EXECUTE format('CREATE TRIGGER never_truncated BEFORE TRUNCATE ON %s EXECUTE FUNCTION refuse_change()', target);
END $$;

-- Counters that limit callers before their tenant is known. Keys are hashes; the shape is rate-limiter-flexible's.
CREATE SCHEMA throttle;
CREATE TABLE throttle.counters (key varchar(255) PRIMARY KEY, points integer NOT NULL DEFAULT 0, expire bigint);
GRANT USAGE ON SCHEMA throttle TO tieout_app;
GRANT SELECT, INSERT, UPDATE, DELETE ON throttle.counters TO tieout_app;

-- The key of every stored secret, itself sealed under TIEOUT_SECRET, so that changing that rewrites one row.
CREATE SCHEMA installation;
CREATE TABLE installation.data_key (single boolean PRIMARY KEY DEFAULT true CHECK (single), sealed text NOT NULL);
GRANT USAGE ON SCHEMA installation TO tieout_app;
GRANT SELECT, INSERT ON installation.data_key TO tieout_app;
