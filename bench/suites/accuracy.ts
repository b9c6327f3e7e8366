import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { UserError } from '../../app/common/errors.ts';
import { type Task, type TaskName, TASKS } from '../data/public-tasks.ts';
import { PEERS } from '../peers/catalog.ts';
import { runRiparian } from '../riparian.ts';
import { peerColumns } from '../steps/peer-columns.ts';
import { SEARCH_PEERS, searchWithPeer, type TaskFiles } from '../steps/peer-search.ts';
import { chosenLearners, chosenPeers, type Run, type Suite } from '../suite.ts';

const WORKSPACE = 'accuracy';
/** The quickest way to a recipe, which is the same for every learner. */
const STUMP = ['--learner', 'tree', '--max-depth', '1'];

function taskFiles(publicData: string, { folder, ending }: Task): TaskFiles {
  const [train, test] = ['train', 'test'].map((side) => join(publicData, folder, `${side}.${ending}`));
  for (const path of [train, test]) if (!existsSync(path)) throw new UserError(`There is no file ${path}.`);
  return { train, test };
}

async function compareOn(run: Run, name: TaskName, files: TaskFiles): Promise<void> {
  const { title, target, exclude }: Task = TASKS[name];
  const addRow = run.report.table(title, {
    name: ['Contestant', 'text'],
    accuracy: ['Accuracy', 'score'],
    logLoss: ['Log loss', 'score'],
    auc: ['AUC', 'score'],
    rounds: ['Rounds', 'count'],
    ending: ['Ending', 'text'],
    settings: ['Settings', 'text'],
  });
  const task = [
    files.train,
    '--test',
    files.test,
    '--target',
    target,
    ...exclude.flatMap((column) => ['--exclude', column]),
  ];

  for (const learner of chosenLearners(run.options, ['forest', 'boosting', 'auto'])) {
    const { findings, failure } = await runRiparian(run, WORKSPACE, 'train', [...task, '--learner', learner]);
    const { accuracy, logLoss, auc } = findings.test ?? {};
    const settings =
      findings.learner && findings.learner !== learner ? `chose ${findings.learner}` : 'defaults';
    addRow({ name: `Riparian ${learner}`, accuracy, logLoss, auc, rounds: null, settings }, failure);
  }

  const peers = chosenPeers(run.options, [...SEARCH_PEERS]);
  if (peers.length === 0) return;
  const stump = await runRiparian(run, WORKSPACE, 'train', [...task, ...STUMP]);
  if (!stump.findings.model)
    return addRow({ name: "The peers, which take Riparian's columns" }, stump.failure);
  const columns = await peerColumns(stump.findings.model.path);
  for (const peer of peers) {
    const { findings, failure } = await searchWithPeer(run, peer, name, files, columns);
    const ending = findings.wasCutShort ? `cut short at ${run.options.fitLimit} s` : 'finished';
    addRow({ name: PEERS[peer].title, ...findings, ending: failure ? null : ending }, failure);
  }
}

export const accuracySuite: Suite = {
  peers: [...SEARCH_PEERS],
  needsTarget: false,
  async run(run) {
    const { tasks, publicData, fitLimit } = run.options;
    const files = tasks.map((name) => taskFiles(publicData!, TASKS[name]));
    for (const [index, name] of tasks.entries()) await compareOn(run, name, files[index]);
    run.report.note(
      "All have the source columns that Riparian's recipe keeps, with the same parts of dates and times. A peer has " +
        `native categories, and tries its settings in turn for up to ${fitLimit} s on one thread. It stops early, and ` +
        'chooses among them, by log loss on validation rows taken from the training rows. One that was cut short ' +
        "would do better with a larger --fit-limit. The peers' results are kept in .cache/bench/accuracy.",
    );
  },
};
