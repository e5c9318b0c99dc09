CREATE TABLE "ledgers" (
    "tenant_id" UUID NOT NULL DEFAULT current_tenant_id(),
    "fund_id" UUID NOT NULL,
    "rounding" TEXT NOT NULL,
    "chart" JSONB NOT NULL,
    "mapping" JSONB NOT NULL,
    "closed_through" DATE,
    "created_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "ledgers_pkey" PRIMARY KEY ("fund_id")
);

CREATE TABLE "journals" (
    "id" UUID NOT NULL,
    "tenant_id" UUID NOT NULL DEFAULT current_tenant_id(),
    "fund_id" UUID NOT NULL,
    "book" TEXT NOT NULL,
    "number" INTEGER NOT NULL,
    "date" DATE NOT NULL,
    "description" TEXT NOT NULL,
    "currency" TEXT NOT NULL,
    "lines" JSONB NOT NULL,
    "status" TEXT NOT NULL,
    "source_type" TEXT NOT NULL,
    "source_id" UUID,
    "content_hash" TEXT NOT NULL,
    "reversal_of_id" UUID,
    "reversed_by_id" UUID,
    "posting_reference" TEXT,
    "decided_by" JSONB,
    "decided_at" TIMESTAMPTZ(3),
    "note" TEXT,
    "created_by" JSONB NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "journals_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "postings" (
    "tenant_id" UUID NOT NULL,
    "fund_id" UUID NOT NULL,
    "book" TEXT NOT NULL,
    "account" TEXT NOT NULL,
    "date" DATE NOT NULL,
    "number" INTEGER NOT NULL,
    "line" INTEGER NOT NULL,
    "journal_id" UUID NOT NULL,
    "amount" DECIMAL NOT NULL,
    "memo" TEXT,

    CONSTRAINT "postings_pkey" PRIMARY KEY ("tenant_id","fund_id","book","account","date","number","line")
);

CREATE TABLE "account_totals" (
    "tenant_id" UUID NOT NULL,
    "fund_id" UUID NOT NULL,
    "book" TEXT NOT NULL,
    "span" TEXT NOT NULL,
    "starts_on" DATE NOT NULL,
    "account" TEXT NOT NULL,
    "amount" DECIMAL NOT NULL,

    CONSTRAINT "account_totals_pkey" PRIMARY KEY ("tenant_id","fund_id","book","span","starts_on","account")
);

CREATE TABLE "period_locks" (
    "tenant_id" UUID NOT NULL DEFAULT current_tenant_id(),
    "fund_id" UUID NOT NULL,
    "book" TEXT NOT NULL,
    "month" TEXT NOT NULL,
    "created_by" JSONB NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "period_locks_pkey" PRIMARY KEY ("fund_id","book","month")
);

CREATE INDEX "journals_tenant_id_fund_id_book_date_number_idx" ON "journals"("tenant_id", "fund_id", "book", "date", "number");

CREATE INDEX "journals_tenant_id_source_id_idx" ON "journals"("tenant_id", "source_id");

CREATE INDEX "journals_tenant_id_created_at_id_idx" ON "journals"("tenant_id", "created_at", "id");

CREATE UNIQUE INDEX "journals_tenant_id_id_key" ON "journals"("tenant_id", "id");

CREATE UNIQUE INDEX "journals_tenant_id_fund_id_number_key" ON "journals"("tenant_id", "fund_id", "number");

CALL protect_table('ledgers');
CALL protect_table('journals');
CALL protect_table('postings');
CALL protect_table('account_totals');
CALL protect_table('period_locks');
CALL add_reference('journals', 'reversal_of_id', 'journals');
CALL add_reference('journals', 'reversed_by_id', 'journals');

CREATE FUNCTION lines_balance(lines jsonb) RETURNS boolean LANGUAGE sql IMMUTABLE PARALLEL SAFE
RETURN (SELECT count(*) >= 2 AND count(amount) = count(*) AND count(account) = count(*) AND sum(amount) = 0
        FROM jsonb_to_recordset(lines) AS line (account text, amount numeric));

