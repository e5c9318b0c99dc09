CREATE TABLE "readings" (
    "id" UUID NOT NULL,
    "tenant_id" UUID NOT NULL DEFAULT current_tenant_id(),
    "fund_id" UUID NOT NULL,
    "artefact_id" UUID NOT NULL,
    "summary" JSON NOT NULL,

    CONSTRAINT "readings_pkey" PRIMARY KEY ("id")
);
CREATE UNIQUE INDEX "readings_tenant_id_artefact_id_key" ON "readings"("tenant_id", "artefact_id");
CALL protect_table('readings');

CREATE TABLE "claims" (
    "id" UUID NOT NULL,
    "tenant_id" UUID NOT NULL DEFAULT current_tenant_id(),
    "fund_id" UUID NOT NULL,
    "artefact_id" UUID NOT NULL,
    "position" INTEGER NOT NULL,
    "ordinal" INTEGER NOT NULL,
    "field" TEXT NOT NULL,
    "subject" TEXT,
    "as_of" DATE,
    "known_date" DATE NOT NULL,
    "figure" DECIMAL,
    "words" JSONB,
    "currency" TEXT,
    "confidence" TEXT NOT NULL,
    "details" JSONB,
    "evidence" JSONB NOT NULL,
    "entered_by" JSONB,
    "note" TEXT,

    CONSTRAINT "claims_pkey" PRIMARY KEY ("id")
);
CREATE UNIQUE INDEX "claims_tenant_id_id_key" ON "claims"("tenant_id", "id");
CREATE UNIQUE INDEX "claims_tenant_id_artefact_id_position_key" ON "claims"("tenant_id", "artefact_id", "position");
CALL protect_table('claims');

CREATE TABLE "claim_decisions" (
    "id" UUID NOT NULL,
    "tenant_id" UUID NOT NULL DEFAULT current_tenant_id(),
    "fund_id" UUID NOT NULL,
    "artefact_id" UUID NOT NULL,
    "claim_id" UUID,
    "action" TEXT NOT NULL,
    "value" JSONB,
    "note" TEXT NOT NULL,
    "changes_value" BOOLEAN NOT NULL,
    "created_by" JSONB NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "claim_decisions_pkey" PRIMARY KEY ("id")
);
CREATE INDEX "claim_decisions_tenant_id_fund_id_idx" ON "claim_decisions"("tenant_id", "fund_id");
CREATE INDEX "claim_decisions_tenant_id_claim_id_idx" ON "claim_decisions"("tenant_id", "claim_id");
CALL protect_table('claim_decisions');

CREATE TABLE "holding_matches" (
    "id" UUID NOT NULL,
    "tenant_id" UUID NOT NULL DEFAULT current_tenant_id(),
    "fund_id" UUID NOT NULL,
    "previous_name" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "same" BOOLEAN NOT NULL,
    "note" TEXT NOT NULL,
    "created_by" JSONB NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "holding_matches_pkey" PRIMARY KEY ("id")
);
CREATE INDEX "holding_matches_tenant_id_fund_id_idx" ON "holding_matches"("tenant_id", "fund_id");
CALL protect_table('holding_matches');

CREATE TABLE "reader_labels" (
    "tenant_id" UUID NOT NULL DEFAULT current_tenant_id(),
    "labels" JSONB NOT NULL,

    CONSTRAINT "reader_labels_pkey" PRIMARY KEY ("tenant_id")
);
CALL protect_table('reader_labels');

CREATE TABLE "column_mappings" (
    "id" UUID NOT NULL,
    "tenant_id" UUID NOT NULL DEFAULT current_tenant_id(),
    "name" TEXT NOT NULL,
    "columns" JSONB NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "column_mappings_pkey" PRIMARY KEY ("id")
);
CREATE UNIQUE INDEX "column_mappings_tenant_id_name_key" ON "column_mappings"("tenant_id", "name");
CALL protect_table('column_mappings');

CREATE TABLE "cycles" (
    "id" UUID NOT NULL,
    "tenant_id" UUID NOT NULL DEFAULT current_tenant_id(),
    "fund_id" UUID NOT NULL,
    "valuation_date" DATE NOT NULL,
    "state" TEXT NOT NULL,
    "settings" JSONB NOT NULL,
    "run_id" UUID NOT NULL,
    "run_status" TEXT NOT NULL,
    "content_hash" TEXT,
    "preparers" JSONB NOT NULL,
    "milestones" JSONB NOT NULL,
    "created_by" JSONB NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "cycles_pkey" PRIMARY KEY ("id")
);
CREATE INDEX "cycles_tenant_id_created_at_id_idx" ON "cycles"("tenant_id", "created_at", "id");
CREATE INDEX "cycles_tenant_id_valuation_date_id_idx" ON "cycles"("tenant_id", "valuation_date", "id");
CREATE INDEX "cycles_tenant_id_fund_id_valuation_date_idx" ON "cycles"("tenant_id", "fund_id", "valuation_date");
CREATE UNIQUE INDEX "cycles_tenant_id_id_key" ON "cycles"("tenant_id", "id");
CALL protect_table('cycles');

