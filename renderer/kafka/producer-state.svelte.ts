import type { RequestOf } from '../../app/api.ts';
import type { Compression, SavedConnection } from '../../app/stream/kafka/types.ts';
import { Task } from '../engine/task.svelte.ts';
import { workspace } from '../shell/workspace.svelte.ts';
import { kafkaState } from './kafka-state.svelte.ts';
import { accessTo } from './secrets.ts';

interface Sending {
  handle: string;
  connection: string;
  data: string;
  topic: string;
}

class ProducerState {
  readonly producing = new Task('produce');
  readonly pausing = new Task('pauseProducer');

  chosenData = $state('');
  topic = $state('');
  createTopic = $state(false);
  partitions = $state<number | null>(null);
  /** Rows a second; null for no limit. */
  rate = $state<number | null>(500);
  chosenKey = $state('');
  compression = $state<Compression>('none');

  /** What was last started, which the form may no longer show. */
  sending = $state.raw<Sending | null>(null);
  paused = $state(false);

  readonly dataset = $derived(
    workspace.datasets.find(({ name }) => name === this.chosenData) ?? workspace.datasets.at(0),
  );
  readonly key = $derived(this.dataset?.columns.includes(this.chosenKey) ? this.chosenKey : '');

  toRequest(connection: SavedConnection): RequestOf<'produce'> {
    return {
      data: this.dataset?.name ?? '',
      topic: this.topic.trim(),
      kafka: accessTo(connection),
      createTopic: this.createTopic,
      partitions: (this.createTopic && this.partitions) || undefined,
      rate: this.rate ?? undefined,
      key: this.key || undefined,
      compression: this.compression,
    };
  }

  async start(connection: SavedConnection): Promise<void> {
    if (!this.dataset) return;
    const names = { handle: crypto.randomUUID(), data: this.dataset.name, topic: this.topic.trim() };
    this.chosenData = names.data;
    this.sending = { ...names, connection: connection.name };
    this.paused = false;
    this.producing.reset();
    this.pausing.reset();
    const request = { ...this.toRequest(connection), handle: names.handle };
    let hasBegun = false;
    const result = await this.producing.run(request, ({ type }) => {
      if (type !== 'progress' || hasBegun) return;
      hasBegun = true;
      listTopicsAgain(connection);
    });
    if (result) listTopicsAgain(connection);
  }

  async repeat(): Promise<void> {
    const connection = workspace.connections.find(({ name }) => name === this.sending?.connection);
    if (connection) await this.start(connection);
  }

  async setPaused(paused: boolean): Promise<void> {
    if (!this.sending) return;
    await this.pausing.run({ handle: this.sending.handle, paused });
    if (!this.pausing.failure) this.paused = paused;
  }
}

function listTopicsAgain({ name }: SavedConnection): void {
  if (kafkaState.connection?.name === name) void kafkaState.test();
}

export const producerState = new ProducerState();
