import { open } from 'node:fs/promises';
import type { Database } from 'better-sqlite3';
import type { Offsets } from '../kafka/broker.ts';

export interface GroupReading {
  cluster: string;
  group: string;
  topic: string;
  /** The run that reads. */
  owner: number;
}

const WHERE =
  'WHERE cluster = @cluster AND consumer_group = @group AND topic = @topic AND partition = @partition';

/** How far a group has counted each partition of a topic, and which run may count on from there. */
export class OffsetStore {
  private readonly database: Database;
  private readonly reading: GroupReading;

  constructor(database: Database, reading: GroupReading) {
    this.database = database;
    this.reading = reading;
  }

  /** Takes the partitions over from any other run, at the offsets that `chooseStart` gives. */
  claim<Partition extends { partition: number }>(
    partitions: Partition[],
    chooseStart: (partition: Partition, stored: number | null) => number,
  ): Offsets {
    const claimAll = this.database.transaction(() =>
      partitions.map((assigned): [number, number] => {
        const start = chooseStart(assigned, this.read(assigned.partition)?.nextOffset ?? null);
        this.write(assigned.partition, start);
        return [assigned.partition, start];
      }),
    );
    return new Map(claimAll.immediate());
  }

  /** Stores the offsets and runs `alongside` in one transaction; or neither, if another run has claimed any. */
  advance(offsets: Offsets, alongside: () => void): boolean {
    const advanceAll = this.database.transaction(() => {
      if ([...offsets.keys()].some((partition) => this.read(partition)?.owner !== this.reading.owner))
        return false;
      for (const [partition, nextOffset] of offsets) this.write(partition, nextOffset);
      alongside();
      return true;
    });
    return advanceAll.immediate();
  }

  /** Resolves once all that is stored would survive a power cut. */
  async flush(): Promise<void> {
    const log = await open(`${this.database.name}-wal`, 'r+');
    await log.datasync().finally(() => log.close());
  }

  private read(partition: number): { nextOffset: number; owner: number } | undefined {
    return this.database
      .prepare<object, { nextOffset: number; owner: number }>(
        `SELECT next_offset AS nextOffset, owner FROM offsets ${WHERE}`,
      )
      .get({ ...this.reading, partition });
  }

  private write(partition: number, nextOffset: number): void {
    this.database
      .prepare(
        'INSERT OR REPLACE INTO offsets VALUES (@cluster, @group, @topic, @partition, @nextOffset, @owner)',
      )
      .run({ ...this.reading, partition, nextOffset });
  }
}
