# Signals of the automatic block, reconstructed from Verstegen's text. See docs/automatic-block.md.
# A parameter `feed` is a piece of path: the plus bus, and the contacts that must be closed.
format: 1
units:
  block-battery:
    about: Sixteen caustic-soda cells for the signal and line circuits at one post
    parameters: {name: }
    buses: [$name/B, $name/N]
    parts:
      $name/BAT: {type: battery, volts: $(16 * 0.7), ohms: $(16 * 0.045)}
    circuits:
      supply $name:
        - $name/BAT.1, $name/B
        - $name/BAT.2, $name/N

  block-rectifier:
    about: What takes the battery's place at a light signal on an electrified line
    parameters: {name: , line: }
    buses: [$name/B, $name/N]
    parts:
      $name/GR: {type: rectifier, tap: 220, volts: 10.4, ohms: 0.3}
    circuits:
      supply $name:
        - $line/BX220, $name/GR 3-4, $line/NX220
        - $name/GR.1, $name/B
        - $name/GR.2, $name/N

  block-mains:
    about: The 220 V along an electrified line
    parameters: {line: }
    buses: [$line/BX220, $line/NX220]
    parts:
      $line/MAINS: {type: mains, volts: 220}
    circuits:
      supply of line $line:
        - $line/MAINS.1, $line/BX220
        - $line/MAINS.2, $line/NX220

  block-transformer:
    about: 110 V for the track circuits of one block
    parameters: {name: , line: }
    buses: [$name/BX, $name/NX]
    parts:
      $name/TF: {type: transformer, primary: 220, volts: 110}
    circuits:
      supply $name:
        - $line/BX220, $name/TF 3-4, $line/NX220
        - $name/TF.1, $name/BX
        - $name/TF.2, $name/NX

  block-semaphore:
    about: A model 2A mechanism. At the end of the stroke 7-8 opens, which puts the 1000 ohm winding in series.
    parameters:
      name:
      sheet:
      feed:
      minus:
      distant: {choices: [0, 1], default: 0}
    parts:
      $name: {type: semaphore, stroke: $(45 + 45 * distant), amps: $(2.5 + 0.3 * distant)}
      $name/RB: {type: resistor, ohms: 4}
    circuits:
      $sheet:
        - $feed, $name 1-2, $name 7-8, $minus
        - $name.1, $name 9-10, $name 3-4, $name.2
        - $name.2, $name 5-6, $minus
        - $name.1, $name 17-18, $name/RB, $name.2

  block-thermal:
    about: Keeps the motor waiting for some seconds. The arm itself then bridges the contact and cuts the heater.
    parameters: {name: , arm: , sheet: , minus: }
    parts:
      $name: {type: relay, model: thermal}
    circuits:
      $sheet:
        - $name.12, $arm 32-33, $name.13
        - $name.12, $arm 32-31, $name, $minus

  block-searchlight:
    about: A type SA signal with its lamp
    parameters: {name: , lamp: , sheet: , feed: , plus: , minus: , return: $minus, rest: RED}
    parts:
      $name: {type: searchlight, rest: $rest}
      $lamp: {type: lamp, volts: 10, watts: 11.9}
    circuits:
      $sheet:
        - $feed, $name, $return
        - $plus, $lamp, $minus

  block-three-aspects:
    about: A searchlight that HR lets leave red, and DR turns from yellow to green. PCR repeats that it is not red.
    parameters: {name: , feed: , polar: }
    parts:
      $(name)DR: {type: relay, model: K-1000}
      $(name)PCR: {type: relay, model: K-1000, release: 0.6}
    circuits:
      signal $name:
        - $(name)DR.13, $(name)DR 14-15
        - $(name)DR 12-11, $name/N
        - $name/B, $polar, $(name)DR, $name/N
        - $name/B, $(name)HR 35-36, $name/SA 32-33, $(name)PCR, $name/N
    use:
      - {unit: block-searchlight, name: $name/SA, lamp: $name/L, sheet: signal $name, plus: $name/B, minus: $name/N,
         feed: "$feed, $(name)DR 13-12", return: "$(name)DR 15-16, $name/N"}

  block-cover:
    about: CR frees the block in rear when the overlap is clear, and this signal is at danger or `otherwise` is closed
    parameters: {name: , head: , otherwise: , coil: }
    parts:
      $(name)CR: {type: relay, model: B}
    circuits:
      cover $name:
        - $name/B, $head 12-11, $coil, $name/N
        - $name/B, $otherwise, $head.11

  block-coupling:
    about: The coupling magnet (KR) of a half-automatic signal. Once it has let go, the lever must be put back.
    parameters: {name: }
    parts:
      $name/LEVER: {type: switch}
      $(name)KR: {type: relay, model: K-1000}
    circuits:
      signal $name:
        - $name/B, $(name)HR 32-33, $name/LEVER 15-14, $(name)KR, $name/N
        - $(name)HR.33, $(name)KR 15-16, $(name)KR.1

  block-announcement:
    about: A slow bell at the station that rings while the line relay of a block is down
    parameters: {name: , block: , length: }
    parts:
      $name/CA: {type: cable, length: $length, area: 2.5}
      $(name)BR: {type: relay, model: K-1000}
      $name/BELL: {type: bell, ohms: 50, strokes: 60}
    circuits:
      announcement $name:
        - $block/B, $(block)HR 25-26, $name/CA 1-2, $(name)BR, $name/CA 4-3, $block/N
        - $name/B, $(name)BR 12-11, $name/BELL, $name/N
