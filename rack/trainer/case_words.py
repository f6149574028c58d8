"""What a case is called, in English and Dutch."""

from rack.circuit.faults import Fault, Kind
from rack.circuit.netlist import Netlist, PartSpec
from rack.trainer.cases import Case, Cause, Wear
from rack.trainer.words import Text, amount, joined, listed, say, sentence, state_word


def describe(netlist: Netlist, case: Case) -> Text:
    if not case.causes:
        return say("There is no fault.", "Er is geen storing.")
    if case.family == "double earth":
        a, b = (cause.place[0] for cause in case.causes if isinstance(cause, Fault))
        return say(f"There are earths on both {a} and {b}.", f"Er is aardsluiting op zowel {a} als {b}.")
    return sentence(listed([_describe(netlist, case, cause) for cause in case.causes]))


def _describe(netlist: Netlist, case: Case, cause: Cause) -> Text:
    if isinstance(cause, Wear):
        return _describe_wear(netlist.part(cause.part), cause)
    a, b = cause.place[0], cause.place[-1]
    match cause.kind, case.family:
        case Kind.OPEN, "wire" | "ring":
            return say(f"the wire from {a} to {b} is cut", f"de draad van {a} naar {b} is onderbroken")
        case Kind.OPEN, "contact":
            return say(f"contact {a} does not make", f"contact {a} maakt niet")
        case Kind.OPEN, "coil":
            return say(f"the coil of {a} is open", f"de spoel van {a} is onderbroken")
        case Kind.OPEN, "lamp":
            return say(f"lamp {a} has blown", f"lamp {a} is doorgebrand")
        case Kind.OPEN, _:
            return say(f"there is a break in {a}", f"er zit een onderbreking in {a}")
        case Kind.INTERMITTENT, _:
            return say(f"there is a break in {a} that comes and goes", f"er zit een wisselende onderbreking in {a}")
        case Kind.RESISTANCE, _:
            words = say(f"contact {a} has a resistance of", f"contact {a} heeft een overgangsweerstand van")
            return joined([words, amount(cause.ohms, "ohm")])
        case Kind.SHORT, _:
            return say(f"there is a short between {a} and {b}", f"er is sluiting tussen {a} en {b}")
        case Kind.EARTH, _:
            return say(f"there is an earth on {a}", f"er is aardsluiting op {a}")
        case Kind.WELD, _:
            return say(f"contact {a} is welded", f"contact {a} is vastgelast")
    state = state_word(cause.state)
    return say(f"{a} is stuck ({state['en']})", f"{a} zit vast ({state['nl']})")


def _describe_wear(spec: PartSpec, wear: Wear) -> Text:
    name = spec.name
    match wear.family:
        case "fuse":
            return say(f"fuse {name} has blown", f"zekering {name} is doorgesmolten")
        case "battery":
            return say(f"battery {name} is flat", f"batterij {name} is leeg")
        case "ballast":
            return say(f"the ballast of {name} is soaked", f"het ballastbed van {name} is doorweekt")
        case "rust":
            return say(f"the rails of {name} are rusty", f"de spoorstaven van {name} zijn verroest")
    wrong, right = amount(wear.settings[0][1], "ohm"), amount(spec.values["ohms"], "ohm")
    return say(
        f"{name} is set to {wrong['en']} instead of {right['en']}",
        f"{name} staat op {wrong['nl']} in plaats van {right['nl']}",
    )
