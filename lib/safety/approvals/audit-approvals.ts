import { erc20Abi, getAddress, type Address } from 'viem';
import { getCode } from 'viem/actions';
import { formatNumber } from '@/lib/amounts/format';
import { amountToNumber } from '@/lib/amounts/price';
import { smaller } from '@/lib/amounts/search';
import { tryRead, type Node } from '@/lib/pools/batch';
import { readDollarPrices, type DollarPrices } from '@/lib/pools/dollars';
import { readBlock } from '@/lib/sources/blocks';
import type { Header } from '@/lib/sources/headers';
import type { Sources } from '@/lib/sources/sources';
import { mapFew } from '@/lib/sources/task';
import { toReadError } from '@/lib/sources/viem-client';
import { countText } from '@/lib/transactions/text';
import { knownSpenders, nameAmong } from '../contract-names';
import { describeTokens } from '../describe-tokens';
import { distinctGrants, findGrants, grantKey } from './find-grants';
import { readAllowance, type Allowance } from './read-allowance';
import { isUnlimited, rateApproval } from './risk';
import {
  APPROVAL_KINDS,
  APPROVAL_RISKS,
  type Approval,
  type ApprovalAudit,
  type ApprovalSearch,
  type Grant,
} from './types';

export const DEFAULT_SEARCH_REQUESTS = 40;

export interface AuditQuery {
  account: Address;
  /** Also those that were revoked, were used up or have expired. */
  includeRevoked?: boolean;
  /** Tokens to ask directly about the known spenders, besides the listed ones. */
  tokens?: Address[];
  /** The most requests for logs in one stretch of blocks. */
  requests?: number;
  /** The `search` of an earlier audit of this account, to go on from. */
  earlier?: ApprovalSearch;
}

/** EIP-7702: an account that borrows a contract's code is still ruled by its key. */
const DELEGATED = '0xef0100';

async function readSpenderKinds(
  { client, network }: Node,
  block: number,
  grants: Grant[],
): Promise<Map<Address, Approval['spenderKind']>> {
  const known = knownSpenders(network);
  const kinds = await mapFew([...new Set(grants.map(({ spender }) => spender))], async (address) => {
    if (nameAmong(known, address)) return [address, 'known'] as const;
    const code = await getCode(client, { address, blockNumber: BigInt(block) }).catch((error: unknown) => {
      throw toReadError(error, 'A spender');
    });
    return [address, !code || code.startsWith(DELEGATED) ? 'account' : 'contract'] as const;
  });
  return new Map(kinds);
}

/** Permit2 pays out of its own allowance, so that bounds what its spenders can take. */
async function readExposure(
  node: Node,
  head: Header,
  account: Address,
  { kind, token, status, allowance }: Grant & Allowance,
): Promise<Pick<Approval, 'exposed' | 'unlimited'>> {
  const contract = { address: token, abi: erc20Abi } as const;
  const [balance, supply, through] = await Promise.all([
    tryRead(node, head.number, { ...contract, functionName: 'balanceOf', args: [account] }),
    tryRead(node, head.number, { ...contract, functionName: 'totalSupply' }),
    kind === 'erc20'
      ? { allowance }
      : readAllowance(node, head, account, { kind: 'erc20', token, spender: node.network.permit2 }),
  ]);
  const reach = through && balance !== undefined ? smaller(smaller(allowance, through.allowance), balance) : undefined;
  return { exposed: status === 'live' ? reach : 0n, unlimited: isUnlimited(allowance, supply) };
}

