format: 1
name: aki-fault-loop
about: Fifteen crossings on one fault-reporting loop of 45 km, with the meter and buzzer at the signal box
include: [units/aki]
use:
  - {unit: aki, repeat: {n: 1..15}, prefix: X$n/, number: $n}
  - {unit: fault-loop, crossings: 15, length: 45 km}
requires:
  - {name: a long warning is reported, when: X3/XKTER is DOWN, then: BOX/BUZZER is RINGING or BOX/LAMP is LIT, within: 3 s}
scenarios:
  a section stays occupied:             # its time relay is set to 1 s in place of five minutes
    - PARAMETER "X3/XKTER",release,1; :SET "X3/2T",OCCUPIED; :TIME:WAIT 5
  every road occupied:
    - SET "X1/2T",OCCUPIED; SET "X2/2T",OCCUPIED; SET "X3/2T",OCCUPIED; SET "X4/2T",OCCUPIED; SET "X5/2T",OCCUPIED
    - SET "X6/2T",OCCUPIED; SET "X7/2T",OCCUPIED; SET "X8/2T",OCCUPIED; SET "X9/2T",OCCUPIED; SET "X10/2T",OCCUPIED
    - SET "X11/2T",OCCUPIED; SET "X12/2T",OCCUPIED; SET "X13/2T",OCCUPIED; SET "X14/2T",OCCUPIED; SET "X15/2T",OCCUPIED
    - TIME:WAIT 1.5
accepts:
  - fault: [SHORT LOOP*, SHORT X*/R19.*, SHORT BOX/R.*, WELD X*/XKTER 5-4]
    requirement: a long warning is reported
    reason: The loop reports by a fall in its current, which a short prevents
  - fault: [OPEN BOX/ACK*, OPEN BOX/BUZZER*, OPEN BOX/LOCAL*, OPEN BOX/TUBE 12-11, RESISTANCE BOX/*, SHORT BOX/BUZZER*,
            SHORT BOX/LOCAL*, STUCK BOX/TUBE UP]
    requirement: a long warning is reported
    reason: The buzzer needs current to sound. The meter still shows the fault
