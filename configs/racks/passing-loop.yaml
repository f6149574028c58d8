format: 1
name: passing-loop
about: A passing loop on single track, for a first lesson in NX
station:
  plan:
    - end 1, A2T 500, 2>, 1T 60, 1, <4, A4T 300, 8>, 3T 60, 3, <12, A12T 500, end 1
    - 1, <6, A6T 300, 10>, 3
