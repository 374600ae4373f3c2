CREATE TABLE "users" (
    "id" UUID NOT NULL,
    "email" TEXT NOT NULL,
    "name" TEXT,
    "role" TEXT NOT NULL,
    "stores" TEXT[],
    "tags" TEXT[],
    "limits" JSONB NOT NULL DEFAULT '[]',
    "password_hash" TEXT,
    "oidc_subject" TEXT,
    "session_epoch" TEXT NOT NULL,
    "signed_in_at" TIMESTAMPTZ(3),
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "users_pkey" PRIMARY KEY ("id")
);

CREATE UNIQUE INDEX "users_email_key" ON "users"("email");
CREATE UNIQUE INDEX "users_oidc_subject_key" ON "users"("oidc_subject");
CREATE UNIQUE INDEX "users_session_epoch_key" ON "users"("session_epoch");

CREATE TABLE "invitations" (
    "hash" TEXT NOT NULL,
    "user_id" UUID NOT NULL,
    "issued_by" UUID,
    "expires_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "invitations_pkey" PRIMARY KEY ("hash")
);

CREATE INDEX "invitations_user_id_idx" ON "invitations"("user_id");

ALTER TABLE "invitations" ADD CONSTRAINT "invitations_user_id_fkey" FOREIGN KEY ("user_id") REFERENCES "users"("id") ON DELETE CASCADE ON UPDATE CASCADE;

CREATE TABLE "throttles" (
    "name" TEXT NOT NULL,
    "attempts" INTEGER NOT NULL,
    "next_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "throttles_pkey" PRIMARY KEY ("name")
);

ALTER TABLE "api_keys"
    ADD COLUMN "tags" TEXT[] DEFAULT ARRAY[]::TEXT[],
    ADD COLUMN "limits" JSONB NOT NULL DEFAULT '[]';

ALTER TABLE "webhooks" ADD COLUMN "limits" JSONB NOT NULL DEFAULT '[]';

ALTER TABLE "channels" ADD COLUMN "limits" JSONB NOT NULL DEFAULT '[]';

ALTER TABLE "audit_entries"
    ADD COLUMN "email" TEXT,
    ADD COLUMN "action" TEXT,
    ADD COLUMN "subject_email" TEXT,
    ADD COLUMN "store_id" TEXT,
    ADD COLUMN "reach" TEXT[] DEFAULT ARRAY[]::TEXT[];

CREATE INDEX "audit_entries_subject_idx" ON "audit_entries"("subject");
CREATE INDEX "audit_entries_key_id_id_idx" ON "audit_entries"("key_id", "id");
