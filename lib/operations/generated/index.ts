// Written by scripts/operation-index.js from the files in ../catalog. `npm run build` refreshes it.
import accountsGetAccountTotals from '../catalog/accounts/get-account-totals';
import accountsGetBalances from '../catalog/accounts/get-balances';
import accountsGetFees from '../catalog/accounts/get-fees';
import accountsGetFills from '../catalog/accounts/get-fills';
import accountsGetOrders from '../catalog/accounts/get-orders';
import accountsGetPositions from '../catalog/accounts/get-positions';
import bookGetDailyTotals from '../catalog/book/get-daily-totals';
import bookGetOrderBook from '../catalog/book/get-order-book';
import bookSearchPositions from '../catalog/book/search-positions';
import liquidityBuildAddLiquidity from '../catalog/liquidity/build-add-liquidity';
import liquidityBuildCollectFees from '../catalog/liquidity/build-collect-fees';
import liquidityBuildOpenPosition from '../catalog/liquidity/build-open-position';
import liquidityBuildRemoveLiquidity from '../catalog/liquidity/build-remove-liquidity';
import liquidityGetDepositQuote from '../catalog/liquidity/get-deposit-quote';
import liquidityGetLiquidityPosition from '../catalog/liquidity/get-liquidity-position';
import liquidityGetLiquidityPositions from '../catalog/liquidity/get-liquidity-positions';
import localAcknowledgeAlert from '../catalog/local/acknowledge-alert';
import localClearAlert from '../catalog/local/clear-alert';
import localExportAlerts from '../catalog/local/export-alerts';
import localGetBreaker from '../catalog/local/get-breaker';
import localImportAlerts from '../catalog/local/import-alerts';
import localListAlerts from '../catalog/local/list-alerts';
import localResetBreaker from '../catalog/local/reset-breaker';
import localSetAlert from '../catalog/local/set-alert';
import localTripBreaker from '../catalog/local/trip-breaker';
import marketsGetCandles from '../catalog/markets/get-candles';
import marketsGetIndicator from '../catalog/markets/get-indicator';
import marketsGetMarket from '../catalog/markets/get-market';
import marketsGetMarkets from '../catalog/markets/get-markets';
import marketsGetMovingAverage from '../catalog/markets/get-moving-average';
import marketsGetQuote from '../catalog/markets/get-quote';
import marketsGetTicker from '../catalog/markets/get-ticker';
import marketsGetTrades from '../catalog/markets/get-trades';
import networksGetNetworks from '../catalog/networks/get-networks';
import networksGetStatus from '../catalog/networks/get-status';
import ordersBuildAmendOrder from '../catalog/orders/build-amend-order';
import ordersBuildCancelOrders from '../catalog/orders/build-cancel-orders';
import ordersBuildLadder from '../catalog/orders/build-ladder';
import ordersBuildLimitOrder from '../catalog/orders/build-limit-order';
import ordersBuildMarketOrder from '../catalog/orders/build-market-order';
import ordersBuildUnwrap from '../catalog/orders/build-unwrap';
import ordersBuildWrap from '../catalog/orders/build-wrap';
import poolsGetNewPools from '../catalog/pools/get-new-pools';
import poolsGetPool from '../catalog/pools/get-pool';
import poolsGetPoolHealth from '../catalog/pools/get-pool-health';
import poolsGetPoolLiquidity from '../catalog/pools/get-pool-liquidity';
import poolsGetPools from '../catalog/pools/get-pools';
import poolsGetTokenPrice from '../catalog/pools/get-token-price';
import poolsSearchPools from '../catalog/pools/search-pools';
import riskBuildCloseLoan from '../catalog/risk/build-close-loan';
import riskBuildRepay from '../catalog/risk/build-repay';
import riskBuildSetDemoFeed from '../catalog/risk/build-set-demo-feed';
import riskBuildUnwind from '../catalog/risk/build-unwind';
import riskGetExposure from '../catalog/risk/get-exposure';
import riskGetLiquidationRisks from '../catalog/risk/get-liquidation-risks';
import riskGetLoan from '../catalog/risk/get-loan';
import riskGetLoans from '../catalog/risk/get-loans';
import riskGetProtocols from '../catalog/risk/get-protocols';
import riskGetRiskDashboard from '../catalog/risk/get-risk-dashboard';
import riskGetStressTest from '../catalog/risk/get-stress-test';
import riskGetUnwindCost from '../catalog/risk/get-unwind-cost';
import safetyAuditApprovals from '../catalog/safety/audit-approvals';
import safetyBuildRevoke from '../catalog/safety/build-revoke';
import safetyCheckToken from '../catalog/safety/check-token';
import safetySimulateTransactions from '../catalog/safety/simulate-transactions';
import workflowsExecuteSwap from '../catalog/workflows/execute-swap';
import workflowsGuardLoan from '../catalog/workflows/guard-loan';
import workflowsManageLiquidity from '../catalog/workflows/manage-liquidity';
import type { Operation } from '../operation';

