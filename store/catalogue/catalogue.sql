-- The truth. Changing a table here needs a new FORMAT_VERSION and a migration, in migrations.py.

-- Single values, by name:
--   change       the number of the last change
--   additions    the site's own terms and aliases, as JSON
--   fingerprint  the release and the settings under which the tables of derived.sql were made
--   generation   a token that differs each time that those tables are made afresh
--   identities   a token that differs whenever aliases, redirects or moves may have changed
--   stamped      the id of the last publication that has the time at which readers first saw it
--   secret       the key of the desk's cookies
--   key_secret   keys the digests of internal keys in URIs; it is written with the first change, or never
CREATE TABLE facts (name TEXT PRIMARY KEY, value NOT NULL) WITHOUT ROWID;

-- Each committed load, deletion, rename and the like. `subject` is what it was done with: files, or keys.
CREATE TABLE changes (
    number INTEGER PRIMARY KEY,
    action TEXT NOT NULL,
    subject TEXT NOT NULL,
    undoes INTEGER,
    made_at TEXT NOT NULL,
    made_by TEXT NOT NULL
);

-- Every state that a row has had. A deletion has no entry.
CREATE TABLE revisions (
    id INTEGER PRIMARY KEY,
    ref TEXT NOT NULL,
    key TEXT NOT NULL,
    entry TEXT,
    place TEXT NOT NULL,
    made_at TEXT NOT NULL,
    made_by TEXT NOT NULL,
    change INTEGER NOT NULL
);
CREATE INDEX revisions_by_ref ON revisions (ref);
CREATE INDEX revisions_by_change ON revisions (change);

-- The rows that are not withdrawn, each with its latest revision. The records that they describe are in derived.sql.
CREATE TABLE records (ref TEXT PRIMARY KEY, revision INTEGER NOT NULL) WITHOUT ROWID;

-- When each public graph appeared, changed or was withdrawn. A withdrawal has no digest.
CREATE TABLE publications (
    id INTEGER PRIMARY KEY,
    ref TEXT NOT NULL,
    event TEXT NOT NULL CHECK (event IN ('appeared', 'changed', 'withdrawn')),
    digest TEXT,
    made_at TEXT NOT NULL
);
CREATE INDEX publications_by_ref ON publications (ref);

-- Every file that an image has had; the latest is its master. One with no digest takes the file away.
-- `withheld` marks a file that was not public when it last belonged to an image, so that it cannot be served by accident.
CREATE TABLE masters (
    id INTEGER PRIMARY KEY,
    image TEXT NOT NULL,
    change INTEGER NOT NULL,
    digest TEXT,
    name TEXT,
    bytes INTEGER,
    format TEXT,
    width INTEGER,
    height INTEGER,
    dpi INTEGER,
    withheld INTEGER NOT NULL DEFAULT 0
);
CREATE INDEX masters_by_image ON masters (image);
CREATE INDEX masters_by_change ON masters (change);

-- The keys that `rename` and `merge` gave up. `meant` is the new key and the fields of that key, as JSON.
CREATE TABLE redirects (old TEXT PRIMARY KEY, new TEXT NOT NULL, meant TEXT NOT NULL, renamed INTEGER NOT NULL);

-- Where a URI that was once public leads, while it has no record itself.
CREATE TABLE moves (old TEXT PRIMARY KEY, new TEXT NOT NULL) WITHOUT ROWID;

-- What each change did to an added term with its aliases (`name` is table/id), or to the redirect from a key.
-- `earlier` and `later` are JSON, or NULL where there was none.
CREATE TABLE extra_revisions (
    id INTEGER PRIMARY KEY,
    change INTEGER NOT NULL,
    part TEXT NOT NULL CHECK (part IN ('term', 'redirect')),
    name TEXT NOT NULL,
    earlier TEXT,
    later TEXT
);

-- The staff who may sign in to the desk. A new `stamp` ends the sessions of an account.
CREATE TABLE accounts (
    name TEXT PRIMARY KEY,
    unit TEXT NOT NULL,
    role TEXT NOT NULL CHECK (role IN ('cataloguer', 'proofreader', 'administrator')),
    password_hash TEXT NOT NULL,
    disabled INTEGER NOT NULL,
    stamp TEXT NOT NULL
) WITHOUT ROWID;

-- Signs the desk's cookies.
INSERT INTO facts VALUES ('secret', hex(randomblob(32)));
