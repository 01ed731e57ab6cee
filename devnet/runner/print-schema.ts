import { readFileSync, writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { printSchema } from 'graphql';
import { buildApiSchema } from './query/api-schema';
import { readModel } from './store/model';

const [source, target] = parseArgs({ allowPositionals: true }).positionals;
if (!source || !target) throw new Error('Usage: print-schema.ts ENTITY_SCHEMA API_SCHEMA');

const api = printSchema(buildApiSchema(readModel(readFileSync(source, 'utf8'))));
writeFileSync(target, `# Generated from ${source} by \`npm run schema\`. Do not edit.\n\n${api}\n`);
