ALTER TABLE "printers" ADD COLUMN "drawer" TEXT, ADD COLUMN "detected" JSONB;
