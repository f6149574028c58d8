"""The signals of an ATB line, with the points, crossings and direction that they depend on."""

from rack.railway.line.atb_contacts import FreeContacts
from rack.railway.line.atb_plan import OPPOSITE, Block, Plan, boundary, is_last
from rack.railway.line.model import Crossing, Post, Turnout
from rack.railway.wiring import Wiring


def detection(points: Turnout) -> str:
    """The relay that is up while the points lie so that a train may pass."""
    return f"{points.name}/{'NWPR' if points.values['turnout'] == 'hand' else 'WPR'}"


def unbridged(crossing: Crossing, facing: str) -> str:
    """The relay that is up while the AKI has not bridged the approach by which such a train comes."""
    return f"{crossing.name}/{facing[0].upper()}PR"


class Signals:
    def __init__(self, plan: Plan, wiring: Wiring, contacts: FreeContacts) -> None:
        self._plan = plan
        self._wiring = wiring
        self._contacts = contacts

    def wire(self) -> None:
        plan = self._plan
        for post in plan.line.signals:
            self._wiring.use("atb-line-supply", name=post.name)
            for relay in ("HR", "DR", "SR"):
                self._contacts.offer(post.name + relay, post.name, 12)
            for relay in ("FR", "/HOME"):
                self._contacts.offer(post.name + relay, post.name)
        if plan.line.joined:
            self._boundary(boundary(plan.line, plan.line.joined))
        for points in plan.line.points:
            self._points(points)
        # The sticks come first: they race HR, so they need contacts that no repeater delays.
        signalled = [(block.rear, block) for block in plan.blocks if block.rear and not plan.is_station(block)]
        for post, block in signalled:
            if plan.is_two_way or plan.has_green_stick(block):
                self._stick(post, block)
        for block in plan.blocks:
            for crossing in block.crossings:
                self._crossing(crossing, block)
        for post, block in signalled:
            self._signal(post, block)
        for blocks in plan.ways.values():
            self._ends(blocks[0], blocks[-1])
        if plan.is_two_way:
            self._direction()

    def _relay(self, name: str, supply: str, sheet: str, *through: str) -> None:
        if through:
            self._wiring.use("atb-line-relay", name=name, supply=supply, through=", ".join(through), sheet=sheet)
        else:
            self._wiring.part(name, "relay", model="B")
            self._wiring.path(sheet, f"{supply}/B12", name, f"{supply}/N12")

    def _boundary(self, name: str) -> None:
        """The station feeds TPR and FREE."""
        line = self._plan.line
        if line.facing(line.joined):
            self._wiring.part(f"{name}/TPR", "relay", model="B")
        else:
            self._wiring.use("atb-line-supply", name=name)
        if self._plan.is_two_way:
            self._wiring.part(f"{name}/FREE", "relay", model="B")
            outward = self._plan.ways[OPPOSITE[line.joined]][0].location
            self._relay(f"{name}/FR", outward, f"handover {name}", self._contacts.front(f"{outward}FR"))

    def _points(self, points: Turnout) -> None:
        supply = self._plan.location(self._plan.line.at(points.at))
        is_hand = points.values["turnout"] == "hand"
        self._wiring.use("atb-line-hand-points" if is_hand else "atb-line-turnout", name=points.name, supply=supply)
        self._contacts.offer(f"{points.name}/NWPR", supply, 12)
        self._contacts.offer(f"{points.name}/WPR", supply)

    def _crossing(self, crossing: Crossing, block: Block) -> None:
        relay = unbridged(crossing, block.facing)
        bridging = f"{crossing.name}/{OPPOSITE[block.facing][0].upper()}SR"
        self._relay(relay, block.location, f"bridging {crossing.name}", f"{bridging} 35-34")
        self._contacts.offer(relay, block.location)

    def _stick(self, post: Post, block: Block) -> None:
        contacts = self._contacts
        passed = [contacts.back(f"{span.name}PR") for span in (block.before.spans[-1:] if block.before else [])]
        passed.append(contacts.back(f"{block.spans[0].name}R"))
        held = [*self._right_way(post.name), f"{post.name}SR 12-13"]
        hr, heel = contacts.changeover(f"{post.name}HR")
        self._wiring.use(
            "atb-line-stick", name=post.name, passed=", ".join(passed), hr=hr, heel=heel, held=", ".join(held)
        )

    def _right_way(self, signal: str) -> list[str]:
        return [self._contacts.front(f"{signal}FR")] if self._plan.is_two_way else []

    def _clear(self, block: Block) -> list[str]:
        """The contacts that say that a train may enter a block."""
        contacts = self._contacts
        return [
            *([f"{block.location}/TPR 12-13"] if self._plan.is_joined(block) else []),
            *(contacts.front(f"{span.name}PR") for span in reversed(block.spans + block.overlap)),
            *(contacts.front(detection(points)) for points, _ in block.points),
            *(contacts.front(unbridged(crossing, block.facing)) for crossing in block.crossings),
            *(contacts.back(f"{post.name}HR") for post in self._plan.opposing(block)),
            *self._right_way(block.rear.name if block.rear else block.location),
        ]

    def _signal(self, post: Post, block: Block) -> None:
        front = self._contacts.front
        home = self._clear(block)
        distant = [front(f"{points.name}/NWPR") for points in block.turnouts("1:9", "1:15")]
        if block.ahead:
            distant.insert(0, front(block.ahead.name + ("/HOME" if is_last(block) else "HR")))
        else:
            self._wiring.part(f"{post.name}/S", "switch", initial="ON")
            home.append(f"{post.name}/S")
        self._wiring.use(
            "atb-line-signal",
            name=post.name,
            section=block.spans[0].name,
            facing=post.facing,
            far=block.location,
            home=", ".join(home),
            distant=", ".join([*distant, front(f"{post.name}HR")]),
        )

    def _ends(self, approach: Block, run_out: Block) -> None:
        first, last = approach.location, run_out.location
        self._relay(f"{first}/CLEAR", first, f"entry {first}", *self._clear(approach))
        off = self._contacts.front(first + ("/HOME" if first == last else "HR"))
        self._relay(f"{first}/OFF", first, f"entry {first}", off)
        self._wiring.use("atb-line-exit", name=last)
        if not self._plan.is_station(run_out):
            off = self._contacts.front(f"{last}HR")
            self._wiring.path(f"signal {last}", f"{last}/B12", off, f"{last}/HOME", f"{last}/N12")

    def _direction(self) -> None:
        line = self._plan.line
        clear = ", ".join(self._contacts.front(f"{span.name}PR") for span in line.sections)
        if line.joined:
            clear += f", {boundary(line, line.joined)}/FREE 12-13"
        self._wiring.use("atb-line-direction", name=line.name, clear=clear)
        for post in line.signals:
            own, other = (f"{line.name}/{way[0].upper()}FR" for way in (post.facing, OPPOSITE[post.facing]))
            self._relay(
                f"{post.name}FR", line.name, f"direction {post.facing} {line.name}", f"{own} 23-24", f"{other} 22-21"
            )
