import { slice, upTo } from '../graph/lists.ts';
import { compute, constant, type Node, type Tensor } from '../graph/tensor.ts';
import type { NumberWriter } from '../text/write-number.ts';

type Results = Record<string, Tensor>;

/** What all the cells of one graph share. Row 0 is an empty one of the graph's own, so that rows count from 1. */
export class Reader {
  readonly write: NumberWriter;
  /** Each is 0 in every row, or fails the run. */
  readonly checks: Tensor[] = [];
  private readonly rows: Tensor;
  private readonly rowNumbers: Tensor;
  private readonly batches = new Map<string, { texts: Tensor[]; positions: Tensor; results: Results }>();

  constructor(rows: Tensor, write: NumberWriter) {
    this.rows = rows;
    this.rowNumbers = upTo(rows);
    this.write = write;
  }

  /**
   * Texts with one `key` go through the first one's `work` together, each distinct text once. That keeps the graph
   * small, and quick to load. None of them may follow from another's result.
   */
  read<Result extends Results>(key: string, text: Tensor, work: (texts: Tensor) => Result): Result {
    if (!this.batches.has(key)) {
      const texts: Tensor[] = [];
      const all = compute('string', { operator: 'Concat', inputs: texts, attributes: { axis: 0 } });
      const unique: Node = { operator: 'Unique', inputs: [all], outputs: 3 };
      this.batches.set(key, {
        texts,
        positions: compute('int64', unique, 2),
        results: work(compute('string', unique)),
      });
    }
    const { texts, positions, results } = this.batches.get(key)!;
    const start = this.rows.times(texts.push(text) - 1);
    const own = slice(positions, start, start.plus(this.rows));
    return Object.fromEntries(
      Object.entries(results).map(([name, result]) => [name, result.at(own)]),
    ) as Result;
  }

  /** ONNX cannot raise an error. But it fails to gather past the end of a list, and quotes the node and the index. */
  refuse(condition: Tensor, message: string): void {
    const name = `${message} (check ${this.checks.length + 1}; idx is the row, from 1)`;
    const inputs = [constant('int32', [0]), this.rowNumbers.where(condition, 0)];
    this.checks.push(compute('int32', { operator: 'Gather', inputs, name }));
  }
}
