"""Run every module here that has a `measure`, or those named. Exit 1 if a ratio is over its limit."""

import sys
from importlib import import_module
from pkgutil import iter_modules

import benchmarks


def main(wanted: list[str]) -> int:
    names = [module.name for module in iter_modules(benchmarks.__path__) if module.name != "__main__"]
    modules = {name: import_module(f"benchmarks.{name}") for name in names}
    measures = {name: module.measure for name, module in modules.items() if hasattr(module, "measure")}
    if unknown := set(wanted) - set(measures):
        print(
            f"no benchmark {', '.join(sorted(unknown))}; choose from {', '.join(measures)}", file=sys.stderr
        )
        return 2
    missed = False
    for name in wanted or measures:
        for ratio in measures[name]():
            print(ratio, flush=True)
            missed |= not ratio.holds
    return int(missed)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
