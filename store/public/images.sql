-- The images of public/. As in public.sql, nothing here is withheld or internal.

-- The public images that have a derivative, which is images/`file`. The last five columns describe the master.
DROP TABLE IF EXISTS images;
CREATE TABLE images (
    ref TEXT PRIMARY KEY,
    file TEXT NOT NULL,
    width INTEGER NOT NULL,
    height INTEGER NOT NULL,
    display_order INTEGER NOT NULL,
    bytes INTEGER NOT NULL,
    format TEXT NOT NULL,
    master_width INTEGER NOT NULL,
    master_height INTEGER NOT NULL,
    dpi INTEGER
) WITHOUT ROWID;

-- What each record (source) says is shown by an image, which may have no file yet.
DROP TABLE IF EXISTS depictions;
CREATE TABLE depictions (
    source TEXT NOT NULL,
    sequence INTEGER NOT NULL,
    ref TEXT NOT NULL,
    image TEXT NOT NULL,
    role INTEGER NOT NULL,
    field TEXT NOT NULL,
    display_order INTEGER,
    PRIMARY KEY (source, sequence)
) WITHOUT ROWID;
CREATE INDEX depictions_by_ref ON depictions (ref);
CREATE INDEX depictions_by_image ON depictions (image);

-- The images of each record in display order, from 1. A record has an image if it has a row here.
-- `offered` marks those that may be its thumbnail.
DROP TABLE IF EXISTS record_images;
CREATE TABLE record_images (
    ref TEXT NOT NULL,
    position INTEGER NOT NULL,
    image TEXT NOT NULL,
    role INTEGER NOT NULL,
    source TEXT NOT NULL,
    field TEXT NOT NULL,
    offered INTEGER NOT NULL,
    PRIMARY KEY (ref, position)
) WITHOUT ROWID;

-- An index that the first release wrote has that table under this name.
DROP TABLE IF EXISTS pictures;
