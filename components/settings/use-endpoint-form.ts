import { useState } from 'react';
import { useStore } from '@/components/hooks/use-store';
import type { Network } from '@/lib/networks/types';
import type { EndpointCheck } from '@/lib/sources/check-endpoint';
import { savedEndpoints, type EndpointChoice } from '@/lib/storage/endpoints';
import { createStore } from '@/lib/store';
import { entriesOf, problemOf, testEntry, toChoice, toDraft, type Draft, type Entry, type Setting } from './draft';

export type Outcome = 'testing' | 'invalid' | 'wrong chain' | 'failed' | 'saved' | 'reset' | 'not stored';
export type Verdict = EndpointCheck | 'testing' | { problem: string };

export interface EndpointForm {
  draft: Draft;
  changed: boolean;
  customised: boolean;
  outcome?: Outcome;
  edit: (setting: Setting, values: string[]) => void;
  verdictOf: (entry: Entry) => Verdict | undefined;
  test: (entry: Entry) => Promise<Verdict>;
  testAndSave: () => Promise<void>;
  /** After a test that failed for another reason than the chain. */
  saveAnyway: () => void;
  discard: () => void;
  reset: () => void;
}

/** By network, and outside React: what was typed outlasts a look at another network or page. */
const drafts = createStore<Record<string, Draft | undefined>>({});

const keyOf = ({ setting, value }: Entry): string => `${setting} ${value}`;

const isWrongChain = (verdict?: Verdict): boolean =>
  typeof verdict === 'object' && 'wrongChain' in verdict && verdict.wrongChain;

/** Nothing is contacted but by `test` and `testAndSave`. */
export function useEndpointForm(served: Network): EndpointForm {
  const saved = toDraft(useStore(savedEndpoints)[served.id]);
  const typed = useStore(drafts)[served.id];
  const draft = typed ?? saved;
  const [verdicts, setVerdicts] = useState<Record<string, Verdict>>({});
  const [outcome, setOutcome] = useState<Outcome>();

  function setDraft(next: Draft | undefined, result?: Outcome): void {
    drafts.set({ ...drafts.get(), [served.id]: next });
    setOutcome(result);
  }

  function store(choice: EndpointChoice, result: Outcome): void {
    const { [served.id]: replaced, ...others } = savedEndpoints.get();
    const stored = savedEndpoints.set(Object.keys(choice).length > 0 ? { ...others, [served.id]: choice } : others);
    setDraft(undefined, stored ? result : 'not stored');
  }

  async function test(entry: Entry): Promise<Verdict> {
    const report = (verdict: Verdict): Verdict => {
      setVerdicts((others) => ({ ...others, [keyOf(entry)]: verdict }));
      return verdict;
    };
    const problem = problemOf(entry);
    if (problem) return report({ problem });
    report('testing');
    return report(await testEntry(served, draft, entry));
  }

  async function testAndSave(): Promise<void> {
    const entries = entriesOf(draft);
    const invalid = entries.filter(problemOf);
    setOutcome(invalid.length > 0 ? 'invalid' : 'testing');
    const results = await Promise.all((invalid.length > 0 ? invalid : entries).map(test));
    // If the form was edited meanwhile, these results are not about it.
    if (invalid.length > 0 || drafts.get()[served.id] !== typed) return;
    if (results.some((result) => typeof result === 'object' && 'reason' in result)) setOutcome('failed');
    else store(toChoice(draft), 'saved');
  }

  const refused = entriesOf(draft).some((entry) => isWrongChain(verdicts[keyOf(entry)]));
  return {
    draft,
    changed: String(entriesOf(draft).map(keyOf)) !== String(entriesOf(saved).map(keyOf)),
    customised: entriesOf(saved).length > 0,
    outcome: outcome === 'failed' && refused ? 'wrong chain' : outcome,
    edit: (setting, values) => setDraft({ ...draft, [setting]: values }),
    verdictOf: (entry) => verdicts[keyOf(entry)],
    test,
    testAndSave,
    saveAnyway: () => store(toChoice(draft), 'saved'),
    discard: () => setDraft(undefined),
    reset: () => store({}, 'reset'),
  };
}
