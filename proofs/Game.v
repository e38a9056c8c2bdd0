(* The game AD(alpha, delta, G) of arXiv:0812.4206, from its rules alone.
   Probabilities lie in any real field R, since equilibria can be irrational. *)
From mathcomp Require Import all_ssreflect all_algebra.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope ring_scope.

(* A finite simple graph with a vertex, and none that is isolated. *)
Record graph := Graph {
  vertex : finType;
  edge : finType;
  ends : edge -> {set vertex};
  two_ends : forall e, #|ends e| = 2%N;
  no_parallel_edges : injective ends;
  no_isolated_vertex : forall v, exists e, v \in ends e;
  some_vertex : (0 < #|vertex|)%N }.

Record game := Game {
  graph_of :> graph;
  alpha : nat;
  delta : nat;
  some_attacker : (0 < alpha)%N;
  some_defender : (0 < delta)%N }.

Notation attacker g := 'I_(alpha g).
Notation defender g := 'I_(delta g).

Section Rules.
Variables (R : realFieldType) (g : game).

(* In a pure profile each attacker picks a vertex, and each defender an edge. *)
Definition attack := {ffun attacker g -> vertex g}.
Definition defence := {ffun defender g -> edge g}.

Definition attackers_on (x : attack) (v : vertex g) : nat := #|[set a | x a == v]|.
Definition defenders_on (y : defence) (v : vertex g) : nat := #|[set d | v \in ends (y d)]|.

(* An attacker gets 1 if no chosen edge meets her vertex. Otherwise the defenders there share her. *)
Definition attacker_payoff (a : attacker g) (x : attack) (y : defence) : R :=
  if defenders_on y (x a) == 0%N then 1 else 0.
Definition defender_payoff (d : defender g) (x : attack) (y : defence) : R :=
  \sum_(v in ends (y d)) (attackers_on x v)%:R / (defenders_on y v)%:R.

Definition distribution (T : finType) (p : T -> R) : Prop := (forall t, 0 <= p t) /\ \sum_t p t = 1.

Record profile := Profile {
  attacks : attacker g -> vertex g -> R;
  defends : defender g -> edge g -> R }.

Definition mixed (s : profile) : Prop :=
  (forall a, distribution (attacks s a)) /\ (forall d, distribution (defends s d)).

(* All players draw independently. *)
Definition expectation (s : profile) (value : attack -> defence -> R) : R :=
  \sum_(x : attack) \sum_(y : defence)
    (\prod_a attacks s a (x a)) * (\prod_d defends s d (y d)) * value x y.

Definition attacker_utility (s : profile) a : R := expectation s (attacker_payoff a).
Definition defender_utility (s : profile) d : R := expectation s (defender_payoff d).

Definition with_attacker (s : profile) a (p : vertex g -> R) : profile :=
  Profile (fun b => if b == a then p else attacks s b) (defends s).
Definition with_defender (s : profile) d (p : edge g -> R) : profile :=
  Profile (attacks s) (fun k => if k == d then p else defends s k).

(* No player gains by any other mixed strategy. *)
Definition equilibrium (s : profile) : Prop :=
  [/\ mixed s,
      forall a p, distribution p -> attacker_utility (with_attacker s a p) a <= attacker_utility s a
    & forall d p, distribution p -> defender_utility (with_defender s d p) d <= defender_utility s d].

End Rules.
