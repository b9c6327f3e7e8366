import type { RequestOf } from '../../app/api.ts';
import type { RecipeDefinition } from '../../app/recipe/definition.ts';

function linesOf(text: string): string[] {
  return text
    .split('\n')
    .map((line) => line.trim())
    .filter((line) => line !== '');
}

/** Training on a cluster, from files that need never have been imported. An empty field leaves the choice to the engine. */
class SparkForm {
  isShown = $state(false);
  master = $state('');
  locations = $state('');
  target = $state('');
  test = $state('');
  exclude = $state('');
  usesRecipe = $state(false);
  trees = $state<number | null>(null);
  maxDepth = $state<number | null>(null);
  shards = $state<number | null>(null);
  seed = $state<number | null>(null);
  balanced = $state(false);

  /** Starts from what the Train screen has, unless something is filled in already. */
  show(dataset: string, target: string): void {
    this.locations ||= dataset;
    if (this.locations === dataset) this.target ||= target;
    this.isShown = true;
  }

  request(recipe: RecipeDefinition | undefined): RequestOf<'train'> {
    return {
      spark: this.master.trim(),
      data: linesOf(this.locations),
      target: this.target,
      test: this.test.trim() || undefined,
      exclude: linesOf(this.exclude),
      recipe: this.usesRecipe ? recipe : undefined,
      trees: this.trees ?? undefined,
      maxDepth: this.maxDepth ?? undefined,
      shards: this.shards ?? undefined,
      seed: this.seed ?? undefined,
      classWeights: this.balanced ? 'balanced' : 'none',
    };
  }
}

export const sparkForm = new SparkForm();
