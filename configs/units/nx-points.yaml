# Point control of NX '68, after chapter 7 of the course book. Its figures are lost, so the circuits are reconstructed
# from the text. See docs/nx-points.md.
format: 1
units:
  nx-points-single:
    about: Single points. They need the relays NAMEWZKR, NAMERR and NAMELR, and the supplies.
    parameters: {name: , points: $name, throw: 2.5 s, command: $(name)RR}
    circuits:
      points $name detection:
        - B12, $points 11-12
        - N12, $points 13-12
        - N12, $points 21-22
        - B12, $points 23-22
    use:
      - {unit: nx-points-machine, name: $name, points: $points, throw: $throw,
         normal: $(name)NWZPR.13, reverse: $(name)RWZPR.13}
      - {unit: nx-points-relays, name: $name, first: $points, command: $command,
         free: $(points)LR 12-13, unlocked: $(points)LR 15-16, lock: $(points)LR}

  nx-points-coupled:
    about: Two points that are worked as one. The second motor starts when the first machine has locked.
    parameters: {name: , first: $(name)A, second: $(name)B, throw: 2.5 s, command: $(name)RR}
    circuits:
      points $name detection:
        - B12, $second 12-11, $first 11-12
        - N12, $second 22-23, $first 13-12
        - $second 22-21, $first 21-22
        - $second 12-13, $first 23-22
    use:
      - {unit: nx-points-machine, name: $name, points: $first, throw: $throw,
         normal: $(name)NWZPR.13, reverse: $(name)RWZPR.13}
      - {unit: nx-points-machine, name: $name, points: $second, throw: $throw,
         normal: $first 32-31, reverse: $first 42-41}
      - {unit: nx-points-relays, name: $name, first: $first, command: $command,
         free: "$(first)LR 12-13, $(second)LR 12-13", unlocked: "$(first)LR 15-16, $(second)LR 15-16", lock: $(second)LR}

  nx-points-machine:
    about: A machine. It starts only while its own LR is up, but once unlocked it finishes its throw.
    parameters: {name: , points: , throw: , normal: , reverse: }
    parts:
      $points: {type: points, throw: $throw}
    circuits:
      points $name motor:
        - $normal, $points 32-33, $points 1-2, $(points)LR 23-24, $(name)LSR.16
        - $reverse, $points 42-43, $points 3-4, $(points)LR.23
        - $(points)LR.23, $points 52-53, $(name)LSR.16

  nx-points-relays:
    about: Control, position, motor and detection relays
    parameters: {name: , first: , command: , free: , unlocked: , lock: }
    parts:
      $(name)NWZR: &control {type: biased_relay, model: B, ohms: 1000, operate: 50 ms, release: 80 ms}
      $(name)RWZR: *control
      $(name)WZSR: {type: polar_relay, model: B, throw: 20 ms, front: [], back: [],
                    normal: [112-113], reverse: [122-121]}
      $(name)NWZPR: &repeater {type: relay, model: B, operate: 80 ms, release: 50 ms}
      $(name)RWZPR: *repeater
      $(name)NWPR: {type: biased_relay, model: B}
      $(name)RWPR: {type: biased_relay, model: B}
      $(name)LSR: {type: relay, model: B, release: 0.5 s}
      $(name)NWCPR: {type: relay, model: B}
      $(name)RWCPR: {type: relay, model: B}
      $name/F: {type: fuse, amps: 10}
    circuits:
      points $name control:
        - BL28, $(name)WZKR 33-32, $free, $(name)NWPR 32-33, $(name)NWZR, CL28
        - NL28, $command 37-38, $(name)WZKR 31-32
        - $lock.13, $(name)RWPR 32-33, $(name)NWZR.1
        - $lock.13, $(name)LSR 32-33, $(name)NWZR.1
        - $(name)NWZR.1, $(name)RWZR 2-1, CL28
      points $name control repeaters:
        - B12, $(name)NWZR 13-12, $(name)WZSR, $(name)RWZR 12-11, N12
        - B12, $(name)RWZR 13-12
        - $(name)NWZR 12-11, N12
        - B12, $(name)RWZPR 15-14, $(name)WZSR 112-113, $(name)NWZPR, N12
        - B12, $(name)NWZPR 15-14, $(name)WZSR 122-121, $(name)RWZPR, N12
      points $name motor relay:
        - B12, $unlocked, $(name)RWZR 15-16, $(name)NWPR 12-13, $(name)LSR, N12
        - $lock.16, $(name)NWZR 15-16, $(name)RWPR 12-13, $(name)LSR.1
        - B12, $(name)LSR 25-26, $(name)NWPR 22-21, $(name)RWPR 22-21, $(name)LSR.1
      points $name motor:
        - B136, $name/F, $(name)LSR 12-13, $(name)NWZPR 12-13
        - $(name)LSR.13, $(name)RWZPR 12-13
        - $(name)LSR 16-15, N136
      points $name detection:
        - $first.12, $(name)RWZPR 22-21, $(name)NWPR, $first.22
        - $first.12, $(name)NWPR 25-26, $(name)NWPR.1
        - $first.12, $(name)NWZPR 22-21, $(name)RWPR 2-1, $first.22
        - $first.12, $(name)RWPR 25-26, $(name)RWPR.2
      points $name correspondence:
        - B12, $(name)NWZPR 15-16, $(name)NWPR 23-24, $(name)NWCPR, $(name)LSR 22-21, N12
        - B12, $(name)RWZPR 15-16, $(name)RWPR 23-24, $(name)RWCPR, $(name)LSR.22
