import { expect, test } from 'vitest';
import { temporaryFile } from '../testing/files';
import { readBookArtifact } from './artifacts';

const abi = ['initialize', 'setFeeBPS', 'setMakerFee', 'setMinSell'].map((name) => ({ type: 'function', name }));
const read = (json: unknown) => readBookArtifact(temporaryFile('market.json', `\ufeff${JSON.stringify(json)}`));

test.for(['0x60aB', '60aB', { object: '0x60aB' }])('a book artifact may give its bytecode as %j', (bytecode) => {
  expect(read({ abi, bytecode })).toMatchObject({ abi, bytecode: '0x60aB' });
});

test.for([
  [null, /no "abi"/],
  [{ abi: abi.slice(1), bytecode: '60' }, /ABI lacks initialize/],
  [{ abi, bytecode: '0x' }, /no "bytecode"/],
  [{ abi, bytecode: '0x60__$library$__' }, /not whole bytes in hex/],
])('a bad book artifact is refused with $1', ([json, message]) => {
  expect(() => read(json)).toThrow(message as RegExp);
});

test('a book artifact that is missing or not JSON is named', () => {
  const file = temporaryFile('market.json', '{');
  expect(() => readBookArtifact(file)).toThrow(`${file} is not JSON`);
  expect(() => readBookArtifact(`${file}.gone`)).toThrow(`${file}.gone cannot be read`);
});
