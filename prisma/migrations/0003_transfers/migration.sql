ALTER TABLE "agents"
    ADD COLUMN "takes_pieces" BOOLEAN NOT NULL DEFAULT false,
    ADD COLUMN "journal_damage" JSONB;

ALTER TABLE "jobs"
    ADD COLUMN "session" UUID,
    ADD COLUMN "large_sends" INTEGER NOT NULL DEFAULT 0;

CREATE TABLE "transfers" (
    "job_id" UUID NOT NULL,
    "attempt" INTEGER NOT NULL,
    "data" BYTEA NOT NULL,

    CONSTRAINT "transfers_pkey" PRIMARY KEY ("job_id","attempt")
);

-- PostgreSQL reads a slice of a value without the rest only if it has not compressed the value.
ALTER TABLE transfers ALTER COLUMN data SET STORAGE EXTERNAL;
