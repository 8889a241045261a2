BEGIN TRANSACTION;
CREATE TABLE best_scores (
        tune_id INTEGER NOT NULL REFERENCES tunes, part TEXT NOT NULL, score INTEGER NOT NULL, sung_at REAL NOT NULL,
        PRIMARY KEY (tune_id, part)
    );
INSERT INTO "best_scores" VALUES(1,'A',87,1.79774282322802042956e+09);
CREATE TABLE entries (
        id INTEGER PRIMARY KEY AUTOINCREMENT, playlist_id INTEGER NOT NULL REFERENCES playlists ON DELETE CASCADE,
        tune_id INTEGER NOT NULL REFERENCES tunes, place INTEGER NOT NULL
    );
INSERT INTO "entries" VALUES(1,1,1,1);
CREATE TABLE folders (path BLOB PRIMARY KEY);
INSERT INTO "folders" VALUES(X'2F6D75736963');
CREATE TABLE playlists (id INTEGER PRIMARY KEY AUTOINCREMENT, name TEXT NOT NULL);
INSERT INTO "playlists" VALUES(1,'Gig');
CREATE TABLE settings (name TEXT PRIMARY KEY, json TEXT NOT NULL);
INSERT INTO "settings" VALUES('theme','"dark"');
CREATE TABLE tunes (
        id INTEGER PRIMARY KEY, path BLOB NOT NULL, number INTEGER NOT NULL, title TEXT NOT NULL,
        fingerprint TEXT NOT NULL, favourite_since REAL, played_at REAL, choices_json TEXT,
        namesakes TEXT NOT NULL DEFAULT ''
    , added_words TEXT, replaces_own_words INTEGER NOT NULL DEFAULT 0);
INSERT INTO "tunes" VALUES(1,X'2F6D757369632F612E616263',1,'Été','a31502ea31fb9d3d',1.79772997584978437429e+09,1.79772997585091638562e+09,'{"tempo_percent": 80, "transpose_semitones": -2, "verses": [1, 3], "followed_voice": "A", "count_in": true, "metronome": true, "loop_beats": [4.0, 8.0], "trainer_top_percent": 100, "mix": {"A": {"volume": 0.5, "muted": true, "solo": true, "program": 52}}}','','Un deux
trois',1);
CREATE INDEX tunes_by_fingerprint ON tunes (fingerprint);
DELETE FROM "sqlite_sequence";
INSERT INTO "sqlite_sequence" VALUES('playlists',1);
INSERT INTO "sqlite_sequence" VALUES('entries',1);
COMMIT;
PRAGMA user_version = 3;
