import { encodeAbiParameters, getCreate2Address, isAddress, keccak256, parseAbiParameters } from 'viem';
import { arbitrum, base, mainnet, optimism } from 'viem/chains';
import { describe, expect, test } from 'vitest';
import { KNOWN_NETWORKS } from './known';
import { companionPool, listedBookMarkets, listedPools } from './markets';

const POOL_CODE_HASH = '0xe34f199b19b2b4f47f68442619d555527d244f78a3297ea89325f843f87b8b54';

describe.each([
  ['ethereum', mainnet, false],
  ['optimism', optimism, false],
  ['arbitrum', arbitrum, true],
  ['base', base, true],
])('%s', (id, chain, wethIsToken0) => {
  const network = KNOWN_NETWORKS.find((candidate) => candidate.id === id);

  test("agrees with viem's definition of the chain", () => {
    expect(network.chainId).toBe(chain.id);
    expect(network.blockTime * 1000).toBe(chain.blockTime);
    expect(network.multicall.toLowerCase()).toBe(chain.contracts.multicall3.address.toLowerCase());
  });

  test('every address passes its checksum', () => {
    const { markets = [], ...morpho } = network.morpho;
    for (const id of markets) expect(id).toMatch(/^0x[\da-f]{64}$/);
    const addresses = JSON.stringify({ ...network, morpho }).match(/0x[0-9a-fA-F]+/g);
    expect(addresses.filter((address) => !isAddress(address))).toEqual([]);
  });

  test('each pool is where the factory would put those tokens and that fee', () => {
    for (const pool of listedPools(network)) {
      const [token0, token1] = pool.baseIsToken0 ? [pool.base, pool.quote] : [pool.quote, pool.base];
      const key = encodeAbiParameters(parseAbiParameters('address, address, uint24'), [
        token0.address,
        token1.address,
        pool.fee,
      ]);
      const address = getCreate2Address({
        from: network.uniswapV3.factory,
        salt: keccak256(key),
        bytecodeHash: POOL_CODE_HASH,
      });
      expect(pool.id).toBe(address.toLowerCase());
    }
  });

  test("knows its first pool's token order, and pairs it with the book", () => {
    const [pool] = listedPools(network);
    expect(pool.baseIsToken0).toBe(wethIsToken0);
    const [book] = listedBookMarkets(network);
    expect(book && companionPool(book).id).toBe(id === 'ethereum' ? undefined : pool.id);
  });
});
