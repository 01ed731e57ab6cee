import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { formatGwei } from 'viem';
import { useSlippage } from '@/components/liquidity/use-slippage';
import { Heading } from '@/components/pools/cells';
import { ReadState } from '@/components/portfolio/read-state';
import { toReading } from '@/components/portfolio/reading';
import { Rows } from '@/components/portfolio/rows';
import { useAddedTokens } from '@/components/portfolio/use-added-tokens';
import { useReview, type ReviewRequest } from '@/components/review/context';
import { changeSafetyView, useSafetyField } from '@/components/safety/use-safety-view';
import { Button } from '@/components/ui/button';
import { Notice } from '@/components/ui/notice';
import { Segmented } from '@/components/ui/segmented';
import type { Column } from '@/components/ui/table';
import { Tile, Tiles } from '@/components/ui/tiles';
import { formatExact, formatNumber, UNKNOWN } from '@/lib/amounts/format';
import { formatHealth } from '@/lib/safety/risk/health';
import type { Portfolio } from '@/lib/safety/risk/portfolio';
import { CATEGORIES, CATEGORY_IDS, type Category } from '@/lib/safety/risk/unwind/categories';
import type { CostedStep, UnwindCost } from '@/lib/safety/risk/unwind/cost';
import { totalValue } from '@/lib/pools/positions/position';
import type { Sources } from '@/lib/sources/sources';
import { countText } from '@/lib/transactions/text';
import { LOOP_MEANING, NothingFound, usd } from './cells';
import { ForOwner } from './loan-actions';

interface Choice {
  category?: Category;
  slippageBps?: number;
}

const OPTIONS = [
  { value: 'all', label: 'All' },
  { value: 'orders', label: 'Orders' },
  { value: 'liquidity', label: 'Liquidity' },
  { value: 'lending', label: 'Loans' },
  { value: 'loops', label: 'Loops' },
] as const;

const COLUMNS: Column<CostedStep & { number: number }>[] = [
  {
    header: 'Step',
    cell: ({ number, description }) => (
      <span className="flex gap-2 text-xs whitespace-normal">
        <span className="w-4 shrink-0 text-muted">{number}</span>
        <span className="wrap-anywhere">{description}</span>
      </span>
    ),
  },
  { header: 'For', cell: ({ category }) => <span className="text-muted">{CATEGORIES[category]}</span> },
  { header: 'Gas', end: true, cell: ({ gasCost }) => usd(gasCost) },
  {
    header: 'Slippage',
    end: true,
    cell: ({ slippage }) => (slippage === 0 ? <span className="text-muted">None</span> : usd(slippage)),
  },
];

function NetworkSteps({
  cost,
  portfolio,
  choice,
}: {
  cost: UnwindCost;
  portfolio: Portfolio;
  choice: Choice;
}): ReactNode {
  const { account, positions } = portfolio;
  const loans = positions.flatMap(({ loan }) => loan?.id ?? []);
  const { network, steps, proof, leftovers, categories, lowestHealth, gasPrice } = cost;
  const [review, { tokens }] = [useReview(), useAddedTokens(network)];
  const build: ReviewRequest['build'] = async (sources, signer) =>
    (await import('@/lib/safety/risk/unwind/build')).buildUnwind(sources, signer, { ...choice, tokens, loans });
  const facts = [
    ...categories.map(({ category, total }) => `${CATEGORIES[category]}: ${usd(total)}`),
    `Gas at ${formatNumber(Number(formatGwei(gasPrice)), 2)} gwei`,
    ...(lowestHealth === undefined ? [] : [`Lowest health on the way: ${formatHealth(lowestHealth)}`]),
  ];
  const action = steps.length > 0 && choice.slippageBps !== undefined && (
    <ForOwner account={account} network={network} tab="unwind">
      <Button size="sm" variant="primary" aria-haspopup="dialog" onClick={() => review({ build })}>
        Review {countText(steps.length, 'step')}
      </Button>
    </ForOwner>
  );
  return (
    <section className="pt-1 not-last:border-b">
      <Heading aside={action}>Steps on {network.name}, in order</Heading>
      <p className="px-3 pt-1 pb-2 text-2xs text-muted">{facts.join(' · ')}</p>
      {proof.state !== 'passed' && (
        <Notice tone={proof.state === 'reverts' ? 'danger' : 'caution'}>
          {proof.state === 'unchecked' && 'These steps were not all simulated, so gas is overstated. '}
          {proof.reason}
        </Notice>
      )}
      {leftovers.map(({ reason, owes }) => (
        <Notice key={reason} tone={owes ? 'danger' : 'caution'}>
          {reason}
        </Notice>
      ))}
      {steps.length > 0 && (
        <Rows
          label={`Steps on ${network.name}`}
          columns={COLUMNS}
          rows={steps.map((step, index) => ({ ...step, number: index + 1 }))}
          rowKey={({ number }) => number}
        />
      )}
    </section>
  );
}

