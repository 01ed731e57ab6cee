import type { Page } from '@playwright/test';
import { parseUnits, zeroAddress, type Address } from 'viem';
import type { DemoDriver } from '@/devnet/testing/demo';
import { marketAbi, routerAbi } from '@/lib/book/abi';
import type { Token } from '@/lib/networks/types';
import { expect, test as base } from './fixtures';
import { WALLET_NAME, type TestWallet } from './wallet';

/** The ticket, the review and the orders, as a trader uses them. */
export class Desk {
  /** No simulated trader quotes this pair, so a test decides all that is in its book. */
  readonly quietMarket = '/trade/demo/WBTC-WETH';

  constructor(
    private readonly page: Page,
    private readonly chain: DemoDriver,
    private readonly wallet: TestWallet,
  ) {}

  get ticket() {
    return this.page.getByRole('region', { name: 'Order ticket' });
  }
  get button() {
    return this.page.getByTestId('ticket-action');
  }
  get reviewButton() {
    return this.page.getByTestId('review-action');
  }
  get review() {
    return this.page.getByRole('dialog').filter({ has: this.reviewButton });
  }
  get orders() {
    return this.page.getByRole('table', { name: 'Open orders' }).locator('tbody tr');
  }

  field(label: string) {
    return this.ticket.getByRole('textbox', { name: label, exact: true });
  }

  toast(text: string | RegExp) {
    return this.page.getByTestId('toast').filter({ hasText: text });
  }

  /** The newest entry under Activity. */
  async activity() {
    await this.page.getByRole('tab', { name: 'Activity' }).click();
    return this.page.getByRole('list', { name: 'Activity' }).getByRole('listitem').first();
  }

  async open(path = this.quietMarket, walletName = WALLET_NAME) {
    await this.page.goto(path);
    await this.page.getByTestId('wallet-button').click();
    await this.page.getByRole('button', { name: walletName }).click();
    await expect(this.page.getByTestId('wallet-button')).toContainText('0x');
  }

  /** Chooses options and types into fields, each by its label. */
  async enter(options: string[], fields: Record<string, string> = {}) {
    for (const name of options) await this.ticket.getByRole('radio', { name, exact: true }).check();
    for (const [label, text] of Object.entries(fields)) await this.field(label).fill(text);
  }

  async openReview() {
    await expect(this.button).toHaveText(/^Review/);
    await this.button.click();
    await expect(this.reviewButton).toHaveText(/^(Confirm|Accept)/);
  }

  async confirm() {
    await expect(this.reviewButton).toHaveText(/^Confirm/);
    await this.reviewButton.click();
  }

  /** Confirms the review, checks that every balance moved by exactly what it showed, and returns what it showed. */
  async confirmAndCheck(tokens: Token[] = this.chain.network.tokens) {
    await expect(this.reviewButton).toHaveText(/^Confirm/);
    const shown = await this.review
      .getByTestId('balance-change')
      .evaluateAll((rows) => rows.map((row) => ({ address: row.dataset.token, text: row.textContent ?? '' })));
    const all = [...tokens, { address: zeroAddress, decimals: 18 }];
    const expected = all.map(({ address, decimals }) => {
      const [figure = '0'] = shown.find((row) => row.address === address)?.text.split(' ') ?? [];
      return parseUnits(figure.replace('−', '-').replace(/[+,]/g, ''), decimals);
    });
    const [before, signed] = [await this.#balances(tokens), this.wallet.sent.length];
    await this.confirm();
    await expect(this.review).toBeHidden();
    const receipts = await Promise.all(this.wallet.sent.slice(signed).map(({ hash }) => this.chain.mined(hash)));
    const gas = receipts.reduce((total, { gasUsed, effectiveGasPrice }) => total + gasUsed * effectiveGasPrice, 0n);
    const after = await this.#balances(tokens, gas);
    expect(after.map((balance, index) => balance - before[index])).toEqual(expected);
    return shown.map(({ text }) => text);
  }

  /** Rests an offer in the quiet market, by default from another account. */
  async rest(side: 'bid' | 'ask', wbtc: string, weth: string, owner: Address = this.chain.users[3]) {
    const { WBTC, WETH } = this.chain.tokens;
    const [baseAmount, quoteAmount] = [parseUnits(wbtc, 8), parseUnits(weth, 18)];
    const [pay, payToken, buy, buyToken] =
      side === 'bid' ? [quoteAmount, WETH, baseAmount, WBTC] : [baseAmount, WBTC, quoteAmount, WETH];
    await this.chain.approve(owner, payToken, pay);
    return (await this.chain.offer(owner, pay, payToken, buy, buyToken)).id;
  }

  /** The quiet market's rows, `[pay, buy, id]`, from the contract. */
  async book() {
    const { network, tokens, client } = this.chain;
    const args = [tokens.WBTC.address, tokens.WETH.address] as const;
    const [asks, bids] = await client.readContract({
      address: network.bookRouter as Address,
      abi: routerAbi,
      functionName: 'getBookFromPair',
      args,
    });
    return { asks, bids };
  }

  async #balances(tokens: Token[], gasPaid = 0n) {
    const { address } = this.wallet;
    const held = await Promise.all(tokens.map((token) => this.chain.balanceOf(token, address)));
    return [...held, (await this.chain.client.getBalance({ address })) + gasPaid];
  }
}

/** The market stands still, and the wallet is on the demo's chain with no allowance given. */
export const test = base.extend<{ desk: Desk }>({
  walletOptions: { onDemoChain: true, account: 3 },
  desk: async ({ page, chain, wallet }, use) => {
    await chain.pause();
    const desk = new Desk(page, chain, wallet);
    for (const token of chain.network.tokens) await chain.approve(wallet.address, token, 0n);
    await use(desk);
    await chain.rpc('evm_setAutomine', true);
    await chain.rpc('evm_mine');
    const { asks, bids } = await desk.book();
    for (const [, , id] of [...asks, ...bids]) {
      const owner = await chain.client.readContract({
        address: chain.book,
        abi: marketAbi,
        functionName: 'getOwner',
        args: [id],
      });
      await chain.onMarket(owner, 'cancel', [id]);
    }
  },
});

export { expect };
