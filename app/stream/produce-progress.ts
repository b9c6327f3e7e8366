import type { Progress } from '../common/progress.ts';
import type { Chunk } from '../ingest/chunk.ts';
import type { Table } from '../ingest/table.ts';
import { openPieceReader, type SplitTable } from '../store/split-table.ts';
import type { Clock } from './clock.ts';

const REPORT_EVERY_MS = 100;
/** Few enough that parsing a piece does not hold up the pace. */
const PIECE_ROWS = 16_384;

/** A table that estimates how many rows it has, from the share of its file that has been read. */
export class MeasuredTable implements Table {
  readonly columns: string[];
  private readonly table: SplitTable;
  private rowsRead = 0;
  private amountRead = 0;

  constructor(table: SplitTable) {
    this.table = table;
    this.columns = table.columns;
  }

  get estimatedRows(): number {
    const { unit, total } = this.table.size;
    if (unit === 'rows') return total;
    return Math.round(this.rowsRead * Math.max(1, total / (this.amountRead || total || 1)));
  }

  async *chunks(): AsyncGenerator<Chunk> {
    const { table } = this;
    const reader = openPieceReader(table.source);
    try {
      // A stored chunk stays whole, since each piece of one would decode it again.
      for await (const piece of table.pieces(table.size.unit === 'bytes' ? PIECE_ROWS : undefined)) {
        this.amountRead += piece.amount;
        for (const chunk of reader.read(piece)) {
          this.rowsRead += chunk.rows;
          yield chunk;
        }
        table.release(piece);
      }
    } finally {
      reader.close();
    }
  }
}

/** Returns the function that reports rows sent. The latest figure is reported even if no other follows. */
export function sendingProgress(
  onProgress: (progress: Progress) => void,
  clock: Clock,
): (done: number, total: number, isLast?: boolean) => void {
  const startedAt = clock.now();
  let reportedAt = -Infinity;
  let timer: NodeJS.Timeout | undefined;

  return (done, total, isLast = false) => {
    const perSecond = done === 0 ? null : (done * 1000) / Math.max(clock.now() - startedAt, 1);
    const secondsLeft = perSecond && (total - done) / perSecond;
    function report(): void {
      reportedAt = performance.now();
      onProgress({ phase: 'Sending rows', unit: 'rows', done, total, perSecond, secondsLeft });
    }
    clearTimeout(timer);
    const wait = reportedAt + REPORT_EVERY_MS - performance.now();
    if (isLast || wait <= 0) report();
    else timer = setTimeout(report, wait);
  };
}
