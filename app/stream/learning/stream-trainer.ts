import { UserError } from '../../common/errors.ts';
import { counted, listNames } from '../../common/wording.ts';
import type { WorkContext } from '../../common/worker-pool.ts';
import { findsClusters, type Model } from '../../model/model.ts';
import { reportColumns } from '../../model/report-columns.ts';
import { ABSENT, findColumn } from '../../recipe/find-column.ts';
import type { ColumnDecision } from '../../recipe/plan-types.ts';
import { featureShapes } from '../../recipe/recipe.ts';
import { LEAK_MIN_ROWS } from '../../recipe/thresholds.ts';
import { ClassStudent } from './class-student.ts';
import { ClusterStudent } from './cluster-student.ts';
import { Course } from './course.ts';
import { FirstRows } from './first-rows.ts';
import { fitFirstRows, type StreamChoices } from './fit-first-rows.ts';
import { type Cells, StreamColumns } from './stream-columns.ts';
import type { Enrolment, Guess, SharedModel, Student } from './student.ts';

type PlanReport = Pick<SharedModel['report'], 'target' | 'columns' | 'warnings'>;

/** Models that have learned from the same rows, classifiers first, and their first rows if they still need them. */
export interface Resumption {
  models: Model[];
  firstRows: FirstRows | null;
}

/** Teaches several learners the same batches. */
export class StreamTrainer {
  readonly choices: StreamChoices;
  readonly columns: StreamColumns;
  /** Classifiers come first. */
  readonly students: Student[];
  /** Null until a recipe has been fitted. */
  course: Course | null = null;
  /** Null once the recipe is settled. */
  firstRows: FirstRows | null = new FirstRows();
  unlabelledRows = 0;
  private plan: PlanReport = { target: '', columns: [], warnings: [] };
  private readonly context: WorkContext;
  /** Why the latest fit failed. */
  private obstacle: UserError | null = null;
  /** Of the rows of the latest fit. They are found when first needed, as a checkpoint does not say. */
  private fittedLabels: Set<string | null> | null = null;

  /** `context` must outlast a cancel, after which the last rows are still learned from. */
  constructor(context: WorkContext, enrolments: Enrolment[], choices: StreamChoices, columns: string[]) {
    this.context = context;
    this.choices = choices;
    this.columns = new StreamColumns(columns);
    this.students = enrolments.map(
      (own) => new (findsClusters(own.learner) ? ClusterStudent : ClassStudent)(own),
    );
  }

  resume({ models, firstRows }: Resumption): void {
    const [{ recipe, labels, profile, report }] = models;
    this.plan = { ...report, target: report.target ?? '' };
    this.firstRows = firstRows;
    this.columns.isClosed = firstRows === null;
    this.unlabelledRows = report.unlabelledRows;
    // The profile of a large table is of a sample, so it is scaled up to the rows that it stands for.
    const scale = report.trainRows / profile.rows;
    const featureCounts = profile.featureCounts.map((counts) =>
      counts.map((count) => Math.round(count * scale)),
    );
    const lateColumns = report.stream?.lateColumns ?? [];
    this.begin({
      recipe: structuredClone(recipe),
      labels,
      lateColumns,
      profile: { ...profile, rows: report.trainRows, featureCounts },
    });
    models.forEach(({ classifier, report: { settings } }, index) =>
      this.students[index].start({
        fit: { classifier, settings, importance: [] },
        features: featureShapes(recipe),
        labels,
      }),
    );
  }

  get learnedRows(): number {
    return this.course?.profile.rows ?? 0;
  }

  /** Each row's label, and the first learner's guess. Null while there is nothing to score with. */
  score(rows: Cells[]): { actuals: (string | null)[]; guesses: Guess[] } | null {
    const { course } = this;
    if (!course) return null;
    const codes = course.encode(rows);
    const actuals = rows.map((cells) => course.labelOf(cells));
    const guesses: Guess[] = [];
    this.students.forEach((student, index) =>
      student.score(codes, actuals, index === 0 ? guesses : undefined),
    );
    return { actuals, guesses };
  }

  async learn(rows: Cells[]): Promise<void> {
    const { firstRows } = this;
    const batch = this.labelledOf(rows);
    this.unlabelledRows += rows.length - batch.length;
    if (batch.length === 0) return;
    firstRows?.add(batch);
    if (firstRows?.wantNewFit && (await this.startOver(firstRows))) return;
    this.teach(batch);
    // A new class may lie beyond the numbers that the recipe was fitted on, where it tells none apart.
    if (firstRows?.haveGrown && this.hasUnfittedClass(firstRows)) await this.startOver(firstRows);
  }

  /** Fails with the reason why nothing has been learned. */
  requireModels(): void {
    if (this.course) return;
    throw this.obstacle ?? new UserError(`Nothing was learned: ${this.whyIdle ?? 'no row came.'}`);
  }

