import type { Address } from 'viem';

/** Anvil's published development phrase. Anything sent to its accounts on a real network is lost at once. */
export const MNEMONIC = 'test test test test test test test test test test test junk';

/** Account 0. It deploys everything and is the market's admin. */
export const ADMIN: Address = '0xf39Fd6e51aad88F6F4ce6aB8827279cffFb92266';

/** Accounts 1 to 4, which hold every ordinary token and are left to the user. The first is the demo wallet. */
export const USERS = [
  '0x70997970C51812dc3A010C7d01b50e0d17dc79C8',
  '0x3C44CdDdB6a900fa2b585dd299e03d12FA4293BC',
  '0x90F79bf6EB2c4f870365E785982E1f101E93b906',
  '0x15d34AAf54267DB7D7c367839AAf71A00a2C6A65',
] as const satisfies Address[];

/** Account 5, which issues the test tokens and owns them. */
export const TOKEN_ISSUER: Address = '0x9965507D1a55bcC2695C58ba16FB37d819B0A4dc';

/** Account 6, which deploys Aave and Morpho, administers them and lends on them. */
export const LENDING_DEPLOYER: Address = '0x976EA74026E726554dB657fA54763abd0C3a0aa9';

/** Account 7, which deploys the Uniswap contracts that a test chain may leave out. */
export const UNISWAP_DEPLOYER: Address = '0x14dC79964da2C08b23698B3D3cc7Ca32193d9955';

/** Account 8, which receives the market's protocol fee. */
export const FEE_ACCOUNT: Address = '0x23618e81E3f5cdF7f54C3d65f7FBc0aBf5B21E8f';

/** Account 9, which sends the simulated traders' transactions. */
export const OPERATOR: Address = '0xa0Ee7A142d267C1f36714E4a8F75612F20a79720';
