ALTER TABLE "alerts"
    ADD COLUMN "subject" TEXT,
    ADD COLUMN "count" INTEGER,
    ADD COLUMN "latest_loss_at" TIMESTAMPTZ(3),
    ADD COLUMN "taken_by" TEXT,
    ADD COLUMN "taken_at" TIMESTAMPTZ(3),
    ADD COLUMN "snoozed_by" TEXT,
    ADD COLUMN "snoozed_until" TIMESTAMPTZ(3),
    ADD COLUMN "dismissed_by" TEXT;

CREATE TABLE "reported_faults" (
    "type" TEXT NOT NULL,
    "store_id" TEXT NOT NULL,
    "subject" TEXT NOT NULL,
    "message" TEXT NOT NULL,
    "count" INTEGER NOT NULL,
    "last_at" TIMESTAMPTZ(3) NOT NULL,
    "mended" BOOLEAN NOT NULL DEFAULT false,

    CONSTRAINT "reported_faults_pkey" PRIMARY KEY ("type", "store_id", "subject")
);

CREATE TABLE "channels" (
    "id" UUID NOT NULL,
    "type" TEXT NOT NULL,
    "recipient" TEXT NOT NULL,
    "description" TEXT,
    "types" TEXT[],
    "stores" TEXT[],
    "tags" TEXT[],
    "within" TEXT[],
    "enabled" BOOLEAN NOT NULL DEFAULT true,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "channels_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "notifications" (
    "channel_id" UUID NOT NULL REFERENCES "channels" ON DELETE CASCADE ON UPDATE CASCADE,
    "alert_id" UUID NOT NULL REFERENCES "alerts" ON DELETE CASCADE ON UPDATE CASCADE,
    "pending_since" TIMESTAMPTZ(3),
    "times_sent" INTEGER NOT NULL DEFAULT 0,
    "sent_at" TIMESTAMPTZ(3),

    CONSTRAINT "notifications_pkey" PRIMARY KEY ("alert_id", "channel_id")
);
CREATE INDEX "notifications_channel_id_idx" ON "notifications"("channel_id");
CREATE INDEX "notifications_pending_since_idx" ON "notifications"("pending_since");

ALTER TABLE "webhook_deliveries"
    ALTER COLUMN "webhook_id" DROP NOT NULL,
    ADD COLUMN "channel_id" UUID REFERENCES "channels" ON DELETE CASCADE ON UPDATE CASCADE;
CREATE INDEX "webhook_deliveries_channel_id_id_idx" ON "webhook_deliveries"("channel_id", "id");
CREATE INDEX "webhook_deliveries_channel_id_due_at_idx" ON "webhook_deliveries"("channel_id", "due_at");

ALTER TABLE "jobs"
    ADD COLUMN "lost" BOOLEAN NOT NULL DEFAULT false,
    ADD COLUMN "acknowledged_by" TEXT,
    ADD COLUMN "reprint" JSONB;

UPDATE jobs j SET reprint = newest.reprint
FROM (
    SELECT DISTINCT ON (r.reprint_of) r.reprint_of, jsonb_build_object('id', r.id, 'by', k.name,
        'at', to_char(r.created_at AT TIME ZONE 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"')) AS reprint
    FROM jobs r LEFT JOIN api_keys k ON k.id = r.key_id
    WHERE r.reprint_of IS NOT NULL ORDER BY r.reprint_of, r.created_at DESC
) newest
WHERE j.id = newest.reprint_of;

-- Only the last hour's losses are still worth an alert.
UPDATE jobs SET lost = true
WHERE finished_at > now() - interval '1 hour' AND state IN ('expired', 'failed', 'unconfirmed')
    AND kind <> 'action' AND acknowledged_at IS NULL AND reprint IS NULL;

-- It changes only when a job ends or is dealt with, so the steps before that still touch no index.
CREATE INDEX jobs_lost ON jobs (printer_id) WHERE lost;
ANALYZE jobs (lost);
