-- What is derived from the rows. These tables are made again whenever the mappings or the code change.
-- A message, suggestion or reason is JSON, which keeps its wording and arguments for translation.

-- What each row (source) says of each record (target). Rows that say the same in the same cells have one digest.
-- Claims are combined in the order of `precedence`. `needs` lists the records whose stubs the target needs. `body` is
-- the claim as JSON, and `public_body` its public part, if it has one.
DROP TABLE IF EXISTS claims;
CREATE TABLE claims (
    source TEXT NOT NULL,
    target TEXT NOT NULL,
    precedence TEXT NOT NULL,
    rank INTEGER NOT NULL,
    address TEXT NOT NULL,
    digest TEXT NOT NULL,
    needs TEXT NOT NULL,
    body TEXT NOT NULL,
    public_body TEXT
);
CREATE INDEX claims_by_source ON claims (source, target, digest, rank);
CREATE INDEX claims_by_target ON claims (target, digest, precedence);

-- Because of what the source says, the dependent record must be derived again when the stub of the needed one changes.
DROP TABLE IF EXISTS needs;
CREATE TABLE needs (source TEXT, needed TEXT, dependent TEXT, PRIMARY KEY (source, needed, dependent)) WITHOUT ROWID;
CREATE INDEX needs_by_needed ON needs (needed, dependent);

-- The names that a row (source) gives to a record (target). `own` marks the key of the record itself.
DROP TABLE IF EXISTS aliases;
CREATE TABLE aliases (source TEXT NOT NULL, name TEXT NOT NULL, target TEXT NOT NULL, target_key TEXT NOT NULL, own INTEGER);
CREATE INDEX aliases_by_source ON aliases (source);
CREATE INDEX aliases_by_target ON aliases (target);

-- The withheld rows, each with its stage of proofreading. `by_merge` marks one that is open but for a row merged with it.
DROP TABLE IF EXISTS withheld;
CREATE TABLE withheld (source TEXT PRIMARY KEY, reason TEXT NOT NULL, stage TEXT NOT NULL, by_merge) WITHOUT ROWID;
CREATE INDEX withheld_by_stage ON withheld (stage);

-- The record (target) that is withheld while a row (source) is, such as a page's image. It need not exist.
DROP TABLE IF EXISTS hides;
CREATE TABLE hides (source TEXT, target TEXT, PRIMARY KEY (source, target)) WITHOUT ROWID;
CREATE INDEX hides_by_target ON hides (target);

-- The findings from parsing each row.
DROP TABLE IF EXISTS row_findings;
CREATE TABLE row_findings (source TEXT NOT NULL, severity, address, value, message, suggestion);
CREATE INDEX row_findings_by_source ON row_findings (source);

-- Each record that is claimed, or was once public. The columns after `stub` are NULL unless it is public.
DROP TABLE IF EXISTS derived;
CREATE TABLE derived (
    ref TEXT NOT NULL UNIQUE,
    change INTEGER NOT NULL,
    key TEXT,
    stub TEXT,
    public_stub TEXT,
    digest TEXT,
    label TEXT,
    english TEXT,
    summary TEXT,
    body TEXT,
    links TEXT,
    triples BLOB,
    search TEXT,
    number TEXT
);
CREATE INDEX derived_by_change ON derived (change);

-- For the staff's search: each whole record, folded. `fields` is JSON, from the key of a field to its words.
DROP TABLE IF EXISTS staff_words;
CREATE TABLE staff_words (ref TEXT NOT NULL UNIQUE, kind, public, key, described, names, fields);

-- The findings from validating each record. One with no claim is of something missing.
-- One with a rival is a disagreement, which the rival won.
DROP TABLE IF EXISTS record_findings;
CREATE TABLE record_findings (
    target TEXT NOT NULL, severity, message, claim, address, value, rival_claim, rival_address, rival_value
);
CREATE INDEX record_findings_by_target ON record_findings (target);

-- Values that no two records may share. Equal values have the same token.
DROP TABLE IF EXISTS uniques;
CREATE TABLE uniques (target TEXT NOT NULL, token TEXT NOT NULL, claim, address, value);
CREATE INDEX uniques_by_target ON uniques (target);
CREATE INDEX uniques_by_token ON uniques (token);
