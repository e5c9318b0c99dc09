CREATE TABLE "follow_ups" (
    "id" UUID NOT NULL,
    "tenant_id" UUID NOT NULL DEFAULT current_tenant_id(),
    "fund_id" UUID NOT NULL,
    "kind" TEXT NOT NULL,
    "subject_type" TEXT NOT NULL,
    "subject_id" UUID NOT NULL,
    "run_id" UUID,
    "date" DATE NOT NULL,
    "key" TEXT NOT NULL,
    "fingerprint" TEXT NOT NULL,
    "code" TEXT NOT NULL,
    "category" TEXT,
    "severity" TEXT NOT NULL,
    "blocking" BOOLEAN NOT NULL,
    "priority" INTEGER NOT NULL,
    "content" JSONB NOT NULL,
    "current" BOOLEAN NOT NULL,
    "published" BOOLEAN NOT NULL,
    "carried_from_id" UUID,
    "status" TEXT NOT NULL,
    "owner_id" UUID,
    "due_date" DATE NOT NULL,
    "history" JSONB NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "follow_ups_pkey" PRIMARY KEY ("id")
);
CREATE UNIQUE INDEX "follow_ups_tenant_id_subject_id_kind_key_fingerprint_key" ON "follow_ups"("tenant_id", "subject_id", "kind", "key", "fingerprint");
CREATE INDEX "follow_ups_tenant_id_run_id_idx" ON "follow_ups"("tenant_id", "run_id");
CREATE INDEX "follow_ups_by_priority" ON "follow_ups"("tenant_id", "kind", "current", "priority", "id", "published", "fund_id");
CREATE INDEX "follow_ups_tenant_id_kind_current_created_at_id_idx" ON "follow_ups"("tenant_id", "kind", "current", "created_at", "id");
CREATE INDEX "follow_ups_tenant_id_kind_current_due_date_id_idx" ON "follow_ups"("tenant_id", "kind", "current", "due_date", "id");
CREATE INDEX "follow_ups_tenant_id_fund_id_kind_date_idx" ON "follow_ups"("tenant_id", "fund_id", "kind", "date");
CALL protect_table('follow_ups');
CALL output_of_run('follow_ups');
REVOKE UPDATE, DELETE ON follow_ups FROM tieout_app;
GRANT UPDATE (run_id, priority, content, current, published, status, owner_id, due_date, history)
  ON follow_ups TO tieout_app;

-- Work on it goes on after publication, but what was found does not change, and its history only grows.
CREATE TRIGGER keeps_its_past BEFORE UPDATE ON follow_ups FOR EACH ROW
  WHEN (NOT NEW.history @> OLD.history OR (OLD.published
    AND (NEW.published, NEW.run_id, NEW.priority, NEW.content) IS DISTINCT FROM (true, OLD.run_id, OLD.priority, OLD.content)))
  EXECUTE FUNCTION refuse_change();

CREATE TABLE "deltas" (
    "id" UUID NOT NULL,
    "tenant_id" UUID NOT NULL DEFAULT current_tenant_id(),
    "fund_id" UUID NOT NULL,
    "cycle_id" UUID NOT NULL,
    "run_id" UUID NOT NULL,
    "valuation_date" DATE NOT NULL,
    "category" TEXT NOT NULL,
    "kind" TEXT NOT NULL,
    "subject" TEXT NOT NULL,
    "score" DOUBLE PRECISION NOT NULL,
    "material" BOOLEAN NOT NULL,
    "content" JSONB NOT NULL,

    CONSTRAINT "deltas_pkey" PRIMARY KEY ("id")
);
CREATE INDEX "deltas_tenant_id_run_id_score_id_idx" ON "deltas"("tenant_id", "run_id", "score", "id");
CREATE INDEX "deltas_tenant_id_score_id_idx" ON "deltas"("tenant_id", "score", "id");
CREATE INDEX "deltas_tenant_id_valuation_date_id_idx" ON "deltas"("tenant_id", "valuation_date", "id");
CREATE INDEX "deltas_tenant_id_fund_id_valuation_date_idx" ON "deltas"("tenant_id", "fund_id", "valuation_date");
CALL protect_table('deltas');
CALL output_of_run('deltas');
CALL freeze_rows('deltas');

CREATE TABLE "cycle_schedules" (
    "id" UUID NOT NULL,
    "tenant_id" UUID NOT NULL DEFAULT current_tenant_id(),
    "fund_id" UUID NOT NULL,
    "frequency" TEXT NOT NULL,
    "lag_days" INTEGER NOT NULL,
    "next_valuation_date" DATE NOT NULL,
    "opens_on" DATE NOT NULL,

    CONSTRAINT "cycle_schedules_pkey" PRIMARY KEY ("id")
);
CREATE UNIQUE INDEX "cycle_schedules_tenant_id_fund_id_key" ON "cycle_schedules"("tenant_id", "fund_id");
CALL protect_table('cycle_schedules');

ALTER TABLE "cycles" ADD COLUMN "supersedes_cycle_id" UUID, ADD COLUMN "reason" TEXT,
  ADD CONSTRAINT restated_for_a_reason CHECK ((supersedes_cycle_id IS NULL) = (reason IS NULL));
CALL add_reference('cycles', 'supersedes_cycle_id', 'cycles');
CREATE UNIQUE INDEX cycles_superseded_once ON cycles (tenant_id, supersedes_cycle_id) WHERE state = 'published';
