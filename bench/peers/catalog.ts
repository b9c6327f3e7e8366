export interface Peer {
  title: string;
  /** From pip: the peer itself, and then what its job needs. They are pinned in requirements.txt. */
  packages: string[];
}

/** A Python learner's rows are read and encoded with these. */
const ENCODING = ['polars', 'numpy'];

export const PEERS = {
  duckdb: { title: 'DuckDB', packages: ['duckdb'] },
  polars: { title: 'Polars', packages: ['polars'] },
  'scikit-learn': { title: 'scikit-learn', packages: ['scikit-learn', ...ENCODING] },
  ydf: { title: 'YDF', packages: ['ydf', ...ENCODING] },
  lightgbm: { title: 'LightGBM', packages: ['lightgbm', ...ENCODING] },
  catboost: { title: 'CatBoost', packages: ['catboost', 'pandas', ...ENCODING] },
  xgboost: { title: 'XGBoost', packages: ['xgboost-cpu', ...ENCODING] },
  spark: { title: 'Spark MLlib', packages: ['pyspark', 'pandas', 'pyarrow', ...ENCODING] },
  /** The product's own copy. */
  'ml-cart': { title: 'ml-cart', packages: [] },
} satisfies Record<string, Peer>;

export type PeerName = keyof typeof PEERS;

export const PEER_NAMES = Object.keys(PEERS) as PeerName[];
