CREATE TABLE "addresses" (
    "id" UUID NOT NULL,
    "printer_id" TEXT NOT NULL,
    "protocol" TEXT NOT NULL,
    "name" TEXT,
    "hash" TEXT NOT NULL,
    "device_id" TEXT NOT NULL,
    "allow_drawer" BOOLEAN NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "addresses_pkey" PRIMARY KEY ("id")
);

CREATE UNIQUE INDEX "addresses_hash_key" ON "addresses"("hash");
CREATE INDEX "addresses_printer_id_idx" ON "addresses"("printer_id");

ALTER TABLE "addresses" ADD CONSTRAINT "addresses_printer_id_fkey" FOREIGN KEY ("printer_id") REFERENCES "printers"("id") ON DELETE CASCADE ON UPDATE CASCADE;
