import type { WorkerJob } from '../common/worker-job.ts';
import { valueReader } from '../ingest/chunk.ts';
import { DatasetFile } from '../store/dataset-file.ts';
import { mostFrequent, type Share, ValueCounter } from './count-values.ts';
import { addToBins, type BinCounts, chooseBinWidth, emptyBins } from './histogram.ts';
import { type ColumnReading, inferKind, readQuantity } from './infer-kind.ts';
import { type RowSample, sampleColumn } from './row-sample.ts';
import type { Spelling } from './spelling.ts';
import { addClue, clueReaders, type Clues } from './spelling-clues.ts';
import type { ValueCount } from './types.ts';

export const TOP_VALUES = 20;

export interface ColumnSurvey extends ColumnReading {
  binWidth: number;
}

export interface SurveyRequest {
  column: number;
  chosen: Partial<Spelling>;
}

/** Judges a column on a sample of its rows. */
export const surveyColumnJob: WorkerJob<{ path: string; sample: RowSample }, SurveyRequest, ColumnSurvey> = {
  name: 'survey-column',
  start({ path, sample }) {
    const file = new DatasetFile(path);
    return {
      run({ column, chosen }) {
        const values = sampleColumn(file, column, sample.rows);
        const reading = inferKind(values, sample, file.rows, chosen);
        const parse = readQuantity(reading.kind, reading);
        const quantities = parse ? values.values.map(parse).filter(Number.isFinite) : [];
        return { ...reading, binWidth: chooseBinWidth(reading.kind, quantities) };
      },
      close: () => file.close(),
    };
  },
};

export interface ColumnShare {
  column: number;
  survey: ColumnSurvey;
  share: Share;
}

export interface ShareSummary {
  missing: number;
  wordCounts: number[];
  distinct: number;
  top: ValueCount[];
  malformed: number;
  bins: BinCounts;
  clues: Clues;
}

/** Counts one share of a column's values, over all rows. */
export const summariseShareJob: WorkerJob<string, ColumnShare, ShareSummary> = {
  name: 'summarise-share',
  start(path, checkpoint) {
    const file = new DatasetFile(path);
    const counter = new ValueCounter(file, checkpoint);
    return {
      run({ column, survey, share }) {
        const { missing, wordCounts, values } = counter.count({
          column,
          share,
          missingWords: survey.missingWords,
        });
        const top = mostFrequent(values, TOP_VALUES);
        const summary: ShareSummary = {
          missing,
          wordCounts,
          distinct: values.size,
          top,
          malformed: 0,
          bins: emptyBins(survey.binWidth),
          clues: {},
        };
        const parse = readQuantity(survey.kind, survey);
        if (!parse) return summary;
        const readers = clueReaders(survey.kind);
        const read = valueReader(values);
        for (let code = 0; code < values.size; code++) {
          if (code % 65_536 === 0) checkpoint();
          const value = read(code);
          for (const clueOf of readers) addClue(summary.clues, clueOf(value), value, values.counts[code]);
          const quantity = parse(value);
          if (!Number.isNaN(quantity)) addToBins(summary.bins, quantity, values.counts[code]);
          else summary.malformed += values.counts[code];
        }
        return summary;
      },
      close: () => file.close(),
    };
  },
};
