BEGIN TRANSACTION;
CREATE TABLE entries (
        id INTEGER PRIMARY KEY AUTOINCREMENT, playlist_id INTEGER NOT NULL REFERENCES playlists ON DELETE CASCADE,
        tune_id INTEGER NOT NULL REFERENCES tunes, place INTEGER NOT NULL
    );
INSERT INTO "entries" VALUES(1,1,1,1);
INSERT INTO "entries" VALUES(2,1,3,2);
INSERT INTO "entries" VALUES(3,1,1,3);
CREATE TABLE folders (path BLOB PRIMARY KEY);
INSERT INTO "folders" VALUES(X'2F6D75736963');
CREATE TABLE playlists (id INTEGER PRIMARY KEY AUTOINCREMENT, name TEXT NOT NULL);
INSERT INTO "playlists" VALUES(1,'Sunday');
CREATE TABLE settings (name TEXT PRIMARY KEY, json TEXT NOT NULL);
INSERT INTO "settings" VALUES('score_percent','80');
INSERT INTO "settings" VALUES('stage_high_contrast','true');
INSERT INTO "settings" VALUES('show_chords','true');
INSERT INTO "settings" VALUES('play_through_playlists','false');
INSERT INTO "settings" VALUES('play_through_lists','true');
INSERT INTO "settings" VALUES('stage_text_percent','150');
INSERT INTO "settings" VALUES('lyric_offset_ms','120');
INSERT INTO "settings" VALUES('volume_percent','60');
INSERT INTO "settings" VALUES('view','"both"');
INSERT INTO "settings" VALUES('last_folder','"/music"');
INSERT INTO "settings" VALUES('show_practice','true');
INSERT INTO "settings" VALUES('show_details','true');
INSERT INTO "settings" VALUES('theme','"dark"');
INSERT INTO "settings" VALUES('text_percent','130');
INSERT INTO "settings" VALUES('geometry','"AdnQywADAAAAAAAAAAAAFgAABkMAAAQBAAAAAgAAABgAAAZBAAAD/wAAAAAAAAAAAyAAAAACAAAAGAAABkEAAAP/"');
CREATE TABLE tunes (
        id INTEGER PRIMARY KEY, path BLOB NOT NULL, number INTEGER NOT NULL, title TEXT NOT NULL,
        fingerprint TEXT NOT NULL, favourite_since REAL, played_at REAL, choices_json TEXT,
        namesakes TEXT NOT NULL DEFAULT ''
    );
INSERT INTO "tunes" VALUES(1,X'2F6D757369632F68796D6E732E616263',2,'Harbour','6bf38d665a6e2ba9',NULL,1.79812180069161677356e+09,NULL,'');
INSERT INTO "tunes" VALUES(2,X'2F6D757369632F756E7469746C65642E616263',1,'untitled','0d8b383e40cf2fb1',1.79812180107181620591e+09,1.79812180077171683304e+09,NULL,'');
INSERT INTO "tunes" VALUES(3,X'2F6D757369632F68796D6E732E616263',1,'Été','02c4cb0da6b52aff',1.79812180106739807122e+09,1.79812180085461664202e+09,'{"tempo_percent": 80, "transpose_semitones": -2, "verses": [1, 3], "count_in": true, "metronome": true, "loop_beats": [4.0, 12.0], "mix": {"A": {"volume": 0.5, "muted": false, "solo": false, "program": 52}}}','');
CREATE INDEX tunes_by_fingerprint ON tunes (fingerprint);
DELETE FROM "sqlite_sequence";
INSERT INTO "sqlite_sequence" VALUES('playlists',1);
INSERT INTO "sqlite_sequence" VALUES('entries',3);
COMMIT;
PRAGMA user_version = 1;
