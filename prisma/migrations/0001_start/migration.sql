-- CreateSchema
CREATE SCHEMA IF NOT EXISTS "public";

-- CreateTable
CREATE TABLE "api_keys" (
    "id" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "hash" TEXT NOT NULL,
    "scopes" TEXT[],
    "stores" TEXT[],
    "own_jobs_only" BOOLEAN NOT NULL DEFAULT false,
    "allow_raw" BOOLEAN NOT NULL DEFAULT true,
    "allow_drawer" BOOLEAN NOT NULL DEFAULT true,
    "rate_limit" INTEGER,
    "expires_at" TIMESTAMPTZ(3),
    "first" BOOLEAN NOT NULL DEFAULT false,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "api_keys_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "sessions" (
    "hash" TEXT NOT NULL,
    "key_hash" TEXT NOT NULL,
    "expires_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "sessions_pkey" PRIMARY KEY ("hash")
);

-- CreateTable
CREATE TABLE "audit_entries" (
    "id" UUID NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "key_id" UUID NOT NULL,
    "key_name" TEXT NOT NULL,
    "address" TEXT NOT NULL,
    "method" TEXT NOT NULL,
    "path" TEXT NOT NULL,
    "status" INTEGER NOT NULL,
    "subject" TEXT,
    "fields" TEXT[],

    CONSTRAINT "audit_entries_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "secrets" (
    "name" TEXT NOT NULL,
    "value" TEXT NOT NULL,

    CONSTRAINT "secrets_pkey" PRIMARY KEY ("name")
);

-- CreateTable
CREATE TABLE "device_lists" (
    "agent_id" TEXT NOT NULL,
    "devices" JSONB NOT NULL,

    CONSTRAINT "device_lists_pkey" PRIMARY KEY ("agent_id")
);

-- CreateTable
CREATE TABLE "searches" (
    "agent_id" TEXT NOT NULL,
    "id" UUID NOT NULL,
    "range" TEXT NOT NULL,
    "port" INTEGER NOT NULL,
    "identify" BOOLEAN NOT NULL,
    "skip" TEXT[],
    "state" TEXT NOT NULL DEFAULT 'searching',
    "message" TEXT,
    "found" JSONB NOT NULL DEFAULT '[]',
    "started_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "searches_pkey" PRIMARY KEY ("agent_id")
);

-- CreateTable
CREATE TABLE "event_cursors" (
    "name" TEXT NOT NULL,
    "last" BIGINT NOT NULL,
    "gaps" JSONB NOT NULL DEFAULT '[]',

    CONSTRAINT "event_cursors_pkey" PRIMARY KEY ("name")
);

-- CreateTable
CREATE TABLE "webhooks" (
    "id" UUID NOT NULL,
    "url" TEXT NOT NULL,
    "description" TEXT,
    "types" TEXT[],
    "stores" TEXT[],
    "key_id" UUID,
    "enabled" BOOLEAN NOT NULL DEFAULT true,
    "secret" TEXT NOT NULL,
    "previous_secret" TEXT,
    "previous_until" TIMESTAMPTZ(3),
    "after_event" BIGINT NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "webhooks_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "webhook_deliveries" (
    "id" UUID NOT NULL,
    "webhook_id" UUID NOT NULL,
    "type" TEXT NOT NULL,
    "body" TEXT NOT NULL,
    "state" TEXT NOT NULL DEFAULT 'pending',
    "attempts" JSONB NOT NULL DEFAULT '[]',
    "failures" INTEGER NOT NULL DEFAULT 0,
    "due_at" TIMESTAMPTZ(3) DEFAULT CURRENT_TIMESTAMP,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "webhook_deliveries_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "alerts" (
    "id" UUID NOT NULL,
    "type" TEXT NOT NULL,
    "store_id" TEXT NOT NULL,
    "printer_id" TEXT,
    "message" TEXT NOT NULL,
    "since" TIMESTAMPTZ(3) NOT NULL,
    "fired_at" TIMESTAMPTZ(3),
    "cleared_at" TIMESTAMPTZ(3),
    "resolved_at" TIMESTAMPTZ(3),

    CONSTRAINT "alerts_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "paper_meters" (
    "printer_id" TEXT NOT NULL,
    "store_id" TEXT NOT NULL,
    "since" TIMESTAMPTZ(3) NOT NULL,
    "meter" JSONB NOT NULL,

    CONSTRAINT "paper_meters_pkey" PRIMARY KEY ("printer_id")
);

