-- The index of public/. It holds the public projection and nothing else.

-- One row: the catalogue's generation and change that were published, the checkpoint, and the site's added terms.
DROP TABLE IF EXISTS state;
CREATE TABLE state (generation TEXT NOT NULL, change INTEGER NOT NULL, checkpoint TEXT NOT NULL, additions TEXT NOT NULL);

-- Each public record, as JSON (`body`) and as compressed N-Triples. Code tables, terms and the ontology are here too.
DROP TABLE IF EXISTS records;
CREATE TABLE records (
    ref TEXT NOT NULL UNIQUE,
    kind TEXT NOT NULL,
    sort TEXT NOT NULL,
    digest TEXT NOT NULL,
    label TEXT NOT NULL,
    english TEXT NOT NULL,
    summary TEXT NOT NULL,
    body TEXT NOT NULL,
    triples BLOB NOT NULL
);
CREATE INDEX records_in_order ON records (kind, sort, ref);

-- The links between records.
-- `kind` and `sort` are the source's, so that a page of incoming links is one range of an index.
DROP TABLE IF EXISTS links;
CREATE TABLE links (
    target TEXT NOT NULL,
    kind TEXT NOT NULL,
    field TEXT NOT NULL,
    sort TEXT NOT NULL,
    source TEXT NOT NULL,
    PRIMARY KEY (target, kind, field, sort, source)
) WITHOUT ROWID;
CREATE INDEX links_by_source ON links (source);

-- A copy of the catalogue's publication log.
DROP TABLE IF EXISTS publications;
CREATE TABLE publications (id INTEGER PRIMARY KEY, ref TEXT NOT NULL, event TEXT NOT NULL, made_at TEXT NOT NULL);
CREATE INDEX publications_by_time ON publications (made_at);

-- The last of those events for each graph.
DROP TABLE IF EXISTS latest;
CREATE TABLE latest (
    id INTEGER PRIMARY KEY,
    ref TEXT NOT NULL UNIQUE,
    kind TEXT NOT NULL,
    event TEXT NOT NULL,
    made_at TEXT NOT NULL
);
CREATE INDEX latest_by_kind ON latest (kind);

-- The counts of triples, by kind and property. triple_counts.py explains `target`.
DROP TABLE IF EXISTS tallies;
CREATE TABLE tallies (kind TEXT, property TEXT, target TEXT, total INTEGER, PRIMARY KEY (kind, property, target)) WITHOUT ROWID;

-- The public record to which each alias or moved URI leads.
DROP TABLE IF EXISTS redirects;
CREATE TABLE redirects (old TEXT PRIMARY KEY, new TEXT NOT NULL) WITHOUT ROWID;

-- The state of the catalogue's aliases and moves from which the redirects were worked out.
DROP TABLE IF EXISTS redirects_from;
CREATE TABLE redirects_from AS SELECT '' AS identities;
