import type { WorkerJob } from '../common/worker-job.ts';
import { valueReader } from '../ingest/chunk.ts';
import { DatasetFile } from '../store/dataset-file.ts';
import { mostFrequent, type Share, ValueCounter } from './count-values.ts';
import { addToBins, type BinCounts, chooseBinWidth, emptyBins } from './histogram.ts';
import { type ColumnReading, inferKind, quantityParser } from './infer-kind.ts';
import { type RowSample, sampleColumn } from './row-sample.ts';
import type { ValueCount } from './types.ts';

export const TOP_VALUES = 20;

export interface ColumnSurvey extends ColumnReading {
  binWidth: number;
}

/** Judges a column on a sample of its rows. */
export const surveyColumnJob: WorkerJob<{ path: string; sample: RowSample }, number, ColumnSurvey> = {
  name: 'survey-column',
  start({ path, sample }) {
    const file = new DatasetFile(path);
    return {
      run(column) {
        const values = sampleColumn(file, column, sample.rows);
        const reading = inferKind(values, sample, file.rows);
        const parse = quantityParser(reading.kind, reading.dateOrder);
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
  distinct: number;
  top: ValueCount[];
  malformed: number;
  bins: BinCounts;
}

/** Counts one share of a column's values, over all rows. */
export const summariseShareJob: WorkerJob<string, ColumnShare, ShareSummary> = {
  name: 'summarise-share',
  start(path, checkpoint) {
    const file = new DatasetFile(path);
    const counter = new ValueCounter(file, checkpoint);
    return {
      run({ column, survey, share }) {
        const { missing, values } = counter.count({ column, share, missingWords: survey.missingWords });
        const top = mostFrequent(values, TOP_VALUES);
        const summary = {
          missing,
          distinct: values.size,
          top,
          malformed: 0,
          bins: emptyBins(survey.binWidth),
        };
        const parse = quantityParser(survey.kind, survey.dateOrder);
        if (!parse) return summary;
        const read = valueReader(values);
        for (let code = 0; code < values.size; code++) {
          if (code % 65_536 === 0) checkpoint();
          const quantity = parse(read(code));
          if (!Number.isNaN(quantity)) addToBins(summary.bins, quantity, values.counts[code]);
          else summary.malformed += values.counts[code];
        }
        return summary;
      },
      close: () => file.close(),
    };
  },
};
