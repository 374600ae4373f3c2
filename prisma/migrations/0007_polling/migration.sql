ALTER TABLE "printers" ALTER COLUMN "agent_id" DROP NOT NULL;

CREATE TABLE "pollers" (
    "printer_id" TEXT NOT NULL,
    "secret_hash" TEXT NOT NULL,
    "interval" INTEGER NOT NULL DEFAULT 5,
    "measuring" BOOLEAN NOT NULL DEFAULT false,
    "seen_at" TIMESTAMPTZ(3),
    "conditions" TEXT[] DEFAULT ARRAY[]::TEXT[],
    "asked_at" TIMESTAMPTZ(3),
    "last_token" TEXT,
    "last_mac" TEXT,
    "busy_at" TIMESTAMPTZ(3),

    CONSTRAINT "pollers_pkey" PRIMARY KEY ("printer_id")
);

CREATE TABLE "heard_pollers" (
    "id" UUID NOT NULL,
    "printers" TEXT[],
    "until" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "heard_pollers_pkey" PRIMARY KEY ("id")
);

CREATE UNIQUE INDEX "pollers_secret_hash_key" ON "pollers"("secret_hash");

ALTER TABLE "pollers" ADD CONSTRAINT "pollers_printer_id_fkey" FOREIGN KEY ("printer_id") REFERENCES "printers"("id") ON DELETE CASCADE ON UPDATE CASCADE;
