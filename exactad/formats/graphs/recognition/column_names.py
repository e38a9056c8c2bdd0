"""What the names in a header say about its columns."""

import re
from collections.abc import Sequence
from itertools import combinations

Columns = tuple[int, int]  # counted from 0
_FIRST_END = re.compile(r"(source|src|from|start|origin|tail)(node|vertex)?(id)?|(node|vertex|id)(1|a)")
_SECOND_END = re.compile(
    r"(target|tgt|dst|dest|destination|to|end|head)(node|vertex)?(id)?|(node|vertex|id)(2|b)"
)
_LETTERS = (("u", "v"), ("i", "j"))
_TWINS = {("1", "2"), ("a", "b"), ("0", "1")}
_ROW_NAME = re.compile(r"|unnamed0|index|idx|row|rowid|eid|(edge|link)(id|index|no|number)?")
_ABOUT_AN_EDGE = re.compile(
    r"(edge)?(w|weights?|value|count|cost|length|dist|distance|capacity|score|strength|rating|sign"
    r"|time|timestamp|date|year|type|kind|label|relation|relationship|interaction|colou?r)"
)
_ABOUT_A_VERTEX = re.compile(
    r"label|name|group|class|community|cluster|degree|neighbou?rs|x|lat|latitude|lon"
)
_ROLE = re.compile(
    r"person|friend|parent|child|user|item|follower|followee|sender|receiver|ego|alter|left|right"
)


def words_of(row: Sequence[str]) -> list[str]:
    """Each cell in lower case, with only its letters and digits."""
    return [re.sub(r"[\W_]", "", cell.lower()) for cell in row]


def named_ends(row: Sequence[str]) -> Columns | None:
    """By names that only the ends of an edge have, such as source and target."""
    words = words_of(row)
    first, second = (
        next((column for column, word in enumerate(words) if end.fullmatch(word)), None)
        for end in (_FIRST_END, _SECOND_END)
    )
    return None if first is None or second is None else (first, second)


def lettered_ends(row: Sequence[str]) -> Columns | None:
    """By u and v, or i and j. Those are labels too, so this is for a row that cannot be an edge."""
    words = words_of(row)
    return next(((words.index(u), words.index(v)) for u, v in _LETTERS if u in words and v in words), None)


def rival_ends(header: Sequence[str], ends: Columns) -> Columns | None:
    """Another pair that may be the ends, where start and end, or from and to, may be times."""
    words = words_of(header)
    rest = [(column, word) for column, word in enumerate(words) if column not in ends][:200]
    for (i, first), (j, second) in combinations(rest, 2):
        stems = re.fullmatch("(?:from|source|src)(.*) (?:to|target|dst)(.*)", f"{first} {second}")
        is_pair = (first, second) in _LETTERS or _are_twins(first, second) or (stems and stems[1] == stems[2])
        if is_pair and (words[ends[0]] == "start" or (words[ends[0]] == "from" and i < ends[0])):
            return i, j
    return None


def names_two_sides(header: Sequence[str]) -> bool:
    """Such as userId,movieId, where each column counts things of its own."""
    pattern = "(user|customer|author|actor)(id)? (item|movie|product|book|song|artist|paper)(id)?"
    return bool(re.fullmatch(pattern, " ".join(words_of(header[:2]))))


def implied_ends(header: Sequence[str]) -> Columns | None:
    """In a row that is known to be a header: twins such as gene1 and gene2, or all that is left."""
    words = words_of(header)
    left = [
        column
        for column, word in enumerate(words)
        if not _ABOUT_AN_EDGE.fullmatch(word) and not (column == 0 and _ROW_NAME.fullmatch(word))
    ]
    if (
        len(left) < 2
        or left[1] != left[0] + 1
        or (left[0] and not (left[0] == 1 and _ROW_NAME.fullmatch(words[0])))
    ):
        return None
    # A third name of the same stem, as in friend1, friend2, friend3, would be a further neighbour.
    first, second, *others = (words[column] for column in left)
    if not others or (_are_twins(first, second) and all(other[:-1] != first[:-1] for other in others)):
        return left[0], left[1]
    return None


def _are_twins(first: str, second: str) -> bool:
    return len(first) > 1 and first[:-1] == second[:-1] and (first[-1], second[-1]) in _TWINS


def may_name_columns(pair: Sequence[str]) -> bool:
    """Two labels that are also common in headers."""
    first, second = words_of(pair)
    return (
        (first, second) in _LETTERS
        or (len(first) > 3 and _are_twins(first, second))
        or all(map(_ROLE.fullmatch, (first, second)))
    )


def numbers_its_rows(header: Sequence[str]) -> bool:
    return any(header[:1]) and bool(_ROW_NAME.fullmatch(words_of(header)[0]))


def is_about_vertices(header: Sequence[str]) -> bool:
    """Such as id,label or node,x,y."""
    words = words_of(header)
    return (
        len(words) > 1
        and words[0] in ("id", "node", "nodeid", "vertex")
        and bool(_ABOUT_A_VERTEX.fullmatch(words[1]))
    )


def starts_with_no_end(header: Sequence[str]) -> bool:
    """Whether the first name is that of an id, a time or the like."""
    return (first := words_of(header)[0]) == "id" or bool(
        _ROW_NAME.fullmatch(first) or _ABOUT_AN_EDGE.fullmatch(first)
    )


def has_known_name(row: Sequence[str]) -> bool:
    return starts_with_no_end(row) or any(map(_ABOUT_AN_EDGE.fullmatch, words_of(row)))
