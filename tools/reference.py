"""Writes docs/reference.md from the declarations: `python -m tools.reference`."""

from collections.abc import Iterable, Iterator, Sequence

from optviz.algorithms import ALGORITHMS
from optviz.cli import listing
from optviz.core.algorithm import Algorithm
from tools.serving import ROOT

PATH = ROOT / "docs" / "reference.md"


def reference() -> str:
    lines = [
        "# Reference",
        "",
        "Every function, preset and parameter. `python -m tools.reference` writes this page from",
        "the code. Values that depend on the dimension are shown for two dimensions.",
        "",
        "## Functions",
        "",
        *table(("Name", "Dimensions", "Box", "Minimum", "What makes it hard"), _function_rows()),
    ]
    for algorithm in ALGORITHMS.values():
        lines += _algorithm(algorithm)
    return "\n".join(lines)


def _function_rows() -> Iterator[Sequence[str]]:
    for entry in listing.functions():
        yield (
            ", ".join(f"`{name}`" for name in (entry["name"], entry["alias"]) if name),
            entry["dimensions"],
            " × ".join(dict.fromkeys(f"[{low:g}, {high:g}]" for low, high in entry["bounds"])),
            f"{entry['f_min']:.8g}",
            entry["difficulty"],
        )


def _algorithm(algorithm: Algorithm) -> list[str]:
    defaults = algorithm.parameters().model_dump()
    presets = []
    for preset in algorithm.presets:
        values = algorithm.configure(preset, {}, 2).model_dump()
        changes = " ".join(f"`{k}={v}`" for k, v in values.items() if v != defaults[k])
        presets.append((f"`{preset.name}`", f"{preset.budget(2):,}", changes, preset.about))
    parameters = [
        (f"`{p.name}` {p.symbol}".strip(), str(p.default), p.expects, p.help)
        for p in algorithm.parameters.declared().values()
    ]
    return [
        f"## {algorithm.title} (`{algorithm.name}`)",
        "",
        f"{algorithm.idea} Source: {algorithm.citation}.",
        "",
        *table(("Preset", "Budget", "Sets", "About"), presets),
        *table(("Parameter", "Default", "Takes", "Meaning"), parameters),
    ]


def table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> list[str]:
    return [*(f"| {' | '.join(row)} |" for row in (header, ["---"] * len(header), *rows)), ""]


if __name__ == "__main__":
    PATH.write_text(reference(), encoding="utf-8", newline="\n")
