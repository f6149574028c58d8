format: 1
name: block-three-aspect
about: Searchlights with three aspects, chosen by the polarity of the track
lines:
  1:
    variant: track-polarity
    blocks: [3 x 1500 m]
