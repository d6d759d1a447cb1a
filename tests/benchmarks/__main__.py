"""Runs the benchmarks, or those named: `python -m tests.benchmarks rendering`.

A benchmark is a module of this package named `bench_*.py`, whose `measure()` yields `Figure`s.
"""

import pkgutil
import sys
from importlib import import_module
from pathlib import Path

_PREFIX = "bench_"


def main(wanted: list[str]) -> int:
    modules = pkgutil.iter_modules([str(Path(__file__).parent)])
    known = [module.name.removeprefix(_PREFIX) for module in modules if module.name.startswith(_PREFIX)]
    if unknown := [name for name in wanted if name not in known]:
        print(f"No benchmark is named {unknown[0]}. There are: {', '.join(known)}.", file=sys.stderr)
        return 2
    missed = False
    for name in wanted or known:
        print(name)
        for figure in import_module(f"{__package__}.{_PREFIX}{name}").measure():
            print(f"  {figure}", flush=True)
            missed |= figure.missed
    return int(missed)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
