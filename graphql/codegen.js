/**
 * One module for each set, so that a page loads only the documents that it can use.
 * Our schemas hold the parts of Uniswap's that we query, so they type every document.
 */
export const DOCUMENT_SETS = [
  { name: 'documents', api: 'tidemark', types: 'schema', folders: '{book,pools,shared}' },
  { name: 'v2', api: 'tidemark-v2', types: 'schema-v2', folders: 'v2' },
  { name: 'v3', api: 'tidemark', types: 'schema', folders: 'v3' },
  { name: 'v4', api: 'tidemark-v4', types: 'schema-v4', folders: 'v4' },
].map(({ api, folders, ...set }) => ({
  ...set,
  schema: `graphql/schemas/${api}.graphql`,
  documents: `graphql/${folders}/*.graphql`,
}));

/**
 * `npm run codegen`.
 * @type {import('@graphql-codegen/cli').CodegenConfig}
 */
export default {
  generates: Object.fromEntries(
    DOCUMENT_SETS.flatMap(({ name, types, ...inputs }) => [
      [
        `graphql/generated/${types}.ts`,
        { schema: inputs.schema, plugins: ['typescript'], config: { onlyOperationTypes: true } },
      ],
      [
        `graphql/generated/${name}.ts`,
        {
          ...inputs,
          plugins: [
            { add: { content: `import type * as Schema from './${types}';` } },
            'typescript-operations',
            'typed-document-node',
          ],
          config: { namespacedImportName: 'Schema' },
        },
      ],
    ]),
  ),
  config: {
    documentMode: 'string',
    enumsAsTypes: true,
    skipTypename: true,
    strictScalars: true,
    useTypeImports: true,
    scalars: { BigDecimal: 'string', BigInt: 'string', Bytes: '`0x${string}`', Int8: 'string', Timestamp: 'string' },
  },
};
