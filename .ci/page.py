"""Fetches the page of a running rack, with every style and module that it names, and opens its WebSocket."""

import asyncio
import re
import sys
from urllib.parse import urljoin

import aiohttp

NAMED = re.compile(r"""(?:src=|href=|from |import\s*\(?)["']([\w./-]+\.(?:js|css))["']""")


async def main(page: str) -> None:
    async with aiohttp.ClientSession(raise_for_status=True, timeout=aiohttp.ClientTimeout(60)) as session:
        files = [page]
        for address in files:
            async with session.get(address) as response:
                named = {urljoin(address, name) for name in NAMED.findall(await response.text())}
            files += sorted(named - set(files))
        assert any(name.endswith(".js") for name in files), "the page names no module"
        async with session.ws_connect(urljoin(page, "/ws")) as socket:
            await socket.send_json({"id": 1, "do": "hello"})
            answer = await socket.receive_json(timeout=60)
            assert answer["id"] == 1 and "error" not in answer, answer
    print(f"the page and its {len(files) - 1} files: OK")


asyncio.run(main(sys.argv[1]))
