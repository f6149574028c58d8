# The block and the code lines of the variant `atb`, reconstructed from the text of the NS course book: see docs/atb.md.
# A parameter that is marked "path" holds steps of a current path, such as `101ATPR 23-24, 101BTPR 23-24`.
format: 1
include: [units/atb-track]
units:
  atb-line-supply:
    about: A location's 12 V
    parameters: {name: }
    buses: [$name/B12, $name/N12]
    parts:
      $name/BAT: {type: battery, volts: 12, ohms: 0.02}
      $name/F: {type: fuse, amps: 10}
    circuits:
      supply $name:
        - $name/BAT.1, $name/F, $name/B12
        - $name/BAT.2, $name/N12

  atb-line-relay:
    about: A safety relay behind some contacts
    parameters:
      name:
      supply:
      through:              # path
      sheet:
    parts:
      $name: {type: relay, model: B}
    circuits:
      $sheet:
        - $supply/B12, $through, $name, $supply/N12

  atb-line-signal:
    about: A three-aspect light signal. HR and DR are fed from the far end of its block, so a short in the line drops them.
    parameters:
      name:
      section:
      facing:
      far:                  # the location at the end of the block
      home:                 # path: the block is clear
      distant:              # path: the next signal is off red
    parts:
      $name: {type: signal, section: $section, facing: $facing, red: $name/R, yellow: $name/Y, green: $name/G}
      $name/R: {type: lamp, volts: 12, watts: 15, colour: red}
      $name/Y: {type: lamp, volts: 12, watts: 15, colour: yellow}
      $name/G: {type: lamp, volts: 12, watts: 15, colour: green}
      $(name)HR: {type: relay, model: B}
      $(name)DR: {type: relay, model: B}
    circuits:
      signal $name:
        - $far/B12, $home, $(name)HR, $far/N12
        - $far/B12, $distant, $(name)DR, $far/N12
        - $name/B12, $(name)HR 12-11, $name/R, $name/N12
        - $name/B12, $(name)HR 12-13, $(name)DR 12-11, $name/Y, $name/N12
        - $(name)DR.12, $(name)DR 12-13, $name/G, $name/N12

  atb-line-stick:
    about: SR picks up when a train passes the signal off red, and holds until the signal clears again
    parameters:
      name:
      passed:               # path: the sections on both sides of the signal are occupied
      hr:                   # HR or its repeater, and the heel of a changeover
      heel:
      held:                 # path: SR's own contact, and on single track the direction's
    parts:
      $(name)SR: {type: relay, model: B, operate: 50 ms}
    circuits:
      sticks $name:
        - $name/B12, $hr $heel-$(heel + 1), $passed, $(name)SR, $name/N12
        - $name/B12, $hr $heel-$(heel - 1), $held, $(name)SR.1

  atb-line-green-stick:
    about: GR remembers that the signal was green, and with SR keeps the code in the loop cable just beyond it
    parameters:
      name:
      green:                # a front contact of DR
      occupied:             # a back contact of the short section's repeater
      code:                 # path: from the transmitter for green, through SR and the short section's TR
      relay:                # the loop's code relay
    parts:
      $(name)GR: {type: relay, model: B}
      $relay/R: {type: resistor, ohms: 10}
    circuits:
      sticks $name:
        - $name/B12, $green, $(name)GR, $name/N12
        - $name/B12, $occupied, $(name)GR 12-13, $(name)GR.1
        - $code, $(name)GR 15-16, $relay/R, $relay, $name/CN

  atb-line-code-supply:
    about: Each code line has a supply of its own. TG stands for the book's transformer and rectifier.
    parameters: {name: }
    buses: [$name/CB, $name/CN]
    parts:
      $name/TG: {type: battery, volts: 12, ohms: 0.5}
    circuits:
      codes $name:
        - $name/TG.1, $name/CB
        - $name/TG.2, $name/CN

  atb-line-transmitter:
    about: It runs all the time, and its terminal 55 carries the code
    parameters:
      name:
      code: {choices: [75, 96, 120, 147, 180, 220, 270]}
      supply: $name
    parts:
      $name/CT$code: {type: code_transmitter, rate: $code}
    circuits:
      codes $name:
        - $supply/B12, $name/CT$code, $supply/N12
        - $name/CB, $name/CT$code 54-55

  atb-line-tap:
    about: A section's code relay on the code line, behind the resistor that gives near and far ones the same current
    parameters:
      relay:
      plus:                 # path: the line as it comes from the feed
      minus:
      occupied:             # a back contact of the section's TR
      ohms:
      sheet:
    parts:
      $relay/R: {type: resistor, ohms: $ohms}
    circuits:
      $sheet:
        - $plus, $occupied, $relay/R, $relay, $minus

  atb-line-cores:
    about: The code line goes on to the section in rear only while this one is clear
    parameters:
      relay:
      track_relay:          # and the heel of the changeover whose back contact feeds the code relay
      heel:
      minus:
      length:
      area:
      sheet:
    parts:
      $relay/K: {type: cable, length: $length, area: $area}
    circuits:
      $sheet:
        - $track_relay $heel-$(heel + 1), $relay/K 1-2
        - $relay/K 4-3, $minus

  atb-line-precoding:
    about: The code relay of the section before a loop cable keys the loop too, so that the code is there first
    parameters: {section: , relay: , before: }
    circuits:
      code feed $section:
        - $relay.15, $before 23-24, $relay.16

  atb-line-hand-points:
    about: The switch stands for the blades, and is on when they are reversed. NWPR detects them normal, in both cores.
    parameters: {name: , supply: }
    parts:
      $name: {type: switch}
      $name/NWPR: {type: relay, model: B, operate: 2 s}
    circuits:
      points $name:
        - $supply/B12, $name 12-11, $name/NWPR, $name 14-15, $supply/N12

  atb-line-turnout:
    about: Points that trains may take either way. RWPR detects them reversed, and WPR in either position.
    parameters: {name: , supply: }
    parts:
      $name/RWPR: {type: relay, model: B, operate: 2 s}
      $name/WPR: {type: relay, model: B}
    circuits:
      points $name:
        - $supply/B12, $name 12-13, $name/RWPR, $supply/N12
        - $supply/B12, $name/NWPR 12-13, $name/RWPR 12-11, $name/WPR, $supply/N12
        - $name/NWPR 12-11, $name/RWPR 15-16, $name/WPR.1
    use:
      - {unit: atb-line-hand-points, name: $name, supply: $supply}

  atb-line-direction:
    about: DIR asks for a direction, east when it is on. EFR and WFR follow only while LCR finds the whole line clear.
    parameters:
      name:
      clear:                # path: every section
    parts:
      $name/DIR: {type: switch, initial: ON}
      $name/LCR: {type: relay, model: B}
      $name/EFR: {type: relay, model: B}
      $name/WFR: {type: relay, model: B}
    circuits:
      line clear $name:
        - $name/B12, $clear, $name/LCR, $name/N12
      direction $name:
        - $name/B12, $name/LCR 12-13, $name/DIR 12-13, $name/WFR 12-11, $name/EFR, $name/N12
        - $name/DIR.12, $name/DIR 12-11, $name/EFR 12-11, $name/WFR, $name/N12
        - $name/B12, $name/LCR 12-11, $name/EFR 15-16, $name/EFR.1
        - $name/LCR.11, $name/WFR 15-16, $name/WFR.1
    use:
      - {unit: atb-line-supply, name: $name}

  atb-line-exit:
    about: Where a line meets the home signal. HOME is up while that is off red; the code towards it comes in at the links.
    parameters: {name: }
    parts:
      $name/HOME: {type: relay, model: B}
      $name/CODE1: {type: link}
      $name/CODE2: {type: link}

  atb-line-handover:
    about: CR passes the code on to a station while the approach is clear, and CPR is up while there is one
    parameters:
      name:
      plus:                 # path: the code line, where it has passed the whole approach
      minus:
      sheet:
    parts:
      $name/CR: {type: relay, model: CR}
      $name/CR/R: {type: resistor, ohms: 10}
      $name/CPR: {type: relay, model: B, operate: 50 ms, release: 0.8 s}
    circuits:
      $sheet:
        - $plus, $name/CR/R, $name/CR, $minus
      handover $name:
        - $name/B12, $name/CR 12-13, $name/CPR, $name/N12
