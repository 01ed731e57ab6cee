export const lower = (hex: string) => hex.toLowerCase();

export function marketId(...tokens: { address: string }[]) {
  return `0x${tokens
    .map(({ address }) => lower(address).slice(2))
    .sort()
    .join('')}`;
}
