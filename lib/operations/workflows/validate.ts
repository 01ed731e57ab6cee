import { asSchema, inputSchemaOf, type JsonSchema } from '../json-schema';
import { TRIGGERS, type Operation, type Workflow } from '../operation';

/** Whether every value that `given` allows is one that `wanted` takes. */
function fits(given: JsonSchema, wanted: JsonSchema): boolean {
  const atMost = (key: 'maximum' | 'maxLength' | 'maxItems'): boolean =>
    (given[key] ?? Infinity) <= (wanted[key] ?? Infinity);
  return (
    given.type === wanted.type &&
    [undefined, given.pattern].includes(wanted.pattern) &&
    (!wanted.enum || Boolean(given.enum?.every((choice) => wanted.enum?.includes(choice)))) &&
    (given.minimum ?? -Infinity) >= (wanted.minimum ?? -Infinity) &&
    (['maximum', 'maxLength', 'maxItems'] as const).every(atMost)
  );
}

function bindingProblems({ operation, input }: Workflow['steps'][number], workflow: Operation): string[] {
  const [taken, offered] = [inputSchemaOf(operation), inputSchemaOf(workflow)];
  const unbound = (taken.required ?? []).filter((field) => !(field in input));
  const misfits = Object.entries(input).flatMap(([field, binding]) => {
    const wanted = field === 'network' ? undefined : taken.properties?.[field];
    if (!wanted) return `gives ${field}, which ${operation.name} does not take from a step`;
    if (typeof binding !== 'string') return [];
    const given = offered.properties?.[binding];
    if (!given) return `passes ${binding}, which is not a parameter`;
    const mayLack = !offered.required?.includes(binding) && asSchema(given).default === undefined;
    const fitting = fits(asSchema(given), asSchema(wanted)) && !(mayLack && taken.required?.includes(field));
    return fitting ? [] : `passes ${binding}, which does not fit ${field}`;
  });
  return [...unbound.map((field) => `does not give ${field}`), ...misfits];
}

/** Everything wrong with a workflow, given all the operations that there are. */
export function workflowProblems(operation: Operation, known: readonly Operation[]): string[] {
  if (!operation.workflow) return [];
  const { triggers, steps } = operation.workflow;
  const problems = steps.flatMap((step, index) => {
    const { id, operation: used } = step;
    const rules: [holds: boolean, problem: string][] = [
      [id !== 'parameters' && steps.findIndex((other) => other.id === id) === index, 'has an id that is taken'],
      [known.includes(used), `runs ${used.name}, which is not in the catalog`],
      [!used.local && !used.workflow, `runs ${used.name}, which is local or a workflow`],
    ];
    const broken = rules.filter(([holds]) => !holds).map(([, problem]) => problem);
    return [...broken, ...bindingProblems(step, operation)].map((problem) => `its step ${id} ${problem}`);
  });
  if (!steps.some((step) => step.operation.kind === 'build')) problems.push('none of its steps builds a transaction');
  if (!triggers.includes('call')) problems.push('it does not allow the trigger call');
  const strange = triggers.filter((trigger) => !TRIGGERS.includes(trigger));
  return [...problems, ...strange.map((trigger) => `there is no trigger ${trigger}`)];
}
