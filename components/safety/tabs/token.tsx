import { useQuery } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import type { Address } from 'viem';
import type { AccountTab } from '@/components/account/tab';
import { useNetwork, useSources } from '@/components/network/context';
import { ReadState } from '@/components/portfolio/read-state';
import { toReading } from '@/components/portfolio/reading';
import { useAddedTokens } from '@/components/portfolio/use-added-tokens';
import { Button } from '@/components/ui/button';
import { Field } from '@/components/ui/field';
import { Empty } from '@/components/ui/panel-state';
import { shortAddress } from '@/lib/amounts/format';
import { sameHex } from '@/lib/hex';
import { findListedToken } from '@/lib/networks/markets';
import type { Network } from '@/lib/networks/types';
import { addressProblem, parseAddress } from '@/lib/portfolio/link';
import { checkToken } from '@/lib/safety/tokens/check-token';
import { TokenReport } from '../token/token-report';
import { changeSafetyView, SAFETY_QUERIES, useSafetyField } from '../use-safety-view';

const addressOf = (network: Network, text: string): Address | undefined =>
  findListedToken(network, text)?.address ?? parseAddress(text);

function problemWith(network: Network, text: string): string | undefined {
  if (addressOf(network, text)) return undefined;
  return /^0x/i.test(text)
    ? addressProblem(text)
    : `Give a token’s address, or a symbol that is listed on ${network.name}.`;
}

function Check({ address }: { address: Address }): ReactNode {
  const sources = useSources();
  const query = useQuery({
    queryKey: [...SAFETY_QUERIES, 'token', sources.network, address],
    queryFn: () => checkToken(sources, { token: address }),
    // An old verdict must not greet a later visit.
    gcTime: 0,
  });
  return (
    <ReadState what="the token’s check" source="node" reading={toReading(query)}>
      {(check) => <TokenReport check={check} />}
    </ReadState>
  );
}

function TokenForm({ named }: { named: string }): ReactNode {
  const network = useNetwork();
  const [draft, setDraft] = useState<{ over: string; text: string; tried?: boolean }>();
  // What was typed gives way when the address names another token.
  const { text, tried } = draft?.over === named ? draft : { text: named, tried: named !== '' };
  const problem = problemWith(network, text.trim());
  return (
    <form
      className="flex max-w-xl items-start gap-2"
      onSubmit={(event) => {
        event.preventDefault();
        setDraft(problem ? { over: named, text, tried: true } : undefined);
        if (!problem) changeSafetyView({ token: text.trim() });
      }}
    >
      <Field
        label="Token address or symbol"
        placeholder="0x…"
        value={text}
        onChange={({ target }) => setDraft({ over: named, text: target.value })}
        error={tried && problem && <span role="alert">{problem}</span>}
        className="min-w-0 flex-1"
      />
      <Button type="submit" variant="primary" className="mt-5 h-9!">
        Check
      </Button>
    </form>
  );
}

interface Shortcut {
  symbol: string;
  address: Address;
  trait?: string;
}

function Shortcuts({ label, tokens, current }: { label: string; tokens: Shortcut[]; current?: Address }): ReactNode {
  if (tokens.length === 0) return null;
  return (
    <div role="group" aria-label={label} className="flex flex-wrap items-center gap-1.5">
      <span className="text-xs text-muted max-sm:w-full sm:w-20">{label}</span>
      {tokens.map(({ symbol, address, trait }) => (
        <Button
          key={address}
          size="sm"
          aria-pressed={sameHex(address, current)}
          onClick={() => changeSafetyView({ token: address })}
          className="aria-pressed:border-accent"
        >
          <bdi>{symbol}</bdi> {trait && <span className="font-normal text-muted">{trait}</span>}
        </Button>
      ))}
    </div>
  );
}

function CheckToken(): ReactNode {
  const network = useNetwork();
  const named = useSafetyField('token') ?? '';
  const address = addressOf(network, named);
  const added = useAddedTokens(network).tokens.map((token) => ({ ...token, trait: shortAddress(token.address) }));
  return (
    <>
      <div className="flex flex-col gap-2 border-b p-3">
        <TokenForm named={named} />
        <Shortcuts label="Test tokens" tokens={network.demo?.testTokens ?? []} current={address} />
        <Shortcuts label="Your tokens" tokens={added} current={address} />
        <Shortcuts label="Listed" tokens={network.tokens} current={address} />
      </div>
      {address ? (
        <Check key={address} address={address} />
      ) : (
        <Empty>
          Your node simulates buying the token and selling it again. Nothing is sent, and no wallet is needed.
        </Empty>
      )}
    </>
  );
}

export const tokenTab: AccountTab = { id: 'token', label: 'Check a token', Panel: CheckToken };
