# Single-rail coded track circuits, reconstructed from the text of the NS course book on ATB. See docs/atb-track.md.
format: 1
include: [units/atb-track]
units:
  atb-track-single:
    about: Single rail, fed in the east. Rail 1-3 is insulated. For westward trains it is coded from the relay's end.
    parameters:
      name:
      length: &length {unit: m, min: 20, max: 500}
      supply:
      polarity: &polarity {choices: [1, -1], default: 1}
      hertz: &hertz {choices: [50, 75], default: 50}
      feed: $supply/BX$hertz                # these two may be the buses of an atb-track-changeover
      local: $supply/BX$hertz
      eastward: {choices: [yes, no], default: yes}
      westward: {choices: [yes, no], default: no}
      east_relay: $(name)ECR
      west_relay: $(name)WCR
      east_contact: &contact {choices: [12, 15, 32, 35], default: 12}
      west_contact: *contact
      plus: BB12
      minus: BN12
      ballast: &ballast {unit: ohm, default: $(4000 / 0.6 / length)}
    circuits:
      track circuit $name:
        - $name/RE.2, $name 3-1
        - $(name)R.2, $name 2-4, $name/TF.2
    use:
      - &ends {unit: atb-track-single-ends, name: $name, length: $length, supply: $supply, polarity: $polarity,
               hertz: $hertz, feed: $feed, local: $local, plus: $plus, minus: $minus, ballast: $ballast}
      - {unit: atb-track-single-key, if: $eastward, name: $name, supply: $supply, polarity: $polarity,
         relay: $east_relay, contact: $east_contact}
      - {unit: atb-track-wire, if: not $eastward, name: $name, from: $name/W.2, to: $name/TF.$(round(3.5 - polarity / 2))}
      - {unit: atb-track-single-west, if: $westward, name: $name, supply: $supply, relay: $west_relay, contact: $west_contact}
      - {unit: atb-track-wire, if: not $westward, name: $name, from: $name.1, to: $name/RS.1}

  atb-track-reversible:
    about: Single rail that is pre-coded both ways. While relay `swap` is up, its feed and its relay change ends.
    parameters:
      name:
      length: *length
      supply:
      polarity: *polarity
      hertz: *hertz
      feed: $supply/BX$hertz
      local: $supply/BX$hertz
      relay: $(name)CR
      contact: *contact
      swap: $(name)SCR                      # up for westward trains; all four of its changeover contacts are taken
      plus: BB12
      minus: BN12
      ballast: *ballast
    circuits:
      track circuit $name:
        - $name/RE.2, $swap 12-11, $name 3-1, $swap 14-15, $name/RS.1
        - $(name)R.2, $swap 35-34, $name 2-4, $swap 31-32, $name/TF.2
      ends of $name swapped:
        - $swap 12-13, $name 1-3, $swap 16-15
        - $swap 35-36, $name 4-2, $swap 33-32
    use:
      - *ends
      - {unit: atb-track-single-key, name: $name, supply: $supply, polarity: $polarity, relay: $relay, contact: $contact}

  atb-track-changeover:
    about: A bus that has 50 Hz while its relay is down, and 75 Hz while it is up
    parameters: {name: , supply: , relay: , contact: *contact}
    buses: [$name]
    circuits:
      changeover $relay:
        - $supply/BX50, $relay $(contact - 1)-$contact, $name
        - $supply/BX75, $relay $(contact + 1)-$contact, $name

  atb-track-single-ends:
    about: The feed, starved by the high resistor W in its primary, and the relay. Neither is joined to the rails yet.
    parameters:
      name:
      length:
      supply:
      polarity:
      hertz:
      feed:
      local:
      plus:
      minus:
      ballast:
      first: $(round(3.5 - polarity / 2))
      second: $(7 - first)
    parts:
      $name/W: {type: adjustable_resistor, ohms: $((900 - 0.8 * length) * (1 - (hertz - 50) / 150)), min: 50, max: 990}
      $name/TF: {type: track_transformer, volts: 10, ohms: 0.4}
      $name/RE: {type: adjustable_resistor, ohms: 0.5, min: 0.25, max: 0.6}
      $name/RS: {type: adjustable_resistor, ohms: $(10 - 2.5 * (length > 100)), min: 3, max: 20}
    circuits:
      track circuit $name:
        - $feed, $name/W
        - $name/TF.$second, $supply/NX$hertz
        - $name/TF.1, $name/RE
        - $local, $(name)R $first-$second, $supply/NX$hertz
    use:
      - {unit: atb-track-parts, name: $name, length: $length, ballast: $ballast, plus: $plus, minus: $minus, release: 0.2 s}
      - {unit: atb-track-common-return, if: $(hertz < 75), supply: $supply}
      - {unit: atb-track-windings, if: $(length <= 100), name: $name}
      - {unit: atb-track-balance, if: $(length > 100), name: $name}

  atb-track-common-return:
    about: One contact can change from 50 to 75 Hz, because the two supplies share their return
    parameters: {supply: }
    circuits:
      AC supply $supply:
        - $supply/NX50, $supply/NX75

  atb-track-windings:
    about: The track relay's windings in parallel
    parameters: {name: }
    circuits:
      track circuit $name:
        - $name/RS, $(name)R
        - $(name)R.1, $(name)R 5-6, $(name)R.2

  atb-track-balance:
    about: The balance impedance (BR and BX), which sends direct current through opposed windings
    parameters: {name: }
    parts:
      $name/BR: {type: resistor, ohms: 2}
      $name/BX: {type: impedance, ohms: 2, reactance: 40}
    circuits:
      track circuit $name:
        - $name/RS, $name/BR, $(name)R
        - $name/RS.2, $name/BX, $(name)R 6-5, $(name)R.2

  atb-track-single-key:
    about: The code relay puts the feed transformer straight on 75 Hz
    parameters: {name: , supply: , polarity: , relay: , contact: , first: $(round(3.5 - polarity / 2))}
    circuits:
      track circuit $name:
        - $name/W.2, $relay $(contact - 1)-$contact, $name/TF.$first
        - $supply/BX75, $relay $(contact + 1)-$contact

  atb-track-single-west:
    about: A second transformer, which takes the relay's place at each pulse
    parameters: {name: , supply: , relay: , contact: }
    parts:
      $name/TFW: {type: track_transformer, volts: 10, ohms: 0.4}
      $name/RW: {type: adjustable_resistor, ohms: 0.5, min: 0.25, max: 0.6}
    circuits:
      code feed $name:
        - $supply/BX75, $name/TFW 3-4, $supply/NX75
        - $name/TFW.1, $name/RW, $relay $(contact + 1)-$contact, $name.1
        - $name.2, $name/TFW.2
      track circuit $name:
        - $name.1, $relay $contact-$(contact - 1), $name/RS.1
