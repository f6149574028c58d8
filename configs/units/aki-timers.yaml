# XKTER/1 is the link at terminal 1 of the time relay, which cuts its coil for a test.
format: 1
include: [units/aki-posts, units/fault-loop]
units:
  aki-agastat-timer:
    about: XKTER as a pneumatic relay, with a contact for the bells and one for the fault-reporting loop
    parameters:
      cable:
      delay:
      number:
    parts:
      XKTER: {type: relay, model: agastat, release: $delay}
      XKTER/1: {type: link}
    circuits:
      time relay:
        - BB12, XR 32-33, XKTER/1, XKTER, BN12
    use:
      - {unit: aki-bell, repeat: {n: 1..2}, n: $n, cable: $cable, timer: XKTER 7-6}
      - {unit: fault-loop-contact, if: $(number > 0), number: $number, contact: XKTER 5-4}

  aki-mercury-timer:
    about: XKTER as a mercury relay, whose one contact needs the repeater XKTEPR
    parameters:
      cable:
      delay:
      number:
    parts:
      XKTER: {type: relay, model: mercury-timer, release: $delay}
      XKTER/1: {type: link}
      XKTEPR: {type: relay, model: B}
    circuits:
      time relay:
        - BB12, XR 32-33, XKTER/1, XKTER, BN12
        - BB12, XKTER 5-4, XKTEPR, BN12
    use:
      - {unit: aki-bell, repeat: {n: 1..2}, n: $n, cable: $cable, timer: XKTEPR 12-13}
      - {unit: fault-loop-contact, if: $(number > 0), number: $number, contact: XKTEPR 15-16}
