"""The signaller's report: how the lamps and bells behave otherwise than they should."""

from collections import defaultdict
from dataclasses import dataclass

from rack.circuit.netlist import Netlist
from rack.railway.design import Design
from rack.trainer.sight import Look
from rack.trainer.walks import Move, Passage
from rack.trainer.words import HEADINGS, Text, joined, listed, say, sentence, state_word

SLACK = 3.0
"""Seconds by which a warning may differ before anyone notices."""
IDLE = ("DARK", "SILENT", "DOWN")

_COLOURS = {"red": "rode", "white": "witte", "yellow": "gele", "green": "groene", "blue": "blauwe"}
_NOUNS = {"lamp": ("lamp", "lamps", "lamp", "lampen"), "bell": ("bell", "bells", "bel", "bellen")}
_RELAY = ("relay", "relays", "relais", "relais")
_DOINGS = {
    ("DARK",): ("is dark", "are dark", "is gedoofd", "zijn gedoofd"),
    ("LIT",): ("burns steadily", "burn steadily", "brandt continu", "branden continu"),
    ("DIM",): ("only glows", "only glow", "gloeit alleen", "gloeien alleen"),
    ("DARK", "DIM"): ("flashes dimly", "flash dimly", "knippert zwak", "knipperen zwak"),
    ("DIM", "LIT"): ("flickers", "flicker", "flakkert", "flakkeren"),
    ("SILENT",): ("is silent", "are silent", "zwijgt", "zwijgen"),
    ("RINGING",): ("rings", "ring", "luidt", "luiden"),
    ("RINGING", "SILENT"): ("rings in fits", "ring in fits", "luidt met horten", "luiden met horten"),
    ("DOWN",): ("is down", "are down", "is af", "zijn af"),
    ("UP",): ("is up", "are up", "is op", "zijn op"),
    ("DOWN", "UP"): ("chatters", "chatter", "kleppert", "klepperen"),
}
_FLASHES = ("flashes", "flash", "knippert", "knipperen")

Span = tuple[float, float]


@dataclass(frozen=True)
class Run:
    """What a test train brought about."""

    spans: list[Span]
    """When there was a warning, in seconds from the train's start."""
    during: Look
    after: Look


def outputs(netlist: Netlist) -> list[str]:
    """What people outside the cabinet notice: lamps and bells, or for want of those the relays."""
    specs = sorted(netlist.parts.items())
    signs = [key for key, spec in specs if spec.kind.TYPE in _NOUNS]
    return signs or [key for key, spec in specs if spec.kind.STATES == ("DOWN", "UP")]


def at_roads(design: Design) -> list[str]:
    """The lamps and bells of the crossings."""
    groups = tuple(road.group.upper() for road in design.roads if road.group)
    specs = sorted(design.netlist.parts.items())
    return [key for key, spec in specs if spec.kind.TYPE in _NOUNS and key.startswith(groups)]


def is_active(states: tuple[str, ...]) -> bool:
    return any(state not in IDLE for state in states)


def doing(states: tuple[str, ...]) -> tuple[str, str, str, str]:
    return _DOINGS.get(states, _FLASHES)


def differences(
    netlist: Netlist, told: list[str], seen: Look, proper: Look, known: frozenset[str] = frozenset()
) -> list[Text]:
    """Clauses such as `two red lamps of post 1 are dark`, about the parts that are `told` of, but not yet `known`."""
    kinds: dict[tuple[str, str], list[str]] = defaultdict(list)
    for key in told:
        spec = netlist.parts[key]
        kinds[spec.kind.TYPE if spec.kind.TYPE in _NOUNS else "relay", spec.values.get("colour", "")].append(key)
    clauses = []
    for (kind, colour), keys in sorted(kinds.items(), reverse=True):
        odd = defaultdict(list)
        for key in keys:
            if key not in known and doing(seen[key]) != doing(proper[key]):
                odd[doing(seen[key])].append(key)
        for verbs, some in sorted(odd.items()):
            is_plural = len(some) > 1
            verb = say(verbs[is_plural], verbs[2 + is_plural])
            clauses.append(joined([_subject(netlist, kind, colour, some, keys), verb]))
    return clauses


