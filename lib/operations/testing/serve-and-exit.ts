import getCandles from '../catalog/markets/get-candles';
import searchPositions from '../catalog/book/search-positions';
import { runOperation } from '../run';

const config = JSON.parse(process.argv[2]);
const input = { market: 'WETH-USDC' };
const leaving = new AbortController();
const calls = [
  runOperation(getCandles, input, { config }),
  runOperation(searchPositions, input, { config }),
  runOperation(getCandles, input, { config, signal: leaving.signal }),
];
setTimeout(() => leaving.abort());
const outcomes = await Promise.all(
  calls.map((call) =>
    call.then(
      ({ meta }) => meta.source,
      ({ code }) => code,
    ),
  ),
);
console.log(JSON.stringify(outcomes));
