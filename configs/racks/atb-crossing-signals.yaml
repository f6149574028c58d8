format: 1
name: atb-crossing-signals
about: ATB on single track with a signal on either side of an AKI, whose loop cable keeps its code behind a green signal
lines:
  1:
    variant: atb
    speed: 120
    sections: [1000, 433, 767, 30, 767, 433, 1000]
    signals:
      101: 1000
      103: 2200
      105: 3430
      106: {at: 3430, facing: west}
      104: {at: 2230, facing: west}
      102: {at: 1000, facing: west}
    crossings: [{at: 2215}]
