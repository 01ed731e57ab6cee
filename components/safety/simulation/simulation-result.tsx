import type { ReactNode } from 'react';
import type { Address, Hex } from 'viem';
import { TokenName } from '@/components/portfolio/cells';
import { Rows } from '@/components/portfolio/rows';
import { usd } from '@/components/risk/cells';
import { Badge } from '@/components/ui/badge';
import { Notice } from '@/components/ui/notice';
import type { Column } from '@/components/ui/table';
import { formatAmount, formatExact, UNKNOWN } from '@/lib/amounts/format';
import type {
  DecodedLog,
  SimulatedTransaction,
  SimulationReport,
  StorageChange,
  ValuedChange,
} from '@/lib/safety/simulation/types';
import { countText } from '@/lib/transactions/text';
import { Facts, Footnote, Heading, Party, type Fact } from '../parts';

/** A contract can log, write or return more than a page can hold. */
const MOST_ROWS = 200;
const LONGEST_TEXT = 1_000;

const cut = (text: string): string => (text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}…` : text);
const withoutZeros = (word: Hex): string => word.replace(/^0x0+(?=.)/, '0x');

const STATUSES: Record<SimulatedTransaction['status'], ReactNode> = {
  success: <Badge tone="accent">Succeeds</Badge>,
  reverted: <Badge tone="danger">Reverts</Badge>,
  skipped: <Badge>Not run</Badge>,
};

function Pairs({ pairs }: { pairs: DecodedLog['args'] }): ReactNode {
  return (
    <dl className="grid grid-cols-[auto_1fr] gap-x-3 text-2xs sm:grid-cols-[7rem_1fr]">
      {pairs.map(({ name, value }) => (
        <div key={name} className="contents">
          <dt className="text-muted">{name}</dt>
          <dd className="break-all">{cut(value)}</dd>
        </div>
      ))}
    </dl>
  );
}

function logPairs({ event, args, topics, data }: DecodedLog): DecodedLog['args'] {
  return event
    ? args
    : [...topics.map((value, index) => ({ name: `topic ${index}`, value })), { name: 'data', value: data }];
}

const storagePairs = ({ slot, before, after }: StorageChange): DecodedLog['args'] =>
  Object.entries({ slot, before, after }).map(([name, word]) => ({ name, value: withoutZeros(word) }));

interface EntriesProps<Entry> {
  label: string;
  /** Absent where the node could not say. */
  entries: Entry[] | undefined;
  title: (entry: Entry) => string;
  pairs: (entry: Entry) => DecodedLog['args'];
}

function Entries<Entry extends { address: Address; contract?: string }>(props: EntriesProps<Entry>): ReactNode {
  const { label, entries, title, pairs } = props;
  if (!entries?.length)
    return (
      <p className="py-1 pl-3.5 text-muted">
        {label}: {entries ? 'none' : 'unknown'}
      </p>
    );
  return (
    <details>
      <summary className="cursor-pointer py-1 text-muted hover:text-ink pointer-coarse:py-3.5">
        {label} ({entries.length})
      </summary>
      <ol className="mb-1 ml-1 flex flex-col gap-2 border-l pl-2.5">
        {entries.slice(0, MOST_ROWS).map((entry, index) => (
          <li key={index}>
            <span className="font-medium">{title(entry)}</span>{' '}
            <span className="text-muted">
              in <Party address={entry.address} name={entry.contract} />
            </span>
            <Pairs pairs={pairs(entry)} />
          </li>
        ))}
        {entries.length > MOST_ROWS && <li className="text-muted">And {entries.length - MOST_ROWS} more.</li>}
      </ol>
    </details>
  );
}

function Transaction({
  transaction,
  index,
  account,
}: {
  transaction: SimulatedTransaction;
  index: number;
  account: Address;
}): ReactNode {
  const { status, from, to, contract, gasUsed, output = '0x', revert, logs, storage } = transaction;
  return (
    <li data-testid="simulated" className="border-t px-3 py-2 text-xs first:border-t-0">
      <div className="flex flex-wrap items-center gap-x-2">
        <span className="w-4 text-muted">{index + 1}</span>
        {STATUSES[status]}
        <span className="min-w-0 flex-1 font-medium">
          {from !== account && (
            <>
              From <Party address={from} />{' '}
            </>
          )}
          {to ? (
            <>
              To <Party address={to} name={contract} />
            </>
          ) : (
            'Deploys a contract'
          )}
        </span>
        {gasUsed !== undefined && <span className="text-muted">{formatExact(gasUsed, 0)} gas</span>}
      </div>
      <div className="pt-1 pl-6">
        {revert && <p className="pb-1 wrap-anywhere text-danger">{revert.explanation}</p>}
        {revert?.reason && <Pairs pairs={[{ name: 'Reason', value: revert.reason }]} />}
        {output !== '0x' && <Pairs pairs={[{ name: revert ? 'Revert data' : 'Returns', value: output }]} />}
        {status === 'success' && (
          <>
            <Entries label="Logs" entries={logs} title={({ event }) => event ?? 'Unknown event'} pairs={logPairs} />
            <Entries label="Storage changes" entries={storage} title={() => 'Slot'} pairs={storagePairs} />
          </>
        )}
      </div>
    </li>
  );
}

function changeColumns(own: Address): Column<ValuedChange>[] {
  return [
    {
      header: 'Account',
      cell: ({ account, contract }) =>
        account === own ? <strong>This account</strong> : <Party address={account} name={contract} />,
    },
    { header: 'Token', cell: ({ token }) => <TokenName token={{ ...token, name: undefined }} /> },
    {
      header: 'Change',
      end: true,
      cell: ({ amount, token }) => (
        <span className={amount < 0n ? 'text-down' : 'text-up'}>
          {amount < 0n ? '−' : '+'}
          {formatExact(amount < 0n ? -amount : amount, token.decimals)}
        </span>
      ),
    },
    { header: 'Value', end: true, cell: ({ dollars }) => usd(dollars, { signed: true }) },
  ];
}

function factsOf(
  { success, transactions, gasUsed, fee, changes, allChanges }: SimulationReport,
  account: Address,
): Fact[] {
  const failed = transactions.findIndex(({ status }) => status === 'reverted');
  const own = allChanges ? changes?.filter((change) => change.account === account) : undefined;
  const net = own?.reduce<number | undefined>(
    (total, { dollars }) => (total === undefined || dollars === undefined ? undefined : total + dollars),
    0,
  );
  return [
    {
      label: 'Result',
      value: <span role="status">{success ? 'Succeeds' : 'Reverts'}</span>,
      note: success
        ? countText(transactions.length, 'transaction')
        : `At transaction ${failed + 1} of ${transactions.length}`,
      tone: success ? undefined : 'danger',
    },
    { label: 'Net change', value: usd(net, { signed: true }), note: 'For this account, without gas' },
    { label: 'Gas', value: gasUsed === undefined ? UNKNOWN : formatExact(gasUsed, 0), note: 'In all' },
    {
      label: 'Network fee',
      value: fee ? `${formatAmount(fee.wei, 18, 6)} ETH` : UNKNOWN,
      note: `${fee?.dollars ? `${usd(fee.dollars)}, at` : 'At'} today’s gas price`,
    },
  ];
}

export function SimulationResult({ report, account }: { report: SimulationReport; account: Address }): ReactNode {
  const { transactions, changes, warnings, gaps, success, block } = report;
  return (
    <section aria-labelledby="simulation-result">
      <h2 id="simulation-result" className="sr-only">
        Simulation
      </h2>
      <Facts facts={factsOf(report, account)} />
      {[...warnings.slice(0, MOST_ROWS), ...gaps].map((text) => (
        <Notice key={text} tone="caution" className="border-b">
          {text}
        </Notice>
      ))}
      <Heading>Balance changes{!success && ', before the revert'}</Heading>
      {changes?.length ? (
        <Rows
          label="Balance changes"
          columns={changeColumns(account)}
          rows={changes}
          rowKey={(row) => row.account + row.token.address}
        />
      ) : (
        <p className="px-3 pb-3 text-xs text-muted">{report.allChanges ? 'None, apart from gas.' : 'Unknown.'}</p>
      )}
      <div className="border-t">
        <Heading>Transactions</Heading>
        <ol>
          {transactions.map((transaction, index) => (
            <Transaction key={index} transaction={transaction} index={index} account={account} />
          ))}
        </ol>
      </div>
      <Footnote block={block}>
        Dollars are at the pools’ prices before it runs. Amounts in logs are in base units, and any contract can log any
        event.
      </Footnote>
    </section>
  );
}
