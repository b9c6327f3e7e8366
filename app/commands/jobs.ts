/** For each job of the API, the command that makes the same request. */
import type { RequestOf } from '../api.ts';
import type { JobMethod } from '../api/commands.ts';
import { SETTING_NAMES } from '../learn/setting-names.ts';
import type { LearnerSettings } from '../learn/settings.ts';
import type { CommandWriter } from './command-writer.ts';
import type { Flags, Invocation } from './shell.ts';

const orOff = (threshold: number | null | undefined): Flags[string] =>
  threshold === null ? 'off' : threshold;

const settingFlags = (request: LearnerSettings): Flags =>
  Object.fromEntries(SETTING_NAMES.map((name) => [name, request[name]]));

/** What is left of the request has flags of the same names. */
function trainingFlags(request: Omit<RequestOf<'train'>, 'data'>, writer: CommandWriter): Flags {
  const { target, learner, recipe, test, split, classWeights, read, ...rest } = request;
  return {
    target,
    learner,
    recipe: writer.file('recipe', recipe),
    test: writer.places(test),
    splitByTime: split?.by === 'time' && split.column,
    splitByGroup: split?.by === 'group' && split.column,
    splitByOrder: split?.by === 'order',
    classWeights: classWeights !== 'none' && classWeights,
    ...rest,
    ...writer.read(read),
  };
}

export const JOBS: { [M in JobMethod]: (request: RequestOf<M>, writer: CommandWriter) => Invocation } = {
  importData: ({ data, read, ...rest }, writer) => ({
    command: 'import',
    operands: writer.places(data),
    flags: { ...rest, ...writer.read(read) },
  }),

  train: ({ data, ...rest }, writer) => ({
    command: 'train',
    operands: writer.places(data),
    flags: trainingFlags(rest, writer),
  }),

  tune: ({ data, grid, ...rest }, writer) => ({
    command: 'tune',
    operands: writer.places(data),
    flags: { ...trainingFlags(rest, writer), grid: writer.file('grid', grid) },
  }),

  retrainOnColumns: ({ model, columns, ...rest }, writer) => ({
    command: 'features',
    operands: writer.places(model),
    flags: { only: columns, ...rest },
  }),

  exportModel: ({ model, format, out }, writer) => ({
    command: 'export',
    operands: writer.places(model),
    flags: { format, out },
  }),

  predict: ({ model, data, read, ...rest }, writer) => ({
    command: 'predict',
    operands: [...writer.places(model), ...writer.places(data)],
    flags: { ...rest, ...writer.read(read) },
  }),

  produce: ({ data, read, kafka, handle, partitions, ...rest }, writer) => ({
    command: 'produce',
    operands: writer.places(data),
    flags: {
      ...writer.kafka(kafka),
      ...rest,
      partitions: rest.createTopic && partitions,
      ...writer.read(read),
    },
  }),

  monitor: ({ model, key, output, labels, alerts, ...stream }, writer) => ({
    command: 'monitor',
    operands: writer.places(model),
    flags: {
      ...writer.stream(stream),
      key,
      outputTopic: output?.topic,
      createTopic: output?.createTopic,
      labelsTopic: labels?.topic,
      labelBuffer: labels?.buffer,
      minAccuracy: orOff(alerts?.minAccuracy),
      maxDrift: orOff(alerts?.maxDrift),
      maxLag: orOff(alerts?.maxLag),
    },
  }),

  learn: (
    { target, learners, recipe, resume, exclude, include, only, classWeights, seed, name, out, ...rest },
    writer,
  ) => ({
    command: 'learn',
    operands: [],
    flags: {
      ...writer.stream(rest),
      target,
      learner: learners?.join(','),
      recipe: writer.file('recipe', recipe),
      resume: writer.places(resume),
      ...{ exclude, include, only, classWeights, seed, name, out },
      ...settingFlags(rest),
    },
  }),
};
