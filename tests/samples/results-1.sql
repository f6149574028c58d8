BEGIN TRANSACTION;
CREATE TABLE results (finished TEXT, name TEXT, rack TEXT, level INTEGER, seed INTEGER, lesson INTEGER, fault TEXT, is_repaired INTEGER, score INTEGER, seconds REAL, measurements INTEGER, par INTEGER, hints INTEGER, wrong_parts INTEGER, unsafe_acts INTEGER);
INSERT INTO "results" VALUES('2026-12-21 09:30:00+01:00','Trainee 1','aki',1,7,NULL,'XR''s coil is open',1,87,312.5,6,5,0,0,0);
COMMIT;
PRAGMA application_id = 1382765171;
PRAGMA user_version = 1;
