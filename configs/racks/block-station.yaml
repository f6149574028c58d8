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
scenarios:
  from line A to line B:
    - SET "NORM",PRESSED;:TIME:WAIT 0.5;:SET "NORM",RELEASED;:TIME:WAIT 0.3
    - SET "2PB",PRESSED;:TIME:WAIT 0.5;:SET "2PB",RELEASED;:TIME:WAIT 0.3
    - SET "8PB",PRESSED;:TIME:WAIT 0.5;:SET "8PB",RELEASED;:TIME:WAIT 0.3
    - SET "NORM",PRESSED;:TIME:WAIT 0.5;:SET "NORM",RELEASED;:TIME:WAIT 0.3
    - SET "8PB",PRESSED;:TIME:WAIT 0.5;:SET "8PB",RELEASED;:TIME:WAIT 0.3
    - SET "A12PB",PRESSED;:TIME:WAIT 0.5;:SET "A12PB",RELEASED;:TIME:WAIT 0.3
    - TIME:WAIT 5
    - TRAIN:RUN "A",EAST,130,200
    - TIME:WAIT 255
  from line B to line A:
    - SET "A/DIR",OFF
    - SET "B/DIR",OFF
    - SET "NORM",PRESSED;:TIME:WAIT 0.5;:SET "NORM",RELEASED;:TIME:WAIT 0.3
    - SET "12PB",PRESSED;:TIME:WAIT 0.5;:SET "12PB",RELEASED;:TIME:WAIT 0.3
    - SET "4PB",PRESSED;:TIME:WAIT 0.5;:SET "4PB",RELEASED;:TIME:WAIT 0.3
    - SET "NORM",PRESSED;:TIME:WAIT 0.5;:SET "NORM",RELEASED;:TIME:WAIT 0.3
    - SET "4PB",PRESSED;:TIME:WAIT 0.5;:SET "4PB",RELEASED;:TIME:WAIT 0.3
    - SET "A2PB",PRESSED;:TIME:WAIT 0.5;:SET "A2PB",RELEASED;:TIME:WAIT 0.3
    - TIME:WAIT 5
    - TRAIN:RUN "B",WEST,130,200
    - TIME:WAIT 255
    - SET "A/DIR",ON
    - SET "B/DIR",ON
    - TIME:WAIT 5
