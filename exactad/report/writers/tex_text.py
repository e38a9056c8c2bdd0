"""Any text, written so that pdflatex prints it with no package."""

import unicodedata

# Those that do not look like Latin letters.
GREEK = {
    "α": "alpha", "β": "beta", "γ": "gamma", "δ": "delta", "ε": "varepsilon", "ϵ": "epsilon", "ζ": "zeta",
    "η": "eta", "θ": "theta", "ι": "iota", "κ": "kappa", "λ": "lambda", "μ": "mu", "ν": "nu", "ξ": "xi", "π": "pi",
    "ρ": "rho", "σ": "sigma", "τ": "tau", "υ": "upsilon", "φ": "varphi", "ϕ": "phi", "χ": "chi", "ψ": "psi",
    "ω": "omega", "Γ": "Gamma", "Δ": "Delta", "Θ": "Theta", "Λ": "Lambda", "Ξ": "Xi", "Π": "Pi", "Σ": "Sigma",
    "Υ": "Upsilon", "Φ": "Phi", "Ψ": "Psi", "Ω": "Omega",
}  # fmt: skip
_MATH = {letter: "\\" + name for letter, name in GREEK.items()} | {
    "′": "'", "≠": r"\ne",
    "≤": r"\le", "≥": r"\ge", "≈": r"\approx", "−": "-", "×": r"\times", "·": r"\cdot", "√": r"\surd",
    "<": "<", ">": ">", "|": "|", "{": r"\{", "}": r"\}", "\\": r"\backslash",
}  # fmt: skip
_WRITTEN = {letter: f"${{{code}}}$" for letter, code in _MATH.items()}
_WRITTEN |= {letter: "\\" + letter for letter in "#%&_"}
_WRITTEN |= {letter: rf"\texttt{{\char{ord(letter)}}}" for letter in '"`~^$'}
_WRITTEN |= {
    "[": "{[}",
    "]": "{]}",
    "*": "{*}",
    "-": "-{}",
    "'": "'{}",
    "–": "{--}",
    "…": r"\ldots{}",
    "ß": r"\ss{}",
}
_ACCENTS = {
    "\u0300": "`",
    "\u0301": "'",
    "\u0302": "^",
    "\u0303": "~",
    "\u0308": '"',
    "\u030a": "r",
    "\u030c": "v",
    "\u0327": "c",
}


def _written(letter: str) -> str | None:
    """None if pdflatex has no font for it."""
    base, *marks = list(unicodedata.normalize("NFD", letter))
    if letter in _WRITTEN or letter.isascii():
        return _WRITTEN.get(letter, letter)
    if base.isascii() and base.isalpha() and len(marks) == 1 and marks[0] in _ACCENTS:
        return f"\\{_ACCENTS[marks[0]]}{{{base}}}"
    return None


def spelt_out(text: str) -> str:
    """The text as it will be printed, with the number of each letter that has no font."""
    return "".join(letter if _written(letter) else f"[U+{ord(letter):04X}]" for letter in text)


def escape(text: str) -> str:
    return "".join(_written(letter) or letter for letter in spelt_out(text))
