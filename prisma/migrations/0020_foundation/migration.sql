CREATE TABLE "tenants" (
    "id" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "tenants_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "portfolios" (
    "id" UUID NOT NULL,
    "tenant_id" UUID NOT NULL DEFAULT current_tenant_id(),
    "name" TEXT NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "portfolios_pkey" PRIMARY KEY ("id")
);
CREATE UNIQUE INDEX "portfolios_tenant_id_id_key" ON "portfolios"("tenant_id", "id");
CALL protect_table('portfolios');

CREATE TABLE "funds" (
    "id" UUID NOT NULL,
    "tenant_id" UUID NOT NULL DEFAULT current_tenant_id(),
    "portfolio_id" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "currency" TEXT NOT NULL,
    "kind" TEXT NOT NULL,
    "status" TEXT NOT NULL,
    "hold_reason" TEXT,
    "tags" TEXT[],
    "isin" TEXT,
    "lei" TEXT,
    "share_classes" JSONB NOT NULL,
    "identifiers" TEXT[],
    "last_validated_cycle_id" UUID,
    "last_validated_date" DATE,
    "latest_snapshot_id" UUID,
    "created_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "funds_pkey" PRIMARY KEY ("id")
);
CREATE INDEX "funds_tenant_id_portfolio_id_idx" ON "funds"("tenant_id", "portfolio_id");
CREATE INDEX "funds_tenant_id_created_at_id_idx" ON "funds"("tenant_id", "created_at", "id");
CREATE UNIQUE INDEX "funds_tenant_id_id_key" ON "funds"("tenant_id", "id");
CALL protect_table('funds');

CREATE TABLE "members" (
    "id" UUID NOT NULL,
    "tenant_id" UUID NOT NULL DEFAULT current_tenant_id(),
    "email" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "password_hash" TEXT,
    "roles" TEXT[],
    "all_portfolios" BOOLEAN NOT NULL,
    "portfolio_ids" UUID[],
    "disabled" BOOLEAN NOT NULL DEFAULT false,
    "session_version" INTEGER NOT NULL DEFAULT 1,
    "created_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "members_pkey" PRIMARY KEY ("id")
);
CREATE UNIQUE INDEX "members_tenant_id_id_key" ON "members"("tenant_id", "id");
CREATE UNIQUE INDEX "members_email_tenant_id_key" ON "members"("email", "tenant_id");
CALL protect_table('members');

CREATE TABLE "api_tokens" (
    "id" UUID NOT NULL,
    "tenant_id" UUID NOT NULL DEFAULT current_tenant_id(),
    "member_id" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "kind" TEXT NOT NULL,
    "secret_hash" TEXT NOT NULL,
    "roles" TEXT[],
    "all_portfolios" BOOLEAN NOT NULL,
    "portfolio_ids" UUID[],
    "expires_at" TIMESTAMPTZ(3),
    "revoked_at" TIMESTAMPTZ(3),
    "created_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "api_tokens_pkey" PRIMARY KEY ("id")
);
CREATE UNIQUE INDEX "api_tokens_secret_hash_key" ON "api_tokens"("secret_hash");
CREATE INDEX "api_tokens_tenant_id_member_id_idx" ON "api_tokens"("tenant_id", "member_id");
ALTER TABLE "api_tokens" ADD CONSTRAINT "api_tokens_tenant_id_member_id_fkey" FOREIGN KEY ("tenant_id", "member_id") REFERENCES "members"("tenant_id", "id") ON DELETE RESTRICT ON UPDATE RESTRICT;
CALL protect_table('api_tokens');

CREATE TABLE "idempotency_records" (
    "tenant_id" UUID NOT NULL DEFAULT current_tenant_id(),
    "scope" TEXT NOT NULL,
    "payload_hash" TEXT NOT NULL,
    "response" TEXT NOT NULL,
    "expires_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "idempotency_records_pkey" PRIMARY KEY ("tenant_id","scope")
);
CALL protect_table('idempotency_records');

CREATE TABLE "jobs" (
    "id" UUID NOT NULL,
    "tenant_id" UUID NOT NULL DEFAULT current_tenant_id(),
    "kind" TEXT NOT NULL,
    "subject_id" UUID NOT NULL,
    "request_id" TEXT NOT NULL,
    "priority" INTEGER NOT NULL,
    "attempts" INTEGER NOT NULL DEFAULT 0,
    "failures" INTEGER NOT NULL DEFAULT 0,
    "run_at" TIMESTAMPTZ(3) NOT NULL,
    "swept_at" TIMESTAMPTZ(3),

    CONSTRAINT "jobs_pkey" PRIMARY KEY ("id")
);
CREATE INDEX "jobs_tenant_id_run_at_idx" ON "jobs"("tenant_id", "run_at");
CALL protect_table('jobs');

