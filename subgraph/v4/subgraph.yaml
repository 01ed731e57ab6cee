# The demo's stand-in for Uniswap's published v4 subgraph. Paths are relative to the folder above.
specVersion: 1.0.0
schema:
  file: schema.graphql
dataSources:
  - kind: ethereum
    name: PoolManager
    network: demo
    source:
      abi: PoolManager
      address: '0x0000000000000000000000000000000000000000'
      startBlock: 0
    mapping:
      kind: ethereum/events
      apiVersion: 0.0.9
      language: wasm/assemblyscript
      file: src/pools/v4.ts
      entities: [Pool, Token, Swap, Transaction, PoolHourData, PoolDayData, EtherPrice]
      abis:
        - { name: PoolManager, file: abis/PoolManager.json }
        - { name: ERC20, file: abis/ERC20.json }
      eventHandlers:
        - event: Initialize(indexed bytes32,indexed address,indexed address,uint24,int24,address,uint160,int24)
          handler: handleInitialize
        - event: ModifyLiquidity(indexed bytes32,indexed address,int24,int24,int256,bytes32)
          handler: handleModifyLiquidity
        - event: Swap(indexed bytes32,indexed address,int128,int128,uint160,uint128,int24,uint24)
          handler: handleSwap
  - kind: ethereum
    name: PositionManager
    network: demo
    source:
      abi: PositionManager
      address: '0x0000000000000000000000000000000000000000'
      startBlock: 0
    mapping:
      kind: ethereum/events
      apiVersion: 0.0.9
      language: wasm/assemblyscript
      file: src/pools/v4.ts
      entities: [Position]
      abis:
        - { name: PositionManager, file: abis/PositionManager.json }
      eventHandlers:
        - event: Transfer(indexed address,indexed address,indexed uint256)
          handler: handleTransfer
