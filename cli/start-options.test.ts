import { expect, test } from 'vitest';
import { parseStartOptions } from './start-options';

test('the defaults are the documented ones', () => {
  expect(parseStartOptions([])).toEqual({ help: false, port: 3000, host: '127.0.0.1', network: 'demo', blockTime: 2 });
});

test('reads every flag', () => {
  const args = '--port=8000 --host [::1] --block-time 0.25 --replay a.csv --book-artifact b.json'.split(' ');
  expect(parseStartOptions(args)).toMatchObject({
    port: 8000,
    host: '::1',
    blockTime: 0.25,
    replay: 'a.csv',
    bookArtifact: 'b.json',
  });
  expect(parseStartOptions(['--network', 'Base'])).toMatchObject({ network: 'base' });
});

test.for([
  ['--port 80a', /--port must be a whole number from 1 to 65533, not "80a"/],
  ['--port 65534', /--port must be/],
  ['--port 0', /--port must be/],
  ['--block-time 0', /--block-time must be from 0.05 to 3600 seconds/],
  ['--block-time fast', /--block-time must be/],
  ['--network goerli', /--network must be one of demo, .*base.*not "goerli"/],
  ['--network base --replay a.csv', /--replay is for the demo/],
  ['--host=', /--host needs a value/],
  ['--replay', /--replay.*missing/],
  ['--prot 1', /--prot[\s\S]*Usage: tidemark start/],
  ['4000', /4000[\s\S]*Usage: tidemark start/],
] as const)('refuses %s', ([args, message]) => {
  expect(() => parseStartOptions(args.split(' '))).toThrow(message);
});
