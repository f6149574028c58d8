"""Guided lessons. A rack is offered those whose parts and wires it has."""

from dataclasses import dataclass
from typing import Any

from rack.circuit.faults import Fault, Kind, read_fault
from rack.errors import RackError
from rack.railway.design import Design
from rack.trainer.cases import HEALTHY, Case, Wear, double_earth
from rack.trainer.plan import Plan
from rack.trainer.words import Action, Text, joined, order, say, sentence


@dataclass(frozen=True)
class Step:
    text: Text
    action: Action


@dataclass(frozen=True)
class Lesson:
    title: Text
    sheet: str
    case: Case
    steps: tuple[Step, ...]

    def is_step(self, number: int, done: Action, plan: Plan) -> bool:
        """The probes may be either way round, any point of a bus serves for it, and a train may go either way."""
        if number >= len(self.steps):
            return False
        buses = {plan.nets[bus] for bus in plan.netlist.buses}

        def gist(action: Action) -> list[object]:
            points = [action[end].upper() for end in "ab" if end in action]
            ends = {plan.nets[point] if plan.nets[point] in buses else point for point in points}
            return [ends, *(action.get(key, "").upper() for key in ("do", "mode", "part", "state"))]

        return gist(done) == gist(self.steps[number].action)


def _step(action: Action, en: str = "", nl: str = "") -> Step:
    """What the trainee should know by now, and then what to do."""
    return Step(joined([*([say(en, nl)] if en else []), sentence(order(action))]), action)


def _meter(a: str, b: str, en: str = "", nl: str = "", mode: str = "volts") -> Step:
    return _step({"do": "measure", "mode": mode, "a": a, "b": b}, en, nl)


def _set(part: str, state: str, en: str = "", nl: str = "") -> Step:
    return _step({"do": "set", "part": part, "state": state}, en, nl)


def _replace(part: str, en: str = "", nl: str = "") -> Step:
    return _step({"do": "replace", "part": part}, en, nl)


def _rewire(a: str, b: str, en: str, nl: str) -> Step:
    return _step({"do": "rewire", "a": a, "b": b}, en, nl)


def _train(en: str = "No repair is finished until it is proved.", nl: str = "Herstel is pas af na beproeving.") -> Step:
    return _step({"do": "train", "track": "1", "heading": "EAST"}, en, nl)


def _open(family: str, *place: str) -> Case:
    return Case(family, (Fault(Kind.OPEN, place),))


_HAND_BACK = _step({"do": "hand_back"}, "Watch the train until it has gone.", "Volg de trein tot hij weg is.")
_PROVE = (_train(), _HAND_BACK)

