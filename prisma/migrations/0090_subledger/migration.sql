CREATE TABLE "agreements" (
    "id" UUID NOT NULL,
    "tenant_id" UUID NOT NULL DEFAULT current_tenant_id(),
    "fund_id" UUID NOT NULL,
    "kind" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "standards" TEXT[],
    "status" TEXT NOT NULL,
    "terms" JSONB NOT NULL,
    "original" JSONB,
    "current" JSONB,
    "rates" JSONB NOT NULL,
    "currency" TEXT,
    "starts_on" DATE,
    "validation" JSONB NOT NULL,
    "extraction" JSONB,
    "artefact_id" UUID,
    "content_hash" TEXT NOT NULL,
    "preparer_ids" UUID[],
    "decided_by" JSONB,
    "decided_at" TIMESTAMPTZ(3),
    "note" TEXT,
    "created_by" JSONB NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "agreements_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "agreement_changes" (
    "id" UUID NOT NULL,
    "tenant_id" UUID NOT NULL DEFAULT current_tenant_id(),
    "fund_id" UUID NOT NULL,
    "agreement_id" UUID NOT NULL,
    "kind" TEXT NOT NULL,
    "run_type" TEXT NOT NULL,
    "effective_date" DATE NOT NULL,
    "content" JSONB NOT NULL,
    "rates" JSONB NOT NULL,
    "content_hash" TEXT NOT NULL,
    "preparer_ids" UUID[],
    "reason" TEXT,
    "reversal_of_id" UUID,
    "status" TEXT NOT NULL,
    "sequence" INTEGER,
    "decided_by" JSONB,
    "decided_at" TIMESTAMPTZ(3),
    "note" TEXT,
    "created_by" JSONB NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "agreement_changes_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "engine_runs" (
    "id" UUID NOT NULL,
    "tenant_id" UUID NOT NULL DEFAULT current_tenant_id(),
    "fund_id" UUID NOT NULL,
    "agreement_id" UUID NOT NULL,
    "standard" TEXT NOT NULL,
    "type" TEXT NOT NULL,
    "status" TEXT NOT NULL,
    "date" DATE NOT NULL,
    "through" DATE,
    "task_id" UUID NOT NULL,
    "change_id" UUID,
    "base_run_id" UUID,
    "supersedes_run_id" UUID,
    "reversal_of_run_id" UUID,
    "inputs" JSONB,
    "journal_ids" UUID[],
    "error" JSONB,
    "finished_at" TIMESTAMPTZ(3),
    "created_by" JSONB NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "engine_runs_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "run_movements" (
    "id" UUID NOT NULL,
    "tenant_id" UUID NOT NULL DEFAULT current_tenant_id(),
    "fund_id" UUID NOT NULL,
    "agreement_id" UUID NOT NULL,
    "run_id" UUID NOT NULL,
    "standard" TEXT NOT NULL,
    "date" DATE NOT NULL,
    "journal_id" UUID,
    "movements" JSONB NOT NULL,

    CONSTRAINT "run_movements_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "monthly_closes" (
    "id" UUID NOT NULL,
    "tenant_id" UUID NOT NULL DEFAULT current_tenant_id(),
    "fund_id" UUID NOT NULL,
    "standard" TEXT NOT NULL,
    "month" TEXT NOT NULL,
    "task_id" UUID NOT NULL,
    "run_count" INTEGER NOT NULL,
    "journal_count" INTEGER NOT NULL,
    "created_by" JSONB NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "monthly_closes_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "narrative_overrides" (
    "id" UUID NOT NULL,
    "tenant_id" UUID NOT NULL DEFAULT current_tenant_id(),
    "fund_id" UUID NOT NULL,
    "standard" TEXT NOT NULL,
    "period_end" DATE NOT NULL,
    "note" TEXT NOT NULL,
    "text" TEXT,
    "created_by" JSONB NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "narrative_overrides_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "disclosure_packs" (
    "id" UUID NOT NULL,
    "tenant_id" UUID NOT NULL DEFAULT current_tenant_id(),
    "fund_id" UUID NOT NULL,
    "kind" TEXT NOT NULL,
    "scope" TEXT NOT NULL,
    "period_start" DATE NOT NULL,
    "period_end" DATE NOT NULL,
    "ties_out" BOOLEAN NOT NULL,
    "content" JSONB NOT NULL,
    "content_hash" TEXT NOT NULL,
    "created_by" JSONB NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "disclosure_packs_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "price_matrices" (
    "id" UUID NOT NULL,
    "tenant_id" UUID NOT NULL DEFAULT current_tenant_id(),
    "fund_id" UUID NOT NULL,
    "version" INTEGER NOT NULL,
    "prices" JSONB NOT NULL,
    "supplier_ids" UUID[],
    "created_by" JSONB NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "price_matrices_pkey" PRIMARY KEY ("id")
);

