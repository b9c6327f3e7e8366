export interface Peer {
  title: string;
  installer: 'pip' | 'npm';
  /** The peer itself, and then what its job needs. Python's are pinned in requirements.txt. */
  packages: string[];
}

/** A Python learner's rows are read and encoded with these. */
const ENCODING = ['polars', 'numpy'];

export const PEERS = {
  duckdb: { title: 'DuckDB', installer: 'pip', packages: ['duckdb'] },
  polars: { title: 'Polars', installer: 'pip', packages: ['polars'] },
  'scikit-learn': { title: 'scikit-learn', installer: 'pip', packages: ['scikit-learn', ...ENCODING] },
  ydf: { title: 'YDF', installer: 'pip', packages: ['ydf', ...ENCODING] },
  lightgbm: { title: 'LightGBM', installer: 'pip', packages: ['lightgbm', ...ENCODING] },
  catboost: { title: 'CatBoost', installer: 'pip', packages: ['catboost', 'pandas', ...ENCODING] },
  xgboost: { title: 'XGBoost', installer: 'pip', packages: ['xgboost-cpu', ...ENCODING] },
  spark: { title: 'Spark MLlib', installer: 'pip', packages: ['pyspark', 'pandas', 'pyarrow', ...ENCODING] },
  'ml-cart': { title: 'ml-cart', installer: 'npm', packages: ['ml-cart@2.1.1'] },
} satisfies Record<string, Peer>;

export type PeerName = keyof typeof PEERS;

export const PEER_NAMES = Object.keys(PEERS) as PeerName[];
