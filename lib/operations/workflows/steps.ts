import type { Operation } from '../operation';

/** What a step may look at: the workflow's parameters, and the data of the steps before it. */
export type State<Parameters, Results> = { parameters: Parameters } & Results;

/** For each field of an operation: the name of the parameter to pass, or a function of the state. */
type Bindings<Parameters, Results, Input> = {
  [Field in keyof Input]: (keyof Parameters & string) | ((state: State<Parameters, Results>) => Input[Field]);
};

interface StepOptions<Parameters, Results, Input, Data> {
  input: Bindings<Parameters, Results, Input>;
  /** The step sees the chain as the transactions built so far would leave it. */
  afterEarlier?: true;
  /** Throws to refuse. Sentences that it returns become warnings. */
  check?: (data: Data, state: State<Parameters, Results>) => string[];
  /** A sentence ends the workflow here with nothing to do, and says why. */
  endIf?: (data: Data, state: State<Parameters, Results>) => string | false;
}

type Loose = Record<string, unknown>;

/** A step with its types forgotten, as it is validated and run. */
export interface Step extends StepOptions<Loose, Loose, Loose, unknown> {
  id: string;
  operation: Operation;
  when?: (state: State<Loose, Loose>) => boolean;
}

/** A list of steps, whose type remembers what each one gives. */
export class Steps<Parameters, Results> {
  constructor(readonly list: readonly Step[]) {}

  add<Id extends string, Input, Data>(
    id: Id,
    operation: Operation<Input, Data>,
    options: NoInfer<StepOptions<Parameters, Results, Input, Data>>,
  ): Steps<Parameters, Results & Record<Id, Data>> {
    return new Steps([...this.list, { id, operation, ...options } as Step]);
  }

  /** A step that is skipped unless `when` holds. */
  addIf<Id extends string, Input, Data>(
    id: Id,
    operation: Operation<Input, Data>,
    options: NoInfer<StepOptions<Parameters, Results, Input, Data>> & {
      when: (state: State<Parameters, Results>) => boolean;
    },
  ): Steps<Parameters, Results & Partial<Record<Id, Data>>> {
    return new Steps([...this.list, { id, operation, ...options } as Step]);
  }
}
