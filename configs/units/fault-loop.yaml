# The loop has 3,000 ohm in all and carries 20 mA. Crossing n takes n sixteenths of that away.
format: 1
units:
  fault-loop-contact:
    about: A crossing's share of the loop - its time relay's contact, across the resistor that tells which it is
    parameters:
      number: {min: 1, max: 15, whole: yes}
      contact:
    parts:
      R19: {type: resistor, ohms: $(round(3000 * number / (16 - number)))}
      1AB: {type: link}
      2AB: {type: link}
    circuits:
      fault loop:
        - 1AB, $contact, 2AB
        - 1AB.2, R19, 2AB.1

  fault-loop-span:
    about: The two cores to crossing Xn/ from the one before it
    parameters:
      n:
      length:
      out: X$(n - 1)/2AB.2
      back: LOOP$(n - 1).4
    parts:
      LOOP$n: {type: cable, length: $length, area: 1.5}
    circuits:
      fault loop:
        - $out, LOOP$n 1-2, X$n/1AB.1
        - LOOP$n 4-3, $back

  fault-loop:
    about: The reporter at the signal box, with its loop past the crossings X1/, X2/ and so on
    parameters:
      crossings: {min: 1, max: 15, whole: yes}
      length: {unit: m, min: 1, max: 45000}
    parts:
      BOX/BAT: {type: battery, volts: 60}
      BOX/R: {type: adjustable_resistor, ohms: $(round(2400 - 0.036 * length / 1.5)), max: 3000}
      BOX/METER: {type: ammeter, ohms: 100, full_scale: 20 mA}
      BOX/TUBE: {type: relay, ohms: 500, pick_up: 19.6 mA, drop_away: 19.2 mA, operate: 2 s, release: 2 s}
      BOX/LOCAL: {type: battery, volts: 12, ohms: 0.1}
      BOX/ACK: {type: switch}
      BOX/BUZZER: {type: bell, ohms: 100}
      BOX/LAMP: {type: lamp, volts: 12, watts: 1.2, colour: yellow}
    circuits:
      fault loop:
        - BOX/BAT.1, BOX/R, BOX/METER, BOX/TUBE
        - X$crossings/2AB.2, LOOP$crossings.4
      fault reporter:
        - BOX/LOCAL.1, BOX/TUBE 12-11, BOX/ACK 11-12, BOX/BUZZER, BOX/LOCAL.2
        - BOX/LOCAL.1, BOX/TUBE 12-13, BOX/ACK 13-12, BOX/BUZZER, BOX/LOCAL.2
        - BOX/LOCAL.1, BOX/ACK 15-16, BOX/LAMP, BOX/LOCAL.2
    use:
      - {unit: fault-loop-span, n: 1, length: $(length / crossings), out: BOX/TUBE.2, back: BOX/BAT.2}
      - {unit: fault-loop-span, repeat: {n: 2..$crossings}, n: $n, length: $(length / crossings)}
