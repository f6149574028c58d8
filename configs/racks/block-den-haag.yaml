format: 1
name: block-den-haag
about: Searchlights on an electrified line, one of them a combined main and distant signal
lines:
  1:
    variant: line-relays
    current: ac
    heads: searchlight
    blocks: [1800, 1000, 1800]
    exit: station
    bell: earlier
