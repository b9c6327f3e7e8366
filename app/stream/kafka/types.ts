/** What the page, too, knows of Kafka. */

export interface ConnectionSettings {
  /** Each is `host:port`. */
  brokers: string[];
  /** Present for TLS. Without a CA file, the system's authorities are trusted. The files are PEM. */
  tls?: { caFile?: string; certificateFile?: string; keyFile?: string };
  sasl?: { mechanism: 'plain' | 'scram-sha-256' | 'scram-sha-512'; username: string };
}

export interface SavedConnection extends ConnectionSettings {
  name: string;
}

/** Never stored in the workspace, logged, or put in a message. */
export interface Secrets {
  password?: string;
  keyPassphrase?: string;
}

export type Compression = 'none' | 'gzip' | 'snappy' | 'lz4' | 'zstd';

export interface TopicSummary {
  name: string;
  partitions: number;
  /** Between the earliest and the latest offsets. */
  messages: number;
}
