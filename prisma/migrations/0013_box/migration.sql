ALTER TABLE agents ADD COLUMN updates TEXT, ADD COLUMN build TEXT;

CREATE TABLE "box_facts" (
    "agent_id" TEXT NOT NULL,
    "facts" JSONB NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "box_facts_pkey" PRIMARY KEY ("agent_id"),
    CONSTRAINT "box_facts_agent_id_fkey" FOREIGN KEY ("agent_id") REFERENCES "agents"("id") ON DELETE CASCADE ON UPDATE CASCADE
);

CREATE TABLE "rollouts" (
    "id" UUID NOT NULL,
    "type" TEXT NOT NULL,
    "runs_when" TEXT NOT NULL,
    "first" INTEGER NOT NULL,
    "pause" INTEGER NOT NULL,
    "state" TEXT NOT NULL DEFAULT 'running',
    "message" TEXT,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "widened_at" TIMESTAMPTZ(3),
    "finished_at" TIMESTAMPTZ(3),

    CONSTRAINT "rollouts_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "commands" (
    "id" UUID NOT NULL,
    "agent_id" TEXT NOT NULL,
    "rollout_id" UUID,
    "type" TEXT NOT NULL,
    "runs_when" TEXT NOT NULL,
    "build" TEXT,
    "state" TEXT NOT NULL DEFAULT 'waiting',
    "reason" TEXT,
    "message" TEXT,
    "result" JSONB,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "started_at" TIMESTAMPTZ(3),
    "sent_at" TIMESTAMPTZ(3),
    "finished_at" TIMESTAMPTZ(3),

    CONSTRAINT "commands_pkey" PRIMARY KEY ("id"),
    CONSTRAINT "commands_agent_id_fkey" FOREIGN KEY ("agent_id") REFERENCES "agents"("id") ON DELETE CASCADE ON UPDATE CASCADE,
    CONSTRAINT "commands_rollout_id_fkey" FOREIGN KEY ("rollout_id") REFERENCES "rollouts"("id") ON DELETE CASCADE ON UPDATE CASCADE
);

CREATE INDEX "commands_agent_id_id_idx" ON "commands"("agent_id", "id");
CREATE INDEX "commands_rollout_id_id_idx" ON "commands"("rollout_id", "id");
CREATE UNIQUE INDEX commands_unfinished ON commands (agent_id, type) WHERE finished_at IS NULL;
CREATE INDEX commands_finished ON commands (finished_at) WHERE finished_at IS NOT NULL;