# fmt: off
LESSONS = (
    Lesson(say("Reading the sheet", "Het stroomloopblad lezen"), "XR", HEALTHY, (
        _meter("BB12", "BN12", "Every path on a sheet runs from the supply BB12 to the return BN12.",
               "Elke stroomloop gaat van de voeding BB12 naar de retour BN12."),
        _meter("XR.1", "XR.2", "A relay's coil lies between its terminals 1 and 2. XR is fed, and so it is up.",
               "De spoel van een relais ligt tussen de klemmen 1 en 2. Het XR wordt gevoed en is dus op."),
        _meter("2TPR.12", "2TPR.13", "Its contacts in series are closed, and a closed contact has no voltage over it.",
               "De contacten in zijn kring zijn gemaakt, en over een gemaakt contact staat geen spanning."),
        _set("2T", "OCCUPIED", "A test shunt acts as a train.", "Een proefshunt werkt als een trein."),
        _meter("2TPR.12", "2TPR.13", "2TPR has dropped. The one open contact in a path takes the whole voltage.",
               "Het 2TPR is afgevallen. Over het enige verbroken contact staat de volle spanning."),
        _set("2T", "CLEAR"),
        _train("Now see the relays do the same for a train.", "Zie nu de relais hetzelfde doen voor een trein."),
        _HAND_BACK,
    )),
    Lesson(say("A dark lamp", "Een gedoofde lamp"), "post 1 red", _open("lamp", "1/1FG"), (
        _set("2T", "OCCUPIED", "The red lamps need a warning.", "De rode lampen branden alleen bij een waarschuwing."),
        _meter("1/1FG.1", "1/1FG.2", "Lamp 1/1FG stays dark. Does the voltage reach it?",
               "Lamp 1/1FG blijft gedoofd. Komt de spanning er aan?"),
        _replace("1/1FG", "Voltage and no light: the filament is broken.",
                 "Wel spanning, geen licht: de gloeidraad is stuk."),
        _set("2T", "CLEAR"), *_PROVE,
    )),
    Lesson(say("A relay that stays down", "Een relais dat af blijft"), "XR", _open("coil", "XR"), (
        _meter("XR.1", "BN12", "XR is down though the track relays are up. The time relay has stopped the bells.",
               "Het XR is af terwijl de spoorrelais op zijn. Het tijdrelais heeft de bellen afgeschakeld."),
        _meter("XR.1", "XR.2", "The supply arrives. That leaves the coil and its return.",
               "De voeding komt aan. Dan blijven de spoel en zijn retour over."),
        _replace("XR", "The full voltage is on the coil, and it does not pull: it is open.",
                 "De volle spanning staat op de spoel en hij trekt niet aan: hij is onderbroken."),
        *_PROVE,
    )),
    Lesson(say("Halving a chain of contacts", "Een contactketen halveren"), "XR", _open("contact", "2TPR 12-13"), (
        _meter("3TPR.12", "BN12", "Five contacts in series feed XR. Start in the middle, not at one end.",
               "Vijf contacten in serie voeden het XR. Begin in het midden, niet aan een eind."),
        _meter("2TPR.12", "BN12", "Nothing there, so the break is nearer the supply. Halve again.",
               "Daar staat niets, dus de onderbreking zit dichter bij de voeding. Halveer opnieuw."),
        _meter("2TPR.13", "BN12", "Here is the supply. Only a contact and a wire are left.",
               "Hier staat de voeding. Alleen een contact en een draad blijven over."),
        _replace("2TPR", "The relay is up, and its front contact passes nothing.",
                 "Het relais is op en zijn maakcontact laat niets door."),
        *_PROVE,
    )),
    Lesson(say("A cut wire", "Een draadbreuk"), "bells", _open("wire", "7GH.2", "R5.2"), (
        _set("2T", "OCCUPIED", "One bell works, so what the two share is sound.",
             "Eén bel werkt, dus wat ze gemeen hebben is in orde."),
        _meter("7GH.2", "8GH.2", "The terminal strip divides the cabinet from the cable.",
               "De klemmenstrook scheidt de kast van de kabel."),
        _meter("R5.2", "BN12", "Nothing leaves the cabinet, so spare yourself the walk to the post.",
               "Er verlaat niets de kast, dus de wandeling naar de paal is niet nodig."),
        _rewire("R5.2", "7GH.2", "One end of the wire has the voltage and the other has not.",
                "Op het ene eind van de draad staat spanning en op het andere niet."),
        _set("2T", "CLEAR"), *_PROVE,
    )),
    Lesson(say("A track circuit out of adjustment", "Een ontregelde spoorstroomloop"), "track circuit 1T",
           Case("adjustment", (Wear("1T/W", "adjustment", (("ohms", 20.0),)),)), (
        _meter("1TR.1", "1TR.2", "1TR is down with no train. It needs 0.26 V to pick up.",
               "Het 1TR is af zonder trein. Het heeft 0,26 V nodig om aan te trekken."),
        _meter("1T/BAT.1", "1T/BAT.2", "Too little. Go to the feed end.", "Te weinig. Ga naar de voedingszijde."),
        _meter("1T/W.1", "1T/W.2", "The battery is sound, so its voltage is lost on the way.",
               "De batterij is goed, dus de spanning gaat onderweg verloren."),
        _step({"do": "look", "part": "1T/W"}, "The series resistor takes nearly all of it.",
              "De voorschakelweerstand neemt bijna alles."),
        _step({"do": "adjust", "part": "1T/W", "setting": "ohms", "value": 1.2}, "Its slider is at the stop.",
              "De schuif staat tegen de aanslag."),
        *_PROVE,
    )),
    Lesson(say("A short and its fuse", "Een sluiting en haar zekering"), "time relay",
           Case("short", (Fault(Kind.SHORT, ("XKTER.1", "XKTER.2")),)), (
        _meter("F1.1", "F1.2", "All is dark. A blown fuse has the supply voltage over it.",
               "Alles is gedoofd. Over een doorgesmolten zekering staat de voedingsspanning."),
        _set("XKTER/1", "OPEN", "A new fuse would go the same way, so find the short first. Isolate a suspect.",
             "Een nieuwe zekering zou ook smelten; zoek dus eerst de sluiting. Maak een verdacht deel vrij."),
        _meter("XKTER.1", "XKTER.2", "Ohms are measured only on a dead circuit. This coil should have tens of ohms.",
               "Weerstand meet je alleen spanningsloos. Deze spoel hoort tientallen ohm te hebben.", "ohms"),
        _replace("XKTER", "The coil is shorted.", "De spoel is kortgesloten."),
        _set("XKTER/1", "CLOSED"), _replace("F1", "Only now the fuse.", "Nu pas de zekering."), *_PROVE,
    )),
    Lesson(say("The balance circuit", "De balansschakeling"), "XR", _open("contact", "ESR 23-24"), (
        _set("3T", "OCCUPIED", "A leaving eastbound train holds the warning. First see that 3T alone drops XR.",
             "Een wegrijdende trein naar het oosten houdt de waarschuwing vast. Eerst: 3T alleen laat het XR af."),
        _set("3T", "CLEAR"),
        _set("1T", "OCCUPIED", "Now imitate the train. In 1T it picks ESR.",
             "Boots nu de trein na. In 1T komt het ESR op."),
        _set("2T", "OCCUPIED"), _set("1T", "CLEAR"), _set("3T", "OCCUPIED"), _set("2T", "CLEAR"),
        _meter("ESR.23", "ESR.24", "ESR is up and should bridge 3TPR, yet XR stays down.",
               "Het ESR is op en hoort het 3TPR te overbruggen, maar het XR blijft af."),
        _replace("ESR", "There is voltage over a contact that should be closed.",
                 "Er staat spanning over een contact dat gemaakt hoort te zijn."),
        _set("3T", "CLEAR"), *_PROVE,
    )),
    Lesson(say("An earth fault", "Een aardsluiting"), "bells", Case("earth", (Fault(Kind.EARTH, ("2/BELL.2",)),)), (
        _meter("BN12", "EARTH", "Nothing is earthed, so one earth shows no symptom. Only the tester finds it.",
               "Niets is geaard, dus één aardsluiting merk je niet. Alleen de isolatiemeter vindt haar.", "insulation"),
        _set("15GH", "OPEN", "It should be over range. Cables are the first suspects: take one off.",
             "De meter hoort buiten bereik te staan. Kabels zijn het eerst verdacht: maak er een vrij."),
        _set("16GH", "OPEN"),
        _meter("BN12", "EARTH", mode="insulation"),
        _meter("2/BELL.2", "EARTH", "The cabinet is clean now, so the earth is out at the bell.",
               "De kast is nu vrij, dus de aardsluiting zit buiten, bij de bel.", "insulation"),
        _rewire("2/BELL.2", "EARTH", "Here it is.", "Hier zit ze."),
        _set("15GH", "CLOSED"), _set("16GH", "CLOSED"), *_PROVE,
    )),
    Lesson(say("A double earth fault", "Een dubbele aardsluiting"), "XR", double_earth("1TPR.12", "1TPR.13"), (
        _set("1T", "OCCUPIED", "A late warning is a danger to life. Imitate the train.",
             "Een te late waarschuwing is levensgevaarlijk. Boots de trein na."),
        _meter("1TPR.13", "BN12", "1TPR is down, and XR stays up. There should be nothing behind the open contact.",
               "Het 1TPR is af en het XR blijft op. Achter het verbroken contact hoort niets te staan."),
        _meter("1TPR.13", "EARTH", "Something bridges it: a weld, a short, or two earths.",
               "Iets overbrugt het: een vastgelast contact, een sluiting of twee aardsluitingen.", "insulation"),
        _rewire("1TPR.13", "EARTH", "The current goes round through the earth.", "De stroom loopt om via de aarde."),
        _meter("BB12", "EARTH", "XR drops, but that took two earths. Look for the other.",
               "Het XR valt af, maar er waren twee aardsluitingen voor nodig. Zoek de andere.", "insulation"),
        _rewire("BB12", "EARTH", "Left there, it would wait for a new partner.",
                "Blijft ze zitten, dan wacht ze op een nieuwe tweede."),
        _set("1T", "CLEAR"), *_PROVE,
    )),
)
# fmt: on


def _fits(lesson: Lesson, design: Design) -> bool:
    netlist = design.netlist
    try:
        for cause in lesson.case.causes:
            if isinstance(cause, Fault):
                read_fault(netlist, cause.kind, cause.place)
        for action in (step.action for step in lesson.steps):
            for end in action.keys() & {"a", "b"}:
                netlist.node(action[end])
            values = netlist.part(action["part"]).values if "part" in action else {}
            if action["do"] == "adjust" and (values.get("ohms"), values.get("max")) != (action["value"], 20):
                return False
    except RackError:
        return False
    return lesson.sheet in netlist.sheets and design.tracks.get("1") == ["1T", "2T", "3T"] and "ESR" in netlist.parts


def offered(design: Design) -> dict[int, Lesson]:
    return {number: lesson for number, lesson in enumerate(LESSONS, 1) if _fits(lesson, design)}


def lessons_for(design: Design) -> list[dict[str, Any]]:
    return [{"number": number, "title": lesson.title} for number, lesson in offered(design).items()]
