import type { WorkerJob } from '../common/worker-job.ts';
import { valueReader } from '../ingest/chunk.ts';
import { ValueTable } from '../ingest/value-table.ts';
import { DatasetFile } from '../store/dataset-file.ts';
import { countValues, mostFrequent, type Share } from './count-values.ts';
import { addToBins, type BinCounts, chooseBinWidth, emptyBins } from './histogram.ts';
import { type ColumnReading, inferKind, isMissing, quantityParser } from './infer-kind.ts';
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
    const largeTable = new ValueTable();
    return {
      run({ column, survey, share }) {
        // Reusing a large table saves growing it again, and would spread a small column over much memory.
        const table = share.of > 1 ? largeTable : new ValueTable();
        countValues(table, file, column, share, checkpoint);
        const missingCounts = ['', ...survey.missingWords].map((word) => table.countOf(word));
        const summary: ShareSummary = {
          missing: missingCounts.reduce((total, count) => total + count),
          distinct: table.size - missingCounts.filter((count) => count > 0).length,
          top: mostFrequent(table, TOP_VALUES + missingCounts.length).filter(
            ({ value }) => !isMissing(value, survey.missingWords),
          ),
          malformed: 0,
          bins: emptyBins(survey.binWidth),
        };
        const parse = quantityParser(survey.kind, survey.dateOrder);
        if (!parse) return summary;
        const read = valueReader(table);
        for (let code = 0; code < table.size; code++) {
          if (code % 65_536 === 0) checkpoint();
          const text = read(code);
          const quantity = parse(text);
          if (!Number.isNaN(quantity)) addToBins(summary.bins, quantity, table.counts[code]);
          else if (!isMissing(text, survey.missingWords)) summary.malformed += table.counts[code];
        }
        return summary;
      },
      close: () => file.close(),
    };
  },
};
