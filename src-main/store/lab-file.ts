import { closeSync, openSync, readSync, renameSync, rmSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { DatabaseSync } from 'node:sqlite';
import { InputError } from '../../src-shared/errors.ts';
import { PROGRAM_VERSION } from '../../src-shared/version.ts';
import { backupFolder, copyDatabase, writeBackup } from './backups.ts';
import { MIGRATIONS } from './migrations.ts';
import { makeFolder } from '../durable.ts';
import { explainStorageError, sqliteCode } from '../storage-errors.ts';
import { transaction } from './transaction.ts';

/** "PYRC", in SQLite's `application_id`. */
const APPLICATION_ID = 0x50595243;
const BUSY_WAIT_MS = 5000;
const SQLITE_BUSY = 5;
/** The log shrinks back to this after a large import. */
const WAL_LIMIT_BYTES = 16 * 2 ** 20;

export const labFilePath = (folder: string): string => join(folder, 'lab.sqlite');

const pragma = (database: DatabaseSync, name: string): unknown =>
  Object.values(database.prepare(`PRAGMA ${name}`).get()!)[0];

/** Keeps other programs out of a lab until the returned function is called, or this process ends. */
export function lockLabFolder(folder: string): () => void {
  let lock: DatabaseSync | undefined;
  try {
    makeFolder(folder, 0o700);
    lock = new DatabaseSync(join(folder, 'lab.lock'));
    lock.exec('PRAGMA journal_mode = MEMORY; BEGIN EXCLUSIVE');
    return lock.close.bind(lock);
  } catch (error) {
    lock?.close();
    if (sqliteCode(error) === SQLITE_BUSY) {
      throw new InputError(
        `The lab in ${folder} is already open in another Pyrcal. Use that one, or close it.`,
      );
    }
    throw explainStorageError(error, `The lab folder ${folder} cannot be written`);
  }
}

export function openReadOnly(path: string): DatabaseSync {
  return new DatabaseSync(path, { readOnly: true, timeout: BUSY_WAIT_MS });
}

function refuseNewer(path: string, version: number, latest: number): void {
  if (version <= latest) return;
  throw new InputError(
    `${path} was written by a newer release of Pyrcal (lab file version ${version}; Pyrcal ${PROGRAM_VERSION} ` +
      `reads up to ${latest}). It has not been changed. Install the newer release to open it.`,
  );
}

const notALabFile = (path: string): InputError =>
  new InputError(`${path} is not a Pyrcal lab file. It has not been changed.`);

/** Looks at the header without SQLite, which would put its own files beside one that is to be refused. */
function checkHeader(path: string, latest: number): void {
  const header = Buffer.alloc(100);
  const descriptor = openSync(path, 'r');
  try {
    readSync(descriptor, header);
  } finally {
    closeSync(descriptor);
  }
  const isSqlite = header.toString('latin1', 0, 16) === 'SQLite format 3\0';
  if (!isSqlite || header.readUInt32BE(68) !== APPLICATION_ID) throw notALabFile(path);
  refuseNewer(path, header.readUInt32BE(60), latest);
}

/** Runs `use` on a file that this release can read, through a connection that cannot change it. */
function withCheckedFile(path: string, latest: number, use?: (database: DatabaseSync) => void): void {
  checkHeader(path, latest);
  const database = openReadOnly(path);
  try {
    // After a crash, the log may hold a later header than the file.
    refuseNewer(path, pragma(database, 'user_version') as number, latest);
    use?.(database);
  } finally {
    database.close();
  }
}

function migrate(database: DatabaseSync, folder: string, migrations: readonly string[]): void {
  const version = pragma(database, 'user_version') as number;
  if (version === migrations.length) return;
  if (version > 0) writeBackup(database, backupFolder(folder), 'before-migration');
  transaction(database, () => {
    for (const migration of migrations.slice(version)) database.exec(migration);
    database.exec(`PRAGMA application_id = ${APPLICATION_ID}; PRAGMA user_version = ${migrations.length}`);
  });
}

/** Opens the lab file for writing. It is made when there is none, and migrated, after a backup, when it is older. */
export function openLabFile(path: string, migrations = MIGRATIONS): DatabaseSync {
  let database: DatabaseSync | undefined;
  try {
    const isNew = !statSync(path, { throwIfNoEntry: false })?.size;
    if (isNew) createLabFile(path);
    withCheckedFile(path, migrations.length);
    database = new DatabaseSync(path, { timeout: BUSY_WAIT_MS });
    database.exec(`
      PRAGMA journal_mode = WAL;
      PRAGMA synchronous = FULL;
      PRAGMA foreign_keys = ON;
      PRAGMA journal_size_limit = ${WAL_LIMIT_BYTES};
    `);
    migrate(database, dirname(path), migrations);
    return database;
  } catch (error) {
    database?.close();
    throw explainStorageError(error, `The lab file ${path} cannot be opened`);
  }
}

/**
 * For a command that only reads. It takes no lock, and neither makes nor migrates the file.
 * `oldestVersion` is the first in which the tables that it reads are as they are now.
 */
export function openLabFileToRead(path: string, oldestVersion = MIGRATIONS.length): DatabaseSync {
  if (!statSync(path, { throwIfNoEntry: false })?.size) throw new InputError(`There is no lab file ${path}.`);
  try {
    withCheckedFile(path, MIGRATIONS.length, (database) => {
      if ((pragma(database, 'user_version') as number) < oldestVersion)
        throw new InputError(`${path} is of an earlier release. Open it in the window once, to upgrade it.`);
    });
    return openReadOnly(path);
  } catch (error) {
    throw explainStorageError(error, `The lab file ${path} cannot be opened`);
  }
}

/** An empty file of version 0 that is already marked as ours, so that a first start may be cut short anywhere. */
function createLabFile(path: string): void {
  removeLog(path);
  const empty = new DatabaseSync(':memory:');
  empty.exec(`PRAGMA application_id = ${APPLICATION_ID}`);
  copyDatabase(empty, path);
  empty.close();
}

/** Copies a backup to `target`, once it has proved to be a sound lab file that this release can read. */
export function copySoundLabFile(path: string, target: string): void {
  try {
    withCheckedFile(path, MIGRATIONS.length, (database) => {
      if (pragma(database, 'integrity_check(1)') !== 'ok') {
        throw new InputError(`${path} cannot be restored: it is damaged.`);
      }
      copyDatabase(database, target);
    });
  } catch (error) {
    throw explainStorageError(error, `${path} cannot be restored`);
  }
}

/** A log left by another file would be replayed into this one. */
function removeLog(path: string): void {
  for (const suffix of ['-wal', '-shm']) rmSync(path + suffix, { force: true });
}

/** Puts `source` in the place of a lab file that has been closed, and so has emptied its log. */
export function replaceLabFile(path: string, source: string): void {
  removeLog(path);
  renameSync(source, path);
}
