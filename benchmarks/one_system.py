"""Read one system as JSON from standard input, and print the CPU time and the size of its certified basis."""

import json
import sys
import time

import certalg


def main() -> None:
    system = json.load(sys.stdin)
    # This loads the modules that every call needs. Those that only large problems need are timed.
    certalg.groebner(["x^2 - y", "x*y - 1"])
    start = time.process_time()
    result = certalg.groebner(system["input"], variables=system["variables"], field=system["field"])
    print("SECONDS", time.process_time() - start, "ELEMENTS", len(result.value))


if __name__ == "__main__":
    main()
