import { z } from 'zod';
import { defineOperation, type Fields, type InputOf, type Operation, type TriggerKind } from '../operation';
import { plan } from '../schemas/plan';
import { runWorkflow } from './run';
import { Steps, type Step } from './steps';

export interface WorkflowDefinition<F extends Fields> {
  name: string;
  description: string;
  triggers: readonly TriggerKind[];
  parameters: F;
  example: NoInfer<z.input<z.ZodObject<F>>>;
  steps: (start: Steps<InputOf<F>, object>) => { list: readonly Step[] };
}

const output = plan.extend({
  title: z.string().describe('What the transactions do, or why there are none.'),
  steps: z.record(z.string(), z.unknown()).describe("The `data` of each step that ran, by the step's id."),
});

type WorkflowData = z.output<typeof output>;

/** A workflow is an operation, and so is on every surface. It answers as a builder does, with all its steps' transactions. */
export function defineWorkflow<F extends Fields & { account: z.ZodType<string> }>(
  definition: WorkflowDefinition<F>,
): Operation<z.input<z.ZodObject<F>>, WorkflowData> {
  const { name, description, triggers, parameters, example } = definition;
  const steps = definition.steps(new Steps([])).list;
  const operation = defineOperation({
    name,
    description,
    kind: 'build',
    input: parameters,
    output,
    example,
    run: (given, context) => runWorkflow(steps, given, context),
  });
  return { ...operation, workflow: { triggers, steps } };
}
