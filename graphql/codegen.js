/**
 * `npm run codegen`. Our schema holds the part of Uniswap's that we query, so it types every document.
 * @type {import('@graphql-codegen/cli').CodegenConfig}
 */
export default {
  schema: 'graphql/schemas/tidemark.graphql',
  documents: 'graphql/{book,pools,shared}/*.graphql',
  generates: {
    'graphql/generated/schema.ts': { plugins: ['typescript'], config: { onlyOperationTypes: true } },
    'graphql/generated/documents.ts': {
      plugins: [
        { add: { content: "import type * as Schema from './schema';" } },
        'typescript-operations',
        'typed-document-node',
      ],
      config: { namespacedImportName: 'Schema' },
    },
  },
  config: {
    documentMode: 'string',
    enumsAsTypes: true,
    skipTypename: true,
    strictScalars: true,
    useTypeImports: true,
    scalars: { BigDecimal: 'string', BigInt: 'string', Bytes: '`0x${string}`', Int8: 'string', Timestamp: 'string' },
  },
};
