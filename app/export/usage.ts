/** A few lines that put an exported file to use, for the dialog and the command line. */
import type { ScoringModel } from '../model/model.ts';

const COLUMNS_SHOWN = 3;

const quote = (text: string): string => JSON.stringify(text);

/** The first few columns, each with a value that the model knows if it can be had, and otherwise as missing. */
function exampleRow({ recipe }: ScoringModel): string {
  const members = recipe.inputs.slice(0, COLUMNS_SHOWN).map(({ name, format }, input) => {
    const [feature] = recipe.columns.find(({ slot }) => slot === input)?.features ?? [];
    const cut =
      feature?.type === 'number' && format === 'number' ? feature.cuts[feature.cuts.length >> 1] : NaN;
    const value = feature?.type === 'category' ? feature.levels[0] : Number(cut?.toPrecision(6));
    return `  ${quote(name)}: ${JSON.stringify(value ?? null)},\n`;
  });
  const more = recipe.inputs.length - members.length;
  return `{\n${members.join('')}${more > 0 ? `  // and ${more} more\n` : ''}}`;
}

export function libraryUsage(file: string, model: ScoringModel): string {
  return `import { loadModel } from "riparian";
const model = await loadModel(${quote(file)});
const { label, probabilities } = model.predict(${exampleRow(model)});`;
}

export function moduleUsage(file: string, model: ScoringModel): string {
  return `import { predict } from ${quote(`./${file.replace(/[%#?]/g, encodeURIComponent)}`)};
const { label, probabilities } = predict(${exampleRow(model)});`;
}

export function onnxUsage(file: string): string {
  return `import csv, onnxruntime
model = onnxruntime.InferenceSession(${quote(file)})
file = open("new.csv", encoding="utf-8-sig", newline="")
rows = [{k.strip(): v for k, v in r.items()} for r in csv.DictReader(file)]
feed = {c.name: [row[c.name] for row in rows] for c in model.get_inputs()}
labels, probabilities = model.run(None, feed)`;
}

export function mlCartUsage(file: string): string {
  return `const { DecisionTreeClassifier } = require("ml-cart");
const json = require(${quote(`./${file}`)});
const tree = DecisionTreeClassifier.load(json);
const row = json.inputs.map(() => 0); // a number for each of json.inputs
const label = json.labels[tree.predict([row])[0]];`;
}
