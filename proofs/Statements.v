(* What is proved. The statement Lemma_3_1 is proved by the theorem lemma_3_1, and so on for the others.
   Numbers are those of arXiv:0812.4206, and Lifting and results A to F are in docs/theory.md. *)
From mathcomp Require Import all_ssreflect all_algebra.
From ExactAD Require Export Notions.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope ring_scope.

(* ---- The definitions are not empty ---- *)

Definition Some_equilibrium := forall R : realFieldType,
  exists (g : game) (s : profile R g), [/\ alpha g = 1%N, delta g = 2%N, order g = 3%N, equilibrium s & min_hit s = 3%:R / 4%:R].

(* In one profile only the attacker can gain, and in the other only the defender. *)
Definition Some_non_equilibria := forall R : realFieldType,
  exists (g : game) (s t : profile R g),
    [/\ mixed s /\ ~ equilibrium s, mixed t /\ ~ equilibrium t,
        forall d p, distribution p -> defender_utility (with_defender s d p) d <= defender_utility s d
      & forall a p, distribution p -> attacker_utility (with_attacker t a p) a <= attacker_utility t a].

(* ---- Section 2 ---- *)

Definition Lemma_2_1 := forall (R : realFieldType) (G : graph) (f : edge G -> R) e u v,
  fractional_perfect_matching f -> e \in positive f -> ends e = [set u; v] ->
  degree (positive f) u = 1%N -> degree (positive f) v = 1%N.

