import type { BrowserContext } from '@playwright/test';
import { isAddressEqual, toHex, type Address, type Hash, type Hex } from 'viem';
import type { ChainDriver } from '@/devnet/testing/driver';
import { describeError } from '@/lib/errors';
import { injectProvider, type Reply, type WalletWindow } from './provider';
import { accountAt, Signer, type RequestedCall } from './signer';

export const WALLET_NAME = 'Test Wallet';

export interface WalletOptions {
  /** Which of anvil's accounts it starts with. 1 to 4 hold tokens; 1 is also the demo wallet. */
  account: number;
  /** Otherwise it starts on Ethereum, and the demo's chain must be added. */
  onDemoChain: boolean;
  /** Whether it speaks EIP-5792. */
  batching: boolean;
  /** Otherwise it is only `window.ethereum`, with no EIP-6963. */
  announce: boolean;
}

export const DEFAULT_WALLET: WalletOptions = { account: 2, onDemoChain: false, batching: false, announce: true };

class WalletError extends Error {
  constructor(
    readonly code: number,
    message: string,
  ) {
    super(message);
  }
}

/** The parameter of any request that the wallet answers itself. */
type Parameter = RequestedCall & { from?: Address; chainId?: Hex; rpcUrls?: string[]; calls: RequestedCall[] };

/** Answers a request in the wallet's place. `proceed` gives the answer that the wallet would have. */
type Script = (params: unknown[], proceed: () => Promise<unknown>) => unknown;

const SIGNING = ['eth_sendTransaction', 'wallet_sendCalls'];
const rejection = () => new WalletError(4001, 'User rejected the request.');

/** An injected wallet whose user approves everything at once, unless a test says otherwise. */
export class TestWallet {
  /** Everything that the page has asked, with the chain that the wallet was on. */
  readonly requests: { method: string; params: unknown[]; chainId: number }[] = [];
  chainId: number;
  #accountIndex: number;
  #connected = false;
  readonly #knownChains: Set<number>;
  readonly #scripts: { methods: string[]; script: Script }[] = [];
  readonly #signer: Signer;

  constructor(
    private readonly context: BrowserContext,
    private readonly chain: ChainDriver,
    private readonly options: WalletOptions,
  ) {
    this.chainId = options.onDemoChain ? chain.network.chainId : 1;
    this.#knownChains = new Set([1, this.chainId]);
    this.#accountIndex = options.account;
    this.#signer = new Signer(chain);
  }

  /** Into every page that the context opens from now on. */
  async install() {
    await this.context.exposeFunction('testWalletRequest', (method: string, params: unknown[]) =>
      this.#reply(method, params),
    );
    await this.context.addInitScript(injectProvider, { name: WALLET_NAME, announce: this.options.announce });
  }

  get address() {
    return accountAt(this.#accountIndex).address;
  }

  /** What it has signed and sent, oldest first. */
  get sent() {
    return this.#signer.sent;
  }

  /** The requests for a signature, whatever came of them. */
  get prompts() {
    return this.requests.filter(({ method }) => SIGNING.includes(method));
  }

  /** Scripts the next request for a signature, or the next with this method. Scripts queue up. */
  answerNext(script: Script, method?: string) {
    this.#scripts.push({ methods: method ? [method] : SIGNING, script });
  }

  rejectNext(method?: string) {
    this.answerNext(() => Promise.reject(rejection()), method);
  }

  /** Leaves the next prompt open. Resolves when the page has made it, with the means to answer it. */
  holdNext(method?: string) {
    return new Promise<{ params: unknown[]; approve(): void; reject(): void }>((prompted) => {
      this.answerNext(
        (params, proceed) =>
          new Promise((resolve, reject) => {
            prompted({ params, approve: () => resolve(proceed()), reject: () => reject(rejection()) });
          }),
        method,
      );
    });
  }

  /** The chain must not be mining, or there is nothing pending to replace. Returns the new hash. */
  replace(hash: Hash, how: 'speed-up' | 'cancel') {
    return this.#signer.replace(hash, how);
  }

  async setAccount(index: number, { silently = false } = {}) {
    this.#accountIndex = index;
    if (!silently && this.#connected) await this.#emit('accountsChanged', [this.address]);
  }

  async setChain(chainId: number, { silently = false } = {}) {
    this.chainId = chainId;
    this.#knownChains.add(chainId);
    if (!silently) await this.#emit('chainChanged', toHex(chainId));
  }

  async disconnect() {
    this.#connected = false;
    await this.#emit('accountsChanged', []);
  }

  async #emit(event: string, value: unknown) {
    for (const page of this.context.pages()) {
      await page.evaluate((sent) => (window as unknown as WalletWindow).testWalletEmit?.(sent.event, sent.value), {
        event,
        value,
      });
    }
  }

  async #reply(method: string, params: unknown[]): Promise<Reply> {
    this.requests.push({ method, params, chainId: this.chainId });
    const index = this.#scripts.findIndex(({ methods }) => methods.includes(method));
    const [scripted] = index < 0 ? [] : this.#scripts.splice(index, 1);
    const proceed = () => this.#answer(method, params);
    try {
      return { result: await (scripted ? scripted.script(params, proceed) : proceed()) };
    } catch (error) {
      const code = (error as { code?: unknown }).code;
      return { error: { code: typeof code === 'number' ? code : -32603, message: describeError(error) } };
    }
  }

