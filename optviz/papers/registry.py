"""The papers and their tables, by name."""

from optviz.core.names import look_up
from optviz.papers import ao_chi, central_force, fan_zahara, li_et_al
from optviz.papers.table import PaperTable

PAPERS = {
    paper.name: paper
    for paper in (
        fan_zahara.PAPER,
        ao_chi.PAPER,
        li_et_al.PAPER,
        central_force.LIU_WANG,
        central_force.MULTI_START,
    )
}
TABLES = {table.name: table for paper in PAPERS.values() for table in paper.tables}
PAPER_OF = {table.name: paper for paper in PAPERS.values() for table in paper.tables}

_NUMERALS = {
    f"{PAPER_OF[name].name}-{t.number.lower()}": t for name, t in TABLES.items() if t.number
}


def find_table(name: str) -> PaperTable:
    return look_up(name, TABLES | _NUMERALS, "table", "table")


def find_tables(name: str | None) -> list[PaperTable]:
    """One table, a paper's, or with None all of them."""
    groups = {key: [table] for key, table in (TABLES | _NUMERALS).items()}
    groups |= {key: list(paper.tables) for key, paper in PAPERS.items()}
    return list(TABLES.values()) if name is None else look_up(name, groups, "table", "table")
