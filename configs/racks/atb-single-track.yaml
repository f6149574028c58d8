format: 1
name: atb-single-track
about: ATB on single track that is worked both ways, with an AKI in one block and hand points in the other
lines:
  1:
    variant: atb
    speed: 120
    blocks: [1564, 1500]
    run_out: 1000
    signals:
      102: {at: 1000, facing: west}
      104: {at: 2564, facing: west}
      106: {at: 4064, facing: west}
    crossings: [{at: 1782}]
    points: [{at: 3500}]
