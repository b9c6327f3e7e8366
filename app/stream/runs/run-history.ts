import type { Database } from 'better-sqlite3';
import { UserError } from '../../common/errors.ts';
import { isRunning } from '../../common/processes.ts';
import type {
  RejectedMessage,
  RunDetails,
  RunInfo,
  RunTotals,
  WindowPrediction,
  WindowSummary,
} from '../types.ts';
import { unpackSource } from './stored-rows.ts';

type RunRow = Omit<RunInfo, 'totals'> & { totals: string | null; process: number };

const SELECT_RUNS =
  'SELECT id, name, model, source, status, process, started_at AS startedAt, totals FROM runs';

const SELECT_BYTES = `SELECT total(octet_length(summary))
  + total(octet_length(predictions) + octet_length(sources))
  + (SELECT total(octet_length(text)) FROM rejected_messages WHERE run = ?) AS bytes
  FROM windows LEFT JOIN window_rows ON window = id WHERE run = ?`;

function toInfo({ process, totals, status, ...run }: RunRow): RunInfo {
  return {
    ...run,
    status: status === 'running' && !isRunning(process) ? 'interrupted' : status,
    totals: totals === null ? null : (JSON.parse(totals) as RunTotals),
  };
}

/** Reads runs, those that are going on included. */
export class RunHistory {
  private readonly database: Database;

  constructor(database: Database) {
    this.database = database;
  }

  /** Newest first. */
  list(): RunInfo[] {
    return this.all<RunRow>(`${SELECT_RUNS} ORDER BY id DESC`).map(toInfo);
  }

  info(run: number): RunInfo {
    const [row] = this.all<RunRow>(`${SELECT_RUNS} WHERE id = ?`, run);
    if (!row)
      throw new UserError(`There is no run ${run}. It may have been deleted, or dropped by retention.`);
    return toInfo(row);
  }

  describe(run: number): RunDetails {
    const [{ firstWindow }] = this.all<Pick<RunDetails, 'firstWindow'>>(
      'SELECT min(position) AS firstWindow FROM windows WHERE run = ?',
      run,
    );
    const confusion = this.all<RunDetails['confusion'][number]>(
      'SELECT actual, predicted, count FROM confusion WHERE run = ?',
      run,
    );
    return { ...this.info(run), firstWindow, confusion };
  }

  /** In order, from the window numbered `from` or the first after it that is kept. */
  windows(run: number, from: number, limit: number): WindowSummary[] {
    this.info(run);
    const sql = 'SELECT summary FROM windows WHERE run = ? AND position >= ? ORDER BY position LIMIT ?';
    return this.all<{ summary: string }>(sql, run, from, limit).map(
      ({ summary }) => JSON.parse(summary) as WindowSummary,
    );
  }

  predictions(run: number, window: number): WindowPrediction[] {
    const sql =
      'SELECT predictions FROM windows JOIN window_rows ON window = id WHERE run = ? AND position = ?';
    const [row] = this.all<{ predictions: string }>(sql, run, window);
    return row ? (JSON.parse(row.predictions) as WindowPrediction[]) : [];
  }

  /** Null if the row's values were not kept. */
  values(run: number, row: number): { column: string; value: string }[] | null {
    const [found] = this.all<{ predictions: string; sources: string }>(
      `SELECT predictions, sources FROM window_rows WHERE window =
         (SELECT id FROM windows WHERE run = ? AND last_row >= ? ORDER BY last_row, id LIMIT 1)`,
      run,
      row,
    );
    if (!found) return null;
    const index = (JSON.parse(found.predictions) as WindowPrediction[]).findIndex((kept) => kept.row === row);
    return unpackSource(found.sources, index);
  }

  rejected(run: number): RejectedMessage[] {
    this.info(run);
    return this.all('SELECT place, reason, text FROM rejected_messages WHERE run = ? ORDER BY position', run);
  }

  bytes(run: number): number {
    return this.all<{ bytes: number }>(SELECT_BYTES, run, run)[0].bytes;
  }

  rename(run: number, name: string): RunInfo {
    this.database.prepare('UPDATE runs SET name = ? WHERE id = ?').run(name, run);
    return this.info(run);
  }

  /** The offsets of its consumer group stay. */
  delete(run: number): void {
    if (this.info(run).status === 'running') throw new UserError(`Run ${run} is still going. Stop it first.`);
    this.database.prepare('DELETE FROM runs WHERE id = ?').run(run);
  }

  private all<Row>(sql: string, ...values: number[]): Row[] {
    return this.database.prepare<number[], Row>(sql).all(...values);
  }
}
