import { clsx } from 'clsx';
import type { ReactNode } from 'react';
import { Amount } from '@/components/portfolio/cells';
import { Badge } from '@/components/ui/badge';
import { Figures } from '@/components/ui/figures';
import { formatPercent, formatPrice, UNKNOWN } from '@/lib/amounts/format';
import { priceToNumber, type Price } from '@/lib/amounts/price';
import { liquidationRisks, type LiquidationRisk } from '@/lib/safety/risk/liquidations';
import type { Loan, LoanAsset } from '@/lib/safety/risk/loans/types';
import { loanToValue, type LiquidationPrice } from '@/lib/safety/risk/loans/what-if';
import type { Portfolio } from '@/lib/safety/risk/portfolio';
import { tokenText } from '@/lib/transactions/text';
import { HealthFigure, HealthMeter, LEVELS, NothingFound, positionKey, PositionName } from './cells';
import { DemoFeed } from './demo-feed';
import { LoanActions } from './loan-actions';

const URGENCIES = {
  critical: { label: 'Critical', tone: 'danger' },
  high: { label: 'High', tone: 'caution' },
  medium: { label: 'Medium', tone: 'caution' },
  low: { label: 'Low', tone: 'neutral' },
  unknown: { label: 'Unknown', tone: 'neutral' },
} as const;

const priceIn = ({ unit }: Loan, price: Price): string =>
  unit === 'USD' ? `$${formatPrice(priceToNumber(price))}` : `${formatPrice(priceToNumber(price))} ${tokenText(unit)}`;

/** Prices from zero, with the stretch in which the loan is liquidated, and a mark at the price now. */
function PriceRuler({ loan, edge }: { loan: Loan; edge: LiquidationPrice }): ReactNode {
  const { token, direction, change } = edge;
  const [limit, now] = [priceToNumber(edge.price), priceToNumber(edge.now)];
  const at = (price: number): string => `${(100 * price) / (1.15 * Math.max(limit, now))}%`;
  return (
    <li className="flex flex-col gap-1.5">
      <p className="flex flex-wrap justify-between gap-x-3">
        <span>
          <bdi>{tokenText(token)}</bdi> {direction}{' '}
          <strong data-testid="liquidation-price" data-value={limit} className="font-semibold">
            {priceIn(loan, edge.price)}
          </strong>
        </span>
        <span className="text-muted">
          {formatPercent(change, { signed: true, decimals: 1 }).replace('-', '−')} from {priceIn(loan, edge.now)}
        </span>
      </p>
      <span aria-hidden className="relative block h-1.5 rounded-full bg-line">
        <span
          className={clsx(
            'absolute inset-y-0 bg-danger/50',
            direction === 'below' ? 'rounded-l-full' : 'rounded-r-full',
          )}
          style={direction === 'below' ? { left: 0, width: at(limit) } : { left: at(limit), right: 0 }}
        />
        <span className="absolute -inset-y-1 w-0.5 rounded-full bg-ink" style={{ left: at(now) }} />
      </span>
    </li>
  );
}

const amounts = (assets: LoanAsset[]): ReactNode =>
  assets.map(({ token, amount }) => (
    <div key={token.address}>
      <Amount amount={amount} token={token} />
    </div>
  ));

function RiskRow({ risk: { position, loan, urgency, liquidatable, prices } }: { risk: LiquidationRisk }): ReactNode {
  const ratios = loanToValue(loan);
  const percent = (share: number): string => formatPercent(share, { decimals: 1 });
  const { label, text } = LEVELS[position.level];
  return (
    <li data-testid="liquidation-risk" className="grid gap-x-8 gap-y-3 p-3 text-xs md:grid-cols-[1fr_1fr_1.5fr]">
      <div className="flex min-h-7 items-center gap-2 text-sm md:col-span-3">
        <div className="flex min-w-0 flex-1 flex-wrap items-center gap-x-2 gap-y-1">
          <PositionName position={position} />
          <Badge tone={URGENCIES[urgency].tone}>{URGENCIES[urgency].label} urgency</Badge>
          {liquidatable && <Badge tone="danger">Can be liquidated now</Badge>}
        </div>
        <LoanActions loan={loan} />
      </div>
      <div>
        <p className="text-2xs text-muted">Health factor</p>
        <p className="mb-1.5 flex items-baseline gap-2">
          <HealthFigure health={loan.health} className="text-xl font-semibold" />
          {loan.health !== 'unknown' && <span className={text}>{label}</span>}
        </p>
        <HealthMeter position={position} />
      </div>
      <Figures
        figures={[
          { label: 'Collateral', value: amounts(loan.collateral) },
          { label: 'Debt', value: amounts(loan.debt) },
          {
            label: 'Loan to value',
            value: ratios ? `${percent(ratios.ltv)}, limit ${percent(ratios.limit)}` : UNKNOWN,
          },
        ]}
      />
      <div>
        <p className="mb-1 text-2xs text-muted">
          Liquidation price{loan.approximate && ' (approximate)'}, all else unchanged
        </p>
        <ul className="flex flex-col gap-3">
          {prices.map((edge) => (
            <PriceRuler key={edge.token.address} loan={loan} edge={edge} />
          ))}
        </ul>
        {prices.length === 0 && (
          <p>{loan.health === 'unknown' ? 'Unknown: its oracle does not answer.' : 'No single price decides it.'}</p>
        )}
      </div>
    </li>
  );
}

export function Liquidations({ portfolio }: { portfolio: Portfolio }): ReactNode {
  const risks = liquidationRisks(portfolio);
  if (risks.length === 0) {
    return (
      <NothingFound portfolio={portfolio} title="No debt">
        This account owes nothing, so nothing can be liquidated.
      </NothingFound>
    );
  }
  return (
    <>
      <ul aria-label="Liquidation risks" className="divide-y">
        {risks.map((risk) => (
          <RiskRow key={positionKey(risk.position)} risk={risk} />
        ))}
      </ul>
      <DemoFeed />
    </>
  );
}
