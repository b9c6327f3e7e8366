import type { RequestOf } from '../api.ts';
import type { DataSource } from '../api/fields.ts';
import type { ReadOptions } from '../ingest/read-options.ts';
import { withoutSecrets } from '../remote/location.ts';
import type { Flags } from './shell.ts';

type Monitoring = RequestOf<'monitor'>;
type ColumnSpelling = NonNullable<ReadOptions['columns']>[number];

/** Keeps JSON in a file, and gives its path. */
export type KeepFile = (kind: 'recipe' | 'grid', contents: object) => string;

/** Turns the parts that requests share into flags, and notes what a command cannot say. */
export class CommandWriter {
  readonly notes = new Set<string>();
  private readonly keepFile: KeepFile;

  constructor(keepFile: KeepFile) {
    this.keepFile = keepFile;
  }

  places(data: DataSource | undefined): string[] {
    return [data ?? []].flat().map((place) => {
      const shown = withoutSecrets(place);
      if (shown !== place) this.notes.add(`The password or query of ${shown} is left out. Add it again.`);
      return shown;
    });
  }

  file(kind: 'recipe' | 'grid', given: string | object | undefined): string | undefined {
    if (typeof given !== 'object') return given;
    this.notes.add(`The ${kind} is saved as it is now, in the file that the command names.`);
    return this.keepFile(kind, given);
  }

  read({ missingWords, names, columns = [], header, delimiter, ...read }: ReadOptions = {}): Flags {
    const forColumns = (valueOf: (column: ColumnSpelling) => string | undefined): string[] =>
      columns.flatMap((column) => (valueOf(column) === undefined ? [] : `${column.name}=${valueOf(column)}`));
    return {
      format: read.format,
      delimiter: delimiter === '\t' ? 'tab' : delimiter,
      encoding: read.encoding,
      skipLines: read.skipLines,
      header,
      noHeader: header === false,
      names: this.list('--names', names),
      decimalMark: read.decimalMark,
      dateOrder: read.dateOrder,
      missing: this.list('--missing', missingWords),
      columnDecimalMark: forColumns(({ decimalMark }) => decimalMark),
      columnDateOrder: forColumns(({ dateOrder }) => dateOrder),
      columnMissing: forColumns((column) => this.list('--column-missing', column.missingWords)),
      cloudMetadata: read.cloudMetadata,
    };
  }

  kafka(kafka: Monitoring['kafka']): Flags {
    if (!kafka) return {};
    const { connection } = kafka;
    this.notes.add(
      'If Kafka needs secrets, set RIPARIAN_KAFKA_PASSWORD or RIPARIAN_KAFKA_KEY_PASSPHRASE. No command holds them.',
    );
    if (typeof connection === 'string') return { connection };
    const { brokers, tls, sasl } = connection;
    return {
      brokers: brokers.join(','),
      tls: tls !== undefined,
      caFile: tls?.caFile,
      certFile: tls?.certificateFile,
      keyFile: tls?.keyFile,
      sasl: sasl?.mechanism,
      username: sasl?.username,
    };
  }

  stream({ source, window, limit, kafka, read }: Omit<Monitoring, 'model'>): Flags {
    return {
      ...this.source(source),
      ...this.kafka(kafka),
      window: window && ('rows' in window ? `${window.rows}rows` : `${window.milliseconds}ms`),
      limit,
      ...this.read(read),
    };
  }

  private source(source: Monitoring['source']): Flags {
    if (source.type === 'replay') {
      const [replay, ...others] = this.places(source.data);
      if (others.length > 0)
        this.notes.add('--replay takes one place. Import the files, and give that name.');
      return { replay, rate: source.rate };
    }
    const columns = this.list('--columns', source.columns);
    if (source.type === 'kafka')
      return { topic: source.topic, group: source.group, fromBeginning: source.fromBeginning, columns };
    const host = source.host.includes(':') ? `[${source.host}]` : source.host;
    return { socket: `${host}:${source.port}`, columns };
  }

  private list(flag: string, items: string[] | undefined): string | undefined {
    if (!items?.some((item) => item.includes(','))) return items?.join(',');
    this.notes.add(`${flag} is left out, since it cannot hold a comma.`);
    return undefined;
  }
}
