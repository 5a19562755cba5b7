"""Measures the installed field firmware on the emulator's clock, against its budgets.

python tools/benchmark             everything
python tools/benchmark keys KANI2  only the measurements whose names start so
"""

import sys
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from functools import partial

import figures
import functions
from figure import Figure
from problems import CHAINS

SHARES_OF_THE_LIMIT = (0.1, 1.0)
MEASUREMENTS: dict[str, Callable[[], list[Figure]]] = {
    "keys": figures.keys_and_idle,
    "functions": functions.every_function,
    "pages": functions.pages,
    "picocalc": figures.picocalc_keys,
    "prompts": figures.first_prompts,
    "code": figures.program_code,
    "loop": figures.keystroke_loop,
    "examples": figures.worked_examples,
    "case-KANI": partial(figures.named_case, "KANI 20 x 6", 3),
    "case-CROSS": partial(figures.named_case, "CROSS 49 loops", 4),
    "case-NEWM": partial(figures.named_case, "NEWM 30 storeys", 1),
    **{
        f"{name}-{share}": partial(figures.growth, name, share)
        for name in CHAINS
        for share in SHARES_OF_THE_LIMIT
    },
    **{
        f"everything-{name}": partial(figures.after_everything, name) for name in ("KANI", "ANAMOD")
    },
}


def row(figure: Figure) -> str:
    def amount(value: float | None) -> str:
        return "" if value is None else f"{value:.3g} {figure.unit}"

    columns = (amount(figure.value), amount(figure.budget), amount(figure.hp_41cv))
    verdict = "" if figure.holds() else "MISSED"
    return f"{figure.what:60} {columns[0]:>10} {columns[1]:>8} {columns[2]:>8} {verdict}"


def main(prefixes: tuple[str, ...]) -> int:
    print(f"{'':60} {'emulated':>10} {'budget':>8} {'HP-41CV':>8}")
    missed = False
    with ProcessPoolExecutor() as pool:
        chosen = [name for name in MEASUREMENTS if name.startswith(prefixes or "")]
        for name, future in [(name, pool.submit(MEASUREMENTS[name])) for name in chosen]:
            if future.exception():
                print(f"{name} FAILED: {future.exception()!r}", flush=True)
                missed = True
                continue
            for figure in future.result():
                print(row(figure), flush=True)
                missed |= not figure.holds()
    return int(missed)


if __name__ == "__main__":
    sys.exit(main(tuple(sys.argv[1:])))
