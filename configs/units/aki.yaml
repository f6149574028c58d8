# The AKI level crossing, after Jooren's course book. docs/aki.md says how it works and which values are assumed.
format: 1
include: [units/aki-supply, units/aki-posts, units/aki-flashers, units/aki-timers, units/aki-approaches]
units:
  aki-cabinet:
    about: All of a crossing but its tracks and the circuit of XR's coil
    parameters:
      flasher: &flasher {choices: [xpak, mercury], default: xpak}
      timer: &timer {choices: [agastat, mercury], default: agastat}
      delay: &delay {unit: s, min: 1, max: 420, default: 300}
      advance_lamps: &advance {choices: [yes, no], default: no}
      cable: &cable {unit: m, min: 1, max: 60, default: 20}
      mains: &mains {choices: [110, 220], default: 110}
      number: &number {min: 0, max: 15, whole: yes, default: 0}
    parts:
      XR: {type: relay, model: B}
    use:
      - {unit: aki-supply, mains: $mains}
      - {unit: aki-posts, cable: $cable}
      - {unit: aki-$flasher, cable: $cable, advance_lamps: $advance_lamps}
      - {unit: aki-$timer-timer, cable: $cable, delay: $delay, number: $number}

  aki:
    about: A whole crossing
    parameters:
      speed: {unit: km/h, min: 10, max: 160, default: 125}
      tracks: {choices: [1, 2], default: 1}
      extra_width: {unit: m, min: 0, max: 20, default: 0}
      working: {choices: [both-ways, one-way, set-direction], default: both-ways}
      warning: {unit: s, min: 10, max: 60, default: $(20 + 3 * tracks + 0.7 * extra_width)}
      approach: {unit: m, min: 20, max: 2000, default: $(ceil(5 / 18 * speed * warning))}
      island: {unit: m, min: 10, max: 200, default: $(30 + extra_width)}
      flasher: *flasher
      timer: *timer
      delay: *delay
      advance_lamps: *advance
      cable: *cable
      mains: *mains
      number: *number
    use:
      - {unit: aki-$working, tracks: $tracks, approach: $approach, island: $island}
      - unit: aki-cabinet
        flasher: $flasher
        timer: $timer
        delay: $delay
        advance_lamps: $advance_lamps
        cable: $cable
        mains: $mains
        number: $number
