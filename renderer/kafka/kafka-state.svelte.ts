import type { SavedConnection } from '../../app/stream/kafka/types.ts';
import { Task } from '../engine/task.svelte.ts';
import { workspace } from '../shell/workspace.svelte.ts';
import { accessTo } from './secrets.ts';

const PREVIEWED_MESSAGES = 50;

class KafkaState {
  readonly testing = new Task('testConnection');
  readonly previewing = new Task('previewTopic');

  #chosen = $state('');
  /** The previewed one. */
  topic = $state('');
  /** The dialog is open while this is set. `original` is null for a new connection. */
  editing = $state.raw<{ original: SavedConnection | null } | null>(null);

  readonly connection = $derived(
    workspace.connections.find(({ name }) => name === this.#chosen) ?? workspace.connections.at(0),
  );
  readonly topics = $derived(this.testing.result?.topics ?? []);

  select(name: string): void {
    if (name !== this.connection?.name) this.clear();
    this.#chosen = name;
  }

  /** Forgets what was learnt of the cluster. */
  clear(): void {
    this.topic = '';
    this.testing.reset();
    this.previewing.reset();
  }

  edit(original: SavedConnection | null): void {
    this.editing = { original };
  }

  async listTopics(): Promise<void> {
    if (!this.connection) return;
    this.#chosen = this.connection.name;
    await this.testing.run({ kafka: accessTo(this.connection) });
  }

  async test(): Promise<void> {
    await this.listTopics();
    if (this.topics.some(({ name }) => name === this.topic)) this.preview(this.topic);
  }

  preview(topic: string): void {
    if (!this.connection) return;
    if (topic !== this.topic) this.previewing.reset();
    this.topic = topic;
    void this.previewing.run({ kafka: accessTo(this.connection), topic, limit: PREVIEWED_MESSAGES });
  }
}

export const kafkaState = new KafkaState();
