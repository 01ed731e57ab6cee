import { z } from 'zod';
import { describeError } from '@/lib/errors';
import { asSchema, branchesOf, inputSchemaOf, type JsonSchema } from './json-schema';
import type { Operation } from './operation';
import { readInput } from './read-input';
import { workflowProblems } from './workflows/validate';

/** No surface takes a key, and no request chooses what the server calls. */
const FORBIDDEN_FIELD = /ur[li]s?$|endpoint|webhook|keys?$|secret|mnemonic|password/i;

/** Input must be closed and bounded, at every depth. */
function fieldProblems(whole: JsonSchema, path: string): string[] {
  return branchesOf(whole).flatMap((schema) => {
    const { type, properties = {} } = schema;
    const bounded = [schema.maxLength, schema.pattern, schema.enum, schema.const].some((limit) => limit !== undefined);
    if (type === 'string' && !bounded) return [`${path} has no limit on its length`];
    if (type === 'array') {
      const unbounded = schema.maxItems === undefined ? [`${path} has no limit on its size`] : [];
      return [...unbounded, ...fieldProblems(asSchema(schema.items), `${path}[]`)];
    }
    if (type !== 'object') return [];
    return [
      ...(schema.additionalProperties === false ? [] : [`${path} is not a strict object`]),
      ...Object.entries(properties).flatMap(([name, field]) =>
        FORBIDDEN_FIELD.test(name)
          ? [`${path}.${name} looks like a URL or a key`]
          : fieldProblems(asSchema(field), `${path}.${name}`),
      ),
    ];
  });
}

function problemsOf(file: string, operation: Operation): string[] {
  const { name, kind, local, description, output, workflow } = operation;
  const fields = Object.entries(inputSchemaOf(operation).properties ?? {});
  const gives = (field: string): boolean => output instanceof z.ZodObject && field in output.shape;
  const rules: [holds: boolean, problem: string][] = [
    [/^[a-z][a-z\d]*(-[a-z\d]+)+$/.test(name), 'its name is not two or more words in kebab case'],
    [file.endsWith(`/${name}`), `its file is not named ${name}`],
    [/^[A-Z].*\.$/s.test(description), 'its description is not a sentence'],
    [workflow !== undefined || name.startsWith('build-') === (kind === 'build'), 'only builders are named build-*'],
    [kind !== 'build' || (gives('transactions') && gives('addsRisk')), 'a builder must give transactions and addsRisk'],
    [kind !== 'write' || local, 'only a local operation may write'],
    ...fields.map(([field, schema]): [boolean, string] => [
      Boolean(asSchema(schema).description),
      `input.${field} has no description`,
    ]),
  ];
  const problems = rules.filter(([holds]) => !holds).map(([, problem]) => problem);
  try {
    readInput(operation, operation.example);
  } catch (error) {
    problems.push(`its example is refused (${describeError(error)})`);
  }
  return [...problems, ...fieldProblems(inputSchemaOf(operation), 'input')];
}

/** Everything wrong with a catalog, whose keys are `group/name`. */
export function catalogProblems(catalog: Record<string, Operation>): string[] {
  const operations = Object.values(catalog);
  return Object.entries(catalog).flatMap(([file, operation], index) => {
    const isFirst = operations.findIndex(({ name }) => name === operation.name) === index;
    const problems = [
      ...(isFirst ? [] : ['another operation has its name']),
      ...problemsOf(file, operation),
      ...workflowProblems(operation, operations),
    ];
    return problems.map((problem) => `${file}: ${problem}.`);
  });
}
