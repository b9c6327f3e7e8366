import type { StreamLearner } from '../../../app/api/learning.ts';

interface LearnerLook {
  title: string;
  /** Null for the accent. The others are Okabe and Ito's, which stay apart for colour-blind eyes. */
  colour: string | null;
  dash: number[];
}

export const LEARNERS: Record<StreamLearner, LearnerLook> = {
  'naive-bayes': { title: 'Naive Bayes', colour: null, dash: [] },
  sgd: { title: 'SGD', colour: '#e69f00', dash: [6, 3] },
  'passive-aggressive': { title: 'Passive-aggressive', colour: '#cc79a7', dash: [2, 3] },
  'k-means': { title: 'k-means', colour: '#56b4e9', dash: [] },
};

export const lookOf = (learner: string): LearnerLook => LEARNERS[learner as StreamLearner];
