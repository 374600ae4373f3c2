ALTER TABLE "channels" ADD COLUMN "next_report_at" TIMESTAMPTZ(3);

CREATE TABLE "ticket_endings" (
    "id" BIGSERIAL NOT NULL,
    "store_id" TEXT NOT NULL,
    "printer_id" TEXT NOT NULL,
    "state" TEXT NOT NULL,
    "due_at" TIMESTAMPTZ(3) NOT NULL,
    "finished_at" TIMESTAMPTZ(3) NOT NULL,
    "paper_length" INTEGER,
    "sign" INTEGER NOT NULL,

    CONSTRAINT "ticket_endings_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "ticket_totals" (
    "store_id" TEXT NOT NULL REFERENCES "stores" ON DELETE CASCADE ON UPDATE CASCADE,
    "printer_id" TEXT NOT NULL,
    "hours" INTEGER NOT NULL,
    "start_at" TIMESTAMPTZ(3) NOT NULL,
    "printed" INTEGER NOT NULL,
    "sent" INTEGER NOT NULL,
    "unconfirmed" INTEGER NOT NULL,
    "failed" INTEGER NOT NULL,
    "expired" INTEGER NOT NULL,
    "canceled" INTEGER NOT NULL,
    "paper_used" DOUBLE PRECISION NOT NULL,
    "print_ms" DOUBLE PRECISION NOT NULL,
    "times" INTEGER[],

    CONSTRAINT "ticket_totals_pkey" PRIMARY KEY ("store_id", "printer_id", "hours", "start_at")
);

CREATE TABLE "printer_outages" (
    "id" BIGSERIAL NOT NULL,
    "store_id" TEXT NOT NULL REFERENCES "stores" ON DELETE CASCADE ON UPDATE CASCADE,
    "printer_id" TEXT NOT NULL,
    "cause" TEXT NOT NULL,
    "started_at" TIMESTAMPTZ(3) NOT NULL,
    "ended_at" TIMESTAMPTZ(3),

    CONSTRAINT "printer_outages_pkey" PRIMARY KEY ("id")
);
CREATE INDEX "printer_outages_store_id_ended_at_idx" ON "printer_outages"("store_id", "ended_at");

-- For retention. They are on expressions so that no other statement can use them: misled by old
-- statistics, PostgreSQL would read the rows of all stores once for each store.
CREATE INDEX ticket_totals_age ON ticket_totals ((start_at AT TIME ZONE 'UTC'));
CREATE INDEX printer_outages_age ON printer_outages ((ended_at AT TIME ZONE 'UTC'));

-- It only appends, so no job waits for the lock on a row of totals.
CREATE FUNCTION record_ticket_ending() RETURNS TRIGGER LANGUAGE plpgsql AS $$
BEGIN
    IF NEW.kind = 'action' OR NEW.origin -> 'notice' IS NOT NULL THEN
        RETURN NULL;
    END IF;
    IF OLD.finished_at IS NOT NULL THEN
        INSERT INTO ticket_endings (store_id, printer_id, state, due_at, finished_at, paper_length, sign)
        VALUES (OLD.store_id, OLD.printer_id, OLD.state, OLD.due_at, OLD.finished_at, OLD.paper_length, -1);
    END IF;
    INSERT INTO ticket_endings (store_id, printer_id, state, due_at, finished_at, paper_length, sign)
    VALUES (NEW.store_id, NEW.printer_id, NEW.state, NEW.due_at, NEW.finished_at, NEW.paper_length, 1);
    RETURN NULL;
END
$$;
CREATE TRIGGER record_ending AFTER UPDATE OF finished_at ON jobs FOR EACH ROW
    WHEN (NEW.finished_at IS NOT NULL AND (NEW.state, NEW.finished_at) IS DISTINCT FROM (OLD.state, OLD.finished_at))
    EXECUTE FUNCTION record_ticket_ending();