CREATE INDEX "agreements_tenant_id_fund_id_kind_name_idx" ON "agreements"("tenant_id", "fund_id", "kind", "name");

CREATE UNIQUE INDEX "agreements_tenant_id_id_key" ON "agreements"("tenant_id", "id");

CREATE UNIQUE INDEX "agreement_changes_tenant_id_id_key" ON "agreement_changes"("tenant_id", "id");

CREATE UNIQUE INDEX "agreement_changes_tenant_id_agreement_id_sequence_key" ON "agreement_changes"("tenant_id", "agreement_id", "sequence");

CREATE INDEX "engine_runs_tenant_id_agreement_id_standard_idx" ON "engine_runs"("tenant_id", "agreement_id", "standard");

CREATE INDEX "engine_runs_tenant_id_fund_id_status_idx" ON "engine_runs"("tenant_id", "fund_id", "status");

CREATE INDEX "engine_runs_tenant_id_task_id_idx" ON "engine_runs"("tenant_id", "task_id");

CREATE UNIQUE INDEX "engine_runs_tenant_id_id_key" ON "engine_runs"("tenant_id", "id");

CREATE INDEX "run_movements_tenant_id_fund_id_standard_agreement_id_idx" ON "run_movements"("tenant_id", "fund_id", "standard", "agreement_id");

CREATE INDEX "monthly_closes_tenant_id_fund_id_standard_month_idx" ON "monthly_closes"("tenant_id", "fund_id", "standard", "month");

CREATE INDEX "narrative_overrides_tenant_id_fund_id_standard_period_end_idx" ON "narrative_overrides"("tenant_id", "fund_id", "standard", "period_end");

CREATE INDEX "disclosure_packs_tenant_id_fund_id_idx" ON "disclosure_packs"("tenant_id", "fund_id");

CREATE UNIQUE INDEX "price_matrices_tenant_id_fund_id_version_key" ON "price_matrices"("tenant_id", "fund_id", "version");

CALL protect_table('agreements');
CALL protect_table('agreement_changes');
CALL protect_table('engine_runs');
CALL protect_table('run_movements');
CALL protect_table('monthly_closes');
CALL protect_table('narrative_overrides');
CALL protect_table('disclosure_packs');
CALL protect_table('price_matrices');

CALL add_reference('agreements', 'artefact_id', 'artefacts');
CALL add_reference('agreement_changes', 'agreement_id', 'agreements');
CALL add_reference('agreement_changes', 'reversal_of_id', 'agreement_changes');
CALL add_reference('engine_runs', 'agreement_id', 'agreements');
CALL add_reference('engine_runs', 'task_id', 'tasks');
CALL add_reference('engine_runs', 'change_id', 'agreement_changes');
CALL add_reference('engine_runs', 'base_run_id', 'engine_runs');
CALL add_reference('engine_runs', 'supersedes_run_id', 'engine_runs');
CALL add_reference('engine_runs', 'reversal_of_run_id', 'engine_runs');
CALL add_reference('run_movements', 'agreement_id', 'agreements');
CALL add_reference('run_movements', 'run_id', 'engine_runs');
CALL add_reference('run_movements', 'journal_id', 'journals');
CALL add_reference('monthly_closes', 'task_id', 'tasks');

CALL freeze_rows('agreements', $$OLD.status IN ('voided', 'cancelled')$$);
CALL freeze_rows('agreement_changes', $$OLD.status <> 'proposed'$$);
CALL freeze_rows('engine_runs', $$OLD.status <> 'queued'$$);
CALL freeze_rows('run_movements');
CALL freeze_rows('monthly_closes');
CALL freeze_rows('narrative_overrides');
CALL freeze_rows('disclosure_packs');
CALL freeze_rows('price_matrices');

-- Once it is confirmed, only what approved changes bring about can differ.
CREATE TRIGGER confirmed_terms BEFORE UPDATE ON agreements FOR EACH ROW
WHEN (OLD.status = 'confirmed' AND (NEW.status NOT IN ('confirmed', 'cancelled')
      OR to_jsonb(OLD) - '{current,rates,status}'::text[] <> to_jsonb(NEW) - '{current,rates,status}'::text[]))
EXECUTE FUNCTION refuse_change();
REVOKE DELETE ON agreements, agreement_changes, engine_runs FROM tieout_app;