-- CreateTable
CREATE TABLE "stores" (
    "id" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "timezone" TEXT NOT NULL DEFAULT 'UTC',
    "locale" TEXT NOT NULL DEFAULT 'en-US',
    "currency" TEXT NOT NULL DEFAULT 'USD',
    "tags" TEXT[],
    "default_station" TEXT,
    "hours" JSONB,
    "marks" JSONB NOT NULL DEFAULT '{}',
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "stores_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "agents" (
    "id" TEXT NOT NULL,
    "store_id" TEXT NOT NULL,
    "name" TEXT,
    "token_hash" TEXT NOT NULL,
    "password_hash" TEXT,
    "revision" INTEGER NOT NULL DEFAULT 1,
    "version" TEXT,
    "online" BOOLEAN NOT NULL DEFAULT false,
    "status_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "seen_at" TIMESTAMPTZ(3),
    "session" UUID,
    "previous_session" UUID,
    "journal" UUID,
    "sequence" INTEGER NOT NULL DEFAULT 0,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "agents_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "printers" (
    "id" TEXT NOT NULL,
    "store_id" TEXT NOT NULL,
    "agent_id" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "profile" TEXT NOT NULL,
    "overrides" JSONB NOT NULL DEFAULT '{}',
    "connection" TEXT NOT NULL,
    "shared" BOOLEAN NOT NULL DEFAULT false,
    "paused" BOOLEAN NOT NULL DEFAULT false,
    "backup_id" TEXT,
    "failover_after" INTEGER NOT NULL DEFAULT 60,
    "redirect_id" TEXT,
    "on_unconfirmed" TEXT NOT NULL DEFAULT 'leave',
    "logos_job_id" UUID,
    "logo_writes" TIMESTAMPTZ(3)[] DEFAULT ARRAY[]::TIMESTAMPTZ(3)[],
    "settings" JSONB NOT NULL DEFAULT '{}',
    "state" TEXT NOT NULL DEFAULT 'unknown',
    "reasons" TEXT[] DEFAULT ARRAY[]::TEXT[],
    "message" TEXT,
    "status_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "unable_since" TIMESTAMPTZ(3) DEFAULT CURRENT_TIMESTAMP,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "printers_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "custom_profiles" (
    "id" TEXT NOT NULL,
    "definition" JSONB NOT NULL,

    CONSTRAINT "custom_profiles_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "assets" (
    "id" TEXT NOT NULL,
    "data" BYTEA NOT NULL,
    "format" TEXT NOT NULL,
    "width" INTEGER NOT NULL,
    "height" INTEGER NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "assets_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "jobs" (
    "id" UUID NOT NULL,
    "version" INTEGER NOT NULL DEFAULT 0,
    "store_id" TEXT NOT NULL,
    "printer_id" TEXT NOT NULL,
    "kind" TEXT NOT NULL,
    "copies" INTEGER NOT NULL,
    "expires_in" INTEGER NOT NULL,
    "on_unconfirmed" TEXT NOT NULL,
    "reprint_of" UUID,
    "key_id" UUID,
    "group_id" UUID,
    "origin" JSONB,
    "metadata" TEXT,
    "created_at" TIMESTAMPTZ(3) NOT NULL,
    "due_at" TIMESTAMPTZ(3) NOT NULL,
    "expires_at" TIMESTAMPTZ(3) NOT NULL,
    "state" TEXT NOT NULL,
    "reasons" TEXT[] DEFAULT ARRAY[]::TEXT[],
    "message" TEXT,
    "confirmation" TEXT,
    "information" TEXT[] DEFAULT ARRAY[]::TEXT[],
    "changed_at" TIMESTAMPTZ(3) NOT NULL,
    "finished_at" TIMESTAMPTZ(3),
    "acknowledged_at" TIMESTAMPTZ(3),
    "attempt" INTEGER NOT NULL DEFAULT 0,
    "earlier" JSONB NOT NULL DEFAULT '[]',
    "position" BIGINT,
    "agent_id" TEXT,
    "journal" UUID,
    "recall" TEXT,
    "recall_to" TEXT,
    "rerouted_from" TEXT,
    "may_have_printed" BOOLEAN NOT NULL DEFAULT false,
    "retry_at" TIMESTAMPTZ(3),
    "render_tries" INTEGER NOT NULL DEFAULT 0,
    "content" BYTEA,
    "bytes" BYTEA,
    "framing" JSONB,
    "rendered_for" JSONB,
    "paper_length" INTEGER,
    "warnings" JSONB NOT NULL DEFAULT '[]',
    "stored_logos" JSONB,

    CONSTRAINT "jobs_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "lines" (
    "printer_id" TEXT NOT NULL,
    "position" BIGINT NOT NULL,

    CONSTRAINT "lines_pkey" PRIMARY KEY ("printer_id")
);

-- CreateTable
CREATE TABLE "idempotency_keys" (
    "store_id" TEXT NOT NULL,
    "key" TEXT NOT NULL,
    "fingerprint" TEXT NOT NULL,
    "result_id" UUID NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "idempotency_keys_pkey" PRIMARY KEY ("store_id","key")
);

-- CreateTable
CREATE TABLE "events" (
    "id" BIGSERIAL NOT NULL,
    "type" TEXT NOT NULL,
    "store_id" TEXT NOT NULL,
    "subject" TEXT NOT NULL,
    "data" JSONB NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "events_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "stations" (
    "store_id" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "printer_id" TEXT NOT NULL,
    "categories" TEXT[],

    CONSTRAINT "stations_pkey" PRIMARY KEY ("store_id","name")
);

-- CreateTable
CREATE TABLE "orders" (
    "id" UUID NOT NULL,
    "store_id" TEXT NOT NULL,
    "number" TEXT NOT NULL,
    "key_id" UUID,
    "revision" INTEGER NOT NULL DEFAULT 1,
    "state" TEXT NOT NULL DEFAULT 'pending',
    "details" TEXT,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "changed_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "voided_at" TIMESTAMPTZ(3),

    CONSTRAINT "orders_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "broadcasts" (
    "id" UUID NOT NULL,
    "key_id" UUID,
    "tags" TEXT[],
    "station" TEXT NOT NULL,
    "stores" TEXT[],
    "skipped" TEXT[],
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "broadcasts_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "templates" (
    "id" TEXT NOT NULL,
    "version" INTEGER NOT NULL,
    "definition" TEXT NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "templates_pkey" PRIMARY KEY ("id","version")
);

-- CreateIndex
CREATE UNIQUE INDEX "api_keys_hash_key" ON "api_keys"("hash");

-- CreateIndex
CREATE INDEX "audit_entries_at_idx" ON "audit_entries"("at");

-- CreateIndex
CREATE INDEX "searches_state_idx" ON "searches"("state");

-- CreateIndex
CREATE INDEX "webhook_deliveries_webhook_id_id_idx" ON "webhook_deliveries"("webhook_id", "id");

-- CreateIndex
CREATE INDEX "webhook_deliveries_webhook_id_due_at_idx" ON "webhook_deliveries"("webhook_id", "due_at");

-- CreateIndex
CREATE INDEX "alerts_resolved_at_idx" ON "alerts"("resolved_at");

-- CreateIndex
CREATE INDEX "alerts_store_id_id_idx" ON "alerts"("store_id", "id");

-- CreateIndex
CREATE UNIQUE INDEX "agents_token_hash_key" ON "agents"("token_hash");

-- CreateIndex
CREATE INDEX "agents_store_id_idx" ON "agents"("store_id");

-- CreateIndex
CREATE INDEX "printers_store_id_idx" ON "printers"("store_id");

-- CreateIndex
CREATE INDEX "printers_agent_id_idx" ON "printers"("agent_id");

-- CreateIndex
CREATE INDEX "jobs_printer_id_id_idx" ON "jobs"("printer_id", "id");

-- CreateIndex
CREATE INDEX "jobs_store_id_id_idx" ON "jobs"("store_id", "id");

-- CreateIndex
CREATE INDEX "idempotency_keys_created_at_idx" ON "idempotency_keys"("created_at");

-- CreateIndex
CREATE INDEX "events_subject_id_idx" ON "events"("subject", "id");

-- CreateIndex
CREATE INDEX "stations_printer_id_idx" ON "stations"("printer_id");

-- CreateIndex
CREATE INDEX "orders_store_id_id_idx" ON "orders"("store_id", "id");

-- CreateIndex
CREATE INDEX "orders_number_idx" ON "orders"("number");

-- CreateIndex
CREATE INDEX "orders_changed_at_idx" ON "orders"("changed_at");

-- AddForeignKey
ALTER TABLE "webhook_deliveries" ADD CONSTRAINT "webhook_deliveries_webhook_id_fkey" FOREIGN KEY ("webhook_id") REFERENCES "webhooks"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "agents" ADD CONSTRAINT "agents_store_id_fkey" FOREIGN KEY ("store_id") REFERENCES "stores"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "printers" ADD CONSTRAINT "printers_store_id_fkey" FOREIGN KEY ("store_id") REFERENCES "stores"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "printers" ADD CONSTRAINT "printers_agent_id_fkey" FOREIGN KEY ("agent_id") REFERENCES "agents"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "printers" ADD CONSTRAINT "printers_backup_id_fkey" FOREIGN KEY ("backup_id") REFERENCES "printers"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "printers" ADD CONSTRAINT "printers_redirect_id_fkey" FOREIGN KEY ("redirect_id") REFERENCES "printers"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "jobs" ADD CONSTRAINT "jobs_store_id_fkey" FOREIGN KEY ("store_id") REFERENCES "stores"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "stations" ADD CONSTRAINT "stations_store_id_fkey" FOREIGN KEY ("store_id") REFERENCES "stores"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "stations" ADD CONSTRAINT "stations_printer_id_fkey" FOREIGN KEY ("printer_id") REFERENCES "printers"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "orders" ADD CONSTRAINT "orders_store_id_fkey" FOREIGN KEY ("store_id") REFERENCES "stores"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- The next place in a printer's line. The row stays locked until commit, so positions become
-- visible in order. They follow the clock, in microseconds, so that they also rise past those
-- that an agent remembers from before a restored backup.
CREATE FUNCTION next_position(printer TEXT) RETURNS BIGINT LANGUAGE sql VOLATILE AS $$
    INSERT INTO lines (printer_id, position)
    VALUES (printer, (extract(epoch FROM clock_timestamp()) * 1000000)::BIGINT)
    ON CONFLICT (printer_id) DO UPDATE SET position = greatest(lines.position + 1, excluded.position)
    RETURNING position
$$;

-- The printers' lines. Its size does not grow with the history.
CREATE INDEX jobs_unfinished ON jobs (printer_id, position) WHERE finished_at IS NULL;
CREATE INDEX jobs_finished ON jobs (finished_at) WHERE finished_at IS NOT NULL;
CREATE INDEX jobs_grouped ON jobs (group_id) WHERE group_id IS NOT NULL;

-- By default a table is vacuumed when a fifth of it is dead, which for a long history would leave
-- hundreds of thousands of finished jobs in the lines' index.
ALTER TABLE jobs SET (autovacuum_vacuum_scale_factor = 0, autovacuum_vacuum_threshold = 50000);

-- Finds unconfirmed jobs. An index on `jobs` that named `state` would slow every change of state.
CREATE INDEX events_unconfirmed_idx ON events (subject) WHERE type = 'job.unconfirmed';

-- What retention has yet to erase, so that it never reads through the history that it has.
CREATE INDEX jobs_unerased ON jobs (finished_at) WHERE finished_at IS NOT NULL AND content IS NOT NULL;
CREATE INDEX orders_unerased ON orders (changed_at) WHERE details IS NOT NULL;

-- Ids may be used again, and by another store, which must not see the old agent's devices.
CREATE FUNCTION forget_devices() RETURNS TRIGGER LANGUAGE plpgsql AS $$
BEGIN
    DELETE FROM device_lists WHERE agent_id = OLD.id;
    DELETE FROM searches WHERE agent_id = OLD.id;
    RETURN NULL;
END
$$;
CREATE TRIGGER forget_devices AFTER DELETE ON agents FOR EACH ROW EXECUTE FUNCTION forget_devices();
