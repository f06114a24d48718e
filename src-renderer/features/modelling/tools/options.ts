import { Settings2 } from '@lucide/vue';
import { UNIT_SYSTEMS } from '../../../../src-engine/model/units';
import type { Survey, WordView } from '../../../../src-main/contract/modelling';
import { spellSwitched, switchedFields } from '../forms/arguments';
import { choice, type Field, heading, note, quoteObjection } from '../forms/form';
import type { Job, Tool } from '../tool';
import { sentenceCase } from '../../../../src-engine/text/letter-case';

export const UNITS_FIELD: Field = choice('units', 'Units', [
  ...UNIT_SYSTEMS.map(({ name, length, force, stress, density }) => ({
    value: name,
    label: [length, force, stress, density].join(', '),
  })),
  { value: 'none', label: 'Any consistent units, unlabelled' },
]);

/** A new model is offered SI. One that exists keeps what it has. */
export const unitsOffered = ({ units, mesh }: Survey): string => units || (mesh ? 'none' : 'pa');

export const unitsLines = ({ form, survey }: Job): string[] =>
  form.text('units') === (survey.units || 'none') ? [] : [`set units ${form.text('units')}`];

/** For the keywords that are not words. Any other goes by its name. */
const LABELS: Record<string, string> = {
  p_stress: 'Plane stress',
  gwflow: 'Groundwater flow',
  tpflow: 'Two-phase flow',
  ats: 'Adjust total stress',
  extra: 'Spare variables',
};

/** Of the CONFIG keywords, only `extra` may follow GRID, and `cppudm` does nothing. */
const open = ({ declared, options, mesh }: Survey): (WordView & { label: string })[] =>
  declared.configOptions
    .filter(({ name }) => (mesh ? name === 'extra' : name !== 'cppudm' && !options.includes(name)))
    .sort((a, b) => Number(a.name === 'extra') - Number(b.name === 'extra'))
    .map((word) => ({ ...word, label: LABELS[word.name] ?? sentenceCase(word.name) }));

export const modelOptions: Tool = {
  id: 'options',
  stage: 'Build',
  label: 'Model Options',
  icon: Settings2,
  withoutGrid: true,
  hint: () => 'Choose the units. With no option ticked, the analysis is static and in plane strain.',
  initial: (survey) => ({ title: survey.title, units: unitsOffered(survey) }),
  items: () => 'grid',
  fields: ({ form, survey }) => [
    {
      kind: 'text',
      key: 'title',
      label: 'Title',
      objection: (text) => (text === survey.title ? undefined : quoteObjection(text)),
    },
    UNITS_FIELD,
    heading('Kind of analysis'),
    ...(survey.options.length > 0 ? [note(`In force: ${survey.options.join(', ')}.`)] : []),
    ...(survey.mesh ? [note('The other options are chosen before the grid is built.')] : []),
    ...switchedFields(open(survey), form),
  ],
  draft(job) {
    const { form, survey } = job;
    const options = spellSwitched(open(survey), form);
    if (!options) return [];
    return [
      ...(options.length > 0 ? [`config ${options.join(' ')}`] : []),
      ...(form.text('title') === survey.title ? [] : [`title '${form.text('title')}'`]),
      ...unitsLines(job),
    ];
  },
};
