import type { Sources } from './sources';
import type { Subgraph } from './subgraph';

/** The same sources, and a way to learn afterwards whether a read through them had help from a subgraph. */
export function noteSubgraphUse(sources: Sources): { sources: Sources; sourceUsed: () => 'rpc' | 'rpc+subgraph' } {
  let answered = false;
  function noting(subgraph?: Subgraph): Subgraph | undefined {
    if (!subgraph) return undefined;
    const query: Subgraph['query'] = async (document, variables, at) => {
      const answer = await subgraph.query(document, variables, at);
      answered = true;
      return answer;
    };
    return { ...subgraph, query };
  }
  const [bookSubgraph, poolSubgraph] = [noting(sources.bookSubgraph), noting(sources.poolSubgraph)];
  const [v2Subgraph, v4Subgraph] = [noting(sources.v2Subgraph), noting(sources.v4Subgraph)];
  return {
    sources: { ...sources, bookSubgraph, poolSubgraph, v2Subgraph, v4Subgraph },
    sourceUsed: () => (answered ? 'rpc+subgraph' : 'rpc'),
  };
}
