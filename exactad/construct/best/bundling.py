"""Dealing pieces into bundles of given sizes, by their numbers alone."""

from collections import Counter

from .forest import Bundles, Sizes


def take(stock: Sizes, size: int, count: int) -> Bundles:
    """Up to `count` bundles of exactly `size` vertices, which leave the stock. Long cycles go first."""
    bundles: Bundles = []
    while count and (recipe := _recipe(stock, size)):
        times = min(count, *(stock[piece] // number for piece, number in recipe.items()))
        stock.subtract({piece: times * number for piece, number in recipe.items()})
        bundles.append((times, recipe))
        count -= times
    return bundles


def _recipe(stock: Sizes, size: int) -> Sizes | None:
    """Pieces from the stock that make one bundle of this size. None proves nothing."""
    recipe: Sizes = Counter()
    for length in sorted(stock.keys() - {2}, reverse=True):
        recipe[length] = min(stock[length], size // length)
        size -= length * recipe[length]
    if size % 2 and +recipe:
        recipe[shortest := min(+recipe)] -= 1
        size += shortest
    recipe[2] = size // 2
    return None if size % 2 or recipe[2] > stock[2] else +recipe


def vertices_of(sizes: Sizes) -> int:
    return sum(size * number for size, number in sizes.items())


def divided(sizes: Sizes, copies: int) -> Sizes:
    return Counter({size: number // copies for size, number in sizes.items()})
