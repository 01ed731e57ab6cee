# Graph Node with its database and IPFS, for one network. See docs/subgraph.md.
name: tidemark-subgraph

services:
  graph-node:
    image: graphprotocol/graph-node:v0.44.0
    restart: unless-stopped
    depends_on:
      postgres: { condition: service_healthy }
      ipfs: { condition: service_healthy }
    # The admin port takes deployments from anyone who can reach it, so nothing is published beyond this machine.
    ports:
      - 127.0.0.1:8000:8000 # queries
      - 127.0.0.1:8020:8020 # admin
      - 127.0.0.1:8030:8030 # indexing status
    extra_hosts:
      - host.docker.internal:host-gateway
    environment:
      ethereum: ${GRAPH_NETWORK:?Set GRAPH_NETWORK to optimism, arbitrum-one or base}:${RPC_URL:?Set RPC_URL to a node of that network}
      ipfs: ipfs:5001
      # An account's fills are found through an array, which has no index otherwise.
      GRAPH_STORE_CREATE_GIN_INDEXES: 'true'
      postgres_host: postgres
      postgres_db: graph
      postgres_user: graph
      postgres_pass: ${POSTGRES_PASSWORD:-graph}

  postgres:
    image: postgres:16
    restart: unless-stopped
    command: [postgres, -c, shared_preload_libraries=pg_stat_statements]
    environment:
      POSTGRES_DB: graph
      POSTGRES_USER: graph
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:-graph}
      # Graph Node refuses any other collation.
      POSTGRES_INITDB_ARGS: --encoding=UTF8 --locale=C
    healthcheck:
      test: [CMD, pg_isready, --host=127.0.0.1, --username=graph]
      interval: 5s
      retries: 20
    volumes:
      - postgres:/var/lib/postgresql/data

  ipfs:
    image: ipfs/kubo:v0.34.1
    restart: unless-stopped
    ports:
      - 127.0.0.1:5001:5001
    volumes:
      - ipfs:/data/ipfs

volumes:
  postgres:
  ipfs:
