format: 1
name: atb-turnouts
about: ATB codes chosen by a 1:15 and a 1:9 turnout, and code 75 where trains leave ATB
lines:
  1:
    variant: atb
    blocks: [3 x 1400]
    points:
      - {at: 1200, turnout: "1:15"}
      - {at: 4000, turnout: "1:9"}
    beyond: 75
