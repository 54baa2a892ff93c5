"""The ledger's format. Its version is the number of migrations that it has had.

A released migration never changes: a change of format is one more at the end.
"""

APPLICATION_ID = 0x54535546  # "TSUF"

MIGRATIONS = [
    """
    CREATE TABLE settings (key TEXT PRIMARY KEY, value TEXT NOT NULL) WITHOUT ROWID;

    -- The record. These rows never change.
    CREATE TABLE bulletins (
        seq INTEGER PRIMARY KEY,
        test INTEGER NOT NULL,
        serial INTEGER NOT NULL,  -- the order of arrival within its tree, from 1
        identifier TEXT NOT NULL UNIQUE,
        event_id TEXT NOT NULL,
        centre TEXT NOT NULL,
        product TEXT NOT NULL,
        at INTEGER NOT NULL,  -- seconds since 1970
        level TEXT NOT NULL,
        month TEXT NOT NULL,  -- of the event, as 2025/07
        sheet INTEGER NOT NULL,  -- which of the month's archive pages lists the event, from 1
        event_folder TEXT NOT NULL,
        received_as TEXT NOT NULL,
        warnings INTEGER NOT NULL,
        tex_size INTEGER NOT NULL,
        tex_digest BLOB NOT NULL
    );
    CREATE UNIQUE INDEX bulletins_by_serial ON bulletins (test, serial);
    CREATE INDEX bulletins_by_event ON bulletins (test, event_id, level);
    CREATE INDEX bulletins_by_time ON bulletins (test, at);
    CREATE INDEX bulletins_by_centre ON bulletins (test, centre, at);
    CREATE INDEX bulletins_by_product ON bulletins (test, product, at);
    CREATE INDEX bulletins_by_month ON bulletins (test, month, sheet, event_folder);
    CREATE INDEX bulletins_by_digest ON bulletins (tex_digest);
    CREATE INDEX bulletins_with_warnings ON bulletins (seq) WHERE warnings > 0;
    CREATE TABLE entries (seq INTEGER PRIMARY KEY REFERENCES bulletins, json BLOB NOT NULL);
    CREATE TABLE documents (
        seq INTEGER NOT NULL REFERENCES bulletins,
        name TEXT NOT NULL,  -- tex, cap, ipaws-N, or bulletin for the TEX as it was read
        data BLOB NOT NULL,
        PRIMARY KEY (seq, name)
    );
    CREATE TABLE regions (
        test INTEGER NOT NULL,
        region TEXT NOT NULL,
        at INTEGER NOT NULL,
        seq INTEGER NOT NULL REFERENCES bulletins,
        concerned INTEGER NOT NULL,  -- false if the region is only in the bulletin's audience
        PRIMARY KEY (test, region, at, seq)
    ) WITHOUT ROWID;
    CREATE INDEX regions_concerned ON regions (test, region, concerned, at, seq);
    CREATE TABLE certificates (fingerprint TEXT PRIMARY KEY, pem BLOB NOT NULL);

    -- Bookkeeping. Losing it costs only time.
    CREATE TABLE inbox (path BLOB PRIMARY KEY, stamp TEXT NOT NULL) WITHOUT ROWID;
    CREATE TABLE problems (name BLOB PRIMARY KEY, cause TEXT NOT NULL) WITHOUT ROWID;
    CREATE TABLE files (
        path TEXT PRIMARY KEY,
        digest BLOB NOT NULL,
        size INTEGER NOT NULL,
        phase INTEGER NOT NULL,
        owner INTEGER,  -- the bulletin whose rendering writes it; null if every start does
        change INTEGER NOT NULL,
        changed_at INTEGER NOT NULL
    ) WITHOUT ROWID;
    CREATE INDEX files_by_change ON files (change);
    CREATE TABLE targets (target TEXT PRIMARY KEY, through INTEGER NOT NULL DEFAULT 0, error TEXT) WITHOUT ROWID;
    CREATE TABLE uploads (
        target TEXT NOT NULL,
        path TEXT NOT NULL,
        digest BLOB NOT NULL,
        PRIMARY KEY (target, path)
    ) WITHOUT ROWID;
    """,
    """
    CREATE TABLE concerns (name BLOB PRIMARY KEY, json BLOB NOT NULL) WITHOUT ROWID;

    -- The rules for reading have changed. The next start reads these again, and replaces all but their TEX and CAP.
    CREATE TABLE to_reread (seq INTEGER PRIMARY KEY REFERENCES bulletins);
    INSERT INTO to_reread SELECT seq FROM bulletins;

    -- Indexes of the record, like `regions`, which now holds countries too.
    CREATE TABLE stories (
        test INTEGER NOT NULL,
        event_id TEXT NOT NULL,
        story TEXT NOT NULL,  -- the first event ID that its earthquake came under
        origin_at INTEGER NOT NULL,
        sighting BLOB NOT NULL,
        PRIMARY KEY (test, event_id)
    ) WITHOUT ROWID;
    CREATE INDEX stories_by_story ON stories (test, story);
    CREATE INDEX stories_by_time ON stories (test, origin_at);
    CREATE TABLE forecast_points (
        test INTEGER NOT NULL,
        name TEXT NOT NULL,
        coast TEXT NOT NULL,
        lat REAL NOT NULL,
        lon REAL NOT NULL,
        UNIQUE (test, name)
    );

    ALTER TABLE targets ADD COLUMN last_public TEXT;
    ALTER TABLE targets ADD COLUMN public_ms INTEGER;
    -- `phase` now holds a file's urgency: 0 for one that lists link to, 3 for a routine list, 4 for status.json.
    UPDATE files SET phase = iif(owner IS NULL AND path NOT LIKE '%assets/%', 3, 0) WHERE phase != 4;
    """,
    """
    ALTER TABLE bulletins ADD COLUMN is_text INTEGER NOT NULL DEFAULT 0;
    CREATE INDEX bulletins_from_text ON bulletins (test, centre, at) WHERE is_text;
    ALTER TABLE bulletins ADD COLUMN is_withdrawal INTEGER NOT NULL DEFAULT 0;
    CREATE INDEX withdrawals ON bulletins (test, at) WHERE is_withdrawal;
    -- The centres' IDs for an event that has another, because a text opened it.
    CREATE TABLE centre_ids (
        test INTEGER NOT NULL,
        centre_id TEXT NOT NULL,
        audience TEXT NOT NULL,
        event_id TEXT NOT NULL,  -- after the key's columns, or SQLite 3.40's own check calls the table damaged
        PRIMARY KEY (test, centre_id, audience)
    ) WITHOUT ROWID;
    CREATE INDEX centre_ids_by_event ON centre_ids (test, event_id);
    INSERT INTO settings SELECT 'last_seq_before_texts', coalesce(max(seq), 0) FROM bulletins;
    -- Texts were passed over until now.
    DELETE FROM inbox WHERE lower(CAST(path AS TEXT)) LIKE '%.txt';
    -- A change number could be given out twice, and hide a file from a target. `uploads` still tells what each has.
    UPDATE targets SET through = 0;
    """,
    """
    -- Whether it can change another event's series or alerts, so that the events near it must be judged together.
    ALTER TABLE bulletins ADD COLUMN reaches_out INTEGER NOT NULL DEFAULT 0;
    UPDATE bulletins SET reaches_out = is_text;
    DROP INDEX bulletins_from_text;
    CREATE INDEX bulletins_reaching_out ON bulletins (test, centre, at) WHERE reaches_out;
    -- Its own time, while that is so far ahead that `at` is its arrival.
    ALTER TABLE bulletins ADD COLUMN dated_ahead INTEGER;
    CREATE INDEX bulletins_dated_ahead ON bulletins (dated_ahead) WHERE dated_ahead IS NOT NULL;
    -- Texts now give more, and an entry keeps what the centre said apart from what we published.
    INSERT OR IGNORE INTO to_reread SELECT seq FROM bulletins
    WHERE is_text OR warnings > 0 OR event_id IN (SELECT event_id FROM centre_ids)
    OR at >= (SELECT max(at) FROM bulletins) - 4 * 86400;
    """,
    """
    -- Bulletins now give more times, and an origin without an epicentre can join its earthquake's other events.
    INSERT OR IGNORE INTO to_reread SELECT seq FROM bulletins
    WHERE is_text OR at >= (SELECT max(at) FROM bulletins) - 4 * 86400;
    -- Such origins are compared by their magnitudes, which were not noted.
    UPDATE stories SET sighting = CAST(json_insert(CAST(sighting AS TEXT), '$[4]', (
        SELECT json_extract(CAST(json AS TEXT), '$.bulletin.origin.magnitude') FROM bulletins JOIN entries USING (seq)
        WHERE bulletins.test = stories.test AND bulletins.event_id = stories.event_id ORDER BY seq LIMIT 1
    )) AS BLOB);
    """,
    """
    -- The record of the operator's own words. The next start moves a notice of an earlier release in from its file.
    CREATE TABLE authority_messages (
        seq INTEGER PRIMARY KEY,
        identifier TEXT NOT NULL,
        channel TEXT NOT NULL,
        at INTEGER NOT NULL,
        json BLOB NOT NULL,
        cap BLOB NOT NULL,
        request TEXT NOT NULL,
        given_by TEXT NOT NULL,  -- It is never published.
        UNIQUE (identifier, channel)
    );
    CREATE INDEX authority_messages_by_time ON authority_messages (at);
    CREATE TABLE notices (
        seq INTEGER PRIMARY KEY,
        text TEXT NOT NULL,
        at INTEGER NOT NULL,
        until INTEGER,
        last_bulletin INTEGER,
        request TEXT NOT NULL UNIQUE,
        given_by TEXT NOT NULL,
        outdated_at INTEGER,  -- when the coast's level rose after it
        replaced_at INTEGER
    );
    CREATE INDEX notices_not_replaced ON notices (seq) WHERE replaced_at IS NULL;
    """,
]