CREATE TABLE "audit_heads" (
    "tenant_id" UUID NOT NULL DEFAULT current_tenant_id(),
    "seq" INTEGER NOT NULL,
    "hash" TEXT NOT NULL,

    CONSTRAINT "audit_heads_pkey" PRIMARY KEY ("tenant_id")
);
CALL protect_table('audit_heads');

CREATE TABLE "audit_entries" (
    "id" UUID NOT NULL,
    "tenant_id" UUID NOT NULL DEFAULT current_tenant_id(),
    "seq" INTEGER NOT NULL,
    "action" TEXT NOT NULL,
    "subject_id" UUID NOT NULL,
    "fund_id" UUID,
    "portfolio_id" UUID,
    "actor" JSONB NOT NULL,
    "request_id" TEXT NOT NULL,
    "details" JSONB NOT NULL,
    "previous_hash" TEXT NOT NULL,
    "hash" TEXT NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "audit_entries_pkey" PRIMARY KEY ("id")
);
CREATE INDEX "audit_entries_tenant_id_subject_id_seq_idx" ON "audit_entries"("tenant_id", "subject_id", "seq");
CREATE INDEX "audit_entries_tenant_id_created_at_id_idx" ON "audit_entries"("tenant_id", "created_at", "id");
CREATE INDEX "audit_entries_tenant_id_fund_id_seq_idx" ON "audit_entries"("tenant_id", "fund_id", "seq");
CREATE UNIQUE INDEX "audit_entries_tenant_id_seq_key" ON "audit_entries"("tenant_id", "seq");
CALL protect_table('audit_entries');

CREATE TABLE "events" (
    "id" UUID NOT NULL,
    "tenant_id" UUID NOT NULL DEFAULT current_tenant_id(),
    "seq" INTEGER NOT NULL,
    "type" TEXT NOT NULL,
    "subject_id" UUID NOT NULL,
    "fund_id" UUID,
    "portfolio_id" UUID,
    "published" BOOLEAN NOT NULL,
    "actor" JSONB NOT NULL,
    "request_id" TEXT NOT NULL,
    "resource" JSONB NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "events_pkey" PRIMARY KEY ("id")
);
CREATE UNIQUE INDEX "events_tenant_id_id_key" ON "events"("tenant_id", "id");
CREATE UNIQUE INDEX "events_tenant_id_seq_key" ON "events"("tenant_id", "seq");
CALL protect_table('events');

-- Every read adds a row. So its one index grows only at each tenant's end, and no foreign key locks the member.
CREATE TABLE "access_log" (
    "id" UUID NOT NULL,
    "tenant_id" UUID NOT NULL DEFAULT current_tenant_id(),
    "member_id" UUID,
    "token_id" UUID,
    "request_id" TEXT NOT NULL,
    "method" TEXT NOT NULL,
    "path" TEXT NOT NULL,
    "status" INTEGER NOT NULL,
    "address" TEXT NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "access_log_pkey" PRIMARY KEY ("tenant_id","created_at","id")
);
CALL protect_table('access_log');

-- Takes each tenant's entries under its id. It runs with the caller's rights, and a repeat adds nothing.
CREATE PROCEDURE log_accesses(batches json) LANGUAGE plpgsql AS $$
DECLARE
  batch record;
BEGIN
  FOR batch IN SELECT * FROM json_each(batches) LOOP
    PERFORM act_for(batch.key, '');
    INSERT INTO access_log (id, member_id, token_id, request_id, method, path, status, address, created_at)
    SELECT * FROM json_to_recordset(batch.value) AS entry (id uuid, "memberId" uuid, "tokenId" uuid,
      "requestId" text, method text, path text, status int, address text, "createdAt" timestamptz)
    ON CONFLICT DO NOTHING;
  END LOOP;
END $$;

CREATE TABLE "blobs" (
    "tenant_id" UUID NOT NULL DEFAULT current_tenant_id(),
    "sha256" TEXT NOT NULL,
    "bytes" BYTEA NOT NULL,

    CONSTRAINT "blobs_pkey" PRIMARY KEY ("tenant_id","sha256")
);
CALL protect_table('blobs');

