-- Made by the commands of 360598f, from model-written rows. It keeps the claims and the keys of the records, which its
-- migration reads. The other derived data, and the code tables' publications, are left out.
BEGIN TRANSACTION;
CREATE TABLE accounts (
    name TEXT PRIMARY KEY,
    unit TEXT NOT NULL,
    role TEXT NOT NULL CHECK (role IN ('cataloguer', 'proofreader', 'administrator')),
    password_hash TEXT NOT NULL,
    disabled INTEGER NOT NULL,
    stamp TEXT NOT NULL
) WITHOUT ROWID;
CREATE TABLE aliases (source TEXT NOT NULL, name TEXT NOT NULL, target TEXT NOT NULL, meant TEXT NOT NULL, own INTEGER);
CREATE TABLE changes (
    number INTEGER PRIMARY KEY,
    action TEXT NOT NULL,
    subject TEXT NOT NULL,
    undoes INTEGER,
    made_at TEXT NOT NULL,
    made_by TEXT NOT NULL
);
INSERT INTO "changes" VALUES(2,'load','bronze-rubbing.csv',NULL,'2026-12-25T00:46:51Z','example');
INSERT INTO "changes" VALUES(3,'images','add EXA-plate.png',NULL,'2026-12-25T00:46:52Z','example');
INSERT INTO "changes" VALUES(4,'delete','bronze-rubbing EXA900001-0003',NULL,'2026-12-25T00:46:53Z','example');
INSERT INTO "changes" VALUES(5,'rename','bronze 07012 to 07112',NULL,'2026-12-25T00:46:54Z','example');
INSERT INTO "changes" VALUES(6,'rename','bronze 07013 to 07012',NULL,'2026-12-25T00:46:55Z','example');
INSERT INTO "changes" VALUES(7,'load','person.csv',NULL,'2026-12-25T00:46:56Z','example');
INSERT INTO "changes" VALUES(8,'merge','person 示例甲 into 示例乙',NULL,'2026-12-25T00:46:58Z','example');
INSERT INTO "changes" VALUES(9,'load','person.csv',NULL,'2026-12-25T00:46:59Z','example');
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
INSERT INTO "claims" VALUES('bronze-rubbing/48482a4adc0f993a','bronze-rubbing/48482a4adc0f993a','00 EXA900001-0001 bronze-rubbing 000000',0,'','1d36c88ba0a1d2ce','album/68bc4088507d3b48 bronze/07112','{"album":[["","",{},["album","68bc4088507d3b48"],"","album"]],"bronze":[["","",{},["bronze","07112"],"","bronze"]],"number":[["EXA900001-0001","",{},null,"","number"]],"kind":[["銘文拓片","inscription",{},null,"",""]],"image_access":[["開放","open",{},null,"",""]],"cataloguing":[["","",{"name":[["example","",{},null,"","cataloguing.name"]],"unit":[["史語所/金文工作室","",{},null,"",""]],"country":[["臺灣","tw",{},null,"",""]],"language":[["中文","chi",{},null,"",""]],"date":[["2026-12-25","",{"begin":[["2026-12-25T00:00:00Z","2026-12-25T00:00:00Z",{},null,"","cataloguing.date"]],"end":[["2026-12-25T23:59:59Z","2026-12-25T23:59:59Z",{},null,"","cataloguing.date"]],"earliest":[["2026","2026",{},null,"","cataloguing.date"]],"latest":[["2026","2026",{},null,"","cataloguing.date"]]},null,"","cataloguing.date"]]},null,"","cataloguing"]],"access":[["開放","open",{},null,"",""]],"remark":[["first","",{},null,"","remark"]]}','{"album":[["","",{},["album","68bc4088507d3b48"],"","album"]],"bronze":[["","",{},["bronze","07112"],"","bronze"]],"kind":[["銘文拓片","inscription",{},null,"",""]],"remark":[["first","",{},null,"","remark"]]}');
INSERT INTO "claims" VALUES('bronze-rubbing/48482a4adc0f993a','album/68bc4088507d3b48','11 EXA900001-0001 bronze-rubbing 000001',1,'album','f683720f93860b43','','{"title":[["示例冊","",{},null,"unlisted","album.title"]],"number":[["900001","",{},null,"","album.number"]]}','{"title":[["示例冊","",{},null,"unlisted","album.title"]]}');
INSERT INTO "claims" VALUES('bronze-rubbing/48482a4adc0f993a','bronze/07112','11 EXA900001-0001 bronze-rubbing 000002',1,'bronze','d2fcbcc85acc1f96','','{"type":[["青銅器","bronze",{},null,"",""]],"name":[["","",{"primary":[["示例甲鼎","",{},null,"","bronze.name.primary"]]},null,"","bronze.name"]],"period":[["西周早期","21",{},null,"","bronze.period"]],"vessel_type":[["鼎","ding",{},null,"","bronze.name.primary"]],"number":[["07112","",{},null,"","bronze.number"]]}','{"type":[["青銅器","bronze",{},null,"",""]],"name":[["","",{"primary":[["示例甲鼎","",{},null,"","bronze.name.primary"]]},null,"","bronze.name"]],"period":[["西周早期","21",{},null,"","bronze.period"]],"vessel_type":[["鼎","ding",{},null,"","bronze.name.primary"]],"number":[["07112","",{},null,"","bronze.number"]]}');
INSERT INTO "claims" VALUES('bronze-rubbing/187240254957aa82','bronze-rubbing/187240254957aa82','00 EXA900001-0002 bronze-rubbing 000000',0,'','667fc2634a677b6e','album/68bc4088507d3b48 bronze/07012','{"album":[["","",{},["album","68bc4088507d3b48"],"","album"]],"bronze":[["","",{},["bronze","07012"],"","bronze"]],"number":[["EXA900001-0002","",{},null,"","number"]],"kind":[["銘文拓片","inscription",{},null,"",""]],"image_access":[["開放","open",{},null,"",""]],"cataloguing":[["","",{"name":[["example","",{},null,"","cataloguing.name"]],"unit":[["史語所/金文工作室","",{},null,"",""]],"country":[["臺灣","tw",{},null,"",""]],"language":[["中文","chi",{},null,"",""]],"date":[["2026-12-25","",{"begin":[["2026-12-25T00:00:00Z","2026-12-25T00:00:00Z",{},null,"","cataloguing.date"]],"end":[["2026-12-25T23:59:59Z","2026-12-25T23:59:59Z",{},null,"","cataloguing.date"]],"earliest":[["2026","2026",{},null,"","cataloguing.date"]],"latest":[["2026","2026",{},null,"","cataloguing.date"]]},null,"","cataloguing.date"]]},null,"","cataloguing"]],"access":[["開放","open",{},null,"",""]],"remark":[["second","",{},null,"","remark"]]}','{"album":[["","",{},["album","68bc4088507d3b48"],"","album"]],"bronze":[["","",{},["bronze","07012"],"","bronze"]],"kind":[["銘文拓片","inscription",{},null,"",""]],"remark":[["second","",{},null,"","remark"]]}');
INSERT INTO "claims" VALUES('bronze-rubbing/187240254957aa82','album/68bc4088507d3b48','11 EXA900001-0002 bronze-rubbing 000001',1,'album','f683720f93860b43','','{"title":[["示例冊","",{},null,"unlisted","album.title"]],"number":[["900001","",{},null,"","album.number"]]}','{"title":[["示例冊","",{},null,"unlisted","album.title"]]}');
INSERT INTO "claims" VALUES('bronze-rubbing/187240254957aa82','bronze/07012','11 EXA900001-0002 bronze-rubbing 000002',1,'bronze','35b97da53ae21ba4','','{"type":[["青銅器","bronze",{},null,"",""]],"name":[["","",{"primary":[["示例乙鼎","",{},null,"","bronze.name.primary"]]},null,"","bronze.name"]],"period":[["西周早期","21",{},null,"","bronze.period"]],"vessel_type":[["鼎","ding",{},null,"","bronze.name.primary"]],"number":[["07012","",{},null,"","bronze.number"]]}','{"type":[["青銅器","bronze",{},null,"",""]],"name":[["","",{"primary":[["示例乙鼎","",{},null,"","bronze.name.primary"]]},null,"","bronze.name"]],"period":[["西周早期","21",{},null,"","bronze.period"]],"vessel_type":[["鼎","ding",{},null,"","bronze.name.primary"]],"number":[["07012","",{},null,"","bronze.number"]]}');
INSERT INTO "claims" VALUES('person/5d8a949ce85a4555','person/f797d54cff209a59','01 示例甲 person 000000',0,'','c209add8d0da1608','','{"access":[["開放","open",{},null,"",""]],"usual_surname":[["示","",{},null,"","name"]],"surname":[["示","",{},null,"","name"]],"name":[["示例乙","",{},null,"","name"]]}','{"usual_surname":[["示","",{},null,"","name"]],"surname":[["示","",{},null,"","name"]],"name":[["示例乙","",{},null,"","name"]]}');
INSERT INTO "claims" VALUES('person/f797d54cff209a59','person/f797d54cff209a59','00 示例乙 person 000000',0,'','924dfaf8c72815c2','','{"name":[["示例乙","",{},null,"","name"]],"access":[["限制","restricted",{},null,"","access"]],"usual_surname":[["示","",{},null,"","name"]],"surname":[["示","",{},null,"","name"]]}',NULL);
CREATE TABLE derived (
    ref TEXT NOT NULL UNIQUE,
    change INTEGER NOT NULL,
    key TEXT,
    face TEXT,
    public_face TEXT,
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
INSERT INTO "derived" VALUES('album/68bc4088507d3b48',4,'["900001", {"number": "900001"}]','["示例冊", "{}"]','["示例冊", "{}"]','198abddbec9b90a3e47d187f4727edda','示例冊','','[]',NULL,NULL,NULL,NULL,'');
INSERT INTO "derived" VALUES('bronze/07112',5,'["07112", {"number": "07112"}]','["示例甲鼎", "{}"]','["示例甲鼎", "{}"]','42655ba0be60821ccdde858569c62bfd','示例甲鼎','','["西周早期"]',NULL,NULL,NULL,NULL,'');
INSERT INTO "derived" VALUES('bronze-rubbing/48482a4adc0f993a',5,'["EXA900001-0001", {"number": "EXA900001-0001"}]','["示例甲鼎銘文拓片（示例冊）", "{}"]','["示例甲鼎銘文拓片（示例冊）", "{}"]','b2e71842234fcde9d2406768363dd336','示例甲鼎銘文拓片（示例冊）','','[]',NULL,NULL,NULL,NULL,'');
INSERT INTO "derived" VALUES('bronze/07012',6,'["07012", {"number": "07012"}]','["示例乙鼎", "{}"]','["示例乙鼎", "{}"]','1e3c46d8004f0103b73c861f8fe35acb','示例乙鼎','','["西周早期"]',NULL,NULL,NULL,NULL,'');
INSERT INTO "derived" VALUES('bronze/07013',6,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "derived" VALUES('bronze-rubbing/187240254957aa82',6,'["EXA900001-0002", {"number": "EXA900001-0002"}]','["示例乙鼎銘文拓片（示例冊）", "{}"]','["示例乙鼎銘文拓片（示例冊）", "{}"]','ec696233228b68c56e1bf0c9fdafabb5','示例乙鼎銘文拓片（示例冊）','','[]',NULL,NULL,NULL,NULL,'');
INSERT INTO "derived" VALUES('person/5d8a949ce85a4555',8,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "derived" VALUES('person/f797d54cff209a59',9,'["\u793a\u4f8b\u4e59", {"name": "\u793a\u4f8b\u4e59"}]','["示例乙", "{}"]','["示例乙", "{}"]','17ded669a6dc4628231032f410160460','示例乙','','[]',NULL,NULL,NULL,NULL,'');
CREATE TABLE facts (name TEXT PRIMARY KEY, value NOT NULL) WITHOUT ROWID;
INSERT INTO "facts" VALUES('change',9);
INSERT INTO "facts" VALUES('fingerprint','97eb98cf6e27f2b4 http://example.org  []');
INSERT INTO "facts" VALUES('generation','f05f750f476a821a');
INSERT INTO "facts" VALUES('identities','9e745b34c0c80a71');
INSERT INTO "facts" VALUES('secret','no secret');
INSERT INTO "facts" VALUES('stamped',1095);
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
    dpi INTEGER
);
INSERT INTO "masters" VALUES(1,'image/EXA-plate',3,'4f6bf6ee46b7029704570b670353daec9f85035003f0f4ddc05898ae39fc5c28','EXA-plate.png',294,'PNG',8,4,NULL);
CREATE TABLE moves (old TEXT PRIMARY KEY, new TEXT NOT NULL) WITHOUT ROWID;
INSERT INTO "moves" VALUES('bronze/07012','bronze/07112');
INSERT INTO "moves" VALUES('bronze/07013','bronze/07012');
INSERT INTO "moves" VALUES('person/5d8a949ce85a4555','person/f797d54cff209a59');
CREATE TABLE needs (source TEXT, needed TEXT, dependent TEXT, PRIMARY KEY (source, needed, dependent)) WITHOUT ROWID;
CREATE TABLE publications (
    id INTEGER PRIMARY KEY,
    ref TEXT NOT NULL,
    event TEXT NOT NULL CHECK (event IN ('appeared', 'changed', 'withdrawn')),
    digest TEXT,
    made_at TEXT NOT NULL
);
INSERT INTO "publications" VALUES(1082,'album/68bc4088507d3b48','appeared','198abddbec9b90a3e47d187f4727edda','2026-12-25T00:46:51Z');
INSERT INTO "publications" VALUES(1083,'bronze-rubbing/187240254957aa82','appeared','37964e177dcf88814024eadd1330c074','2026-12-25T00:46:51Z');
INSERT INTO "publications" VALUES(1084,'bronze-rubbing/48482a4adc0f993a','appeared','1cc0c5c9304287c88d017b30c86f3497','2026-12-25T00:46:51Z');
INSERT INTO "publications" VALUES(1085,'bronze/07012','appeared','a68ae8eae22328e0a234dbde0319b35b','2026-12-25T00:46:51Z');
INSERT INTO "publications" VALUES(1086,'bronze/07013','appeared','45f5e833922a8e4058c36ffbfc399176','2026-12-25T00:46:51Z');
INSERT INTO "publications" VALUES(1087,'bronze-rubbing/48482a4adc0f993a','changed','b2e71842234fcde9d2406768363dd336','2026-12-25T00:46:54Z');
INSERT INTO "publications" VALUES(1088,'bronze/07012','withdrawn',NULL,'2026-12-25T00:46:54Z');
INSERT INTO "publications" VALUES(1089,'bronze/07112','appeared','42655ba0be60821ccdde858569c62bfd','2026-12-25T00:46:54Z');
INSERT INTO "publications" VALUES(1090,'bronze-rubbing/187240254957aa82','changed','ec696233228b68c56e1bf0c9fdafabb5','2026-12-25T00:46:55Z');
INSERT INTO "publications" VALUES(1091,'bronze/07012','appeared','1e3c46d8004f0103b73c861f8fe35acb','2026-12-25T00:46:55Z');
INSERT INTO "publications" VALUES(1092,'bronze/07013','withdrawn',NULL,'2026-12-25T00:46:55Z');
INSERT INTO "publications" VALUES(1093,'person/5d8a949ce85a4555','appeared','2b5644bbc7906ecb7dd48b76c0d38c25','2026-12-25T00:46:57Z');
INSERT INTO "publications" VALUES(1094,'person/f797d54cff209a59','appeared','17ded669a6dc4628231032f410160460','2026-12-25T00:46:57Z');
INSERT INTO "publications" VALUES(1095,'person/5d8a949ce85a4555','withdrawn',NULL,'2026-12-25T00:46:58Z');
CREATE TABLE record_findings (
    target TEXT NOT NULL, severity, message, claim, address, value, rival_claim, rival_address, rival_value
);
CREATE TABLE records (ref TEXT PRIMARY KEY, revision INTEGER NOT NULL) WITHOUT ROWID;
INSERT INTO "records" VALUES('bronze-rubbing/187240254957aa82',2);
INSERT INTO "records" VALUES('bronze-rubbing/48482a4adc0f993a',1);
INSERT INTO "records" VALUES('person/5d8a949ce85a4555',5);
INSERT INTO "records" VALUES('person/f797d54cff209a59',7);
CREATE TABLE redirects (old TEXT PRIMARY KEY, new TEXT NOT NULL, meant TEXT NOT NULL, renamed INTEGER NOT NULL);
INSERT INTO "redirects" VALUES('bronze/07013','bronze/07012','["07012", {"number": "07012"}]',1);
INSERT INTO "redirects" VALUES('person/5d8a949ce85a4555','person/f797d54cff209a59','["\u793a\u4f8b\u4e59", {"name": "\u793a\u4f8b\u4e59"}]',0);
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
INSERT INTO "revisions" VALUES(1,'bronze-rubbing/48482a4adc0f993a','EXA900001-0001','{"cataloguing.name":"example","cataloguing.date":"2026-12-25","album.title":"示例冊","album.number":"900001","bronze.period":"21","number":"EXA900001-0001","bronze.number":"07012","bronze.name.primary":"示例甲鼎","remark":"first"}','bronze-rubbing.csv, row 2','2026-12-25T00:46:50Z','example',2);
INSERT INTO "revisions" VALUES(2,'bronze-rubbing/187240254957aa82','EXA900001-0002','{"cataloguing.name":"example","cataloguing.date":"2026-12-25","album.title":"示例冊","album.number":"900001","bronze.period":"21","number":"EXA900001-0002","bronze.number":"07013","bronze.name.primary":"示例乙鼎","remark":"second"}','bronze-rubbing.csv, row 3','2026-12-25T00:46:50Z','example',2);
INSERT INTO "revisions" VALUES(3,'bronze-rubbing/75a120276129b844','EXA900001-0003','{"cataloguing.name":"example","cataloguing.date":"2026-12-25","album.title":"示例冊","album.number":"900001","bronze.period":"21","number":"EXA900001-0003","bronze.number":"07014","bronze.name.primary":"未定鼎","access":"限制","scans.flatbed":"EXA-plate"}','bronze-rubbing.csv, row 4','2026-12-25T00:46:50Z','example',2);
INSERT INTO "revisions" VALUES(4,'bronze-rubbing/75a120276129b844','EXA900001-0003',NULL,'jinshi delete','2026-12-25T00:46:52Z','example',4);
INSERT INTO "revisions" VALUES(5,'person/5d8a949ce85a4555','示例甲','{"name":"示例甲"}','person.csv, row 2','2026-12-25T00:46:56Z','example',7);
INSERT INTO "revisions" VALUES(6,'person/f797d54cff209a59','示例乙','{"name":"示例乙"}','person.csv, row 3','2026-12-25T00:46:56Z','example',7);
INSERT INTO "revisions" VALUES(7,'person/f797d54cff209a59','示例乙','{"name":"示例乙","access":"限制"}','person.csv, row 2','2026-12-25T00:46:58Z','example',9);
CREATE TABLE row_findings (source TEXT NOT NULL, severity, address, value, message, suggestion);
CREATE TABLE staff_words (ref TEXT NOT NULL UNIQUE, kind, public, key, described, names, fields);
CREATE TABLE uniques (target TEXT NOT NULL, token TEXT NOT NULL, claim, address, value);
CREATE TABLE withheld (source TEXT PRIMARY KEY, reason TEXT NOT NULL, stage TEXT NOT NULL) WITHOUT ROWID;
CREATE INDEX revisions_by_ref ON revisions (ref);
CREATE INDEX revisions_by_change ON revisions (change);
CREATE INDEX publications_by_ref ON publications (ref);
CREATE INDEX masters_by_image ON masters (image);
CREATE INDEX masters_by_change ON masters (change);
CREATE INDEX claims_by_source ON claims (source, target, digest, rank);
CREATE INDEX claims_by_target ON claims (target, digest, precedence);
CREATE INDEX needs_by_needed ON needs (needed, dependent);
CREATE INDEX aliases_by_source ON aliases (source);
CREATE INDEX aliases_by_target ON aliases (target);
CREATE INDEX withheld_by_stage ON withheld (stage);
CREATE INDEX row_findings_by_source ON row_findings (source);
CREATE INDEX derived_by_change ON derived (change);
CREATE INDEX record_findings_by_target ON record_findings (target);
CREATE INDEX uniques_by_target ON uniques (target);
CREATE INDEX uniques_by_token ON uniques (token);
COMMIT;
PRAGMA user_version = 1;
