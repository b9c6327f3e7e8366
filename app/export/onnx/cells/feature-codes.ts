/** The twin of `RowEncoder`: from the text that is fed to a table of codes, rows by features. */
import { ColumnEncoder } from '../../../recipe/column-encoder.ts';
import { NOT_FOUND } from '../../../recipe/level-index.ts';
import type { QuantityFormat } from '../../../recipe/prepare/operation.ts';
import {
  type ColumnRecipe,
  type Feature,
  FIRST_LEVEL_CODE,
  MISSING_CODE,
  type Recipe,
} from '../../../recipe/recipe.ts';
import { any, concatenate, countCutsBelow, sideBySide } from '../graph/lists.ts';
import { asTensor, constant, type Tensor } from '../graph/tensor.ts';
import { partOf } from '../text/calendar.ts';
import { numberWriter } from '../text/write-number.ts';
import type { Cell, Listing } from './cell.ts';
import { inputCell } from './inputs.ts';
import { knownTexts, knownZones } from './known-texts.ts';
import { findLevels } from './levels.ts';
import { derivedCell } from './operations.ts';
import { Reader } from './reader.ts';

interface Measure {
  value: Tensor;
  cuts: number[];
}

function listedCodes({ texts, positions }: Listing, column: ColumnRecipe): Tensor {
  const encoder = new ColumnEncoder(column);
  const codes = new Uint16Array(texts.length);
  texts.forEach((text, position) => encoder.encode(text, codes, position));
  return constant('int32', codes).at(positions);
}

function codesOrMeasure(cell: Cell, column: ColumnRecipe, feature: Feature): Tensor | Measure {
  if (cell.listing) return listedCodes(cell.listing, { ...column, features: [feature] });
  if (feature.type === 'category') {
    const level = findLevels(cell, feature.levels);
    // `OTHER_CODE` is the one before the first level's.
    return level.plus(FIRST_LEVEL_CODE).except(level.is(NOT_FOUND).and(cell.text().is('')), MISSING_CODE);
  }
  const format = column.format as QuantityFormat;
  return { value: partOf(cell.quantity(format), format, feature.part), cuts: feature.cuts };
}

/** All the numbers are binned in one search. */
function binMeasures(measures: Measure[]): Tensor {
  const values = sideBySide(measures.map(({ value }) => value));
  return countCutsBelow(
    values,
    measures.map(({ cuts }) => cuts),
  )
    .plus(1)
    .except(values.isNaN(), MISSING_CODE);
}

/** `fed` is by column name. The table starts with a row of missing values, so that no tensor is ever without rows. */
export function featureCodes(recipe: Recipe, fed: Map<string, Tensor>): Tensor {
  const texts = recipe.inputs.map(({ name }) => concatenate([constant('string', ['']), fed.get(name)!]));
  const reader = new Reader(texts[0].length(), numberWriter(knownTexts(recipe)));
  const cells = recipe.inputs.map((input, slot) => inputCell(reader, input, texts[slot]));
  const zones = knownZones(recipe);
  for (const { from, operation } of recipe.derivations)
    cells.push(
      derivedCell(
        from.map((slot) => cells[slot]),
        operation,
        zones,
      ),
    );

  const features = recipe.columns.flatMap((column) =>
    column.features.map((feature) => codesOrMeasure(cells[column.slot], column, feature)),
  );
  const measures = features.filter((feature) => 'cuts' in feature);
  const binned = measures.length > 0 ? binMeasures(measures) : null;
  const codes = sideBySide(
    features.map((feature) => ('cuts' in feature ? binned!.along(1, measures.indexOf(feature)) : feature)),
  );

  const lengths = concatenate(texts.map((text) => text.length().reshaped(1)));
  reader.refuse(any(lengths.is(texts[0].length()).not()), 'The columns differ in length');
  // onnxruntime casts text as the process's locale says.
  const misreadsPoints = asTensor('string', '0.5').as('double').is(0.5).not();
  reader.refuse(misreadsPoints, 'This process reads numbers with a decimal comma. Set its LC_NUMERIC to C');
  return codes.plus(sideBySide(reader.checks).sumAlong(1));
}