CREATE TABLE "cycle_runs" (
    "id" UUID NOT NULL,
    "tenant_id" UUID NOT NULL DEFAULT current_tenant_id(),
    "fund_id" UUID NOT NULL,
    "cycle_id" UUID NOT NULL,
    "number" INTEGER NOT NULL,
    "task_id" UUID NOT NULL,
    "pins" JSONB NOT NULL,
    "digests" JSONB,
    "content_hash" TEXT,
    "error" JSONB,
    "finished_at" TIMESTAMPTZ(3),
    "created_by" JSONB NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "cycle_runs_pkey" PRIMARY KEY ("id")
);
CREATE UNIQUE INDEX "cycle_runs_tenant_id_id_key" ON "cycle_runs"("tenant_id", "id");
CREATE UNIQUE INDEX "cycle_runs_tenant_id_cycle_id_number_key" ON "cycle_runs"("tenant_id", "cycle_id", "number");
CALL protect_table('cycle_runs');

CREATE TABLE "snapshots" (
    "id" UUID NOT NULL,
    "tenant_id" UUID NOT NULL DEFAULT current_tenant_id(),
    "fund_id" UUID NOT NULL,
    "cycle_id" UUID NOT NULL,
    "run_id" UUID NOT NULL,
    "valuation_date" DATE NOT NULL,
    "pins" JSONB NOT NULL,
    "content" JSON NOT NULL,
    "source_rows" BYTEA NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "snapshots_pkey" PRIMARY KEY ("id")
);
CREATE UNIQUE INDEX "snapshots_tenant_id_id_key" ON "snapshots"("tenant_id", "id");
CREATE UNIQUE INDEX "snapshots_tenant_id_run_id_key" ON "snapshots"("tenant_id", "run_id");
CALL protect_table('snapshots');

CREATE TABLE "valuations" (
    "id" UUID NOT NULL,
    "tenant_id" UUID NOT NULL DEFAULT current_tenant_id(),
    "fund_id" UUID NOT NULL,
    "run_id" UUID NOT NULL,
    "currency" TEXT NOT NULL,
    "nav" DECIMAL NOT NULL,
    "nav_per_share" DECIMAL,
    "result" JSON NOT NULL,
    "workings" BYTEA NOT NULL,

    CONSTRAINT "valuations_pkey" PRIMARY KEY ("id")
);
CREATE UNIQUE INDEX "valuations_tenant_id_run_id_key" ON "valuations"("tenant_id", "run_id");
CALL protect_table('valuations');

CREATE TABLE "reports" (
    "id" UUID NOT NULL,
    "tenant_id" UUID NOT NULL DEFAULT current_tenant_id(),
    "fund_id" UUID NOT NULL,
    "cycle_id" UUID NOT NULL,
    "run_id" UUID NOT NULL,
    "type" TEXT NOT NULL,
    "template_version" INTEGER NOT NULL,
    "fund_name" TEXT NOT NULL,
    "valuation_date" DATE NOT NULL,
    "status" TEXT NOT NULL,
    "summary" JSONB NOT NULL,
    "content" JSON NOT NULL,
    "approval" JSONB,
    "published_at" TIMESTAMPTZ(3),
    "created_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "reports_pkey" PRIMARY KEY ("id")
);
CREATE INDEX "reports_tenant_id_cycle_id_idx" ON "reports"("tenant_id", "cycle_id");
CREATE INDEX "reports_tenant_id_status_created_at_id_fund_id_idx" ON "reports"("tenant_id", "status", "created_at", "id", "fund_id");
CREATE INDEX "reports_tenant_id_created_at_id_status_fund_id_idx" ON "reports"("tenant_id", "created_at", "id", "status", "fund_id");
CREATE INDEX "reports_tenant_id_valuation_date_id_idx" ON "reports"("tenant_id", "valuation_date", "id");
CREATE UNIQUE INDEX "reports_tenant_id_run_id_type_key" ON "reports"("tenant_id", "run_id", "type");
CALL protect_table('reports');

ALTER TABLE claims ADD CHECK ((figure IS NULL) <> (words IS NULL));

