import type { Entry } from '@/lib/api/catalogue';
import { byGroup, exampleCommand, toFlag } from '@/lib/api/examples';
import type { Field } from '@/lib/api/fields';
import { COMMON_FLAGS } from './call/flags';
import { COMMANDS } from './commands';
import { EXIT_CODES } from './exit-codes';
import { forProse, indent, labelled, widest, wrap, type Screen } from './output/screen';

type Rows = [label: string, text: string][];
type Section = [title: string, rows: Rows];

const WIDEST_LABEL = 30;

const commonFlags = (own: Field[] = []): Rows =>
  Object.entries(COMMON_FLAGS)
    .filter(([flag]) => !own.some(({ name }) => name === flag))
    .map(([flag, { value, help }]) => [`--${flag} ${value ?? ''}`.trim(), help]);

/** The sections share one margin, so that the page reads as one table. */
function layOut(sections: Section[], { width, bold }: Screen): string[] {
  const labels = sections.flatMap(([, rows]) => rows.map(([label]) => label));
  const labelWidth = widest(labels.filter((label) => label.length <= WIDEST_LABEL));
  return sections
    .filter(([, rows]) => rows.length > 0)
    .flatMap(([title, rows]) => ['', bold(title), ...indent(labelled(rows, { width: width - 2, labelWidth }))]);
}

export function overallHelp(catalogue: Entry[], terminal: Screen): string {
  const screen = forProse(terminal);
  const exits = Object.values(EXIT_CODES).map(({ code, meaning }): Rows[number] => [String(code), meaning]);
  const sections: Section[] = [
    ['Commands', Object.entries(COMMANDS).map(([name, { summary }]) => [name, summary])],
    ...byGroup(catalogue).map(([group, entries]): Section => [
      group,
      entries.map(({ name, summary }) => [name, summary]),
    ]),
    ['Flags of every operation', commonFlags()],
    ['Exit codes', [['0', 'Done'], ...exits]],
  ];
  return [
    'Usage: tidemark <command or operation> [--flag value ...]',
    '       tidemark <command or operation> --help',
    '       tidemark --version',
    '',
    ...wrap('Reads on-chain markets and builds unsigned transactions. It never takes a key.', screen.width),
    ...layOut(sections, screen),
  ].join('\n');
}

function placeholder({ type, isList, fields }: Field): string {
  if (type === 'boolean') return '';
  if (fields.length > 0) return ' <json>';
  return ` <${type.replace('list of ', '').replaceAll(' | ', '|')}${isList ? ',...' : ''}>`;
}

function flagRows(field: Field, parent = ''): Rows {
  const flag = parent ? `${parent}.${toFlag(field.name).slice(2)}` : toFlag(field.name);
  const notes = [...(parent && field.required ? ['required'] : []), ...field.notes].join(', ');
  const inner = field.fields.flatMap((child) => flagRows(child, field.isList ? `${flag}.0` : flag));
  return [[flag + placeholder(field), `${field.description}${notes && ` (${notes})`}`.trim()], ...inner];
}

function answerRow({ name, type, description, fields }: Field): Rows[number] {
  const inner = `{ ${fields.map((field) => field.name).join(', ')} }`;
  return [name, `${fields.length > 0 ? type.replace('object', inner) : type}${description && `. ${description}`}`];
}

export function operationHelp(entry: Entry, terminal: Screen): string {
  const screen = forProse(terminal);
  const flags = (required: boolean): Rows =>
    entry.input.filter((field) => field.required === required).flatMap((field) => flagRows(field));
  const { workflow } = entry;
  const steps = workflow && `Its steps: ${workflow.steps.join(', ')}. Its triggers: ${workflow.triggers.join(', ')}.`;
  const sections: Section[] = [
    ['Required', flags(true)],
    ['Optional', flags(false)],
    ['Flags of every operation', commonFlags(entry.input)],
    ['Answer', entry.data.map(answerRow)],
  ];
  return [
    `Usage: tidemark ${entry.name} [--flag value ...]`,
    '',
    ...wrap(steps ? `${entry.description} ${steps}` : entry.description, screen.width),
    ...layOut(sections, screen),
    '',
    screen.bold('Example'),
    `  ${exampleCommand(entry)}`,
  ].join('\n');
}