CREATE TABLE "artefacts" (
    "id" UUID NOT NULL,
    "tenant_id" UUID NOT NULL DEFAULT current_tenant_id(),
    "fund_id" UUID,
    "kind" TEXT NOT NULL,
    "file_name" TEXT NOT NULL,
    "content_type" TEXT NOT NULL,
    "size_bytes" INTEGER NOT NULL,
    "sha256" TEXT NOT NULL,
    "version" INTEGER NOT NULL,
    "supersedes_artefact_id" UUID,
    "origin" TEXT NOT NULL,
    "access_scope" TEXT NOT NULL,
    "retain_until" DATE,
    "read_options" JSONB NOT NULL,
    "created_by" JSONB NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "artefacts_pkey" PRIMARY KEY ("id")
);
CREATE INDEX "artefacts_tenant_id_fund_id_created_at_id_idx" ON "artefacts"("tenant_id", "fund_id", "created_at", "id");
CREATE UNIQUE INDEX "artefacts_tenant_id_id_key" ON "artefacts"("tenant_id", "id");
CREATE UNIQUE INDEX "artefacts_tenant_id_supersedes_artefact_id_key" ON "artefacts"("tenant_id", "supersedes_artefact_id");
ALTER TABLE "artefacts" ADD CONSTRAINT "artefacts_tenant_id_supersedes_artefact_id_fkey" FOREIGN KEY ("tenant_id", "supersedes_artefact_id") REFERENCES "artefacts"("tenant_id", "id") ON DELETE RESTRICT ON UPDATE RESTRICT;
CALL protect_table('artefacts');

CREATE TABLE "benchmarks" (
    "id" UUID NOT NULL,
    "tenant_id" UUID NOT NULL DEFAULT current_tenant_id(),
    "name" TEXT NOT NULL,
    "version" INTEGER NOT NULL,
    "currency" TEXT,
    "artefact_id" UUID NOT NULL,
    "sha256" TEXT NOT NULL,
    "first_date" DATE NOT NULL,
    "last_date" DATE NOT NULL,
    "price_count" INTEGER NOT NULL,
    "prices" JSONB NOT NULL,
    "created_by" JSONB NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "benchmarks_pkey" PRIMARY KEY ("id")
);
CREATE UNIQUE INDEX "benchmarks_tenant_id_name_version_key" ON "benchmarks"("tenant_id", "name", "version");
CALL protect_table('benchmarks');

CREATE TABLE "fx_rates" (
    "id" UUID NOT NULL,
    "tenant_id" UUID NOT NULL DEFAULT current_tenant_id(),
    "artefact_id" UUID NOT NULL,
    "date" DATE NOT NULL,
    "base" TEXT NOT NULL,
    "quote" TEXT NOT NULL,
    "rate" DECIMAL NOT NULL,
    "evidence" JSONB,

    CONSTRAINT "fx_rates_pkey" PRIMARY KEY ("id")
);
CREATE UNIQUE INDEX "fx_rates_tenant_id_quote_base_date_artefact_id_key" ON "fx_rates"("tenant_id", "quote", "base", "date", "artefact_id");
CALL protect_table('fx_rates');

CREATE TABLE "approvals" (
    "id" UUID NOT NULL,
    "tenant_id" UUID NOT NULL DEFAULT current_tenant_id(),
    "fund_id" UUID,
    "portfolio_id" UUID,
    "subject_type" TEXT NOT NULL,
    "subject_id" UUID NOT NULL,
    "content_hash" TEXT NOT NULL,
    "preparer_ids" UUID[],
    "status" TEXT NOT NULL,
    "decided_by" JSONB,
    "decided_at" TIMESTAMPTZ(3),
    "note" TEXT,
    "created_by" JSONB NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "approvals_pkey" PRIMARY KEY ("id")
);
CREATE INDEX "approvals_tenant_id_subject_id_idx" ON "approvals"("tenant_id", "subject_id");
CREATE INDEX "approvals_tenant_id_created_at_id_idx" ON "approvals"("tenant_id", "created_at", "id");
CREATE INDEX "approvals_tenant_id_status_created_at_id_idx" ON "approvals"("tenant_id", "status", "created_at", "id");
CALL protect_table('approvals');

CREATE TABLE "tasks" (
    "id" UUID NOT NULL,
    "tenant_id" UUID NOT NULL DEFAULT current_tenant_id(),
    "fund_id" UUID,
    "workflow" TEXT NOT NULL,
    "title" TEXT NOT NULL,
    "status" TEXT NOT NULL,
    "input" JSONB NOT NULL,
    "steps" JSONB NOT NULL,
    "error" JSONB,
    "last_event_seq" INTEGER NOT NULL DEFAULT 0,
    "finished_at" TIMESTAMPTZ(3),
    "created_by" JSONB NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "tasks_pkey" PRIMARY KEY ("id")
);
CREATE INDEX "tasks_tenant_id_created_at_id_idx" ON "tasks"("tenant_id", "created_at", "id");
CREATE INDEX "tasks_tenant_id_fund_id_created_at_id_idx" ON "tasks"("tenant_id", "fund_id", "created_at", "id");
CREATE UNIQUE INDEX "tasks_tenant_id_id_key" ON "tasks"("tenant_id", "id");
CALL protect_table('tasks');