def _subject(netlist: Netlist, kind: str, colour: str, some: list[str], keys: list[str]) -> Text:
    nouns, is_plural = _NOUNS.get(kind, _RELAY), len(some) > 1
    noun = say(f"{colour} {nouns[is_plural]}".strip(), f"{_COLOURS.get(colour, '')} {nouns[2 + is_plural]}".strip())
    posts = {netlist.parts[key].name.rpartition("/")[0] for key in some}
    post = posts.pop() if len(posts) == 1 and some != keys else ""
    place = [say(f"of post {post}", f"van paal {post}")] if post[-1:].isdigit() and kind in _NOUNS else []
    if place:
        keys = [key for key in keys if key.rpartition("/")[0] == post.upper()]
    if some == keys:
        count = say("the", "de" if is_plural or kind in _NOUNS else "het")
    else:
        few = {1: say("one", "één"), 2: say("two", "twee"), 3: say("three", "drie"), 4: say("four", "vier")}
        count = few.get(len(some), say("several", "meerdere"))
    return joined([count, noun, *place])


def timing(run: Run, proper: Run, *, never_ends: bool) -> list[Text]:
    if not proper.spans:
        return []
    if not run.spans:
        return [say("there is no warning at all", "er komt helemaal geen waarschuwing")]
    found = []
    late, long = run.spans[0][0] - proper.spans[0][0], run.spans[-1][1] - proper.spans[-1][1]
    if late > SLACK:
        found.append(say("the warning starts too late", "de waarschuwing begint te laat"))
    if len(run.spans) > len(proper.spans):
        found.append(say("the warning stops and starts again", "de waarschuwing stopt en begint opnieuw"))
    if never_ends:
        found.append(say("the warning never ends", "de waarschuwing houdt niet meer op"))
    elif long > SLACK:
        found.append(say("the warning goes on long after the train", "de waarschuwing gaat lang na de trein door"))
    elif long < -SLACK:
        found.append(say("the warning ends too soon", "de waarschuwing stopt te vroeg"))
    return found


def under(heading: Text, clauses: list[Text]) -> Text:
    return sentence(joined([heading, listed(clauses)], ": "))


def at_rest(clauses: list[Text], *, warns: bool, has_trains: bool) -> list[Text]:
    if warns:
        warning = say("The warning is on with no train about.", "De waarschuwing werkt terwijl er geen trein is.")
        return [warning, sentence(listed(clauses))] if clauses else [warning]
    heading = say("with no train about", "zonder trein") if has_trains else say("at rest", "in rust")
    return [under(heading, clauses)] if clauses else []


def with_trains(found: dict[Passage, list[Text]]) -> list[Text]:
    first = next(iter(found.values()), [])
    if all(clauses == first for clauses in found.values()):
        return [under(say("with every train", "bij elke trein"), first)] if first else []
    sentences, is_single = [], len({passage.track for passage in found}) == 1
    for passage, clauses in found.items():
        en, nl = HEADINGS[passage.heading]
        track = [] if is_single else [say(f"on track {passage.track}", f"op spoor {passage.track}")]
        if clauses:
            sentences.append(under(joined([say(f"with {en} trains", f"bij treinen {nl}"), *track]), clauses))
    return sentences


def with_switch(netlist: Netlist, move: Move, clauses: list[Text], *, is_back: bool) -> list[Text]:
    name, state = netlist.parts[move[0]].name, state_word(move[1])
    heading = say(f"with {name} {state['en']}", f"met {name} {state['nl']}")
    if is_back:
        heading = say(f"after working {name}", f"na bediening van {name}")
    return [under(heading, clauses)] if clauses else []


def now_and_then(sentences: list[Text]) -> list[Text]:
    return [say("It comes and goes.", "Het komt en gaat."), *sentences]


def inspection(sheet: str | None, *, is_earthed: bool) -> Text:
    """For a fault that only a meter shows."""
    start = say("Nobody has complained, but at the inspection", "Niemand heeft geklaagd, maar bij de inspectie")
    if is_earthed:
        return joined([start, say("the insulation test failed.", "is de isolatiemeting afgekeurd.")])
    en, nl = (f" on sheet “{sheet}”", f" op blad “{sheet}”") if sheet else ("", "")
    return joined([start, say(f"a reading{en} differed from the record.", f"week een meting{nl} af van de meetstaat.")])


NOTHING = say("Nothing is wrong: this is a look around.", "Er is niets aan de hand: dit is een verkenning.")
