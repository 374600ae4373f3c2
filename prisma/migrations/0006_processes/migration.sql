CREATE TABLE "processes" (
    "id" UUID NOT NULL,
    "roles" TEXT[],
    "seen_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "processes_pkey" PRIMARY KEY ("id")
);
