import type { Database } from 'better-sqlite3';
import { isDiskFull } from '../../common/errors.ts';
import type { WindowSummary } from '../types.ts';
import type { OpenWindow } from '../windows/open-window.ts';
import { retentionKeeper } from './retention.ts';
import { packSources } from './stored-rows.ts';

/** A run keeps the latest of them. */
const KEPT_REJECTED_MESSAGES = 1000;

/** The write-ahead log is folded into the database after so many windows. */
const WINDOWS_BEFORE_FOLDING = 32;

const FINISH_AGAIN_MS = 500;

export interface RunWriter {
  readonly id: number;
  /** All or nothing, and part of the caller's transaction if there is one. */
  save(summary: WindowSummary, window: OpenWindow): void;
  finish(status: 'finished' | 'failed'): void;
}

export function startRun(database: Database, model: string, source: string, limitBytes: number): RunWriter {
  const { lastInsertRowid } = database
    .prepare("INSERT INTO runs (model, source, status, process, started_at) VALUES (?, ?, 'running', ?, ?)")
    .run(model, source, process.pid, Date.now());
  const id = Number(lastInsertRowid);
  const updateTotals = database.prepare('UPDATE runs SET totals = ? WHERE id = ?');
  const insertWindow = database.prepare(
    'INSERT INTO windows (run, position, last_row, summary) VALUES (?, ?, ?, ?)',
  );
  const insertRows = database.prepare('INSERT INTO window_rows VALUES (?, ?, ?)');
  const addConfusion = database.prepare(
    'INSERT INTO confusion VALUES (?, ?, ?, ?) ON CONFLICT DO UPDATE SET count = count + excluded.count',
  );
  const insertRejected = database.prepare('INSERT INTO rejected_messages VALUES (?, ?, ?, ?, ?)');
  const dropRejected = database.prepare('DELETE FROM rejected_messages WHERE run = ? AND position < ?');
  const keepUnderLimit = retentionKeeper(database, limitBytes);
  let rejections = 0;
  let unfolded = 0;

  function foldLog(): void {
    try {
      database.pragma('wal_checkpoint(PASSIVE)');
    } catch {
      // The log keeps everything. If the disk is full, the next window will say so.
    }
  }

  const save = database.transaction((summary: WindowSummary, window: OpenWindow) => {
    const { index, totals } = summary;
    updateTotals.run(JSON.stringify(totals), id);
    const windowId = Number(
      insertWindow.run(id, index, totals.rows, JSON.stringify(summary)).lastInsertRowid,
    );
    if (window.kept.length > 0) {
      const predictions = JSON.stringify(window.kept.map(({ prediction }) => prediction));
      insertRows.run(windowId, predictions, packSources(window.kept.map(({ source }) => source)));
    }
    for (const { actual, predicted, count } of window.confusion())
      addConfusion.run(id, actual, predicted, count);
    for (const { place, reason, text } of window.rejections)
      insertRejected.run(id, rejections++, place, reason, text);
    if (window.rejections.length > 0) dropRejected.run(id, rejections - KEPT_REJECTED_MESSAGES);
    keepUnderLimit(windowId);
  });

  function finish(status: 'finished' | 'failed'): void {
    try {
      // A run that failed before its first window has nothing to look back on.
      if (status === 'failed') database.prepare('DELETE FROM runs WHERE id = ? AND totals IS NULL').run(id);
      database.prepare('UPDATE runs SET status = ? WHERE id = ?').run(status, id);
    } catch (error) {
      if (!isDiskFull(error)) throw error;
      // Or it would pass for running, and could not be deleted, for as long as this process lives.
      setTimeout(() => database.open && finish(status), FINISH_AGAIN_MS).unref();
    }
  }

  return {
    id,
    save(summary, window) {
      save.immediate(summary, window);
      if (++unfolded < WINDOWS_BEFORE_FOLDING) return;
      unfolded = 0;
      setImmediate(foldLog);
    },
    finish,
  };
}
