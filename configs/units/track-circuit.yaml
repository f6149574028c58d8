format: 1
units:
  dc-track-circuit:
    # After Verstegen: two caustic-soda cells in parallel, a series resistor, 0.5 ohm in each pair of leads, and a
    # type K relay of 4 ohm. The repeater is a B relay, because the track relay has few contacts.
    about: A closed-circuit DC track circuit with its track relay (TR) and repeater (TPR)
    parameters:
      name:                                 # the section; 1T gives 1TR and 1TPR
      length: {unit: m, min: 1, max: 100000}
      ballast: {unit: ohm, default: $(6000 / length)}
      series: {unit: ohm, max: 20, default: 1.2}
      plus: BB12
      minus: BN12
    parts:
      $name: {type: section, length: $length, ballast: $ballast, rails: $(0.0002 * length)}
      $name/BAT: {type: battery, volts: 0.7, ohms: 0.0225}
      $name/W: {type: adjustable_resistor, ohms: $series, min: 0, max: 20}
      $name/FEED: {type: resistor, ohms: 0.5}
      $name/LEAD: {type: resistor, ohms: 0.5}
      $(name)R: {type: relay, model: K-4}
      $(name)PR: {type: relay, model: B}
    circuits:
      track circuit $name:
        - $name/BAT.1, $name/W, $name/FEED, $name 3-1, $name/LEAD, $(name)R, $name 2-4, $name/BAT.2
        - $plus, $(name)R 12-13, $(name)PR, $minus