export const CATALOG: Record<string, Operation> = {
  'accounts/get-account-totals': accountsGetAccountTotals,
  'accounts/get-balances': accountsGetBalances,
  'accounts/get-fees': accountsGetFees,
  'accounts/get-fills': accountsGetFills,
  'accounts/get-orders': accountsGetOrders,
  'accounts/get-positions': accountsGetPositions,
  'book/get-daily-totals': bookGetDailyTotals,
  'book/get-order-book': bookGetOrderBook,
  'book/search-positions': bookSearchPositions,
  'liquidity/build-add-liquidity': liquidityBuildAddLiquidity,
  'liquidity/build-collect-fees': liquidityBuildCollectFees,
  'liquidity/build-open-position': liquidityBuildOpenPosition,
  'liquidity/build-remove-liquidity': liquidityBuildRemoveLiquidity,
  'liquidity/get-deposit-quote': liquidityGetDepositQuote,
  'liquidity/get-liquidity-position': liquidityGetLiquidityPosition,
  'liquidity/get-liquidity-positions': liquidityGetLiquidityPositions,
  'local/acknowledge-alert': localAcknowledgeAlert,
  'local/clear-alert': localClearAlert,
  'local/export-alerts': localExportAlerts,
  'local/get-breaker': localGetBreaker,
  'local/import-alerts': localImportAlerts,
  'local/list-alerts': localListAlerts,
  'local/reset-breaker': localResetBreaker,
  'local/set-alert': localSetAlert,
  'local/trip-breaker': localTripBreaker,
  'markets/get-candles': marketsGetCandles,
  'markets/get-indicator': marketsGetIndicator,
  'markets/get-market': marketsGetMarket,
  'markets/get-markets': marketsGetMarkets,
  'markets/get-moving-average': marketsGetMovingAverage,
  'markets/get-quote': marketsGetQuote,
  'markets/get-ticker': marketsGetTicker,
  'markets/get-trades': marketsGetTrades,
  'networks/get-networks': networksGetNetworks,
  'networks/get-status': networksGetStatus,
  'orders/build-amend-order': ordersBuildAmendOrder,
  'orders/build-cancel-orders': ordersBuildCancelOrders,
  'orders/build-ladder': ordersBuildLadder,
  'orders/build-limit-order': ordersBuildLimitOrder,
  'orders/build-market-order': ordersBuildMarketOrder,
  'orders/build-unwrap': ordersBuildUnwrap,
  'orders/build-wrap': ordersBuildWrap,
  'pools/get-new-pools': poolsGetNewPools,
  'pools/get-pool': poolsGetPool,
  'pools/get-pool-health': poolsGetPoolHealth,
  'pools/get-pool-liquidity': poolsGetPoolLiquidity,
  'pools/get-pools': poolsGetPools,
  'pools/get-token-price': poolsGetTokenPrice,
  'pools/search-pools': poolsSearchPools,
  'risk/build-close-loan': riskBuildCloseLoan,
  'risk/build-repay': riskBuildRepay,
  'risk/build-set-demo-feed': riskBuildSetDemoFeed,
  'risk/build-unwind': riskBuildUnwind,
  'risk/get-exposure': riskGetExposure,
  'risk/get-liquidation-risks': riskGetLiquidationRisks,
  'risk/get-loan': riskGetLoan,
  'risk/get-loans': riskGetLoans,
  'risk/get-protocols': riskGetProtocols,
  'risk/get-risk-dashboard': riskGetRiskDashboard,
  'risk/get-stress-test': riskGetStressTest,
  'risk/get-unwind-cost': riskGetUnwindCost,
  'safety/audit-approvals': safetyAuditApprovals,
  'safety/build-revoke': safetyBuildRevoke,
  'safety/check-token': safetyCheckToken,
  'safety/simulate-transactions': safetySimulateTransactions,
  'workflows/execute-swap': workflowsExecuteSwap,
  'workflows/guard-loan': workflowsGuardLoan,
  'workflows/manage-liquidity': workflowsManageLiquidity,
};