  async #answer(method: string, params: unknown[]): Promise<unknown> {
    const request = params[0] as Parameter;
    const { network, rpc } = this.chain;
    switch (method) {
      case 'eth_chainId':
        return toHex(this.chainId);
      case 'eth_accounts':
        return this.#connected ? [this.address] : [];
      case 'eth_requestAccounts':
        this.#connected = true;
        return [this.address];
      case 'wallet_requestPermissions':
        this.#connected = true;
        return [
          { parentCapability: 'eth_accounts', caveats: [{ type: 'restrictReturnedAccounts', value: [this.address] }] },
        ];
      case 'wallet_revokePermissions':
        this.#connected = false;
        return null;
      case 'wallet_switchEthereumChain':
        if (!this.#knownChains.has(Number(request.chainId))) throw new WalletError(4902, 'Unrecognized chain ID.');
        return this.setChain(Number(request.chainId)).then(() => null);
      case 'wallet_addEthereumChain':
        if (Number(request.chainId) === network.chainId && request.rpcUrls?.[0] !== this.chain.rpcUrl) {
          throw new WalletError(-32602, 'That RPC URL does not serve this chain.');
        }
        return this.setChain(Number(request.chainId)).then(() => null);
      case 'eth_sendTransaction':
        this.#checkMaySign(request);
        return this.#signer.send(this.#accountIndex, request);
    }
    if (this.options.batching && /Calls|Capabilities/.test(method)) return this.#answerBatching(method, params);
    if (!/^eth_(?!sign|send)/.test(method)) throw new WalletError(4200, `The wallet does not support ${method}.`);
    this.#checkChain();
    return rpc(method, ...params);
  }

  async #answerBatching(method: string, [request]: unknown[]) {
    if (method === 'wallet_getCapabilities')
      return { [toHex(this.chain.network.chainId)]: { atomic: { status: 'supported' } } };
    if (method === 'wallet_sendCalls') {
      this.#checkMaySign(request as Parameter);
      return { id: await this.#signer.sendBatch(this.#accountIndex, (request as Parameter).calls) };
    }
    const status = await this.#signer.batchStatus(String(request));
    if (!status) throw new WalletError(5730, 'Unknown bundle id.');
    return status;
  }

  #checkMaySign({ from, chainId }: Parameter) {
    if (!this.#connected || (from && !isAddressEqual(from, this.address))) {
      throw new WalletError(4100, 'The requested account has not been authorized by the user.');
    }
    if (chainId && Number(chainId) !== this.chainId) throw new WalletError(-32602, 'The wallet is on another chain.');
    this.#checkChain();
  }

  #checkChain() {
    if (this.chainId !== this.chain.network.chainId) throw new WalletError(4901, `No node for chain ${this.chainId}.`);
  }
}
