"""Dealing pieces into bundles of given sizes, by their numbers alone."""

from collections import Counter

from .forest import Bundles, Sizes


def take(stock: Sizes, size: int, count: int) -> Bundles:
    """Up to `count` bundles of exactly `size` vertices, which leave the stock. Long cycles go first."""
    bundles: Bundles = []
    while count:
        recipe = _recipe(stock, size)
        if not recipe:
            break
        times = min(count, *(stock[piece] // number for piece, number in recipe.items()))
        stock.subtract({piece: times * number for piece, number in recipe.items()})
        bundles.append((times, recipe))
        count -= times
    return bundles


def _recipe(stock: Sizes, size: int) -> Sizes | None:
    """Pieces from the stock that make one bundle of this size. None proves nothing."""
    recipe: Sizes = Counter()
    missing = size
    for length in sorted(stock.keys() - {2}, reverse=True):
        number = min(stock[length], missing // length)
        if number:
            recipe[length] = number
            missing -= length * number
    # Edges fill the rest, so it must be even. Giving back one odd cycle makes it so.
    if missing % 2 and recipe:
        shortest = min(recipe)
        recipe[shortest] -= 1
        missing += shortest
    recipe[2] = missing // 2
    if missing % 2 or recipe[2] > stock[2]:
        return None
    return +recipe  # without its zeros


def bundles_in(bundles: Bundles) -> int:
    return sum(times for times, _ in bundles)


def vertices_of(sizes: Sizes) -> int:
    return sum(size * number for size, number in sizes.items())


def divided(sizes: Sizes, copies: int) -> Sizes:
    return Counter({size: number // copies for size, number in sizes.items()})
