import type { Model } from '../model/model.ts';
import { createPredictor, type Prediction, type Predictor } from '../model/predictor.ts';
import { DriftTracker } from './health/drift.ts';
import { RowReader } from './row-reader.ts';
import { cellText } from './sources/lenient-json.ts';
import { type Arrival, type Envelope, type NamedValues, placeOf, rejection } from './sources/source.ts';
import type { RejectedMessage } from './types.ts';

export interface ScoredRow extends Prediction {
  key: string | null;
  source: NamedValues;
}

/** What became of an arrival. */
export type Outcome = ({ scored: ScoredRow } | { rejected: RejectedMessage }) & { envelope?: Envelope };

export interface ScoredBatch {
  outcomes: Outcome[];
  /** The features of the rows that were scored, in order. */
  codes: Uint16Array;
}

/** A model with all that belongs to it on a stream, so that it can be swapped whole. */
export class LiveModel {
  readonly name: string;
  readonly model: Model;
  readonly drift: DriftTracker;
  readonly reader: RowReader;
  private readonly predictor: Predictor;

  constructor(name: string, model: Model, keyColumn: string | undefined) {
    this.name = name;
    this.model = model;
    this.drift = new DriftTracker(model);
    this.reader = new RowReader(model, keyColumn);
    this.predictor = createPredictor(model, this.reader.columns);
  }

  score(arrivals: Arrival[]): ScoredBatch {
    const readings = arrivals.map((arrival) => ('rejected' in arrival ? null : this.reader.read(arrival)));
    const { predictions, codes } = this.predictor.predict(
      readings.filter((reading) => Array.isArray(reading)),
    );
    let next = 0;
    const outcomes = arrivals.map((arrival, index): Outcome => {
      if ('rejected' in arrival) return arrival;
      const { envelope, columns, values } = arrival;
      const reading = readings[index]!;
      if (typeof reading === 'string') {
        const text = cellText(
          Object.fromEntries(columns.map((column, position) => [column, values[position]])),
        );
        return { ...rejection(envelope ? placeOf(envelope) : 'a row', reading, text), envelope };
      }
      const { predicted, predictedClass, confidence, actual } = predictions[next++];
      const key = this.reader.keyOf(reading) ?? envelope?.key ?? null;
      return { scored: { predicted, predictedClass, confidence, actual, key, source: arrival }, envelope };
    });
    return { outcomes, codes };
  }
}
