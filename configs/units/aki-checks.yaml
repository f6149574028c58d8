# What `rack verify` holds an AKI to, and what the real design is known not to withstand. See docs/aki.md.
format: 1
units:
  aki-warning-checks:
    about: What the road user sees and hears. Each side of the road faces one post's front and the other's back.
    parameters:
      train:                # the condition under which a train approaches or is on the road
    requires:
      - name: red flashes for a train
        when: $train
        then: (1/1FG is FLASHING or 1/2FG is FLASHING or 2/1BG is FLASHING or 2/2BG is FLASHING) and
          (2/1FG is FLASHING or 2/2FG is FLASHING or 1/1BG is FLASHING or 1/2BG is FLASHING)
        within: 2 s
      - {name: a bell rings for a train, when: $train, then: 1/BELL is RINGING or 2/BELL is RINGING, within: 2 s}
      - name: no white for a train
        when: $train
        then: 1/3FG is DARK and 1/3BG is DARK and 2/3FG is DARK and 2/3BG is DARK
        within: 1 s
    accepts:
      - fault: &supply [OPEN *BK*, OPEN *F1*, OPEN *F2*, OPEN *27GH*, OPEN *28GH*, OPEN *29GH*, OPEN *30GH*,
                        SHORT *BAT.1 *BAT.2, SHORT *BK.2 *BK.4, SHORT *R.1 *R.2, SHORT *XPAK*, SHORT 4GH.1 5GH.1,
                        SHORT 12GH.1 13GH.1, WELD EOR45 *]
        requirement: red flashes for a train
        reason: &dark The one supply is lost or its fuse blows. The white lamps go out too, which says that the AKI is dead
      - {fault: *supply, requirement: a bell rings for a train, reason: *dark}
      - fault: [OPEN XR 12-11, RESISTANCE XR 12-11 *]
        requirement: red flashes for a train
        reason: One contact feeds all red lamps. White goes out and the bells ring
      - fault: [OPEN *XPAK*, OPEN EOR45, RESISTANCE XPAK *, WELD XPAK *, STUCK XPAK *, STUCK EOR45 DOWN, SHORT EOR45.1 EOR45.2]
        requirement: red flashes for a train
        reason: With the flasher stopped each post shows steady red, and the bells ring
      - fault: [OPEN XR 32-31, RESISTANCE XR 32-31 *, OPEN *XKTE*, RESISTANCE *XKTE*, STUCK *XKTE* DOWN]
        requirement: a bell rings for a train
        reason: The bells share one contact of XR and one of the time relay. Red still flashes
      - fault: [SHORT 6GH.1 7GH.1, SHORT 14GH.1 15GH.1]
        requirement: "*white*"
        reason: A bell's core feeds a white lamp. Red still flashes beside it

  aki-road-checks:
    about: No time is allowed, so this also catches a train that the balance circuit took for a leaving one
    parameters:
      train:                # the condition under which a train is on the road
    requires:
      - name: never white with a train on the road
        when: $train
        then: XR is DOWN and 1/3FG is DARK and 1/3BG is DARK and 2/3FG is DARK and 2/3BG is DARK

  aki-single-track-checks:
    use:
      - unit: aki-warning-checks
        train: 2T is OCCUPIED or 1T is OCCUPIED and WSR is DOWN or 3T is OCCUPIED and ESR is DOWN
      - {unit: aki-road-checks, train: 2T is OCCUPIED}
      - {unit: aki-far-section, repeat: {name: [1T, 3T]}, name: $name}
      - {unit: aki-balance-welds, west: 1TPR, road: 2TPR, east: 3TPR}

  aki-far-section:
    parameters: {name: }
    accepts:
      - fault: [OPEN $(name)*, SHORT $name/BAT.*, SHORT $(name)R.*, STUCK $(name)*R DOWN]
        requirement: never white with a train on the road
        reason: The far section stays down behind a train and holds the direction relay, until 1TER and 2TER run out

  aki-balance-welds:
    parameters: {west: , road: , east: , tag: {default: ""}}
    accepts:
      - fault: [WELD $west 32-31, WELD $east 32-31, WELD $road 22-21, WELD $road 35-34, WELD $(tag)ESR 32-31,
                WELD $(tag)WSR 32-31]
        requirement: never white with a train on the road
        reason: A welded back contact holds a direction relay, and a train from the other side is taken for a leaving one

  aki-advance-lamp-load:
    accepts:
      - fault: &red ["SHORT ?/??G.1 ?/??G.2", "SHORT ?/K1.2 ?/K1.4", SHORT 2GH.1 3GH.1, SHORT 10GH.1 11GH.1]
        requirement: red flashes for a train
        reason: &blown With the advance lamps burning too, a short across a red lamp blows the fuse, and all lamps go out
      - {fault: *red, requirement: a bell rings for a train, reason: *blown}
