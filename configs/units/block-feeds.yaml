# What lies between a DC track battery and its rails where a block has no line wires. See docs/automatic-block.md.
format: 1
units:
  block-pole-changer:
    about: Two changeovers with their heels towards the track. The terminal above a heel is normal, that below reverse.
    parameters: {section: , part: , first: , second: }
    circuits:
      track circuit $section:
        - $section/BAT.1, $part $(first + 1)-$first
        - $section/BAT.1, $part $(second - 1)-$second
        - $part $second-$(second + 1), $section/BAT.2
        - $part $first-$(first - 1), $section/BAT.2
