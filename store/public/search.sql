-- The search index, within the index of public/.
-- Here `entries` holds the records that can be found, and a column `entry` the id of one. Neither is a row's content.

-- `own` is the JSON of what the record itself gives: facets, years, described records and point. The rest includes what
-- it takes from those: a rubbing has its bronze's period, and a findspot the places around it.
DROP TABLE IF EXISTS entries;
CREATE TABLE entries (
    id INTEGER PRIMARY KEY,
    ref TEXT NOT NULL UNIQUE,
    kind TEXT NOT NULL,
    shelf INTEGER NOT NULL,
    sort TEXT NOT NULL,
    label TEXT NOT NULL,
    earliest INTEGER,
    latest INTEGER,
    period TEXT,
    own TEXT NOT NULL
);
-- With the columns that narrow a broad search, which then reads no rows.
CREATE INDEX entries_in_order ON entries (shelf, sort, ref, kind, earliest, latest);

-- The full text.
-- One token for each character: the trigram tokenizer misses short queries, and unicode61 drops □ and ⿰.
-- The rowid is the record's id times 1024, plus the slot.
DROP TABLE IF EXISTS words;
CREATE VIRTUAL TABLE words USING fts5(text, tokenize = ascii, columnsize = 0);

-- The whole names and numbers of each record, folded, and in pinyin.
DROP TABLE IF EXISTS names;
CREATE TABLE names (name TEXT NOT NULL, entry INTEGER NOT NULL, PRIMARY KEY (name, entry)) WITHOUT ROWID;
CREATE INDEX names_by_entry ON names (entry);

-- The values of each record's facets, each after the facet's name and a space.
DROP TABLE IF EXISTS facets;
CREATE TABLE facets (entry INTEGER NOT NULL, value TEXT NOT NULL, PRIMARY KEY (entry, value)) WITHOUT ROWID;
CREATE INDEX facets_by_value ON facets (value);

-- The records (target) that each record describes, by whose words it is found too.
DROP TABLE IF EXISTS describes;
CREATE TABLE describes (target TEXT NOT NULL, entry INTEGER NOT NULL, PRIMARY KEY (target, entry)) WITHOUT ROWID;
CREATE INDEX describes_by_entry ON describes (entry);

-- The inscriptions, for the concordance. One with glosses has no single folded form.
DROP TABLE IF EXISTS passages;
CREATE TABLE passages (entry INTEGER NOT NULL, field TEXT NOT NULL, text TEXT NOT NULL, folded TEXT);
CREATE INDEX passages_by_entry ON passages (entry);

-- The map point of each record that has a findspot. store/indexing/map_points.py explains the columns.
DROP TABLE IF EXISTS spots;
CREATE TABLE spots (entry INTEGER PRIMARY KEY, point TEXT NOT NULL, named TEXT NOT NULL, basis INTEGER NOT NULL);
CREATE INDEX spots_by_point ON spots (point);