ALTER TABLE journals
  ADD CONSTRAINT debits_equal_credits CHECK (lines_balance(lines)),
  ADD CONSTRAINT known_status CHECK (status IN ('draft', 'posted', 'voided')),
  ADD CONSTRAINT names_its_source CHECK ((source_type = 'manual') = (source_id IS NULL));
CREATE UNIQUE INDEX journals_one_reversal ON journals (tenant_id, reversal_of_id)
  WHERE reversal_of_id IS NOT NULL AND status <> 'voided';

-- A draft gains a decision. After that only the ERP's reference and the link to a reversal can be set.
REVOKE UPDATE, DELETE ON journals FROM tieout_app;
GRANT UPDATE (status, decided_by, decided_at, note, posting_reference, reversed_by_id) ON journals TO tieout_app;
CREATE TRIGGER frozen BEFORE UPDATE ON journals FOR EACH ROW
  WHEN (OLD.status <> 'draft' AND to_jsonb(OLD) - '{posting_reference,reversed_by_id}'::text[]
                               <> to_jsonb(NEW) - '{posting_reference,reversed_by_id}'::text[])
  EXECUTE FUNCTION refuse_change();
CREATE TRIGGER never_removed BEFORE DELETE OR TRUNCATE ON journals EXECUTE FUNCTION refuse_change();
CALL freeze_rows('postings');
REVOKE INSERT, UPDATE, DELETE ON postings, account_totals FROM tieout_app;
REVOKE DELETE ON ledgers FROM tieout_app;

-- The one way into the postings and their totals, so neither can disagree with the journals.
CREATE FUNCTION post_journal() RETURNS trigger LANGUAGE plpgsql SECURITY DEFINER SET search_path = public, pg_temp AS $$
BEGIN
  IF EXISTS (SELECT FROM period_locks
             WHERE fund_id = NEW.fund_id AND book = NEW.book AND month >= to_char(NEW.date, 'YYYY-MM'))
     OR NEW.book = 'main' AND EXISTS (SELECT FROM ledgers WHERE fund_id = NEW.fund_id AND closed_through >= NEW.date)
  THEN
    RAISE EXCEPTION 'the period of % is locked', NEW.date USING ERRCODE = 'integrity_constraint_violation';
  END IF;
  IF NEW.source_type = 'manual' AND NOT EXISTS (
    SELECT FROM approvals WHERE tenant_id = NEW.tenant_id AND subject_id = NEW.id
                            AND status = 'approved' AND content_hash = NEW.content_hash)
  THEN
    RAISE EXCEPTION 'a manual journal needs approval' USING ERRCODE = 'integrity_constraint_violation';
  END IF;

  WITH posted AS (
    INSERT INTO postings (tenant_id, fund_id, book, account, date, number, line, journal_id, amount, memo)
    SELECT NEW.tenant_id, NEW.fund_id, NEW.book, line ->> 'account', NEW.date, NEW.number, position, NEW.id,
           (line ->> 'amount')::numeric, line ->> 'memo'
    FROM jsonb_array_elements(NEW.lines) WITH ORDINALITY AS lines (line, position)
    RETURNING account, amount)
  INSERT INTO account_totals AS total (tenant_id, fund_id, book, span, starts_on, account, amount)
  SELECT NEW.tenant_id, NEW.fund_id, NEW.book, span, date_trunc(span, NEW.date::timestamp), account, amount
  FROM (SELECT account, sum(amount) AS amount FROM posted GROUP BY account) AS netted,
       unnest(ARRAY['year', 'month', 'day']) AS span
  ON CONFLICT ON CONSTRAINT account_totals_pkey DO UPDATE SET amount = total.amount + excluded.amount;
  RETURN NULL;
END $$;

CREATE TRIGGER posted_with_its_source AFTER INSERT ON journals FOR EACH ROW
  WHEN (NEW.status = 'posted') EXECUTE FUNCTION post_journal();
CREATE TRIGGER posted_on_approval AFTER UPDATE OF status ON journals FOR EACH ROW
  WHEN (OLD.status = 'draft' AND NEW.status = 'posted') EXECUTE FUNCTION post_journal();
