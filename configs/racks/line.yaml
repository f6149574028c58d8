format: 1
name: line
about: Five automatic blocks with ATB and an AKI, for 140 km/h, slowing to 80 and 60 at the end
lines:
  1:
    variant: atb
    speed: 140
    code: 96
    blocks: [1500, 1820, 1500, 1500, 1000]
    signals:
      109: {green: 180}
      111: {green: 220}
    beyond: 220
    crossings: [{at: 3410}]
