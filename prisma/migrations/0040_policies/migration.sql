CREATE TABLE "policies" (
    "id" UUID NOT NULL,
    "tenant_id" UUID NOT NULL DEFAULT current_tenant_id(),
    "portfolio_id" UUID,
    "fund_id" UUID,
    "scope" TEXT NOT NULL,
    "kind" TEXT NOT NULL,
    "version" INTEGER NOT NULL,
    "content" JSONB NOT NULL,
    "content_hash" TEXT NOT NULL,
    "change_note" TEXT NOT NULL,
    "effective_date" DATE NOT NULL,
    "status" TEXT NOT NULL,
    "approval_id" UUID,
    "decided_by" JSONB,
    "decided_at" TIMESTAMPTZ(3),
    "decision_note" TEXT,
    "created_by" JSONB NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "policies_pkey" PRIMARY KEY ("id")
);
CREATE INDEX "policies_tenant_id_kind_status_idx" ON "policies"("tenant_id", "kind", "status");
CREATE INDEX "policies_tenant_id_fund_id_idx" ON "policies"("tenant_id", "fund_id");
CALL protect_table('policies');
CALL freeze_rows('policies', $$OLD.status <> 'proposed'$$);
REVOKE UPDATE, DELETE ON policies FROM tieout_app;
GRANT UPDATE (status, approval_id, decided_by, decided_at, decision_note) ON policies TO tieout_app;

CREATE TABLE "policy_settings" (
    "tenant_id" UUID NOT NULL DEFAULT current_tenant_id(),
    "require_second_person" BOOLEAN NOT NULL,

    CONSTRAINT "policy_settings_pkey" PRIMARY KEY ("tenant_id")
);
CALL protect_table('policy_settings');
