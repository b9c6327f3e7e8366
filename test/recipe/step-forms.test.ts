import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { stepSchema } from '../../app/recipe/definition.ts';
import { readRecipeFile } from '../../app/recipe/recipe-file.ts';
import {
  describeStep,
  draftFault,
  draftOf,
  fieldsOf,
  newDraft,
  stepOf,
} from '../../renderer/recipe/step-draft.ts';
import { STEP_KINDS } from '../../renderer/recipe/step-kinds.ts';

const EXAMPLES = join(import.meta.dirname, '../../examples/recipes');
const ENTRIES = {
  column: 'a',
  columns: ['a', 'b'],
  pairs: [['x', 'y']],
  choices: ['hour'],
  values: ['x'],
  text: '1',
  count: 5,
};

/** With every empty field filled in, up to the first that makes the form complete. */
function completeDraft(name) {
  const draft = newDraft(name);
  for (const { key, type } of fieldsOf(name, draft)) {
    if (draftFault(name, draft) !== null && [draft[key]].flat(2).join('') === '') draft[key] = ENTRIES[type];
  }
  assert.equal(draftFault(name, draft), null);
  return draft;
}

for (const schema of stepSchema.options) {
  const { step: literal, ...shape } = schema.shape;
  const name = literal.value;

  test(`the form of ${name} has the fields, defaults and limits of its schema`, () => {
    const { fields } = STEP_KINDS[name];
    assert.deepEqual(new Set(fields.map(({ key }) => key)), new Set(Object.keys(shape)));
    const step = stepOf(name, completeDraft(name));
    assert.deepEqual(schema.parse(step), step);

    for (const field of fields) {
      const accepts = (value) => shape[field.key].safeParse(value).success;
      const preset = shape[field.key].safeParse(undefined).data;
      if (preset !== undefined) assert.equal(newDraft(name)[field.key], preset);
      if (field.type === 'count') {
        const { min = 1, max } = field;
        assert.deepEqual([min - 1, min, max ?? 1e9].map(accepts), [false, true, true]);
        if (max) assert.ok(!accepts(max + 1));
      }
      if (field.type === 'percent') assert.ok(accepts(field.min / 100) && accepts(field.max / 100));
      if (field.type === 'choice') assert.ok(field.options.every(([value]) => accepts(value ?? undefined)));
      if (field.type === 'choices') assert.deepEqual(field.options, shape[field.key].element.options);
    }
  });
}

test('a step that is opened and applied stays as it was', async () => {
  const examples = await Promise.all(
    readdirSync(EXAMPLES).map((name) => readRecipeFile(join(EXAMPLES, name))),
  );
  const steps = [
    ...examples.flatMap((recipe) => recipe.steps),
    { step: 'sample', share: 0.07 },
    { step: 'drop-by-missing', maxShare: 0 },
    { step: 'drop-by-distinct', max: 9 },
    { step: 'filter', column: 'a', present: false },
    {
      step: 'map',
      columns: ['a'],
      values: [
        ['', 'x'],
        ['y', ''],
      ],
    },
  ];
  for (const step of steps) {
    assert.equal(draftFault(step.step, draftOf(step)), null);
    assert.deepEqual(stepOf(step.step, draftOf(step)), step);
  }
});

test('an incomplete form says what it lacks', () => {
  const fault = (name, entries) => draftFault(name, { ...newDraft(name), ...entries });
  assert.equal(fault('cross', { columns: ['a'] }), 'Tick at least 2 columns.');
  assert.equal(fault('map', { columns: ['a'] }), 'Fill in "Replacements".');
  assert.equal(fault('fill', { columns: ['a'], with: 'constant' }), 'Fill in "Value".');
  assert.match(fault('filter', { column: 'a' }), /one or more of "Is one of"/);
  assert.match(fault('sample', { rows: 5, share: 5 }), /Fill in one of/);
});

test('a step reads in words, and text stays as it is', () => {
  assert.equal(describeStep({ step: 'fill', columns: ['a', 'b'], with: 'median' }), 'a, b · with the median');
  assert.equal(describeStep({ step: 'filter', column: '#', is: ['$&'], max: '3' }), '# · is $& · up to 3');
  assert.equal(describeStep({ step: 'map', columns: ['a'], values: [['NA', '']] }), 'a · NA → missing');
});
