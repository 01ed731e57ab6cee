import { expectAccessible } from './support/axe';
import { expect, test } from './support/desk';

test('A1 to A4: typed text is read exactly, or refused at its field', async ({ desk }) => {
  await desk.open('/trade/demo/WETH-USDC');
  await desk.enter([], { Price: '1' });
  for (const [text, total] of [
    ['0,5', '0.5'],
    ['1,234.56', '1234.56'],
    ['1.234,56', '1234.56'],
    ['1 234,56', '1234.56'],
    [' 2.5 ', '2.5'],
    ['.5', '0.5'],
  ]) {
    await desk.enter([], { Amount: text });
    await expect(desk.field('Total')).toHaveValue(total);
  }

  await desk.enter([], { Amount: '1,234' });
  await expect(desk.field('Amount')).toHaveAccessibleDescription(/could mean 1234 or 1\.234/);
  await expect(desk.button).toHaveText('Check the amount');
  await desk.ticket.getByRole('button', { name: 'Use 1.234' }).click();
  await expect(desk.field('Total')).toHaveValue('1.234');

  await desk.enter([], { Price: '1e-7', Amount: '10' });
  await expect(desk.field('Total')).toHaveValue('0.000001');

  for (const [text, message] of [
    ['1.0000005', /6 decimal places/],
    ['.', /Enter a number/],
    ['-1', /negative/],
    ['9'.repeat(40), /too large/],
  ] as const) {
    await desk.enter([], { Total: text });
    await expect(desk.field('Total')).toHaveAccessibleDescription(message);
    await expect(desk.button).toBeDisabled();
  }
});

test('the disabled button says why', async ({ desk }) => {
  await desk.open();
  await expect(desk.button).toHaveText('Enter the price');
  for (const [options, fields, reason] of [
    [[], { Price: '30' }, 'Enter the amount'],
    [[], { Amount: '0.00001' }, 'The minimum size is 0.0022 WETH'],
    [[], { Amount: '1000000' }, 'Not enough WETH'],
    [['IOC'], {}, 'Nothing would fill at this price'],
    [['Market'], {}, 'The book has no asks'],
  ] as const) {
    await desk.enter([...options], fields);
    await expect(desk.button).toHaveText(reason);
    await expect(desk.button).toBeDisabled();
  }
});

test('A7: the ticket’s digits suit each market, dear or very cheap', async ({ page, desk }) => {
  await desk.open('/trade/demo/WBTC-USDC');
  await expect(desk.field('Price')).toHaveValue(/^\d{5}/);
  await desk.enter([], { Amount: '0.5' });
  await page.keyboard.press('Control+k');
  await page.getByRole('dialog').getByRole('combobox').fill('KRILL');
  await page.keyboard.press('Enter');
  await expect(desk.field('Price')).toHaveValue(/^0\.0000000[1-9]/);
  await expect(desk.field('Amount')).toHaveValue('');
  await desk.enter(['Market'], { Total: '20' });
  await expect(desk.ticket).toContainText(/Average price0\.0₇[1-9]/);
  await desk.openReview();
  expect((await desk.confirmAndCheck())[0]).toMatch(/^\+[\d,.]+ KRILL$/);
});

test('a visitor with no wallet places and cancels an order by keyboard, on the live market', async ({
  page,
  chain,
}) => {
  const press = async (name: string | RegExp) => {
    const target = page.getByRole('button', { name }).last();
    await expect(target).toBeEnabled();
    await target.press('Enter');
  };
  const before = await chain.balanceOf(chain.tokens.USDC, chain.users[0]);
  await page.goto('/trade/demo/WETH-USDC');
  await press('Connect wallet');
  await press(/^Demo wallet/);
  await page.getByRole('textbox', { name: 'Price' }).fill('1000');
  await page.getByRole('textbox', { name: 'Amount' }).fill('0.1');
  await expect(page.getByTestId('ticket-action')).toHaveText('Review buy');
  await page.keyboard.press('Enter');
  await expect(page.getByTestId('review-action')).toHaveText(/^Confirm/);
  await expect(page.getByTestId('review-action')).toBeFocused();
  await page.keyboard.press('Enter');
  await expect(page.getByTestId('toast')).toContainText('Open: Buy 0.1 WETH at 1,000 USDC');
  await expect(page.getByRole('textbox', { name: 'Amount' })).toBeFocused();
  expect(await chain.balanceOf(chain.tokens.USDC, chain.users[0])).toBe(before - 100_000_000n);
  await page
    .getByRole('row', { name: /1,000\.00/ })
    .getByRole('button', { name: /^Cancel order/ })
    .press('Enter');
  await press(/^Confirm/);
  await expect.poll(() => chain.balanceOf(chain.tokens.USDC, chain.users[0])).toBe(before);
});

test('axe finds nothing in the ticket, the review or the orders, in either theme', async ({ page, desk }) => {
  await desk.rest('ask', '0.01', '0.3');
  await desk.open();
  await desk.enter(['Buy'], { Price: '33', Amount: '0.02' });
  await desk.openReview();
  await expectAccessible(page);
  await desk.review.getByRole('checkbox', { name: /I accept/ }).check();
  await desk.confirmAndCheck();
  await desk.enter(['Ladder', 'Sell'], { Amount: '1,234' });
  await expect(desk.orders).toHaveCount(1);
  await expectAccessible(page);
  await desk.enter(['Market']);
  await desk.activity();
  await expectAccessible(page);
});

test.describe('on a phone', () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test('an order is placed with touch-sized targets and nothing off the screen', async ({ page, desk }) => {
    await desk.open();
    await page.getByRole('navigation', { name: 'Panels' }).getByRole('button', { name: 'Sell' }).tap();
    await desk.enter([], { Price: '31', Amount: '0.01' });
    // A field is 44 px with its border, and its input is inside that.
    const boxes = await desk.ticket
      .locator('button, input')
      .evaluateAll((all) => all.map((each) => each.getBoundingClientRect().toJSON()));
    expect(boxes.length).toBeGreaterThan(10);
    expect(boxes.filter(({ height, right }) => height < 42 || right > 390)).toEqual([]);
    await expect(desk.button).toBeInViewport({ ratio: 1 });
    await desk.openReview();
    await expect(desk.reviewButton).toBeInViewport({ ratio: 1 });
    expect(await desk.confirmAndCheck()).toEqual(['−0.01 WBTC']);
  });
});
