# The cab of whichever train the part shows, on a battery of its own. The wiring and the ratings are assumed.
format: 1
units:
  cab:
    about: A train's ATB lamps, bells and buttons, with its power and brake handles as buttons.
    parameters:
      track:
      name: CAB
      entry: "on"
      acknowledge: "no"
      stock: multiple_unit
    buses: [$name/B24, $name/N24]
    parts:
      $name: {type: cab, track: $track, entry: $entry, acknowledge: $acknowledge, stock: $stock}
      $name/BAT: {type: battery, volts: 24, ohms: 0.05}
      $name/GREEN: {type: lamp, volts: 24, watts: 3, colour: green}
      $name/YELLOW13: &yellow {type: lamp, volts: 24, watts: 3, colour: yellow}
      $name/YELLOW8: *yellow
      $name/YELLOW6: *yellow
      $name/YELLOW: *yellow
      $name/BLUE: {type: lamp, volts: 24, watts: 3, colour: blue}
      $name/WHITE: {type: lamp, volts: 24, watts: 3, colour: white}
      $name/RED: {type: lamp, volts: 24, watts: 3, colour: red}
      $name/GONG: &bell {type: bell, ohms: 100}
      $name/REMBEL: *bell
      $name/LOSBEL: *bell
      $name/BUZZER: *bell
      $name/POWER: &button {type: button}
      $name/BRAKE: *button
      $name/RELEASE: *button
      $name/ATTENTION: *button
      $name/BD: *button
      $name/ACKNOWLEDGE: *button
    circuits:
      $name lamps:
        - $name/B24, $name B-GREEN, $name/GREEN, $name/N24
        - $name/B24, $name B-YELLOW13, $name/YELLOW13, $name/N24
        - $name/B24, $name B-YELLOW8, $name/YELLOW8, $name/N24
        - $name/B24, $name B-YELLOW6, $name/YELLOW6, $name/N24
        - $name/B24, $name B-YELLOW, $name/YELLOW, $name/N24
        - $name/B24, $name B-BLUE, $name/BLUE, $name/N24
        - $name/B24, $name B-WHITE, $name/WHITE, $name/N24
        - $name/B24, $name B-RED, $name/RED, $name/N24
      $name bells:
        - $name/B24, $name B-GONG, $name/GONG, $name/N24
        - $name/B24, $name B-REMBEL, $name/REMBEL, $name/N24
        - $name/B24, $name B-LOSBEL, $name/LOSBEL, $name/N24
        - $name/B24, $name B-BUZZER, $name/BUZZER, $name/N24
      $name buttons:
        - $name/B24, $name/POWER 12-13, $name POWER-N, $name/N24
        - $name/B24, $name/BRAKE 12-13, $name BRAKE-N, $name/N24
        - $name/B24, $name/RELEASE 12-13, $name RELEASE-N, $name/N24
        - $name/B24, $name/ATTENTION 12-13, $name ATTENTION-N, $name/N24
        - $name/B24, $name/BD 12-13, $name BD-N, $name/N24
        - $name/B24, $name/ACKNOWLEDGE 12-13, $name ACKNOWLEDGE-N, $name/N24
      $name supply:
        - $name/B24, $name/BAT, $name/N24