  /** Null unless rows have come, and none of them had a label. */
  get whyIdle(): string | null {
    if (this.course || this.unlabelledRows === 0 || this.firstRows?.rows) return null;
    return `no row has had a value in "${this.choices.target}". The columns are ${listNames(this.columns.names)}.`;
  }

  async models(dataset: string, stream: SharedModel['report']['stream']): Promise<Model[]> {
    const { growing, labels, profile } = this.course!;
    const { target, columns, warnings } = this.plan;
    const report = {
      target,
      dataset,
      recipe: this.choices.recipe,
      ...reportColumns(growing.recipe, columns),
      warnings,
      stream,
      trainRows: profile.rows,
      unlabelledRows: this.unlabelledRows,
    };
    const shared = { recipe: growing.recipe, labels: labels?.names ?? [], profile, report };
    const latest = this.course!.latestRows();
    return Promise.all(this.students.map((student) => student.toModel(shared, latest)));
  }

  /** Until there is a recipe, it cannot be known which rows a target that its steps make has a value in. */
  private labelledOf(rows: Cells[]): Cells[] {
    const { course, choices } = this;
    if (choices.clustersOnly) return rows;
    if (course) return rows.filter((cells) => course.labelOf(cells) !== null);
    const position = findColumn(this.columns.names, choices.target);
    if (position === ABSENT && choices.recipe) return rows;
    if (
      position === ABSENT &&
      rows.length > 0 &&
      this.columns.names.every((name) => /^feature\d+$/.test(name))
    ) {
      throw new UserError(
        `There is no column "${choices.target}". The sender names none, so name them (--columns), or give one of ${listNames(this.columns.names)}.`,
      );
    }
    return rows.filter((cells) => cells[position]?.trim());
  }

  private hasUnfittedClass({ batches, fittedRows }: FirstRows): boolean {
    const { course } = this;
    if (!course?.labels) return false;
    if (this.fittedLabels === null) {
      const fitted = batches.flat().slice(0, fittedRows);
      this.fittedLabels = new Set(fitted.map((cells) => course.labelOf(cells)));
    }
    return course.labels.names.some((label) => !this.fittedLabels!.has(label));
  }

  private teach(rows: Cells[]): void {
    const batch = this.course?.teach(rows);
    if (!batch) return;
    const labels = [...(this.course?.labels?.names ?? [])];
    for (const student of this.students) student.learn(batch, labels);
  }

  private begin(start: ConstructorParameters<typeof Course>[0]): void {
    const { positions } = (this.course = new Course(start, this.context.onWarning));
    this.columns.withDecimalComma = positions.filter((_, input) => {
      const { format, decimalMark } = start.recipe.inputs[input];
      return format === 'number' && decimalMark === ',';
    });
  }

  /** Returns false if so few rows were not enough for a recipe. */
  private async startOver(firstRows: FirstRows): Promise<boolean> {
    const { context, columns } = this;
    firstRows.fittedRows = firstRows.rows;
    this.fittedLabels = null;
    try {
      const fit = await fitFirstRows(context, columns.names, firstRows.batches.flat(), this.choices);
      if (!firstRows.areEnough) this.warnOfStrongColumns(fit.summary.columns);
      const wasUsed = new Set(this.plan.columns.flatMap(({ used, column }) => (used ? column : [])));
      if (fit.summary.columns.some(({ verdict, column }) => verdict === 'leak' && wasUsed.has(column)))
        for (const student of this.students) student.forgetTests();
      this.plan = fit.summary;
      this.begin(fit);
    } catch (error) {
      if (!(error instanceof UserError) || firstRows.areEnough || firstRows.rows >= LEAK_MIN_ROWS)
        throw error;
      if (error.message !== this.obstacle?.message)
        context.onWarning(
          `No recipe fits the first ${counted(firstRows.rows, 'row')}, so more are awaited. ${error.message}`,
        );
      this.obstacle = error;
      return false;
    }
    for (const student of this.students) student.start(null);
    for (const batch of firstRows.batches) this.teach(batch);
    if (firstRows.areEnough) {
      this.firstRows = null;
      columns.isClosed = true;
      this.tellPlan();
    }
    return true;
  }

  /** A leak that is not yet recognised flatters the scores, so this cannot wait until the recipe is settled. */
  private warnOfStrongColumns(columns: ColumnDecision[]): void {
    const strong = (all: ColumnDecision[]): ColumnDecision[] =>
      all.filter(({ verdict }) => verdict === 'strong');
    const known = strong(this.plan.columns).map(({ column }) => column);
    for (const { column, reason } of strong(columns))
      if (!known.includes(column)) this.context.onWarning(`"${column}": ${reason}`);
  }

  /** The columns that are left out, and whatever else the plan has to say. */
  tellPlan(): void {
    const leftOut = this.plan.columns.filter(({ verdict }) => verdict === 'leak' || verdict === 'identifier');
    for (const { column, reason } of leftOut) this.context.onWarning(`"${column}" is left out. ${reason}`);
    this.plan.warnings.forEach(this.context.onWarning);
  }
}
