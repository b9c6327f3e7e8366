import type { RequestOf } from '../../../app/api.ts';
import type { AlertThresholds } from '../../../app/stream/health/types.ts';
import { dataState } from '../../data/data-state.svelte.ts';
import { dataLike, dataToScore } from '../../data/data-to-score.ts';
import { accessTo } from '../../kafka/secrets.ts';
import { modelState } from '../../models/model-state.svelte.ts';
import { workspace } from '../../shell/workspace.svelte.ts';
import { parseColumnNames } from './column-names.ts';
import { DEFAULT_WINDOW_SIZE } from './window-sizes.ts';

type Request = RequestOf<'monitor'>;

export type TopicStart = 'latest' | 'beginning' | 'group';

/** An empty value leaves the threshold to the engine. */
export interface AlertChoice {
  isOn: boolean;
  value: number | null;
}

function toThreshold({ isOn, value }: AlertChoice, divisor = 1): number | null | undefined {
  if (!isOn) return null;
  return value === null ? undefined : value / divisor;
}

/** What the form for a new run holds. */
class LiveOptions {
  /** Instead of scoring with a model. */
  learns = $state(false);
  chosenModel = $state('');
  source = $state<Request['source']['type']>('replay');
  windowSize = $state.raw(DEFAULT_WINDOW_SIZE);

  chosenData = $state('');
  /** Rows a second; null for full speed. */
  rate = $state<number | null>(500);

  chosenConnection = $state('');
  topic = $state('');
  start = $state<TopicStart>('latest');
  group = $state('riparian');

  host = $state('localhost');
  port = $state(6100);
  /** As a header line has them. */
  columns = $state('');

  key = $state('');
  outputTopic = $state('');
  createOutputTopic = $state(false);
  labelsTopic = $state('');
  alerts = $state<Record<keyof AlertThresholds, AlertChoice>>({
    minAccuracy: { isOn: true, value: null },
    maxDrift: { isOn: true, value: null },
    maxLag: { isOn: true, value: null },
  });

  readonly model = $derived(
    modelState.choices.find(({ path }) => path === this.chosenModel) ?? modelState.choices.at(0),
  );
  /** Until the user chooses, rows that the model did not train on come first. */
  readonly dataset = $derived(
    workspace.datasets.find(({ name }) => name === this.chosenData) ??
      (this.learns ? dataState.dataset : null) ??
      dataToScore(workspace.datasets, this.model?.dataset),
  );
  readonly connection = $derived(
    workspace.connections.find(({ name }) => name === this.chosenConnection) ?? workspace.connections.at(0),
  );
  readonly usesKafka = $derived(
    this.source === 'kafka' || this.outputTopic !== '' || this.labelsTopic !== '',
  );

  /** Data that was chosen for a model of another kind would only fail. */
  chooseModel(path: string): void {
    this.chosenModel = path;
    const alike = dataLike(workspace.datasets, this.model?.dataset);
    if (!alike.some(({ name }) => name === this.chosenData)) this.chosenData = '';
  }

  toRequest(): Request {
    const { minAccuracy, maxDrift, maxLag } = this.alerts;
    const [output, labels] = [this.outputTopic.trim(), this.labelsTopic.trim()];
    return {
      model: modelState.referenceTo(this.model?.path ?? ''),
      source: this.#toSource(),
      kafka: this.usesKafka && this.connection ? accessTo(this.connection) : undefined,
      window: this.windowSize,
      key: this.key.trim() || undefined,
      output: output ? { topic: output, createTopic: this.createOutputTopic } : undefined,
      labels: labels ? { topic: labels } : undefined,
      alerts: {
        minAccuracy: toThreshold(minAccuracy, 100),
        maxDrift: toThreshold(maxDrift),
        maxLag: toThreshold(maxLag),
      },
    };
  }

  #toSource(): Request['source'] {
    if (this.source === 'replay') {
      return { type: 'replay', data: this.dataset?.name ?? '', rate: this.rate ?? undefined };
    }
    const columns = parseColumnNames(this.columns);
    if (this.source === 'socket') return { type: 'socket', host: this.host.trim(), port: this.port, columns };
    return {
      type: 'kafka',
      topic: this.topic.trim(),
      group: this.start === 'group' ? this.group.trim() : undefined,
      fromBeginning: this.start !== 'latest',
      columns,
    };
  }
}

export const liveOptions = new LiveOptions();
