# The plan of waalwijk, on the older kind of panel.
format: 1
name: waalwijk-entrance-exit
about: Waalwijk with entrance knobs that push, pull and turn, exit buttons and point flags
station:
  panel: entrance-exit
  atb: yes
  plan:
    - end 1, A2T 600, 2>, 1AT 80, 1A, 5BT 80, 5B, <10, A10T 400, 12>, 7AT 80, 7A, 9BT 80, 9B, <16, A16T 600, end 1
    - end 2, A4T 600, 4>, 1BT 80, 1B, 5AT 80, 5A, <8, A8T 400, 14>, 7BT 80, 7B, 9AT 80, 9A, <18, A18T 600, end 2
    - 1A, 1B
    - 5A, 5B
    - 7A, 7B
    - 9A, 9B
  points:
    7: {turnout: "1:15"}
