"""relay-rack firmware: a Raspberry Pi Pico as a board on USB serial. The protocol is in docs/pico.md."""

import rack_board

rack_board.main()
