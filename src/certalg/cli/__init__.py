"""The `certalg` command."""

from certalg.cli.running import main

__all__ = ["main"]
