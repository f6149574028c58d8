format: 1
name: aki-fault-loop
about: Fifteen crossings on one fault-reporting loop of 45 km, with the meter and buzzer at the signal box
include: [units/aki]
use:
  - {unit: aki, repeat: {n: 1..15}, prefix: X$n/, number: $n}
  - {unit: fault-loop, crossings: 15, length: 45 km}
scenarios:
  a section stays occupied: ['SET "X3/2T",OCCUPIED', 'TIME:WAIT 310']
