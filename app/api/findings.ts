/** The part of the API that says what is wrong with a data set. */
import { z } from 'zod';
import type { Findings } from '../findings/types.ts';
import { data, read, text, threads } from './fields.ts';

const subject = { data, read, target: text.optional(), threads };

export const findingSchemas = {
  listFindings: z.strictObject(subject),
  /** Writes the remedies as a recipe file: those that need no judgement, or `all`. */
  exportRemedies: z.strictObject({ ...subject, out: text, all: z.boolean().default(false) }),
  /** Writes the profile and the findings as one HTML file. */
  exportProfile: z.strictObject({ ...subject, out: text }),
};

export interface FindingResults {
  listFindings: Findings;
  exportRemedies: Findings & { recipe: { path: string; steps: number } };
  exportProfile: { path: string };
}
