import { getAddress, pad, toEventSelector, type Address, type Hex } from 'viem';
import { sameHex } from '@/lib/hex';
import type { Network } from '@/lib/networks/types';
import { searchLogs, type FoundLogs } from '@/lib/sources/log-search';
import type { Sources } from '@/lib/sources/sources';
import { permit2Abi } from './permit2';
import type { ApprovalSearch, Grant } from './types';

const ERC20_APPROVAL = toEventSelector('Approval(address,address,uint256)');
const PERMIT2_GRANTS = permit2Abi.flatMap((item) =>
  item.type === 'event' && item.name !== 'Lockdown' ? toEventSelector(item) : [],
);

export const grantKey = ({ kind, token, spender }: Grant): string => `${kind}-${token}-${spender}`.toLowerCase();

export function distinctGrants<Each extends Grant>(grants: Each[]): Each[] {
  return [...new Map(grants.map((grant) => [grantKey(grant), grant])).values()];
}

const toAddress = (topic: Hex): Address => getAddress(`0x${topic.slice(-40)}`);

function grantsIn({ permit2 }: Network, { logs }: FoundLogs): Grant[] {
  return logs.flatMap(({ address, topics: [event, , second, third] }): Grant[] => {
    if (!second) return [];
    // An ERC-721's approval has the same signature, and a fourth topic.
    if (event === ERC20_APPROVAL)
      return third ? [] : [{ kind: 'erc20', token: getAddress(address), spender: toAddress(second) }];
    const genuine = third && sameHex(address, permit2);
    return genuine ? [{ kind: 'permit2', token: toAddress(second), spender: toAddress(third) }] : [];
  });
}

interface GrantQuery {
  account: Address;
  /** The chain's first and newest blocks. */
  first: number;
  head: number;
  /** Where to look if the node will not search all contracts at once. */
  tokens: Address[];
  requests: number;
  earlier?: ApprovalSearch;
}

/** Every allowance that the account's logs mention, as far back as the node allows. It carries on from `earlier`. */
export async function findGrants({ client, network }: Sources, query: GrantQuery): Promise<ApprovalSearch> {
  const { account, first, head, requests } = query;
  const topics = [[ERC20_APPROVAL, ...PERMIT2_GRANTS], [pad(account.toLowerCase() as Hex)]];

  async function searchIn(address: Address[] | undefined): Promise<ApprovalSearch> {
    const search = (from: number, to: number): Promise<FoundLogs> =>
      searchLogs(client, { address, topics, from, to, requests });
    const earlier = String(query.earlier?.only) === String(address) ? query.earlier : undefined;
    // The overlap is for reorgs.
    const resumeAt = Math.max(first, earlier ? Math.min(earlier.to, head) - network.finalityDepth : first);
    const recent = await search(resumeAt, head);
    // The node searched this way before, so this is an outage, and must not cost the ground gained.
    if (earlier && earlier.from <= earlier.to && recent.from > head)
      return { ...earlier, interrupted: true, trouble: recent.trouble };
    const joined = earlier && recent.from <= resumeAt;
    const older = joined ? await search(first, Math.min(earlier.from, recent.from) - 1) : undefined;
    const logged = [recent, older].flatMap((found) => (found ? grantsIn(network, found) : []));
    const { from, trouble } = older ?? recent;
    return {
      from,
      to: head,
      only: address,
      trouble,
      grants: distinctGrants([...(query.earlier?.grants ?? []), ...logged]),
    };
  }

  const everywhere = await searchIn(undefined);
  // Some public nodes refuse any search that names no contract.
  return everywhere.from <= everywhere.to ? everywhere : searchIn([...query.tokens, network.permit2]);
}