function Totals({ costs }: { costs: UnwindCost[] }): ReactNode {
  const steps = costs.flatMap((cost) => cost.steps);
  const total = (figure: 'total' | 'gasCost' | 'slippage'): string =>
    steps.length === 0 ? UNKNOWN : usd(totalValue(costs.map((cost) => cost[figure])));
  const [proven, partial] = [
    costs.every(({ proof }) => proof.state === 'passed'),
    costs.some(({ leftovers }) => leftovers.length > 0),
  ];
  const gas = costs.reduce((units, cost) => units + cost.gas, 0n);
  return (
    <Tiles>
      <Tile
        label="Cost to unwind"
        note={partial ? 'Not all of it can be unwound' : 'Gas plus slippage'}
        doubtful={partial}
      >
        {total('total')}
      </Tile>
      <Tile label="Gas" note={`${formatExact(gas, 0)} units. A rollup may add a fee for data.`}>
        {total('gasCost')}
      </Tile>
      <Tile label="Slippage" note="On collateral sold to repay debt">
        {total('slippage')}
      </Tile>
      <Tile
        label="Transactions"
        note={proven ? 'Simulated in order, and passed' : 'Not proven by simulation'}
        doubtful={!proven}
      >
        {steps.length}
      </Tile>
    </Tiles>
  );
}

export function Unwind({ portfolio, networks }: { portfolio: Portfolio; networks: Sources[] }): ReactNode {
  const named = useSafetyField('category');
  const { slippageBps, field } = useSlippage();
  const choice = { category: CATEGORY_IDS.find((id) => id === named), slippageBps };
  const subject = JSON.stringify([portfolio.account, choice.category, networks.map(({ network }) => network.id)]);
  const query = useQuery<UnwindCost[]>({
    queryKey: [
      'unwind-cost',
      subject,
      slippageBps,
      portfolio.reads.map(({ block }) => block),
      portfolio.positions.length,
    ],
    queryFn: async () => (await import('@/lib/safety/risk/unwind/cost')).costsToUnwind(networks, portfolio, choice),
    // The steps stay while a newer block is worked out, but never under another choice.
    placeholderData: (previous, previousQuery) => (previousQuery?.queryKey[1] === subject ? previous : undefined),
    gcTime: 0,
  });
  return (
    <>
      <div className="flex flex-wrap items-start gap-3 border-b p-3">
        <div className="w-full max-w-sm">
          <p className="mb-1 text-xs text-muted">What to bring back to the wallet</p>
          <Segmented
            label="What to unwind"
            value={choice.category ?? 'all'}
            options={OPTIONS}
            onChange={(value) => changeSafetyView({ category: value === 'all' ? undefined : value })}
          />
        </div>
        <div className="w-40">{field}</div>
      </div>
      <ReadState what="the cost to unwind" source="node" reading={toReading(query)}>
        {(all) => {
          const costs = all.filter(({ steps, leftovers }) => steps.length + leftovers.length > 0);
          return costs.length === 0 ? (
            <NothingFound portfolio={portfolio} title="Nothing to unwind">
              {choice.category === 'loops' ? `None was found. ${LOOP_MEANING}` : 'This account has no such position.'}
            </NothingFound>
          ) : (
            <>
              <Totals costs={costs} />
              {costs.map((cost) => (
                <NetworkSteps key={cost.network.id} cost={cost} portfolio={portfolio} choice={choice} />
              ))}
            </>
          );
        }}
      </ReadState>
    </>
  );
}
