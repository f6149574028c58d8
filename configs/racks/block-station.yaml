format: 1
name: block-station
about: A small NX station between two single-track ATB lines, with codes from end to end
lines:
  A:
    variant: atb
    blocks: [1500]
    run_out: 900
    signals:
      102: {at: 1000, facing: west}
      104: {at: 2500, facing: west}
  B:
    variant: atb
    blocks: [1500]
    approach: 900
    run_out: 1000
    first_signal: 201
    signals:
      202: {at: 900, facing: west}
      204: {at: 2400, facing: west}
station:
  atb: yes
  plan:
    - end 1, A2T 500, 2>, 1T 80, 1, <4, A4T 850, 8>, 3T 80, 3, <12, A12T 500, end 1
    - 1, <6, A6T 850, 10>, 3
  points:
    1: {turnout: "1:15"}
  ends:
    1: {west: A, east: B}