async function describe(
  node: Node,
  head: Header,
  account: Address,
  grants: (Grant & Allowance)[],
): Promise<Approval[]> {
  const [tokenAt, kinds, exposures] = await Promise.all([
    describeTokens(node, grants, head.number),
    readSpenderKinds(node, head.number, grants),
    Promise.all(grants.map((grant) => readExposure(node, head, account, grant))),
  ]);
  const held = new Set(grants.filter((_, index) => exposures[index]?.exposed).map(({ token }) => token));
  const prices: DollarPrices = await readDollarPrices(node, [...held].map(tokenAt), head.number).catch(
    () => () => undefined,
  );
  return grants.map((grant, index) => {
    const token = tokenAt(grant.token);
    const { exposed, unlimited = false } = exposures[index] ?? {};
    const price = exposed === 0n ? 0 : prices(token);
    const facts = {
      ...grant,
      token,
      spenderName: nameAmong(knownSpenders(node.network), grant.spender),
      spenderKind: kinds.get(grant.spender) ?? 'contract',
      unlimited,
      exposed,
      exposedDollars:
        exposed === undefined || price === undefined ? undefined : price * amountToNumber(exposed, token.decimals),
    };
    return { ...facts, ...rateApproval(facts) };
  });
}

function searchGaps({ from, to, only, interrupted, trouble = '' }: ApprovalSearch, first: number): string[] {
  const direct = 'Listed tokens were still asked about every known spender.';
  if (from > to) return [`The node would not search its logs. ${direct} ${trouble}`.trim()];
  const gaps = only
    ? ['The node did not search all contracts at once, so approvals of other unlisted tokens are missing.']
    : [];
  if (interrupted) gaps.push(`Logs after block ${formatNumber(to, 0)} could not be searched. ${trouble}`.trim());
  const reached = `Logs were searched back to block ${formatNumber(from, 0)} only, so older approvals may be missing.`;
  return from > first ? [...gaps, `${reached} ${direct} ${trouble}`.trim()] : gaps;
}

const worth = ({ exposedDollars }: Approval): number => exposedDollars ?? Number.MAX_VALUE;

/** The logs say where to look, and each allowance is then read from its contract at one block. */
export async function auditApprovals(sources: Sources, query: AuditQuery): Promise<ApprovalAudit> {
  const { network } = sources;
  const { account, includeRevoked = false, requests = DEFAULT_SEARCH_REQUESTS, earlier } = query;
  const [head, first] = await Promise.all([
    readBlock(sources),
    // Only a local chain starts anywhere but at block 0, which a pruned node may not have.
    network.demo ? sources.headers.readOrGenesis(0).then(({ number }) => number) : 0,
  ]);
  const tokens = [...network.tokens.map(({ address }) => address), ...(query.tokens ?? [])].map((token) =>
    getAddress(token),
  );
  const search = await findGrants(sources, { account, first, head: head.number, tokens, requests, earlier });

  // Some tokens log no approval, and the search may fall short.
  const likely = tokens.flatMap((token) =>
    knownSpenders(network).flatMap(({ address }) =>
      APPROVAL_KINDS.map((kind) => ({ kind, token, spender: getAddress(address) })),
    ),
  );
  const logged = new Set(search.grants.map(grantKey));
  const grants = distinctGrants([...search.grants, ...likely]);
  const allowances = await Promise.all(grants.map((grant) => readAllowance(sources, head, account, grant)));
  const shown = grants.flatMap((grant, index) => {
    const allowance = allowances[index];
    const wanted = allowance?.status === 'live' || (includeRevoked && logged.has(grantKey(grant)));
    return allowance && wanted ? { ...grant, ...allowance } : [];
  });
  const approvals = (await describe(sources, head, account, shown)).sort(
    (a, b) => APPROVAL_RISKS.indexOf(a.risk) - APPROVAL_RISKS.indexOf(b.risk) || worth(b) - worth(a),
  );

  const gaps = searchGaps(search, first);
  const silent = [
    ...new Set(
      grants.filter((grant, index) => !allowances[index] && logged.has(grantKey(grant))).map(({ token }) => token),
    ),
  ];
  if (silent.length > 0) {
    const some = `${silent.slice(0, 5).join(', ')}${silent.length > 5 ? ' and more' : ''}`;
    gaps.push(
      `${countText(silent.length, 'contract')} logged an approval but would not say what is left of it: ${some}.`,
    );
  }
  return {
    account,
    block: head.number,
    approvals,
    complete: gaps.length === 0,
    gaps,
    search,
    exhausted: search.from <= first,
  };
}
