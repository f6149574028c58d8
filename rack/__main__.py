"""`python -m rack` is the `rack` command."""

from rack.cli.main import main

main()
