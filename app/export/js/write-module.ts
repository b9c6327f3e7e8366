/** A model as one ES module: the product's own recipe code and scorers, and then the model as data. */
import { bytesOf, sum } from '../../common/arrays.ts';
import { writeAtomically } from '../../common/atomic-file.ts';
import { throwIfCancelled, UserError } from '../../common/errors.ts';
import { formatCount } from '../../common/wording.ts';
import type { ScoringModel } from '../../model/model.ts';
import { RUNTIME } from './runtime.generated.ts';

/** A module is loaded as one string, and V8's longest has 2^29 characters. */
const MOST_MEGABYTES = 500;

const HEADER = `// A model exported from Riparian, with its scoring code (MIT licence). It needs nothing else.
//
//   predict(row)   takes raw values by column name, and returns { label, probabilities }
//   columns        the names that it reads
//   labels         the labels that it can give
`;

/** In ASCII and without "<", so that no text in it can end the string, a line or a script element. */
function stringLiteral(text: string): string {
  const escape = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return `'${text.replace(/[^ -~]|['\\<]/g, escape)}'`;
}

function refuseOversized(description: string, arrays: Int32Array[]): void {
  const base64Length = (sum(arrays.map(({ byteLength }) => byteLength)) * 4) / 3;
  const megabytes = Math.ceil((description.length + base64Length) / 1e6);
  if (megabytes <= MOST_MEGABYTES) return;
  throw new UserError(
    `As a JavaScript module this model would take ${formatCount(megabytes)} MB, and one over ${MOST_MEGABYTES} MB ` +
      'cannot be loaded. Train a smaller one, or load the .riparian file with the npm package.',
  );
}

export async function writeModule(path: string, model: ScoringModel, signal: AbortSignal): Promise<void> {
  const { recipe, labels } = model;
  const { arrays, ...classifier } = model.classifier;
  const description = stringLiteral(JSON.stringify({ recipe, labels, classifier }));
  refuseOversized(description, arrays);
  await writeAtomically(path, async (file) => {
    await file.writeFile(`${HEADER}\n${RUNTIME}\n`);
    await file.writeFile(`export const { predict, columns, labels } = runtime.openModel(${description}, [\n`);
    for (const array of arrays) {
      throwIfCancelled(signal);
      await file.writeFile(`'${bytesOf(array).toString('base64')}',\n`);
    }
    await file.writeFile(']);\n');
  });
}
