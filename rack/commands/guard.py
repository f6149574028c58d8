"""Who may work a rack without its token."""

import hmac
import os
import secrets


class Guard:
    def __init__(self) -> None:
        self._token = os.environ.get("RACK_TOKEN")
        self.stops_remote = False
        """A bench can be reached from other machines."""
        self.stops_all = False
        """Trainees on a network could come in by any door."""
        self.has_exercise = False
        """The rack holds a trainee's fault, which commands would give away."""

    @property
    def token(self) -> str:
        self._token = self._token or secrets.token_hex(8)
        return self._token

    def admits(self, *, is_remote: bool) -> bool:
        return not (self.stops_all or self.has_exercise or (self.stops_remote and is_remote))

    def is_token(self, text: str) -> bool:
        return hmac.compare_digest(text.encode(errors="replace"), self.token.encode(errors="replace"))