CREATE TABLE "task_events" (
    "id" UUID NOT NULL,
    "tenant_id" UUID NOT NULL DEFAULT current_tenant_id(),
    "task_id" UUID NOT NULL,
    "seq" INTEGER NOT NULL,
    "type" TEXT NOT NULL,
    "source" TEXT NOT NULL,
    "payload" JSONB NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "task_events_pkey" PRIMARY KEY ("id")
);
CREATE UNIQUE INDEX "task_events_tenant_id_task_id_seq_key" ON "task_events"("tenant_id", "task_id", "seq");
CALL protect_table('task_events');

ALTER TABLE tenants ENABLE ROW LEVEL SECURITY, FORCE ROW LEVEL SECURITY;
CREATE POLICY own_tenant ON tenants USING (id = (SELECT current_tenant_id()));
GRANT SELECT, INSERT, UPDATE ON tenants TO tieout_app;

CREATE POLICY portfolio_in_scope ON portfolios AS RESTRICTIVE USING (
  (SELECT current_portfolio_ids()) IS NULL OR id = ANY ((SELECT current_portfolio_ids())::uuid[]));

CALL add_reference('benchmarks', 'artefact_id', 'artefacts');
CALL add_reference('fx_rates', 'artefact_id', 'artefacts');
CALL add_reference('task_events', 'task_id', 'tasks');
ALTER TABLE artefacts ADD FOREIGN KEY (tenant_id, sha256) REFERENCES blobs (tenant_id, sha256);
ALTER TABLE blobs ADD CHECK (sha256 = encode(sha256(bytes), 'hex'));

CALL freeze_rows('audit_entries');
CALL freeze_rows('events');
CALL freeze_rows('access_log');
CALL freeze_rows('blobs');
CALL freeze_rows('artefacts');
CALL freeze_rows('benchmarks');
CALL freeze_rows('fx_rates');
CALL freeze_rows('task_events');
CALL freeze_rows('approvals', $$OLD.status <> 'pending'$$);
REVOKE DELETE ON audit_heads FROM tieout_app;

-- What was submitted, and by whom, is fixed; only the decision is added.
REVOKE UPDATE, DELETE ON approvals FROM tieout_app;
GRANT UPDATE (status, decided_by, decided_at, note) ON approvals TO tieout_app;
CREATE UNIQUE INDEX approvals_one_pending ON approvals (tenant_id, subject_id) WHERE status = 'pending';
ALTER TABLE approvals ADD CONSTRAINT approved_by_a_second_person CHECK (status <> 'approved' OR coalesce(
  decided_by ->> 'kind' = 'person' AND NOT (decided_by ->> 'id')::uuid = ANY (preparer_ids), false));

-- The only questions that cross tenants. They run as the schema's owner and answer with ids alone.
CREATE POLICY owner_lookup ON tenants FOR SELECT TO CURRENT_USER USING (true);
CREATE POLICY owner_lookup ON members FOR SELECT TO CURRENT_USER USING (true);
CREATE POLICY owner_lookup ON jobs TO CURRENT_USER USING (true);

CREATE FUNCTION tenant_ids() RETURNS SETOF uuid LANGUAGE sql STABLE SECURITY DEFINER
BEGIN ATOMIC
  SELECT id FROM tenants;
END;

CREATE FUNCTION tenants_of_login(login text) RETURNS SETOF uuid LANGUAGE sql STABLE SECURITY DEFINER
BEGIN ATOMIC
  SELECT tenant_id FROM members WHERE email = login AND password_hash IS NOT NULL ORDER BY created_at;
END;

CREATE FUNCTION sweep_due_jobs(at timestamptz) RETURNS TABLE (id uuid, tenant_id uuid, priority integer)
LANGUAGE sql SECURITY DEFINER
BEGIN ATOMIC
  UPDATE jobs SET swept_at = at WHERE jobs.id IN (
    SELECT due.id FROM jobs due
    WHERE due.run_at <= at AND (due.swept_at IS NULL OR due.swept_at < at - interval '10 seconds')
    ORDER BY due.swept_at NULLS FIRST, due.priority LIMIT 1000 FOR UPDATE SKIP LOCKED)
  RETURNING jobs.id, jobs.tenant_id, jobs.priority;
END;

REVOKE EXECUTE ON FUNCTION tenant_ids, tenants_of_login, sweep_due_jobs FROM PUBLIC;
GRANT EXECUTE ON FUNCTION tenant_ids, tenants_of_login, sweep_due_jobs TO tieout_app;
