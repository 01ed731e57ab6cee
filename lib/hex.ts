/** For addresses and hashes, in any case. Unlike viem's `isAddressEqual`, it never throws on what a node or a user gave. */
export const sameHex = (a: string | undefined, b: string | undefined): boolean =>
  a !== undefined && a.toLowerCase() === b?.toLowerCase();
