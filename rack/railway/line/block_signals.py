"""The circuits at each signal post of an automatic block."""

from collections.abc import Sequence

from rack.railway.line.block_plan import Block
from rack.railway.line.block_tracks import is_polarised
from rack.railway.line.block_wires import Cut, wire_line_relay
from rack.railway.line.model import Line, Span
from rack.railway.wiring import Wiring


class Posts:
    def __init__(self, line: Line, wiring: Wiring) -> None:
        self._line = line
        self._values = line.values
        self._wiring = wiring
        self._has_arms = line.values.get("heads") == "semaphore"
        self._is_ac = line.values.get("current") == "ac"

    def wire(self, blocks: list[Block]) -> None:
        self._wiring.include("units/block-signals")
        if self._is_ac:
            self._wiring.use("block-mains", line=self._line.name)
        for block in blocks:
            self._supply(block.name)
            if self._is_ac:
                self._wiring.use("block-transformer", name=block.name, line=self._line.name)
            if not block.is_worked:
                self._line_relay(block)
            if block.rear:
                self._cover(block)
            self._main_signal(block)
            if block.has_distant_post:
                self._distant_signal(block)
        if self._values["bell"] != "none":
            home, announcer = blocks[-1], blocks[-2 if self._values["bell"] == "last-block" else -3]
            self._wiring.use("block-announcement", name=home.name, block=announcer.name, length=home.at - announcer.at)

    def _supply(self, post: str) -> None:
        if self._is_ac and not self._has_arms:
            self._wiring.use("block-rectifier", name=post, line=self._line.name)
        else:
            self._wiring.use("block-battery", name=post)

    def _along(self, sections: Sequence[Span], heels: tuple[int, int], scheme: str = "") -> list[Cut | float]:
        """Westward past these sections, each of which has its relays at its west end."""
        scheme = scheme or self._values["scheme"]
        return [step for span in sections[::-1] for step in (span.length, Cut(f"{span.name}PR", heels, scheme))]

    def _line_relay(self, block: Block) -> None:
        post, scheme = block.name, self._values["scheme"]
        way: list[Cut | float]
        if self._values["variant"] != "line-relays":
            reach = block.body[0].start - block.at
            way = [Cut(f"{block.body[0].name}PR", (32, 35), scheme), *self._along(block.overlap, (32, 35))]
            way = [reach, *way] if block.overlap else way
        elif block.ahead:
            post = block.ahead.name
            way = [Cut(f"{post}CR", (32, 35), scheme), *self._along(block.sections, (32, 35))]
        else:
            way = self._along(block.sections, (32, 35))
        wire_line_relay(self._wiring, f"{block.name}HR", post, way)

    def _cover(self, block: Block) -> None:
        name = block.name
        self._wiring.use(
            "block-cover",
            name=name,
            head=block.head,
            otherwise=f"{name}CR 23-24" if block.is_worked else f"{name}HR 15-16",
            coil=", ".join([*(f"{span.name}PR 12-13" for span in block.overlap), f"{name}CR"]),
        )

    def _control(self, block: Block) -> str:
        """The path that is closed when the main signal may clear."""
        name, wiring = block.name, self._wiring
        if block.is_worked:
            wiring.part(f"{name}/LEVER", "switch")
            return f"{name}/B, {name}/LEVER 12-13"
        if not block.rear and self._values["entry"] == "half-automatic":
            wiring.use("block-coupling", name=name)
            return f"{name}/B, {name}HR 12-13, {name}/LEVER 12-13, {name}KR 12-13"
        if self._values.get("working") == "closed":
            wiring.part(f"{name}AR", "relay", model="K-1000")
            fronts = (f"{span.name}PR 25-26" for span in block.approach)
            wiring.path(f"approach {name}", f"{name}/B", *fronts, f"{name}AR", f"{name}/N")
            return f"{name}/B, {name}HR 12-13, {name}AR 12-11"
        return f"{name}/B, {name}HR 12-13"

    def _main_signal(self, block: Block) -> None:
        name, ahead, feed = block.name, block.ahead, self._control(block)
        if self._values["variant"] == "track-polarity" and not block.is_worked:
            polar = _polar_contacts(block.body[0]) if ahead else f"{block.body[0].name}PR 23-24"
            self._wiring.use("block-three-aspects", name=name, feed=feed, polar=polar)
            looks = {"head": block.head, "lamp": f"{name}/L"}
        else:
            if self._values.get("thermal") == "yes" and not block.is_worked:
                self._wiring.use(
                    "block-thermal", name=f"{name}TH", arm=block.head, sheet=f"signal {name}", minus=f"{name}/N"
                )
                feed += f", {name}TH 12-13"
            looks = self._head(name, "", feed, is_distant=False)
            if ahead and not ahead.has_distant_post:
                feed = f"{name}/B, {block.head} 12-13, {self._distant_contacts(ahead, f'{name}DR')}"
                looks |= {f"lower_{key}": part for key, part in self._head(name, "V", feed, is_distant=True).items()}
        self._wiring.part(name, "signal", section=block.sections[0].name, **looks)

    def _distant_signal(self, block: Block) -> None:
        name = f"V{block.name}"
        self._supply(name)
        looks = self._head(name, "", f"{name}/B, {self._distant_contacts(block, f'{name}DR')}", is_distant=True)
        self._wiring.part(name, "signal", section=block.warning[0].name, distant="yes", **looks)

    def _distant_contacts(self, main: Block, relay: str) -> str:
        """Those that are closed while the main signal is clear, and the track up to it."""
        if is_polarised(self._line):
            return _polar_contacts(main.warning[0])
        way: list[Cut | float] = [Cut(main.head, (22, 25), "A" if self._values["scheme"] == "A" else "C")]
        way += self._along(main.warning, (12, 15)) if main.has_distant_post else [main.at - main.approach[0].start]
        wire_line_relay(self._wiring, relay, main.name, way)
        return f"{relay} 12-13"

    def _head(self, post: str, letter: str, feed: str, *, is_distant: bool) -> dict[str, str]:
        """Gives the settings by which a signal looks at it."""
        common = {"sheet": f"signal {post}{', lower head' if letter else ''}", "feed": feed, "minus": f"{post}/N"}
        if self._has_arms:
            self._wiring.use("block-semaphore", name=f"{post}/{letter}ARM", distant=int(is_distant), **common)
            return {"head": f"{post}/{letter}ARM"}
        head, lamp, rest = f"{post}/{letter}SA", f"{post}/{letter}L", "YELLOW" if is_distant else "RED"
        self._wiring.use("block-searchlight", name=head, lamp=lamp, plus=f"{post}/B", rest=rest, **common)
        return {"head": head, "lamp": lamp}


def _polar_contacts(span: Span) -> str:
    return f"{span.name}R 23-24, {span.name}R 122-123"