CREATE TRIGGER record_ended AFTER INSERT ON jobs FOR EACH ROW
    WHEN (NEW.finished_at IS NOT NULL) EXECUTE FUNCTION record_ticket_ending();

-- Why a printer cannot print, as a type of alert.
CREATE FUNCTION outage_cause(state TEXT, reasons TEXT[]) RETURNS TEXT LANGUAGE sql IMMUTABLE AS $$
    SELECT CASE
        WHEN 'agent-offline' = ANY(reasons) THEN 'store-offline'
        WHEN state IN ('offline', 'unknown') THEN 'printer-offline'
        WHEN 'media-empty' = ANY(reasons) THEN 'paper-out'
        WHEN 'cover-open' = ANY(reasons) THEN 'cover-open'
        ELSE 'printer-error'
    END
$$;

-- A printer that has never answered is still being set up, and is not down.
CREATE FUNCTION record_outage() RETURNS TRIGGER LANGUAGE plpgsql SET enable_seqscan = off AS $$
DECLARE
    moment TIMESTAMPTZ := clock_timestamp();
BEGIN
    UPDATE printer_outages SET ended_at = moment
    WHERE store_id = OLD.store_id AND printer_id = OLD.id AND ended_at IS NULL;
    IF NEW.unable_since IS NOT NULL AND (FOUND OR OLD.unable_since IS NULL OR NEW.state = 'stopped') THEN
        INSERT INTO printer_outages (store_id, printer_id, cause, started_at)
        VALUES (NEW.store_id, NEW.id, outage_cause(NEW.state, NEW.reasons), moment);
    END IF;
    RETURN NULL;
END
$$;
CREATE TRIGGER record_outage AFTER UPDATE OF unable_since ON printers FOR EACH ROW
    WHEN ((OLD.unable_since IS NULL) <> (NEW.unable_since IS NULL)
        OR NEW.unable_since IS NOT NULL AND (NEW.state, NEW.reasons) IS DISTINCT FROM (OLD.state, OLD.reasons))
    EXECUTE FUNCTION record_outage();
CREATE TRIGGER end_outage AFTER DELETE ON printers FOR EACH ROW EXECUTE FUNCTION record_outage();

-- What earlier releases stored. The triggers' locks keep out any change meanwhile.
INSERT INTO ticket_endings (store_id, printer_id, state, due_at, finished_at, paper_length, sign)
SELECT store_id, printer_id, state, due_at, finished_at, paper_length, 1 FROM jobs
WHERE finished_at IS NOT NULL AND kind <> 'action' AND origin -> 'notice' IS NULL ORDER BY finished_at;

WITH statuses AS (
    SELECT e.id, e.store_id, subject AS printer_id, at, data ->> 'state' AS state,
        ARRAY(SELECT jsonb_array_elements_text(data -> 'reasons')) AS reasons
    FROM events e JOIN stores s ON s.id = e.store_id WHERE type = 'printer.status'
), periods AS (
    SELECT *, lead(at) OVER earlier AS until,
        bool_or(state NOT IN ('offline', 'unknown') OR 'status-unsupported' = ANY(reasons)) OVER earlier AS answered
    FROM statuses WINDOW earlier AS (PARTITION BY store_id, printer_id ORDER BY id)
)
INSERT INTO printer_outages (store_id, printer_id, cause, started_at, ended_at)
SELECT store_id, printer_id, outage_cause(state, reasons), at,
    -- No event tells when a printer was removed, so its last outage has no known length.
    coalesce(until, CASE WHEN NOT EXISTS (
        SELECT FROM printers p WHERE p.id = printer_id AND p.store_id = periods.store_id
            AND p.created_at <= at AND p.unable_since IS NOT NULL) THEN at END)
FROM periods
WHERE answered AND (NOT reasons <@ '{media-low,paused,status-unsupported}'
    OR state = 'unknown' AND 'status-unsupported' <> ALL(reasons));
