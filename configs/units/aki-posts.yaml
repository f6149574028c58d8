# A link such as 5GH has terminal 1 on the cable's side (5G) and terminal 2 on the cabinet's (5H).
# Cable K1 of a post feeds its red lamps and K3 the white ones. K2 has a return for each colour, and K4 serves the bell.
format: 1
units:
  aki-post:
    about: One post with its cables and terminals. The flasher shunts one pair of red lamps through a resistor.
    parameters:
      n:
      cable:
      heel:                 # EOR45's changeover, and its terminals that go to the feed and to the return
      feed:
      return:
      t: $(8 * n - 8)
      core: $(0.018 * cable / 2.5)
      pair: $(10.2 * 10.2 / 30 + core)
      shunted: $(13.9 / (30 / 10.2) - pair)
    parts:
      $n/1FG: &red {type: lamp, volts: 10.2, watts: 15, colour: red}
      $n/1BG: *red
      $n/2FG: *red
      $n/2BG: *red
      $n/3FG: &white {type: lamp, volts: 10.2, watts: 15, colour: white}
      $n/3BG: *white
      $n/BELL: {type: bell, ohms: 10, pick_up: 500 mA, strokes: 5 Hz}
      $n/K1: &cable {type: cable, length: $cable, area: 2.5}
      $n/K2: *cable
      $n/K3: *cable
      $n/K4: *cable
      $(t + 1)GH: &link {type: link}
      $(t + 2)GH: *link
      $(t + 3)GH: *link
      $(t + 4)GH: *link
      $(t + 5)GH: *link
      $(t + 6)GH: *link
      $(t + 7)GH: *link
      $(t + 8)GH: *link
      R$(2 * n - 1): {type: adjustable_resistor, ohms: $(round(100 / (1 / shunted - 1 / pair) - 100 * core) / 100), max: 10}
    neighbours:
      - $(t + 2)GH.1, $(t + 3)GH.1
      - $(t + 4)GH.1, $(t + 5)GH.1
      - $(t + 6)GH.1, $(t + 7)GH.1
    circuits:
      post $n red:
        - BB12, XR 12-11, $(t + 1)GH 2-1, $n/K1 1-2, $n/2FG, $n/K1 4-3, $(t + 2)GH, R$(2 * n - 1) 2-1, EOR45 $heel-$return, BN12
        - $n/K1.2, $n/2BG, $n/K1.4
        - BB12, XR 12-11, EOR45 $feed-$heel, R$(2 * n - 1), $(t + 2)GH 2-1, $n/K1 3-4, $n/1FG, $n/K2 2-1, $(t + 3)GH, BN12
        - $n/K1.4, $n/1BG, $n/K2.2

  aki-posts:
    about: Both posts. Post 2 has EOR45's front and back contacts exchanged, so that it flashes in antiphase.
    parameters:
      cable:
    use:
      - {unit: aki-post, n: 1, cable: $cable, heel: 12, feed: 11, return: 13}
      - {unit: aki-post, n: 2, cable: $cable, heel: 32, feed: 33, return: 31}

  aki-white-by-turns:
    about: A post's white lamps in series, with EOR45 shunting one of them.
    parameters:
      n:
      cable:
      heel:
      feed:
      return:
      t: $(8 * n - 8)
      core: $(0.018 * cable / 2.5)
      lamp: $(10.2 * 10.2 / 15 + core)
      shunted: $(14 / (15 / 10.2) - lamp)
    parts:
      R$(2 * n): {type: adjustable_resistor, ohms: $(round(100 / (1 / shunted - 1 / lamp) - 100 * core) / 100), max: 10}
    circuits:
      post $n white:
        - BB12, XR 12-13, $(t + 5)GH 2-1, $n/K3 1-2, $n/3FG, $n/K3 4-3, $(t + 6)GH, R$(2 * n), EOR45 $heel-$return, BN12
        - BB12, XR 12-13, EOR45 $feed-$heel, R$(2 * n) 2-1, $(t + 6)GH 2-1, $n/K3 3-4, $n/3BG, $n/K2 4-3, $(t + 4)GH, BN12

  aki-white-together:
    about: A post's white lamps in parallel, straight on the mercury flasher
    parameters:
      n:
      cable:
      t: $(8 * n - 8)
    parts:
      R$(2 * n): {type: adjustable_resistor, ohms: $(round(100 * (3.8 * 10.2 / 30 - 0.036 * cable / 2.5)) / 100), max: 10}
    circuits:
      post $n white:
        - BB12, XR 12-13, F45 12-13, R$(2 * n), $(t + 5)GH 2-1, $n/K3 1-2, $n/3FG, $n/K3 4-3, $(t + 6)GH, BN12
        - $n/K3.2, $n/3BG, $n/K3.4

  aki-bell:
    parameters:
      n:
      cable:
      timer:                # the contact that silences it after five minutes
      t: $(8 * n - 8)
    parts:
      R$(4 + n): {type: adjustable_resistor, ohms: $(round(10 * (14 / 0.85 - 10 - 0.036 * cable / 2.5)) / 10), max: 20}
    circuits:
      bells:
        - BB12, XR 32-31, $timer, R$(4 + n), $(t + 7)GH 2-1, $n/K4 1-2, $n/BELL, $n/K4 4-3, $(t + 8)GH, BN12

  aki-advance-lamp:
    about: A yellow lamp at a side road
    parameters:
      n:
      contact:
    parts:
      VW/$n: {type: lamp, volts: 10.2, watts: 15, colour: yellow}
      R$(6 + n): {type: adjustable_resistor, ohms: 2.5, max: 10}
    circuits:
      advance lamps:
        - BB12, XR 35-34, $contact, R$(6 + n), VW/$n, BN12
