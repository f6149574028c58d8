"""One coded section, 1T. Switches E and W let its code relays follow the code, and HOLD makes the code steady."""

from tests.support.racks import rack_of

_TEXT = """format: 1
include: [units/atb-track-single]
buses: [BB12, BN12, F]
tracks: {{1: [1T]}}
parts:
  BAT: {{type: battery, volts: 12}}
  CT: {{type: code_transmitter, rate: {rate}}}
  HOLD: {{type: switch}}
  PRECODE: {{type: switch}}
  E: {{type: switch}}
  W: {{type: switch}}
  VR: {{type: relay, model: B}}
  1TSCR: {{type: relay, model: B}}
  1TECR: {{type: double_code_relay, opposes: 1TWCR}}
  1TWCR: {{type: double_code_relay, opposes: 1TECR}}
circuits:
  code:
    - BAT.1, BB12
    - BAT.2, BN12
    - BB12, CT, BN12
    - BB12, CT 54-55, F
    - BB12, HOLD, F
    - F, 1TR 32-31, E, 1TECR, BN12
    - 1TR.31, W, 1TWCR, BN12
    - F, VR 23-24, 1TR.31
    - BB12, PRECODE, VR, BN12
    - BB12, W 15-16, 1TSCR, BN12
use:
  - {{unit: {supply}, name: L}}
  - {{unit: {unit}, name: 1T, length: {length}, supply: L{more}}}
"""
CHANGEOVERS = """  - {unit: atb-track-changeover, name: FEED, supply: L, relay: VR, contact: 12}
  - {unit: atb-track-changeover, name: LOCAL, supply: L, relay: VR, contact: 15}
"""


def coded(length, *, unit="atb-track", rate=120, uses="", **parameters):
    supply = "atb-track-substation" if parameters.get("hertz") == 75 else "atb-track-supply"
    more = "".join(f", {key}: {value}" for key, value in parameters.items())
    return rack_of(_TEXT.format(unit=unit, length=length, rate=rate, supply=supply, more=more) + uses)


def switch_on(rack, *switches):
    for each in switches:
        rack.set(each, "ON")


def amps_at(rack, hertz, *place):
    return float(rack.send(f"MEAS:CURR:SEL? {hertz}," + ",".join(f'"{each}"' for each in place)))


def shunt(rack, ends, ohms):
    rack.send(f'LEAD:CONN "{ends[0]}","{ends[1]}",{ohms}')
