import fc from 'fast-check';
import { expect, it } from 'vitest';
import { z } from 'zod';
import { exampleCommand } from '@/lib/api/examples';
import { describeFields } from '@/lib/api/fields';
import { TidemarkError } from '@/lib/errors';
import { readInput } from '@/lib/operations/read-input';
import { findOperation } from '@/lib/operations/find';
import { CATALOGUE } from '../catalogue.baked';
import { COMMANDS } from '../commands';
import { COMMON_FLAGS, parseFlags } from './flags';

const schema = z.object({
  slippageBps: z.int(),
  all: z.boolean(),
  moves: z.array(z.number()),
  approvals: z.array(z.object({ token: z.string(), spender: z.string() })),
  action: z.discriminatedUnion('kind', [
    z.object({ kind: z.literal('close') }),
    z.object({ kind: z.literal('repay'), targetHealth: z.string() }),
  ]),
});
const entry = { name: 'try-it', input: describeFields(z.toJSONSchema(schema)) };
const parse = (line: string) => parseFlags(entry, line.split(' '));

it.each([
  ['--slippage-bps 5', { slippageBps: '5' }],
  ['--slippageBps=5', { slippageBps: '5' }],
  ['--moves -20,-40', { moves: '-20,-40' }],
  ['--moves -20 --moves 5', { moves: ['-20', '5'] }],
  ['--all --json', { all: 'true' }],
  ['--all false', { all: 'false' }],
  ['--no-all', { all: 'false' }],
  ['--network base --port 1', { network: 'base' }],
  ['--approvals [{"token":"a=b"}]', { approvals: '[{"token":"a=b"}]' }],
  [
    '--approvals.10.token b --approvals.2.token a --approvals.2.spender s',
    { approvals: [{ token: 'a', spender: 's' }, { token: 'b' }] },
  ],
  ['--action.kind repay --action.target-health 1.5', { action: { kind: 'repay', targetHealth: '1.5' } }],
])('reads %s', (line, fields) => expect(parse(line).fields).toEqual(fields));

it.each([
  ['--slipage-bps 5', 'try-it has no flag --slipage-bps. Did you mean --slippage-bps?'],
  ['--action.knd x', 'Did you mean --action.kind?'],
  ['--private-key 1', 'no flag --private-key. See tidemark try-it --help.'],
  ['--__proto__.x 1', 'no flag'],
  ['--no-moves', 'no flag'],
  ['WETH-USDC', '"WETH-USDC" follows no flag.'],
  ['--slippage-bps --json', '--slippage-bps needs a value.'],
  ['--slippage-bps 1 --slippageBps 2', 'more than once'],
  ['--json=maybe', '--json is true or false'],
  ['--action {} --action.kind close', '--action is given both whole and in parts.'],
  ['--approvals.0.token a --approvals.spender b', '--approvals is given both whole and in parts.'],
])('refuses %s', (line, message) => expect(() => parse(line)).toThrow(message));

it('answers any arguments with fields or with a refusal', () => {
  const word = fc.oneof(
    fc.string(),
    fc.constantFrom('--all', '--moves', '--moves.1', '--approvals.0.token', '--action', '--'),
  );
  const property = fc.property(fc.array(word), (args) => {
    try {
      expect(parseFlags(entry, args).fields).toBeTypeOf('object');
    } catch (error) {
      expect(error).toBeInstanceOf(TidemarkError);
    }
  });
  fc.assert(property, { seed: 8, numRuns: 500 });
});

it.each(CATALOGUE)(
  "$name has names of its own, and its help's example means what its definition's does",
  (described) => {
    const reserved = [...Object.keys(COMMON_FLAGS).filter((flag) => flag !== 'network'), 'help'];
    expect(described.input.filter(({ name }) => reserved.includes(name))).toEqual([]);
    expect(COMMANDS).not.toHaveProperty([described.name]);

    const words = [...exampleCommand(described).matchAll(/'([^']*)'|\S+/g)].map(([word, quoted]) => quoted ?? word);
    const operation = findOperation(described.name);
    expect(readInput(operation, parseFlags(described, words.slice(2)).fields)).toEqual(
      readInput(operation, operation.example),
    );
  },
);