Definition Proposition_2_13 := forall (R : realFieldType) (G : graph) k (f : edge G -> R) (P : 'I_k -> _),
  partites f P -> forall j, (#|vertices_of (P j)| * k = order G)%N.

Definition Corollary_2_14 := forall (R : realFieldType) (G : graph) k,
  has_partites R G k -> (k %| order G)%N /\ (2 * k <= order G)%N.

Definition Proposition_2_15 := forall R : realFieldType,
  exists (G : graph) k, has_partites R G k /\ (2 * k < order G)%N.

Definition Proposition_2_16 := forall (R : realFieldType) (G : graph) k (f f' : edge G -> R) (P : 'I_k -> _),
  partites f P -> fractional_perfect_matching f' -> positive f' \subset positive f ->
  exists P' : 'I_k -> _, partites f' P'.

Definition Proposition_2_17 := forall (R : realFieldType) (G : graph) k,
  has_partites R G k <->
  exists P : 'I_k -> {set edge G},
    [/\ forall j, P j != set0, vertex_disjoint P, edge_cover (\bigcup_j P j), forall j, made_of_pieces (P j)
      & forall j, (#|vertices_of (P j)| * k = order G)%N].

Definition Proposition_2_18 := forall (R : realFieldType) (G : graph) k, order G = (2 * k)%N ->
  has_partites R G k <-> exists F : {set edge G}, perfect_matching F.

Definition Proposition_2_19 := forall (R : realFieldType) (G : graph) k, order G = (3 * k)%N ->
  has_partites R G k <->
  exists Ts : {set {set vertex G}}, partition Ts setT /\ forall T, T \in Ts -> triangle T.

(* ---- Section 3. The n - 1 variables are indexed by T ---- *)

Definition Lemma_3_1 := forall (R : realFieldType) (T : finType) (x : T -> R),
  (\sum_(l < #|T|.+1) (l.+1%:R)^-1 *
     (\sum_(S : {set T} | #|S| == l) (\prod_(k in S) x k) * (\prod_(k in ~: S) (1 - x k))))
  = \sum_(l < #|T|.+1) (-1) ^+ l / l.+1%:R * \sum_(S : {set T} | #|S| == l) \prod_(k in S) x k.

(* ---- Section 4 ---- *)

Notation "'in_every_profile' ( R , g , s ) P" :=
  (forall (R : realFieldType) (g : game) (s : profile R g), mixed s -> P)
  (at level 200, R name, g name, s name, only parsing).
Notation "'in_every_equilibrium' ( R , g , s ) P" :=
  (forall (R : realFieldType) (g : game) (s : profile R g), equilibrium s -> P)
  (at level 200, R name, g name, s name, only parsing).

(* The paper takes these as definitions, and the checker computes by them. *)
Definition Formulas := in_every_profile (R, g, s) forall v,
  [/\ forall d, hit_by s d v = sum_at (defends s d) v,
      hit s v = 1 - \prod_d (1 - hit_by s d v),
      expected_attackers s v = \sum_a attacks s a v
    & forall d, share s d v = share_among [set~ d] (fun k => hit_by s k v)].

Definition Observation_4_1 := in_every_profile (R, g, s)
  \sum_(v in attacked s) expected_attackers s v = (alpha g)%:R.

Definition Observation_4_2 := in_every_profile (R, g, s) forall v,
  if (hitters s v <= 1)%N then hit s v = \sum_d hit_by s d v else hit s v < \sum_d hit_by s d v.

Definition Lemma_4_1 := in_every_profile (R, g, s) forall v,
  hit s v = \sum_(l < delta g) (-1) ^+ l * \sum_(S : {set defender g} | #|S| == l.+1) \prod_(d in S) hit_by s d v.

Definition Lemma_4_2 := in_every_profile (R, g, s)
  (unidefender s -> \sum_v hit s v = (2 * delta g)%:R) /\ (~ unidefender s -> \sum_v hit s v < (2 * delta g)%:R).

Definition Lemma_4_3 := in_every_profile (R, g, s) min_hit s <= (2 * delta g)%:R / (order g)%:R.

Definition Lemma_4_4 := in_every_profile (R, g, s) forall v, hit s v = 1 -> exists d, hit_by s d v = 1.

Definition Lemma_4_5 := in_every_profile (R, g, s) forall d v,
  share s d v = \sum_(l < delta g) (-1) ^+ l / l.+1%:R *
    \sum_(S : {set defender g} | (d \notin S) && (#|S| == l)) \prod_(k in S) hit_by s k v.

Definition Lemma_4_6 := in_every_profile (R, g, s) forall a,
  attacker_utility s a = \sum_v attacks s a v * (1 - hit s v).

Definition Lemma_4_7 := in_every_profile (R, g, s) forall v, hit s v = \sum_d hit_by s d v * share s d v.

Definition Lemma_4_8 := in_every_profile (R, g, s) forall d,
  defender_utility s d = \sum_v hit_by s d v * share s d v * expected_attackers s v.

(* ---- Section 5 ---- *)

Definition Proposition_5_1 := in_every_profile (R, g, s)
  equilibrium s <->
  (forall v, v \in attacked s -> hit s v = min_hit s) /\
  (forall d e, 0 < defends s d e -> forall e', edge_value s d e' <= edge_value s d e).

Definition Lemma_5_2 := in_every_equilibrium (R, g, s) forall a u v,
  0 < attacks s a v -> u \notin positive (attacks s a) -> hit s v <= hit s u.

(* Mended: the paper has delta = 1 only in the sentence before the statement. *)
Definition Proposition_5_3 := in_every_profile (R, g, s) delta g = 1%N ->
  equilibrium s <->
  (forall v, v \in attacked s -> hit s v = min_hit s) /\
  (forall e, e \in guarded s -> forall e',
     \sum_(v in ends e') expected_attackers s v <= \sum_(v in ends e) expected_attackers s v).

Definition Proposition_5_4 := in_every_equilibrium (R, g, s)
  \sum_d defender_utility s d = (alpha g)%:R * min_hit s.

Definition Proposition_5_5 := in_every_equilibrium (R, g, s) edge_cover (guarded s).

Definition Corollary_5_6 := in_every_equilibrium (R, g, s) unidefender s -> monodefender s.

Definition Proposition_5_7 := in_every_equilibrium (R, g, s) vertex_cover (attacked s) (guarded s).

Definition Proposition_5_8 := forall (R : realFieldType) (g : game) (x : attack g) (y : defence g),
  equilibrium (pure_profile R x y) <->
  edge_cover [set y d | d : defender g] /\
  forall d, \sum_(v in ends (y d)) (attackers_on x v)%:R / (defenders_on y v)%:R =
    \big[Num.max/0]_e \sum_(v in ends e)
      (attackers_on x v)%:R / #|[set k | (k != d) && (v \in ends (y k))]|.+1%:R :> R.

Definition Proposition_5_9 := forall (R : realFieldType) (g : game), is_pure R g ->
  (edge_cover_number g <= delta g)%N /\
  exists (F : {set edge g}) C, [/\ edge_cover F, vertex_cover C F & (#|C| <= alpha g)%N].

(* ---- Section 6 ---- *)

Definition Corollary_6_1 := in_every_equilibrium (R, g, s) 0 < min_hit s /\ defense_ratio s = (min_hit s)^-1.

Definition Corollary_6_2 := in_every_equilibrium (R, g, s) (order g)%:R / (2 * delta g)%:R <= defense_ratio s.

Definition Theorem_6_3 := forall (R : realFieldType) (g : game),
  has_partites R g (delta g) -> is_defense_optimal R g.

Definition Claim_6_4 := forall (R : realFieldType) (g : game) (f : edge g -> R) (P : defender g -> _),
  partites f P -> forall v, hit (partite_profile f P) v = (2 * delta g)%:R / (order g)%:R.

Definition Theorem_6_5 := forall (R : realFieldType) (g : game), is_defender_pure R g -> is_defense_optimal R g.

Definition Proposition_6_6 := forall R : realFieldType, exists (G : graph) k,
  has_partites R G k /\ forall a (some_a : (0 < a)%N) (some_d : (0 < k)%N), ~ is_defender_pure R (Game G some_a some_d).

(* ---- Section 7 ---- *)

Definition few_defenders (g : game) := (2 * delta g <= order g)%N.

Definition Proposition_7_1 := forall (R : realFieldType) (g : game), few_defenders g ->
  is_defense_optimal R g -> has_partites R g (delta g).

Definition Claim_7_2 := forall (R : realFieldType) (g : game) (s : profile R g), few_defenders g ->
  defense_optimal s -> forall v, sum_at (scaled_defence s) v = 1.

Definition Claim_7_3 := forall (R : realFieldType) (g : game) (s : profile R g), few_defenders g ->
  defense_optimal s ->
  forall d, \sum_(e in positive (defends s d)) scaled_defence s e = (order g)%:R / (2 * delta g)%:R.

Definition Theorem_7_4 := forall (R : realFieldType) (g : game), few_defenders g ->
  is_defense_optimal R g <-> has_partites R g (delta g).

Definition Corollary_7_5 := forall (R : realFieldType) (g : game), few_defenders g ->
  is_defense_optimal R g -> (delta g %| order g)%N.

Definition Corollary_7_6 := forall (R : realFieldType) (g : game), order g = (2 * delta g)%N ->
  is_defense_optimal R g <-> exists F : {set edge g}, perfect_matching F.

Definition Theorem_7_8 := forall (R : realFieldType) (g : game) (F : {set edge g}),
  few_defenders g -> perfect_matching F ->
  is_optimal_on_a_perfect_matching R g <-> (2 * delta g %| order g)%N.

Definition Proposition_7_9 := forall (R : realFieldType) (g : game) (F : {set edge g}),
  few_defenders g -> perfect_matching F ->
  (2 * delta g %| order g)%N -> is_optimal_on_a_perfect_matching R g.

Definition Proposition_7_10 := forall (R : realFieldType) (g : game), few_defenders g ->
  is_optimal_on_a_perfect_matching R g -> (2 * delta g %| order g)%N.

Definition Claim_7_11 := forall (R : realFieldType) (g : game) (s : profile R g), few_defenders g ->
  defense_optimal s -> perfect_matching (guarded s) ->
  forall d, (#|positive (defends s d)| * (2 * delta g) = order g)%N.

(* ---- Sections 8 and 9 ---- *)

Definition Theorem_8_1 := forall (R : realFieldType) (g : game),
  (order g < 2 * delta g)%N -> (delta g < edge_cover_number g)%N -> ~ is_defense_optimal R g.

Definition Proposition_9_1 := in_every_profile (R, g, s) defender_pure s -> vertex_balanced s ->
  forall d p, distribution p -> defender_utility (with_defender s d p) d <= defender_utility s d.

(* Theorems 9.2 and 9.5, without the running time. *)
Definition Existence_9_2 := forall (R : realFieldType) (g : game), (edge_cover_number g <= delta g)%N ->
  exists s : profile R g, [/\ equilibrium s, defender_pure s & vertex_balanced s].

Definition Existence_9_5 := forall (R : realFieldType) (g : game),
  (edge_cover_number g <= delta g)%N -> (2 * delta g %| alpha g)%N ->
  exists s : profile R g, [/\ defense_optimal s, attacker_pure s, defender_pure s & vertex_balanced s].

Definition Corollary_9_3 := forall (R : realFieldType) (g : game),
  (edge_cover_number g <= delta g)%N -> is_defense_optimal R g.

Definition Corollary_9_4 := forall (R : realFieldType) (g : game),
  is_defender_pure R g <-> (edge_cover_number g <= delta g)%N.

(* ---- Beyond the paper ---- *)

(* A least cover exists, and an independent set with values 0, 1/2 and 1 weighs as much. *)
Definition Duality := forall (R : realFieldType) (G : graph),
  exists (x : edge G -> R) (y : vertex G -> R),
    [/\ least_cover x, fractional_independent y, \sum_v y v = weight x
      & forall v, y v *+ 2 \in [:: 0; 1; 2%:R]].

Definition Lifting := forall (R : realFieldType) (g : game) (I : finType) (x : edge g -> R) (y : vertex g -> R)
    (bundle : edge g -> I) (p : defender g -> I -> R) (b : I -> R) (U : defender g -> R) (m : R),
  fractional_cover x -> fractional_independent y -> \sum_v y v = weight x -> bundled x bundle ->
  (forall d i, 0 <= p d i <= 1) -> (forall d, \sum_i weight_of x bundle i * p d i = 1) ->
  (forall i, \prod_d (1 - p d i) = 1 - m) -> (forall i, 0 < b i) ->
  (forall d i, b i * share_among [set~ d] (p^~ i) <= U d) ->
  (forall d i, 0 < p d i -> b i * share_among [set~ d] (p^~ i) = U d) ->
  let attack v := y v * sum_at (fun e => x e * b (bundle e)) v in
  let s : profile R g := Profile (fun _ v => attack v / \sum_u attack u) (fun d e => p d (bundle e) * x e) in
  equilibrium s /\ min_hit s = m.

Definition Result_A := forall (R : realFieldType) (g : game) k (x : edge g -> R) (bundle : edge g -> 'I_k),
  least_cover x -> bundled x bundle -> (k %| delta g)%N -> (forall i, weight_of x bundle i = weight x / k%:R) ->
  exists s : profile R g, equilibrium s /\ min_hit s = 1 - (1 - k%:R / weight x) ^+ (delta g %/ k).

Definition Result_B := in_every_equilibrium (R, g, s) forall x : edge g -> R, least_cover x ->
  defense_ratio s <= (1 - (1 - (weight x)^-1) ^+ delta g)^-1.

Definition Result_C := in_every_equilibrium (R, g, s) forall x : edge g -> R, least_cover x ->
  Num.max 1 (weight x / (delta g)%:R) <= defense_ratio s.

Definition Result_D := forall (R : realFieldType) (g : game) (F : {set edge g}) (m : R),
  least_cover (fun e => (e \in F)%:R : R) -> euclid_value #|F| (delta g) 1 m ->
  exists s : profile R g, equilibrium s /\ min_hit s = m.

(* Over a real closed field, the value that results D and E assume exists and is unique. *)
Definition Euclid_value_exists := forall (R : rcfType) (L D B : nat), (0 < D)%N -> (0 < B)%N -> (D * B < L)%N ->
  exists m : R, euclid_value L D B m /\ forall m', euclid_value L D B m' -> m' = m.

(* [bounds L D B q] says that q is at least E(L, D, B), in one of the two senses below. *)
Definition bounds_min_hit (bounds : forall R : realFieldType, nat -> nat -> nat -> R -> Prop) :=
  in_every_profile (R, g, s) forall q : R,
  (forall S : {set vertex g}, independent S -> bounds R #|S| (delta g) 1%N q -> min_hit s <= q) /\
  (forall (x : edge g -> R) L, least_cover x -> weight x *+ 2 = L%:R -> bounds R L (delta g) 2%N q -> min_hit s <= q).

Definition Result_E :=
  bounds_min_hit euclid_value /\
  in_every_profile (R, g, s) forall nu, (forall F : {set edge g}, matching F -> (#|F| <= nu)%N) ->
    min_hit s <= (delta g + nu)%:R / (order g)%:R.

Definition Upper_test := bounds_min_hit passes_upper_test.

(* The territories are the bundles with a crowd, and the others are the rest. *)
Definition Result_F := forall (R : realFieldType) (g : game) (I : finType) (x : edge g -> R)
    (bundle : edge g -> I) (crowd : I -> nat) (m : R),
  let W := weight_of x bundle in
  let q i := (1 - (W i)^-1) ^+ crowd i in
  least_cover x -> bundled x bundle -> 1 < weight x ->
  (\sum_i crowd i).+1 = delta g -> (forall i, (0 < crowd i)%N -> 1 < W i) ->
  1 - m = (weight x - 1) / (\sum_i W i / q i) -> (forall i, 1 - m <= q i) ->
  exists s : profile R g, equilibrium s /\ min_hit s = m.
