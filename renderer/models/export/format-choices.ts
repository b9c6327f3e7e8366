import type { ExportFormat } from '../../../app/export/formats.ts';
import type { SaveKind } from '../../../preload/file-kinds.ts';

interface FormatChoice {
  title: string;
  purpose: string;
  kind: SaveKind;
}

export const FORMAT_CHOICES: Record<ExportFormat, FormatChoice> = {
  riparian: {
    title: 'Riparian model',
    purpose: 'The whole model, for Riparian on another machine, the command line or the npm package.',
    kind: 'model',
  },
  onnx: {
    title: 'ONNX',
    purpose: 'For Python, Java, C# and wherever else ONNX Runtime runs. It takes the columns as text.',
    kind: 'onnx',
  },
  js: {
    title: 'JavaScript module',
    purpose: 'One file with no dependencies that predicts from raw values, in Node or in a browser.',
    kind: 'module',
  },
  'ml-cart': {
    title: 'ml-cart tree',
    purpose: 'JSON that the ml-cart library loads. Only for a model that was trained with cart.',
    kind: 'ml-cart',
  },
  html: {
    title: 'Report',
    purpose: 'One page to read, print or send: how well the model does, and how it was made.',
    kind: 'html',
  },
};
