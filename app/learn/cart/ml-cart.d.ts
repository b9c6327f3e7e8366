// ml-cart has no types of its own.

declare module 'ml-cart' {
  export interface TreeNode {
    splitColumn: number;
    /** Values below it go left. */
    splitValue: number;
    /** The fall in Gini impurity. */
    gain: number;
    /** A leaf has neither. */
    left?: TreeNode;
    right?: TreeNode;
  }

  export class DecisionTreeClassifier {
    root: TreeNode;
    constructor(options: {
      gainFunction?: { toString(): string };
      gainThreshold?: number;
      minNumSamples?: number;
      maxDepth?: number;
    });
    train(rows: number[][], classes: number[]): void;
    predict(rows: number[][]): number[];
  }
}
