import { ADMIN } from '../chain/accounts';
import { startAnvil, type AnvilOptions } from '../chain/anvil';
import { Sender } from '../chain/sender';
import { artifact, readBookArtifact } from '../contracts/artifacts';
import { buildContracts } from '../contracts/build.js';
import { deploy, describeNetwork } from '../deploy/deploy';
import { sqrtPriceAt } from '../deploy/uniswap-v3';
import { withLending } from '../lending/addresses';
import { deployLending } from '../lending/deploy';
import { driveChain } from './driver';
import { driveLending } from './lending';
import { drivePools } from './pools';

interface TestChainOptions extends AnvilOptions {
  bookArtifact?: string;
  /** Also deploys V2, V4, both position managers and Permit2, with no pools. */
  allOfUniswap?: boolean;
  /** Also deploys Aave and Morpho, with no loans. Their feeds stand at 2,000 for WETH and 65,000 for WBTC. */
  lending?: boolean;
}

/**
 * A chain of its own with the demo's contracts, all deployed in the block after genesis, and no history: the books are
 * empty and the pool stands at 2,000 USDC per WETH. Every transaction is mined at once.
 */
export async function startTestChain({ bookArtifact, allOfUniswap, lending, ...options }: TestChainOptions = {}) {
  await buildContracts();
  const anvil = await startAnvil(options);
  try {
    const admin = await Sender.open(anvil.rpc, ADMIN);
    const deployment = await deploy(admin, {
      pool: { sqrtPriceX96: sqrtPriceAt(2000), liquidity: 10n ** 18n },
      bookArtifact: bookArtifact === undefined ? undefined : readBookArtifact(bookArtifact),
      allOfUniswap: allOfUniswap ?? lending,
    });
    if (lending) await deployLending(admin, deployment, { WETH: 2000, WBTC: 65_000 });
    await anvil.rpc('evm_mine');
    await admin.confirm();
    await anvil.rpc('evm_setAutomine', true);

    const network = describeNetwork(deployment, { rpcUrl: anvil.url, mode: 'simulation' });
    const driver = driveChain(lending ? withLending(network, deployment.startBlock) : network);
    /** One swap that leaves the pool at exactly this price. */
    const swapToSqrtPrice = (sqrtPriceX96: bigint) =>
      driver.send(ADMIN, {
        address: deployment.traders.arbitrageur,
        abi: artifact('Trader').abi,
        functionName: 'swapTo',
        args: [deployment.uniswapV3.pool, sqrtPriceX96],
      });

    return {
      ...driver,
      deployment,
      pools: drivePools(driver),
      lending: driveLending(driver),
      swapToSqrtPrice,
      /** One swap that leaves the pool at about this many USDC per WETH. */
      swapTo: (price: number) => swapToSqrtPrice(sqrtPriceAt(price)),
      /** Takes a snapshot, and returns a function that goes back to it any number of times. */
      async checkpoint() {
        let id = await driver.client.snapshot();
        return async () => {
          await driver.client.revert({ id });
          id = await driver.client.snapshot();
        };
      },
      close: anvil.stop,
    };
  } catch (error) {
    await anvil.stop();
    throw error;
  }
}

export type TestChain = Awaited<ReturnType<typeof startTestChain>>;
