import exactad


@exactad.claim("If a graph is Defense-Optimal for δ, it is for δ + 1.", attackers=[1])
def one_more_defender(graph, alpha, delta):
    exactad.assume(exactad.decide(graph, delta).answer)
    return exactad.decide(graph, delta + 1).answer


@exactad.claim("One more defender never raises the worst Defense-Ratio.", defenders=[1, 2, 3])
def worst_case_improves(graph, alpha, delta):
    now, then = (exactad.solve(graph, alpha, count, "worst").verdict for count in (delta, delta + 1))
    return then.defense_ratio <= now.defense_ratio


@exactad.claim("All defenders earn the same.", attackers=[1], defenders=[2], max_vertices=4)
def equal_pay(graph, alpha, delta):
    return all(len(set(each.defender_payoffs)) == 1 for each in exactad.equilibria(graph, alpha, delta))
