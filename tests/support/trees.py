"""A tree by its definitions, without exactad: pure strategies are listed, and trembles are small numbers."""

from fractions import Fraction
from itertools import product


class PlainTree:
    """From the section "game" of a certificate. A node is a pair of its entry in the list and its children."""

    def __init__(self, game):
        self.players = list(map(str, game["players"]))
        self.moves = {str(at["name"]): list(map(str, at["moves"])) for at in game["sets"]}
        self.owner = {str(at["name"]): self.players.index(str(at["player"])) for at in game["sets"]}
        entries = iter(game["nodes"])
        self.root = self._subtree(entries)
        assert next(entries, None) is None

    def _subtree(self, entries):
        entry = next(entries)
        if isinstance(entry, list):
            return list(map(Fraction, entry)), []
        if isinstance(entry, dict):
            chances = [Fraction(p) for _, p in entry["chance"]]
            assert sum(chances) == 1 and min(chances) >= 0
            return entry, [self._subtree(entries) for _ in entry["chance"]]
        return str(entry), [self._subtree(entries) for _ in self.moves[str(entry)]]

    def walk(self, node=None, way=()):
        """Each node, with the entries and branches on the way to it."""
        entry, children = node = node or self.root
        yield node, way
        for branch, child in enumerate(children):
            yield from self.walk(child, (*way, (entry, branch)))

    def sets_in(self, node):
        return [entry for (entry, _), _ in self.walk(node) if isinstance(entry, str)]

    def has_perfect_recall(self):
        seen = {}
        for (at, _), way in self.walk():
            if isinstance(at, str):
                own = [
                    step for step in way if isinstance(step[0], str) and self.owner[step[0]] == self.owner[at]
                ]
                if seen.setdefault(at, own) != own:
                    return False
        return True

    def value(self, profile, player, node=None):
        entry, children = node or self.root
        if not children:
            return entry[player]
        chances = (probability(profile, entry, branch) for branch in range(len(children)))
        return sum(
            p * self.value(profile, player, child) for p, child in zip(chances, children, strict=True) if p
        )

    def pure(self, at, branch):
        return [int(move == branch) for move in range(len(self.moves[at]))]

    def plans(self, sets):
        for branches in product(*(range(len(self.moves[at])) for at in sets)):
            yield {at: self.pure(at, branch) for at, branch in zip(sets, branches, strict=True)}

    def regret(self, profile, player, weighted_nodes):
        """Over all her pure strategies in the subtrees of these nodes."""

        def value(profile):
            return sum(weight * self.value(profile, player, node) for weight, node in weighted_nodes)

        hers = {at for _, node in weighted_nodes for at in self.sets_in(node) if self.owner[at] == player}
        return max(value(profile | plan) for plan in self.plans(sorted(hers))) - value(profile)

    def max_regret(self, profile, node=None):
        return max(self.regret(profile, i, [(1, node or self.root)]) for i in range(len(self.players)))

    def subgames(self):
        everywhere = self.sets_in(self.root)
        for node, _ in self.walk():
            inside = self.sets_in(node)
            if node[1] and all(inside.count(at) == everywhere.count(at) for at in inside):
                yield node

    def regret_in_subgames(self, profile):
        return max((self.max_regret(profile, node) for node in self.subgames()), default=0)

    def beliefs(self, profile, trembles, epsilon=Fraction(1, 10**40)):
        """For each set, its nodes with their probabilities by Bayes' rule, at this ε."""
        trembled = {}
        for at, row in profile.items():
            terms = (trembles.get(at, {}).get(move, [1, 1]) for move in self.moves[at])
            trembled[at] = [
                p or Fraction(c) * epsilon ** int(k) for p, (c, k) in zip(row, terms, strict=True)
            ]
        reach = {at: [] for at in profile}
        for node, way in self.walk():
            if isinstance(node[0], str):
                weight = Fraction(1)
                for step in way:
                    weight *= probability(trembled, *step)
                reach[node[0]].append((weight, node))
        return {at: [(w / sum(w for w, _ in own), node) for w, node in own] for at, own in reach.items()}

    def is_sequential_with(self, profile, trembles):
        beliefs = self.beliefs(profile, trembles)
        return all(self.regret(profile, self.owner[at], beliefs[at]) < 1e-25 for at in profile)

    def settled(self, profile, chance, rounds=4):
        """Best moves under random trembles, one set at a time. That often ends at an equilibrium, or near one."""
        profile, trembles = dict(profile), self.random_trembles(chance)
        for at in list(reversed(profile)) * rounds:
            nodes = self.beliefs(profile, trembles)[at]
            pays = [
                round(sum(w * self.value(profile, self.owner[at], node[1][move]) for w, node in nodes), 20)
                for move in range(len(self.moves[at]))
            ]
            if any(p and x < max(pays) for p, x in zip(profile[at], pays, strict=True)):
                profile[at] = self.pure(at, pays.index(max(pays)))
        return profile

    def random_trembles(self, chance):
        return {
            at: {move: [chance.choice([1, 1, 2, 5]), chance.randint(1, 3)] for move in moves}
            for at, moves in self.moves.items()
        }

    def random_row(self, at, chance):
        if chance.random() < 0.6:
            return self.pure(at, chance.randrange(len(self.moves[at])))
        weights = [chance.randint(1, 3)] + [chance.randint(0, 3) for _ in self.moves[at][1:]]
        chance.shuffle(weights)
        return [Fraction(weight, sum(weights)) for weight in weights]

    def random_profile(self, chance):
        """A third are random, a third are settled, and a third are settled but for one set."""
        profile, sort = {at: self.random_row(at, chance) for at in self.moves}, chance.randrange(3)
        if sort:
            profile = self.settled(profile, chance)
        if sort == 2:
            at = chance.choice(list(profile))
            profile[at] = self.random_row(at, chance)
        return profile


def probability(profile, entry, branch):
    return Fraction(entry["chance"][branch][1]) if isinstance(entry, dict) else profile[entry][branch]
