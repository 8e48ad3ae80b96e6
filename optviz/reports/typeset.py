"""Tables as Markdown and LaTeX."""

import re
from collections import Counter
from collections.abc import Sequence

from optviz.core.names import file_name
from optviz.reports.table import Table

_GREEK = ("alpha", "beta", "gamma", "delta", "theta", "lambda")
_LATEX = {
    **{sign: f"\\{sign}" for sign in "&%$#_{}"},
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    "[": "{[}",  # after a row's \\ it would start a length
    "*": "{*}",
    "−": "$-$",
    "–": "--",
    "±": r"$\pm$",
    "“": "``",
    "”": "''",
    "₁": "$_1$",
    "₂": "$_2$",
    **{sign: f"$\\{name}$" for sign, name in zip("αβγδθλ", _GREEK, strict=True)},
    "∞": r"$\infty$",
    "≤": r"$\leq$\,",
}


def markdown(sentences: Sequence[str], tables: Sequence[Table]) -> str:
    blocks = [_escape_markdown(sentence) for sentence in sentences]
    for table in tables:
        rule = ["---" if i < table.words else "---:" for i in range(len(table.header))]
        header, *rows = ([_escape_markdown(c) for c in row] for row in (table.header, *table.rows))
        grid = "\n".join(f"| {' | '.join(row)} |" for row in (header, rule, *rows))
        blocks += [f"## {_escape_markdown(table.title)}", grid]
        blocks += [_escape_markdown(table.note)] * bool(table.note)
    return "\n\n".join(blocks) + "\n"


def latex(sentences: Sequence[str], tables: Sequence[Table]) -> str:
    blocks = [r"% Needs \usepackage{booktabs,graphicx}", *map(_escape_latex, sentences)]
    for table in tables:
        columns = "l" * table.words + "r" * (len(table.header) - table.words)
        header, *rows = (
            " & ".join(map(_escape_latex, row)) + r" \\" for row in (table.header, *table.rows)
        )
        lines = [
            r"\begin{table}[htbp]",
            r"\centering\footnotesize",
            rf"\caption{{{_escape_latex(f'{table.title}. {table.note}'.strip())}}}",
            rf"\label{{tab:{file_name(table.title)}}}",
            r"\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}{%",
            rf"\begin{{tabular}}{{{columns}}}",
            *(r"\toprule", header, r"\midrule", *rows, r"\bottomrule"),
            r"\end{tabular}}",
            r"\end{table}",
        ]
        blocks.append("\n".join(lines))
    return joined(blocks) + "\n"


def joined(parts: Sequence[str]) -> str:
    """As paragraphs, with a number on each LaTeX label that has been used before."""
    used = Counter[str]()

    def numbered(label: re.Match[str]) -> str:
        used[label[1]] += 1
        return label[1] + f":{used[label[1]]}" * (used[label[1]] > 1)

    text = "\n\n".join(part.rstrip("\n") for part in parts)
    return re.sub(r"(?m)^(\\label\{tab:[^:}]*)[^}]*", numbered, text)


def _escape_markdown(text: str) -> str:
    return re.sub(r"([\\`*_\[\]<>|&$~]|^[#+-])", r"\\\1", text)


def _escape_latex(text: str) -> str:
    return "".join(_LATEX.get(sign, sign) for sign in text)
