import { ASSET_KINDS } from './assets';
import type { Portfolio } from './portfolio';
import { totalOf, type Position, type ValuedHolding } from './positions';

/** More than this share of all assets in one protocol is flagged. */
export const CONCENTRATION_LIMIT = 0.4;

export interface Slice {
  id: string;
  name: string;
  /** In dollars. */
  value: number;
  debt: number;
  /** Of all assets, before debt: collateral is lost with its protocol whatever is owed against it. */
  share: number;
  flagged: boolean;
}

export interface Exposure {
  total: number;
  /** Each largest first. */
  byProtocol: Slice[];
  byNetwork: Slice[];
  byKind: Slice[];
}

type Grouping = (position: Position, holding: ValuedHolding) => { id: string; name: string; limited?: boolean };

export function exposureOf({ positions, checks }: Portfolio): Exposure {
  const total = totalOf(positions, ({ value }) => value);

  function slices(groupOf: Grouping): Slice[] {
    const groups = new Map<string, ReturnType<Grouping> & { value: number; debt: number }>();
    for (const position of positions) {
      for (const [figure, holdings] of [
        ['value', position.assets],
        ['debt', position.debts],
      ] as const) {
        for (const holding of holdings) {
          if (!holding.value) continue;
          const group = groupOf(position, holding);
          const sums = groups.get(group.id) ?? { ...group, value: 0, debt: 0 };
          groups.set(group.id, { ...sums, [figure]: sums[figure] + holding.value });
        }
      }
    }
    return [...groups.values()]
      .map(({ limited = false, ...group }) => {
        const share = total > 0 ? group.value / total : 0;
        return { ...group, share, flagged: limited && share > CONCENTRATION_LIMIT };
      })
      .sort((a, b) => b.value - a.value);
  }

  return {
    total,
    byProtocol: slices(({ protocol: id }) => {
      const protocol = checks.find((check) => check.protocol.id === id)?.protocol;
      return { id, name: protocol?.name ?? id, limited: !protocol?.selfCustody };
    }),
    byNetwork: slices(({ network: { id, name } }) => ({ id, name })),
    byKind: slices((_, { kind }) => ({ id: kind, name: ASSET_KINDS[kind] })),
  };
}
