/** The kinds of file that are asked for, which the system's dialogs and the folder browser show alike. */

export const FILE_KINDS = ['data', 'model', 'pem', 'recipe'] as const;
export type FileKind = (typeof FILE_KINDS)[number];

export const SAVE_KINDS = ['csv', 'html', 'ml-cart', 'model', 'module', 'onnx', 'recipe'] as const;
export type SaveKind = (typeof SAVE_KINDS)[number];

export const FILE_TYPES: Record<FileKind | SaveKind, { name: string; extensions: string[] }> = {
  csv: { name: 'CSV files', extensions: ['csv'] },
  data: { name: 'Data files', extensions: ['csv', 'tsv', 'txt', 'jsonl', 'ndjson', 'gz', 'zip'] },
  html: { name: 'HTML files', extensions: ['html'] },
  'ml-cart': { name: 'JSON files', extensions: ['json'] },
  model: { name: 'Riparian models', extensions: ['riparian'] },
  module: { name: 'JavaScript modules', extensions: ['mjs', 'js'] },
  onnx: { name: 'ONNX models', extensions: ['onnx'] },
  pem: { name: 'PEM files', extensions: ['pem', 'crt', 'cer', 'key'] },
  recipe: { name: 'Recipes', extensions: ['json'] },
};

export function hasType(name: string, kind: FileKind | SaveKind): boolean {
  return FILE_TYPES[kind].extensions.some((extension) => name.toLowerCase().endsWith(`.${extension}`));
}

export const OPEN_TITLES: Record<FileKind, string> = {
  data: 'Open data',
  model: 'Open a model',
  pem: 'Choose a PEM file',
  recipe: 'Open a recipe',
};

export const SAVE_TITLES: Record<SaveKind, string> = {
  csv: 'Save as CSV',
  html: 'Save the report',
  'ml-cart': 'Save the tree',
  model: 'Save the model',
  module: 'Save the module',
  onnx: 'Save as ONNX',
  recipe: 'Save the recipe',
};
