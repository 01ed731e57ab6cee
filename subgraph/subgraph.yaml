# Every data source, as the demo runs them. build.js narrows this to one network, by networks.json.
specVersion: 1.0.0
description: Offers, fills, candles and positions of Rubicon's order book.
schema:
  file: schema.graphql
indexerHints:
  # Portfolios are read as of any past block.
  prune: never
dataSources:
  - kind: ethereum
    name: RubiconMarket
    network: demo
    source:
      abi: RubiconMarket
      address: '0x0000000000000000000000000000000000000000'
      startBlock: 0
    mapping:
      kind: ethereum/events
      apiVersion: 0.0.9
      language: wasm/assemblyscript
      file: src/book/handlers.ts
      entities: [Market, Offer, Fill, Candle, Position, Account, AccountTotal, MarketDay, DayTrader, FillCursor]
      abis:
        - { name: RubiconMarket, file: abis/RubiconMarket.json }
      eventHandlers:
        - event: emitOffer(indexed bytes32,indexed bytes32,indexed address,address,address,uint128,uint128)
          handler: handleOffer
        - event: emitTake(indexed bytes32,indexed bytes32,indexed address,address,address,address,uint128,uint128)
          handler: handleTake
        - event: emitCancel(indexed bytes32,indexed bytes32,indexed address,address,address,uint128,uint128)
          handler: handleCancel
        - event: emitFee(indexed bytes32,indexed address,indexed address,bytes32,address,uint256)
          handler: handleFee
        - event: emitDelete(indexed bytes32,indexed bytes32,indexed address)
          handler: handleDelete
        - event: LogMake(indexed bytes32,indexed bytes32,indexed address,address,address,uint128,uint128,uint64)
          handler: handleLegacyOffer
        - event: LogTake(bytes32,indexed bytes32,indexed address,address,address,indexed address,uint128,uint128,uint64)
          handler: handleLegacyTake
        - event: LogKill(indexed bytes32,indexed bytes32,indexed address,address,address,uint128,uint128,uint64)
          handler: handleLegacyCancel
        - event: FeeTake(indexed bytes32,indexed bytes32,address,indexed address,address,uint256,uint64)
          handler: handleLegacyFee
        - event: OfferDeleted(indexed bytes32)
          handler: handleLegacyDelete
  - kind: ethereum
    name: UniswapV3Factory
    network: demo
    source:
      abi: UniswapV3Factory
      address: '0x0000000000000000000000000000000000000000'
      startBlock: 0
    mapping:
      kind: ethereum/events
      apiVersion: 0.0.9
      language: wasm/assemblyscript
      file: src/pools/v3.ts
      entities: [Pool, Token]
      abis:
        - { name: UniswapV3Factory, file: abis/UniswapV3Factory.json }
        - { name: ERC20, file: abis/ERC20.json }
      eventHandlers:
        - event: PoolCreated(indexed address,indexed address,indexed uint24,int24,address)
          handler: handlePoolCreated
templates:
  - kind: ethereum
    name: UniswapV3Pool
    network: demo
    source:
      abi: UniswapV3Pool
    mapping:
      kind: ethereum/events
      apiVersion: 0.0.9
      language: wasm/assemblyscript
      file: src/pools/v3.ts
      entities: [Pool, Swap, Transaction, PoolHourData, PoolDayData, EtherPrice]
      abis:
        - { name: UniswapV3Pool, file: abis/UniswapV3Pool.json }
      eventHandlers:
        - event: Initialize(uint160,int24)
          handler: handleInitialize
        - event: Mint(address,indexed address,indexed int24,indexed int24,uint128,uint256,uint256)
          handler: handleMint
        - event: Burn(indexed address,indexed int24,indexed int24,uint128,uint256,uint256)
          handler: handleBurn
        - event: Collect(indexed address,address,indexed int24,indexed int24,uint128,uint128)
          handler: handleCollect
        - event: Swap(indexed address,indexed address,int256,int256,uint160,uint128,int24)
          handler: handleSwap
