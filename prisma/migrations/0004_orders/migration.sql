ALTER TABLE "stores"
    ADD COLUMN "contact" JSONB,
    ADD COLUMN "receipt_only_categories" TEXT[] DEFAULT ARRAY[]::TEXT[];

ALTER TABLE "stations" ADD COLUMN "also_categories" TEXT[] DEFAULT ARRAY[]::TEXT[];

ALTER TABLE "templates" ADD COLUMN "stores" TEXT[] DEFAULT ARRAY[]::TEXT[];
