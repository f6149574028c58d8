"""Questions about what is joined to what."""

from collections.abc import Collection, Iterable, Sequence
from typing import TypeVar

Item = TypeVar("Item")


class Joins:
    """Nodes joined into sets, each known by one of its members."""

    def __init__(self, links: Iterable[tuple[str, str]] = ()) -> None:
        self._parent: dict[str, str] = {}
        for a, b in links:
            a, b = self[a], self[b]
            if a != b:
                self._parent[max(a, b)] = min(a, b)

    def __getitem__(self, node: str) -> str:
        parent = self._parent
        root = node
        while root in parent:
            root = parent[root]
        while node != root:
            parent[node], node = root, parent[node]
        return root


def connected_groups(
    links: Sequence[tuple[str, str, Item]], apart_at: Collection[str] = ()
) -> list[list[tuple[str, str, Item]]]:
    """The links in groups that hang together, not counting the nodes in `apart_at` as joining them."""
    joins = Joins((a, b) for a, b, _ in links if a not in apart_at and b not in apart_at)
    groups: dict[str | int, list[tuple[str, str, Item]]] = {}
    for index, link in enumerate(links):
        inner = link[1] if link[0] in apart_at else link[0]
        groups.setdefault(index if inner in apart_at else joins[inner], []).append(link)
    return list(groups.values())


def loop_groups(links: Sequence[tuple[str, str]]) -> list[list[int]]:
    """The links, by index, in groups of which any two lie on a common loop (Hopcroft and Tarjan's blocks)."""
    star: dict[str, list[tuple[str, int]]] = {}
    for index, (a, b) in enumerate(links):
        if a != b:
            star.setdefault(a, []).append((b, index))
            star.setdefault(b, []).append((a, index))
    groups: list[list[int]] = []
    depth: dict[str, int] = {}
    lowest: dict[str, int] = {}
    open_links: list[int] = []
    for root in star:
        if root in depth:
            continue
        depth[root] = lowest[root] = 0
        walk = [(root, -1, 0, iter(star[root]))]
        while walk:
            node, came_by, mark, ahead = walk[-1]
            for other, index in ahead:
                if other not in depth:
                    depth[other] = lowest[other] = depth[node] + 1
                    walk.append((other, index, len(open_links), iter(star[other])))
                    open_links.append(index)
                    break
                if index != came_by and depth[other] < depth[node]:
                    open_links.append(index)
                    lowest[node] = min(lowest[node], depth[other])
            else:
                walk.pop()
                if walk:
                    above = walk[-1][0]
                    lowest[above] = min(lowest[above], lowest[node])
                    if lowest[node] >= depth[above]:
                        groups.append(open_links[mark:])
                        del open_links[mark:]
    return groups
