import { skipToken, useQuery } from '@tanstack/react-query';
import Link from 'next/link';
import { useState, type ReactNode } from 'react';
import { useSources } from '@/components/network/context';
import { Button, buttonClass } from '@/components/ui/button';
import { Dialog } from '@/components/ui/dialog';
import { Field } from '@/components/ui/field';
import { Figures } from '@/components/ui/figures';
import { Notice } from '@/components/ui/notice';
import { Failed, Loading } from '@/components/ui/panel-state';
import { Select } from '@/components/ui/select';
import { describeError, TidemarkError } from '@/lib/errors';
import { sameHex } from '@/lib/hex';
import { resolveToken } from '@/lib/markets/resolve';
import { quoteRank } from '@/lib/pools/tokens';
import { bookMarket, findListedToken, marketPath } from '@/lib/networks/markets';
import type { Network, Token } from '@/lib/networks/types';
import { addressProblem, parseAddress } from '@/lib/portfolio/link';
import { tokenText } from '@/lib/transactions/text';
import { TokenName } from './cells';
import { useAddedTokens } from './use-added-tokens';

const ADDRESS_LENGTH = 42;

function MarketPicker({ network, token }: { network: Network; token: Token }): ReactNode {
  const quotes = [...network.tokens, ...useAddedTokens(network).tokens]
    .filter(({ address }) => !sameHex(address, token.address))
    .sort((a, b) => quoteRank(network, b) - quoteRank(network, a));
  const [chosen, setChosen] = useState<string>();
  const quote = quotes.find(({ address }) => address === chosen) ?? quotes[0];
  if (!network.book || !quote)
    return <p className="text-xs text-muted">{network.name} has no order book to trade it on.</p>;
  return (
    <div className="flex items-center gap-2 border-t pt-3 text-xs text-muted">
      <span className="shrink-0">Trade against</span>
      <Select
        label="Quote token"
        value={quote.address}
        options={quotes.map((each) => ({ value: each.address, label: tokenText(each) }))}
        onChange={(address: string) => setChosen(address)}
        className="mr-auto min-w-0 rounded border border-line-strong text-ink"
      />
      <Link
        href={marketPath(bookMarket(network, token, quote))}
        prefetch={false}
        className={buttonClass({ variant: 'primary' })}
      >
        Open market
      </Link>
    </div>
  );
}

function Found({ network, token }: { network: Network; token: Token }): ReactNode {
  const { has, add, remove } = useAddedTokens(network);
  const copied = token.unlisted && findListedToken(network, token.symbol);
  return (
    <>
      <TokenName token={token} />
      <Figures
        figures={[
          { label: 'Address', value: token.address },
          { label: 'Decimals', value: token.decimals },
        ]}
      />
      {token.unlisted ? (
        <>
          <Notice role="status" tone={copied ? 'danger' : 'caution'} className="rounded">
            {copied && <strong>This is not the listed {copied.symbol}. </strong>}
            Anyone can create a token, with any name. Check its address with a source that you trust.
          </Notice>
          <Button onClick={() => (has(token) ? remove(token) : add(token))}>
            {has(token) ? 'Remove from my tokens' : 'Add to my tokens'}
          </Button>
        </>
      ) : (
        <Notice role="status" className="rounded">
          This token is on the list of {network.name}.
        </Notice>
      )}
      <MarketPicker network={network} token={token} />
    </>
  );
}

function Lookup(): ReactNode {
  const { client, network } = useSources();
  const [text, setText] = useState('');
  const [submitted, setSubmitted] = useState(false);
  const typed = text.trim();
  const address = parseAddress(typed);
  const { data, error, refetch } = useQuery({
    queryKey: ['token', network, address],
    queryFn: address ? () => resolveToken(client, network, address) : skipToken,
  });
  const noToken = error instanceof TidemarkError && error.code === 'TOKEN_NOT_FOUND';
  // An address that is still being typed is not yet a wrong one.
  const problem = noToken ? error.message : (submitted || typed.length >= ADDRESS_LENGTH) && addressProblem(typed);
  return (
    <>
      <form
        onSubmit={(event) => {
          event.preventDefault();
          setSubmitted(true);
        }}
      >
        <Field
          label="Token address"
          placeholder="0x…"
          value={text}
          onChange={({ target }) => setText(target.value)}
          error={problem && <span role="alert">{problem}</span>}
        />
      </form>
      {data && <Found network={network} token={data} />}
      {address && !data && !error && <Loading what="the token" />}
      {error && !data && !noToken && (
        <Failed what="the token" reason={describeError(error)}>
          <Button size="sm" onClick={() => void refetch()}>
            Try again
          </Button>
        </Failed>
      )}
    </>
  );
}

/** Adds a token by its address, or shows one that is known. Either way it leads to a market. */
export default function TokenDialog({ token, onClose }: { token?: Token; onClose: () => void }): ReactNode {
  const { network } = useSources();
  return (
    <Dialog
      title={token ? tokenText(token) : 'Add a token'}
      description={token ? undefined : `Any ERC-20 token on ${network.name}. The list is kept on this device.`}
      onClose={onClose}
    >
      <div className="flex flex-col gap-3">{token ? <Found network={network} token={token} /> : <Lookup />}</div>
    </Dialog>
  );
}
