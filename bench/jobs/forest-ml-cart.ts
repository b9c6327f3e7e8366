/** ml-cart's time grows with the square of the rows, so it gets one tree, on as many as it can do soon. */
import { DecisionTreeClassifier } from 'ml-cart';
import { Random } from '../../app/common/random.ts';
import { labelReader } from '../../app/model/label-reader.ts';
import { readModelFile } from '../../app/model/model-file.ts';
import type { PeerForest } from '../steps/forests.ts';
import { encodeFile } from './encode-file.ts';
import { readRequest, tell, timed } from './job.ts';

interface Example {
  features: number[];
  label: number;
}

interface Request {
  train: string;
  test: string;
  riparianModel: string;
  overrides: object;
  timeLimit: number;
}

const FIRST_ROWS = 250;
const MOST_ROWS = 64_000;
/** The rows double until a fit takes this share of the time limit. The next would take four times as long. */
const LONG_FIT_SHARE = 0.015;
const UNSEEN_LABEL = -1;

const request = readRequest<Request>();
const model = await readModelFile(request.riparianModel);
const options = { gainThreshold: 0, minNumSamples: 3, ...request.overrides };

async function* readExamples(path: string): AsyncGenerator<Example> {
  const readLabel = labelReader(model);
  for await (const { codes, label } of encodeFile(path, model.recipe)) {
    const truth = readLabel(label);
    if (truth !== null)
      yield { features: [...codes], label: typeof truth === 'number' ? truth : UNSEEN_LABEL };
  }
}

/** A uniform sample in random order, so that each of its beginnings is one too. */
async function sampleExamples(path: string): Promise<Example[]> {
  const random = new Random(1);
  const sample: Example[] = [];
  let seen = 0;
  for await (const example of readExamples(path)) {
    const place = random.below(++seen);
    if (sample.length < MOST_ROWS) sample.push(sample[place]);
    if (place < MOST_ROWS) sample[place] = example;
  }
  return sample;
}

async function fitLargestTree(sample: Example[]): Promise<DecisionTreeClassifier> {
  for (let rows = FIRST_ROWS; ; rows *= 2) {
    const features = sample.slice(0, rows).map((example) => example.features);
    const labels = sample.slice(0, rows).map((example) => example.label);
    const tree = new DecisionTreeClassifier(options);
    const [, fitSeconds] = await timed(() => tree.train(features, labels));
    tell<PeerForest>({ fitSeconds, trainRows: labels.length });
    if (rows >= sample.length || fitSeconds > LONG_FIT_SHARE * request.timeLimit) return tree;
  }
}

const [sample, readSeconds] = await timed(() => sampleExamples(request.train));
const settings = Object.entries(options).map(([name, value]) => `${name}=${value}`);
tell<PeerForest>({
  readSeconds,
  settings: `one thread; Riparian's codes as numbers; ${settings.join(', ')}`,
});
const tree = await fitLargestTree(sample);

let testRows = 0;
let correct = 0;
for await (const { features, label } of readExamples(request.test)) {
  testRows++;
  if (tree.predict([features])[0] === label) correct++;
}
tell<PeerForest>({ testRows, accuracy: correct / testRows, modelBytes: JSON.stringify(tree).length });
