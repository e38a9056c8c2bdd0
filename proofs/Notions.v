(* The words that Statements.v uses. Those about a profile are expectations, and assume no formula. *)
From mathcomp Require Import all_ssreflect all_algebra.
From ExactAD Require Export Game.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope ring_scope.

Definition order (G : graph) : nat := #|vertex G|.
Definition positive (R : realFieldType) (T : finType) (p : T -> R) : {set T} := [set t | 0 < p t].

Section Graphs.
Variables (R : realFieldType) (G : graph).
Implicit Types (F : {set edge G}) (f x : edge G -> R).

Definition vertices_of F : {set vertex G} := \bigcup_(e in F) ends e.
Definition degree F (v : vertex G) : nat := #|[set e in F | v \in ends e]|.
Definition edge_cover F : bool := vertices_of F == setT.
Definition edge_cover_number : nat := \big[minn/#|edge G|]_(F | edge_cover F) #|F|.
Definition vertex_cover (C : {set vertex G}) F : Prop := forall e, e \in F -> exists2 v, v \in C & v \in ends e.
Definition matching F : Prop := forall v, (degree F v <= 1)%N.
Definition perfect_matching F : Prop := forall v, degree F v = 1%N.
Definition independent (S : {set vertex G}) : Prop := forall e, ~~ (ends e \subset S).

Definition sum_at f (v : vertex G) : R := \sum_(e | v \in ends e) f e.
Definition fractional_perfect_matching f : Prop := (forall e, 0 <= f e) /\ forall v, sum_at f v = 1.

Definition vertex_disjoint (k : nat) (P : 'I_k -> {set edge G}) : Prop :=
  forall i j, i != j -> [disjoint vertices_of (P i) & vertices_of (P j)].

(* Definition 2.1: P lists the k partites of f. *)
Definition partites (k : nat) f (P : 'I_k -> {set edge G}) : Prop :=
  [/\ fractional_perfect_matching f, \bigcup_j P j = positive f, forall j, P j != set0, vertex_disjoint P
    & forall j, \sum_(e in P j) f e = (order G)%:R / (2 * k)%:R].
Definition has_partites (k : nat) : Prop := exists f (P : 'I_k -> {set edge G}), partites f P.

(* F is made of disjoint single edges and odd cycles, each given as the list of its vertices. *)
Definition made_of_pieces F : Prop :=
  exists pieces : seq (seq (vertex G)),
    [/\ uniq (flatten pieces),
        forall c, c \in pieces -> (size c == 2%N) || odd (size c) && (3 <= size c)%N
      & forall S, (exists2 e, e \in F & ends e = S) <->
                  (exists c v, [/\ c \in pieces, v \in c & S = [set v; next c v]])].

Definition triangle (T : {set vertex G}) : Prop :=
  #|T| = 3%N /\ forall u v, u \in T -> v \in T -> u != v -> exists e, ends e = [set u; v].

(* A least fractional edge cover has the total weight rho. *)
Definition fractional_cover x : Prop := (forall e, 0 <= x e) /\ forall v, 1 <= sum_at x v.
Definition fractional_independent (y : vertex G -> R) : Prop :=
  (forall v, 0 <= y v) /\ forall e, \sum_(v in ends e) y v <= 1.
Definition weight x : R := \sum_e x e.
Definition least_cover x : Prop := fractional_cover x /\ forall z, fractional_cover z -> weight x <= weight z.

(* The edges are put into bundles, so that one bundle alone covers each vertex. Whole pieces do that. *)
Definition bundled (I : finType) x (bundle : edge G -> I) : Prop :=
  forall v, exists i, 1 <= \sum_(e | (v \in ends e) && (bundle e == i)) x e.
Definition weight_of (I : finType) x (bundle : edge G -> I) (i : I) : R := \sum_(e | bundle e == i) x e.
End Graphs.

(* The expected share of one who joins the players of [others], when player k is there with probability p k. *)
Definition share_among (R : realFieldType) (T : finType) (others : {set T}) (p : T -> R) : R :=
  \sum_(S : {set T} | S \subset others)
    (\prod_(k in S) p k) * (\prod_(k in others :\: S) (1 - p k)) / #|S|.+1%:R.

Section Profiles.
Variables (R : realFieldType) (g : game) (s : profile R g).

(* P(Hit(d, v)), P(Hit(v)), |A|(v) and Prop_d(v). *)
Definition hit_by d (v : vertex g) : R := expectation s (fun _ y => (v \in ends (y d))%:R).
Definition hit (v : vertex g) : R := expectation s (fun _ y => (0 < defenders_on y v)%N%:R).
Definition expected_attackers (v : vertex g) : R := expectation s (fun x _ => (attackers_on x v)%:R).
Definition share d (v : vertex g) : R :=
  expectation s (fun _ y => #|[set k | (k != d) && (v \in ends (y k))]|.+1%:R^-1).

Definition min_hit : R := \big[Num.min/1]_v hit v.
Definition edge_value d (e : edge g) : R := \sum_(v in ends e) share d v * expected_attackers v.
Definition defense_ratio : R := (alpha g)%:R / \sum_d defender_utility s d.

(* Definition 6.1. *)
Definition defense_optimal : Prop :=
  equilibrium s /\ defense_ratio = Num.max 1 ((order g)%:R / (2 * delta g)%:R).

Definition attacked : {set vertex g} := \bigcup_a positive (attacks s a).
Definition guarded : {set edge g} := \bigcup_d positive (defends s d).
Definition hitters (v : vertex g) : nat := #|[set d | v \in vertices_of (positive (defends s d))]|.

Definition unidefender : Prop := forall v, (hitters v <= 1)%N.
Definition monodefender : Prop := forall v, hitters v = 1%N.
Definition attacker_pure : Prop := forall a, #|positive (attacks s a)| = 1%N.
Definition defender_pure : Prop := forall d, #|positive (defends s d)| = 1%N.

(* Definition 9.1. *)
Definition vertex_balanced : Prop := exists2 c, 0 < c & forall v, expected_attackers v / (hitters v)%:R = c.

(* The matching that the proof of Proposition 7.1 reads off the defenders. *)
Definition scaled_defence (e : edge g) : R := (order g)%:R / (2 * delta g)%:R * \sum_d defends s d e.
End Profiles.

Section Games.
Variables (R : realFieldType) (g : game).

Definition is_defense_optimal : Prop := exists s : profile R g, defense_optimal s.
Definition is_defender_pure : Prop := exists s : profile R g, equilibrium s /\ defender_pure s.
Definition is_pure : Prop := exists s : profile R g, [/\ equilibrium s, attacker_pure s & defender_pure s].
Definition is_optimal_on_a_perfect_matching : Prop :=
  exists s : profile R g, defense_optimal s /\ perfect_matching (guarded s).

Definition pure_profile (x : attack g) (y : defence g) : profile R g :=
  Profile (fun a v => (x a == v)%:R) (fun d e => (y d == e)%:R).

(* The profile in the proof of Theorem 6.3. *)
Definition partite_profile (f : edge g -> R) (P : defender g -> {set edge g}) : profile R g :=
  Profile (fun _ _ => (order g)%:R^-1)
          (fun d e => if e \in P d then (2 * delta g)%:R / (order g)%:R * f e else 0).
End Games.

(* Euclid's steps on L items and D defenders, as in docs/theory.md. The first argument bounds their number. *)
Section Euclid.
Variable R : realFieldType.

(* The budget and the need at the start, if the roots play z. *)
Fixpoint backwards (steps L D : nat) (z : R) : R * R :=
  if steps is n.+1 then
    if (D < L)%N then
      let k := (L.-1 %/ D)%N in
      let: (budget, need) := backwards n (L - k * D) D z in (budget + k%:R * need, need)
    else if (L < D)%N then
      let k := (D.-1 %/ L)%N in
      let: (budget, need) := backwards n L (D - k * L) z in
      (budget, 1 - (1 - need) * (1 - Num.min budget 1) ^+ k)
    else (z, z)
  else (z, z).

(* m = E(L, D, B). It need not exist in every real field. *)
Definition euclid_value (L D B : nat) (m : R) : Prop :=
  (D * B < L)%N /\ exists2 z, 0 < z < 1 & backwards (L + D) L D z = (B%:R, m).

Fixpoint upper_test (steps L D : nat) (budget need : R) : bool :=
  if budget <= 0 then true else
  if L == D then budget <= need else
  if steps is n.+1 then
    (0 < need) &&
    if (D < L)%N then
      let k := (L.-1 %/ D)%N in upper_test n (L - k * D) D (budget - k%:R * need) need
    else
      let k := (D.-1 %/ L)%N in
      (budget < 1) && upper_test n L (D - k * L) budget (1 - (1 - need) / (1 - budget) ^+ k)
  else false.

Definition passes_upper_test (L D B : nat) (q : R) : Prop := (D * B < L)%N /\ upper_test (L + D) L D B%:R q.
End Euclid.
