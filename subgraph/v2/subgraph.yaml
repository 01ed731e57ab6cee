# The demo's stand-in for Uniswap's published v2 subgraph. Paths are relative to the folder above.
specVersion: 1.0.0
schema:
  file: schema.graphql
dataSources:
  - kind: ethereum
    name: UniswapV2Factory
    network: demo
    source:
      abi: UniswapV2Factory
      address: '0x0000000000000000000000000000000000000000'
      startBlock: 0
    mapping:
      kind: ethereum/events
      apiVersion: 0.0.9
      language: wasm/assemblyscript
      file: src/pools/v2.ts
      entities: [Pair, Token]
      abis:
        - { name: UniswapV2Factory, file: abis/UniswapV2Factory.json }
        - { name: ERC20, file: abis/ERC20.json }
      eventHandlers:
        - event: PairCreated(indexed address,indexed address,address,uint256)
          handler: handlePairCreated
templates:
  - kind: ethereum
    name: UniswapV2Pair
    network: demo
    source:
      abi: UniswapV2Pair
    mapping:
      kind: ethereum/events
      apiVersion: 0.0.9
      language: wasm/assemblyscript
      file: src/pools/v2.ts
      entities: [Pair, Swap, Transaction, PairHourData, PairDayData, EtherPrice]
      abis:
        - { name: UniswapV2Pair, file: abis/UniswapV2Pair.json }
      eventHandlers:
        - event: Sync(uint112,uint112)
          handler: handleSync
        - event: Swap(indexed address,uint256,uint256,uint256,uint256,indexed address)
          handler: handleSwap
