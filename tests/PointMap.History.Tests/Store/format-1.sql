-- A history file of format 1, with every kind of row and tag. Users have such files, so never change this one.
PRAGMA auto_vacuum = INCREMENTAL;
PRAGMA journal_mode = WAL;
PRAGMA application_id = 1347240272;
PRAGMA user_version = 1;
CREATE TABLE state (name TEXT PRIMARY KEY, value INTEGER NOT NULL) WITHOUT ROWID;
CREATE TABLE layouts (id INTEGER PRIMARY KEY, json TEXT NOT NULL, checksum INTEGER NOT NULL);
CREATE TABLE series (id INTEGER PRIMARY KEY, source TEXT NOT NULL, layout INTEGER NOT NULL);
CREATE TABLE tail (position INTEGER PRIMARY KEY, series INTEGER NOT NULL, time INTEGER NOT NULL, data BLOB NOT NULL);
CREATE TABLE blocks (first INTEGER PRIMARY KEY, last INTEGER NOT NULL, series INTEGER NOT NULL,
    min_time INTEGER NOT NULL, max_time INTEGER NOT NULL, ranges BLOB NOT NULL, data BLOB NOT NULL);
CREATE INDEX blocks_by_time ON blocks (series, max_time, min_time, ranges);
CREATE TABLE cursors (name TEXT PRIMARY KEY, position INTEGER NOT NULL) WITHOUT ROWID;
CREATE TABLE items (id INTEGER PRIMARY KEY, owner TEXT NOT NULL, key TEXT NOT NULL, value TEXT NOT NULL, UNIQUE (owner, key));

INSERT INTO state VALUES ('packed', 5), ('dropped', 1), ('series 2', 3526416408);
INSERT INTO layouts VALUES (1, '{"device":"Meter","columns":[{"name":"Power","type":"Float64","origin":"Application","kind":"Instantaneous","aggregate":"Avg","publish":true,"unit":"W"},{"name":"Voltage","type":"Float32","origin":"Application","kind":"Instantaneous","aggregate":"Avg","publish":true},{"name":"Energy","type":"UInt64","origin":"Application","kind":"Accumulating","aggregate":"Increase","publish":true},{"name":"Status","type":"Int16","origin":"Application","kind":"Status","aggregate":"Last","publish":true,"enum":[[-1,"Fault"]]},{"name":"Name","type":"String","origin":"Application","kind":"Status","aggregate":"Last","publish":true},{"name":"Strings","type":"Float64","origin":"Application","kind":"Instantaneous","aggregate":"Avg","publish":true,"length":2},{"name":"Alarms","type":"UInt8","origin":"Application","kind":"Instantaneous","aggregate":"Avg","publish":true,"flags":[[1,"Hot"]]},{"name":"Words","type":"String","origin":"Application","kind":"Instantaneous","aggregate":"Avg","publish":true,"length":-1},{"name":"Capacity","type":"Int32","origin":"Attribute","kind":"Instantaneous","aggregate":"Avg","publish":false}]}', 2132316016);
INSERT INTO layouts VALUES (2, '{"device":"Meter","window":[600000000,0],"columns":[{"name":"Peak","type":"Float64","origin":"Expression","kind":"Instantaneous","aggregate":"Avg","publish":true}]}', 2790557634);
INSERT INTO series VALUES (1, 'Meter', 1), (2, 'Meter', 2);
INSERT INTO blocks VALUES (1, 5, 1, 639079631990000000, 639079632600000000, x'e4fac4ec0000000000408f400000000000a08f40', x'289fd89d010280a69cffc1e2bbde110000000000010280dac409ddccfffc0401fa2301f623d00f01075ac3a4686c65720b0203000000000000f83f020c050103026f6b904e030680b2c894029c3c3333038d240a000300eeac333303555555555555d53fcaf249710e');
INSERT INTO blocks VALUES (4, 4, 2, 639079632600000000, 639079632600000000, x'', x'd4299dbc00088098fbc4c6e2bbde1180989abc040d0232');
INSERT INTO tail VALUES (6, 2, 639079632600000000, x'75521030040c8098fbc4c6e2bbde1180989abc0408');
INSERT INTO tail VALUES (7, 1, 639080496000000000, x'fc890de5010e8080afafe794bcde110b0c000000f80f');
INSERT INTO cursors VALUES ('cloud', 3);
INSERT INTO items VALUES (1, 'instructions', '17', 'Completed');