CALL add_reference('readings', 'artefact_id', 'artefacts');
CALL add_reference('claims', 'artefact_id', 'artefacts');
CALL add_reference('claim_decisions', 'artefact_id', 'artefacts');
CALL add_reference('claim_decisions', 'claim_id', 'claims');
CALL add_reference('snapshots', 'cycle_id', 'cycles');
CALL add_reference('funds', 'latest_snapshot_id', 'snapshots');
CALL add_reference('cycle_runs', 'cycle_id', 'cycles');
CALL add_reference('cycle_runs', 'task_id', 'tasks');
CALL add_reference('reports', 'cycle_id', 'cycles');
CALL add_reference('funds', 'last_validated_cycle_id', 'cycles');
ALTER TABLE cycles ADD FOREIGN KEY (tenant_id, run_id) REFERENCES cycle_runs (tenant_id, id)
  DEFERRABLE INITIALLY DEFERRED;

CALL freeze_rows('readings');
CALL freeze_rows('claims');
CALL freeze_rows('claim_decisions');
CALL freeze_rows('holding_matches');
CALL freeze_rows('snapshots');
CALL freeze_rows('valuations');
CALL freeze_rows('cycle_runs', 'OLD.finished_at IS NOT NULL');
CALL freeze_rows('cycles', $$OLD.state = 'published'$$);
CALL freeze_rows('reports', $$OLD.status = 'published'$$);

REVOKE UPDATE, DELETE ON cycles, cycle_runs, reports FROM tieout_app;
GRANT UPDATE (state, settings, run_id, run_status, content_hash, preparers, milestones) ON cycles TO tieout_app;
GRANT UPDATE (digests, content_hash, error, finished_at) ON cycle_runs TO tieout_app;
GRANT UPDATE (status, approval, published_at) ON reports TO tieout_app;

CREATE FUNCTION refuse_after_run() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF EXISTS (SELECT FROM added JOIN cycle_runs ON cycle_runs.id = added.run_id WHERE finished_at IS NOT NULL) THEN
    RAISE EXCEPTION 'nothing can be added to % for a finished run', TG_TABLE_NAME
      USING ERRCODE = 'integrity_constraint_violation';
  END IF;
  RETURN NULL;
END $$;

-- Ties a table's run_id to its run, and closes it to new rows once that run has its content hash.
CREATE PROCEDURE output_of_run(target regclass) LANGUAGE plpgsql AS $$
BEGIN
  CALL add_reference(target, 'run_id', 'cycle_runs');
  EXECUTE format('CREATE TRIGGER closed_with_run AFTER INSERT ON %s REFERENCING NEW TABLE AS added
                  FOR EACH STATEMENT EXECUTE FUNCTION refuse_after_run()', target);
END $$;

CALL output_of_run('snapshots');
CALL output_of_run('valuations');
CALL output_of_run('reports');

CREATE FUNCTION check_cycle_approval() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF TG_OP = 'UPDATE' AND OLD.state = 'approved' AND (NEW.state = 'approved'
      OR (NEW.settings, NEW.run_id, NEW.preparers) IS DISTINCT FROM (OLD.settings, OLD.run_id, OLD.preparers)) THEN
    RAISE EXCEPTION 'an approved cycle cannot be changed' USING ERRCODE = 'integrity_constraint_violation';
  END IF;
  IF NOT EXISTS (
    SELECT FROM approvals, cycle_runs
    WHERE approvals.subject_id = NEW.id AND approvals.status = 'approved' AND approvals.content_hash = NEW.content_hash
      AND cycle_runs.id = NEW.run_id AND cycle_runs.content_hash = NEW.content_hash
  ) THEN
    RAISE EXCEPTION 'this content has no approval' USING ERRCODE = 'integrity_constraint_violation';
  END IF;
  RETURN NEW;
END $$;

CREATE TRIGGER needs_approval BEFORE INSERT OR UPDATE ON cycles FOR EACH ROW
  WHEN (NEW.state IN ('approved', 'published')) EXECUTE FUNCTION check_cycle_approval();

CREATE FUNCTION check_report_stamp() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF (OLD.status = 'approved' AND NEW.approval IS DISTINCT FROM OLD.approval) OR NOT EXISTS (
    SELECT FROM cycles WHERE id = NEW.cycle_id AND run_id = NEW.run_id AND state = NEW.status
  ) THEN
    RAISE EXCEPTION 'a report is stamped by its cycle alone' USING ERRCODE = 'integrity_constraint_violation';
  END IF;
  RETURN NEW;
END $$;

CREATE TRIGGER follows_its_cycle BEFORE INSERT OR UPDATE ON reports FOR EACH ROW
  WHEN (NEW.status IN ('approved', 'published')) EXECUTE FUNCTION check_report_stamp();
