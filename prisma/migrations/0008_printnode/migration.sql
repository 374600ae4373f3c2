-- One sequence for agents and printers, since a printer that polls is its own "computer".
CREATE SEQUENCE printnode_ids AS INTEGER;

ALTER TABLE "agents" ADD COLUMN "print_node_id" INTEGER;
ALTER TABLE "printers" ADD COLUMN "print_node_id" INTEGER;
ALTER TABLE "webhooks" ADD COLUMN "print_node_id" INTEGER;

-- In a fixed order, so that an upgrade and a restore of the backup before it give the same ids.
WITH numbered AS (
    SELECT kind, id, row_number() OVER (ORDER BY created_at, kind, id COLLATE "C") AS number FROM (
        SELECT 'agent' AS kind, id, created_at FROM agents
        UNION ALL SELECT 'printer', id, created_at FROM printers
    ) existing
), of_agents AS (
    UPDATE agents a SET print_node_id = number FROM numbered n WHERE kind = 'agent' AND n.id = a.id
), of_printers AS (
    UPDATE printers p SET print_node_id = number FROM numbered n WHERE kind = 'printer' AND n.id = p.id
)
SELECT setval('printnode_ids', count(*) + 1, false) FROM numbered;

ALTER TABLE "agents"
    ALTER COLUMN "print_node_id" SET DEFAULT nextval('printnode_ids'),
    ALTER COLUMN "print_node_id" SET NOT NULL;
ALTER TABLE "printers"
    ALTER COLUMN "print_node_id" SET DEFAULT nextval('printnode_ids'),
    ALTER COLUMN "print_node_id" SET NOT NULL;
CREATE UNIQUE INDEX "agents_print_node_id_key" ON "agents"("print_node_id");
CREATE UNIQUE INDEX "printers_print_node_id_key" ON "printers"("print_node_id");

CREATE TABLE "printnode_jobs" (
    "id" SERIAL NOT NULL,
    "job_id" UUID NOT NULL REFERENCES "jobs" ON DELETE CASCADE ON UPDATE CASCADE,
    "store_id" TEXT NOT NULL,
    "printer" INTEGER NOT NULL,
    "content_type" TEXT NOT NULL,

    CONSTRAINT "printnode_jobs_pkey" PRIMARY KEY ("id")
);
CREATE UNIQUE INDEX "printnode_jobs_job_id_key" ON "printnode_jobs"("job_id");
CREATE INDEX "printnode_jobs_store_id_id_idx" ON "printnode_jobs"("store_id", "id");
CREATE INDEX "printnode_jobs_printer_id_idx" ON "printnode_jobs"("printer", "id");
