import { type Command, InvalidArgumentError, Option } from 'commander';
import { requestSchemas, type RequestOf } from '../../app/api.ts';
import { STREAM_LEARNERS, type StreamLearner } from '../../app/api/learning.ts';
import { SETTING_NAMES } from '../../app/learn/setting-names.ts';
import { integer, nameList, repeatedText, text } from '../flags.ts';
import { addKafkaOptions, kafkaRequest } from '../kafka-flags.ts';
import { describeLearning, learningTable } from '../output/describe-learning.ts';
import { addReadOptions, withRead } from '../read-flags.ts';
import { runCommand } from '../run-command.ts';
import { addSettingOptions } from '../setting-flags.ts';
import { addSourceOptions, type SourceFlags, sourceOf } from '../source-flags.ts';

type Request = RequestOf<'learn'>;
type LearnFlags = SourceFlags & Omit<Request, 'source' | 'learners'> & { learner?: StreamLearner[] };

/** A stream is read once, and grows no trees. */
const SETTINGS = SETTING_NAMES.filter((name) => !['trees', 'maxDepth', 'leaves', 'epochs'].includes(name));

/** After a stop, the last batch is learned from and saved, which must not be cut short on a slow machine. */
const LAST_CHECKPOINT_MS = 60_000;

function learnerList(value: string, earlier: StreamLearner[] = []): StreamLearner[] {
  const learners = nameList(value).map((name) => {
    const learner = STREAM_LEARNERS.find((known) => known === name);
    if (learner) return learner;
    throw new InvalidArgumentError(`These can learn from a stream: ${STREAM_LEARNERS.join(', ')}.`);
  });
  return [...earlier, ...learners];
}

function requestOf(flags: LearnFlags, command: Command): Request {
  const { target, recipe, exclude, include, only, window, limit, seed, classWeights, resume, name, out } =
    flags;
  const source = sourceOf(flags, command);
  const needsTarget = !flags.learner?.every((learner) => learner === 'k-means');
  if (needsTarget && (target ?? recipe ?? resume) === undefined)
    command.error("error: required option '--target <COL>' not specified");
  return {
    source,
    target,
    recipe,
    exclude,
    include,
    only,
    window,
    limit,
    seed,
    classWeights,
    resume,
    name,
    out,
    ...Object.fromEntries(SETTINGS.map((setting) => [setting, flags[setting]])),
    learners: flags.learner,
    read: withRead(flags).read,
    kafka: source.type === 'kafka' ? kafkaRequest(flags, command) : undefined,
  };
}

export function addLearnCommand(program: Command): void {
  const command = program
    .command('learn')
    .description('learn from a stream, scoring each batch before it is learned from');
  addSourceOptions(command, { columns: 'feature0, feature1, …', window: '1s; 1000rows at full speed' })
    .option('--target <COL>', 'the column to predict; k-means needs none', text)
    .option(
      '--learner <NAME>',
      `${STREAM_LEARNERS.join(', ')} (repeatable, or a list; default: naive-bayes)`,
      learnerList,
    )
    .option('--out <FILE>', 'write checkpoints to this file; several learners each add their name', text)
    .option('--name <NAME>', "the model's name in the workspace", text)
    .option('--resume <MODEL>', 'go on from this checkpoint (repeatable)', repeatedText)
    .option('--recipe <FILE>', 'prepare the rows with this recipe', text)
    .option('--exclude <COL>', 'leave a column out (repeatable)', repeatedText)
    .option('--include <COL>', 'use a column that would be left out (repeatable)', repeatedText)
    .option('--only <COL>', 'use no columns but these (repeatable)', repeatedText)
    .addOption(
      new Option('--class-weights <KIND>', 'balanced makes each class count equally').choices(
        requestSchemas.learn.shape.classWeights.unwrap().options,
      ),
    )
    .option('--seed <N>', 'the same seed and batches give the same model', integer);
  addKafkaOptions(addReadOptions(addSettingOptions(command, SETTINGS))).action((flags: LearnFlags) => {
    const request = requestOf(flags, command);
    const describeWindow = learningTable();
    return runCommand(
      command,
      async ({ call, show, terminal }) =>
        terminal.note(describeLearning(await call('learn', request, (event) => show(event, describeWindow)))),
      { runsUntilStopped: true, cancelDeadlineMs: LAST_CHECKPOINT_MS },
    );
  });
}
