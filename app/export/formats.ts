export const EXPORT_FORMATS = ['riparian', 'onnx', 'js', 'ml-cart', 'html'] as const;
export type ExportFormat = (typeof EXPORT_FORMATS)[number];

const EXTENSIONS: Record<ExportFormat, RegExp> = {
  riparian: /\.riparian$/i,
  onnx: /\.onnx$/i,
  js: /\.m?js$/i,
  'ml-cart': /\.json$/i,
  html: /\.html?$/i,
};

export function formatOfFile(path: string): ExportFormat | undefined {
  return EXPORT_FORMATS.find((format) => EXTENSIONS[format].test(path));
}

/** How to use an exported file. */
export interface ExportGuide {
  /** Lines of code. Empty for a report. */
  usage: string;
  /** Of an ONNX graph. */
  inputs: { name: string; feed: string }[];
  notes: string[];
}
