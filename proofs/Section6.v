(* Section 6: lower bounds on the Defense-Ratio, and two kinds of equilibrium that meet them. *)
From mathcomp Require Import all_ssreflect all_algebra.
From ExactAD Require Import Statements Sums Section2 Section4 Section5 Duality.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Weights.
Variables (R : realFieldType) (T : finType).
Implicit Types p : T -> R.

Lemma outside_support p t : 0 <= p t -> t \notin positive p -> p t = 0.
Proof. by rewrite inE le0r => /orP[/eqP|->]. Qed.

Lemma sum_on_support p : (forall t, 0 <= p t) -> \sum_(t in positive p) p t = \sum_t p t.
Proof. by move=> p0; apply: big_rmcond => t; apply: outside_support. Qed.

Lemma support_of_point (t : T) p : (forall u, p u = (t == u)%:R) -> positive p = [set t].
Proof. by move=> pE; apply/setP => u; rewrite !inE pE ltr0n lt0b eq_sym. Qed.
End Weights.

Section Graphs.
Variables (R : realFieldType) (G : graph).

Lemma some_end (e : edge G) : exists v, v \in ends e.
Proof. by apply/card_gt0P; rewrite two_ends. Qed.

Lemma order_positive : 0 < (order G)%:R :> R.
Proof. by rewrite ltr0n some_vertex. Qed.

Lemma sum_at_total (f : edge G -> R) : \sum_v sum_at f v = (\sum_e f e) *+ 2.
Proof.
rewrite (exchange_big_dep xpredT) //= -sumrMnl; apply: eq_bigr => e _.
by rewrite -(two_ends e) -sumr_const.
Qed.
End Graphs.

Lemma twice_delta_positive (R : realFieldType) (g : game) : 0 < (2 * delta g)%:R :> R.
Proof. by rewrite ltr0n muln_gt0 some_defender. Qed.

Section Mixed.
Variables (R : realFieldType) (g : game) (s : profile R g).
Hypothesis mixed_s : mixed s.

Lemma defends_nonnegative d e : 0 <= defends s d e.
Proof. by case: (mixed_s.2 d). Qed.

Lemma min_hit_at v : (forall u, hit s v <= hit s u) -> min_hit s = hit s v.
Proof. by move=> least; apply/le_anti; rewrite min_hit_le le_min_hit ?hit_le1. Qed.

Lemma min_hit_constant c : (forall v, hit s v = c) -> min_hit s = c.
Proof. by move=> hits; have /card_gt0P[v _] := some_vertex g; rewrite (@min_hit_at v) // => u; rewrite !hits. Qed.
End Mixed.

Theorem corollary_6_1 : Corollary_6_1.
Proof.
move=> R g s eq_s; split; first exact: min_hit_gt0.
rewrite /defense_ratio (@proposition_5_4 R g s eq_s) invfM mulVKf //.
by rewrite pnatr_eq0 -lt0n some_attacker.
Qed.

Theorem corollary_6_2 : Corollary_6_2.
Proof.
move=> R g s eq_s; have [m0 ->] := corollary_6_1 eq_s.
rewrite -invf_div lef_pinv ?posrE ?divr_gt0 ?order_positive ?twice_delta_positive //.
exact: (@lemma_4_3 R g s (equilibrium_mixed eq_s)).
Qed.

Section Optimal.
Variables (R : realFieldType) (g : game) (s : profile R g).
Hypothesis equilibrium_s : equilibrium s.

Lemma defense_ratio_at_least_one : 1 <= defense_ratio s.
Proof.
have [m0 ->] := corollary_6_1 equilibrium_s.
by rewrite invf_ge1 //; apply/min_hit_le1/equilibrium_mixed.
Qed.

Lemma optimal_if_always_hit : min_hit s = 1 -> defense_optimal s.
Proof.
move=> m1; split=> //; have := corollary_6_2 equilibrium_s.
by rewrite (corollary_6_1 equilibrium_s).2 m1 invr1 => /max_l.
Qed.

Lemma optimal_if_evenly_hit : min_hit s = (2 * delta g)%:R / (order g)%:R -> defense_optimal s.
Proof.
move=> mE; split=> //; have := defense_ratio_at_least_one.
by rewrite (corollary_6_1 equilibrium_s).2 mE invf_div => /max_r.
Qed.
End Optimal.

Section Partites.
Variables (R : realFieldType) (g : game) (f : edge g -> R) (P : defender g -> {set edge g}).
Hypothesis partites_P : partites f P.
Let s := partite_profile f P.
Let c : R := (2 * delta g)%:R / (order g)%:R.
Let c_positive : 0 < c. Proof. by rewrite divr_gt0 ?order_positive ?twice_delta_positive. Qed.

Lemma partite_profile_mixed : mixed s.
Proof.
have [[f0 _] _ _ _ weights] := partites_P; split=> [a|d]; split=> /= [t|].
- by rewrite invr_ge0 ler0n.
- by rewrite sumr_const -[LHS]mulr_natr mulVf // gt_eqF // order_positive.
- by case: ifP => // _; rewrite mulr_ge0 // ltW.
- by rewrite -big_mkcond /= -mulr_sumr weights -/c -invf_div mulfV // gt_eqF.
Qed.
Let mixed_s := partite_profile_mixed.

Lemma partite_profile_guarded : guarded s = positive f.
Proof.
have [_ cover _ _ _] := partites_P; rewrite -cover; apply: eq_bigr => d _; apply/setP => e.
rewrite inE /=; case: ifP => [Pe|]; last by rewrite ltxx.
have : e \in positive f by rewrite -cover; apply/bigcupP; exists d.
by rewrite inE; apply: mulr_gt0.
Qed.

Lemma partite_unique d k e e' v : e \in P d -> e' \in P k -> v \in ends e -> v \in ends e' -> k = d.
Proof.
have [_ _ _ apart _] := partites_P; move=> Pe Pe' ve ve'; apply/eqP/negPn/negP => /apart/pred0P/(_ v)/negP[] /=.
by apply/andP; split; apply/bigcupP; [exists e' | exists e].
Qed.

Lemma partite_hit_by d e v : e \in P d -> v \in ends e -> forall k, hit_by s k v = (d == k)%:R * c.
Proof.
have [[f0 f1] cover _ _ _] := partites_P; move=> Pe ve k; rewrite hit_byE //.
case: eqP => [<-|dk]; last first.
  by rewrite mul0r; apply: big1 => e' ve' /=; case: ifP => // Pe'; case: dk; rewrite (partite_unique Pe Pe' ve).
rewrite mulrC -[true%:R](f1 v) mulr_sumr; apply: eq_bigr => e' ve' /=; case: ifPn => // out.
rewrite (outside_support (f0 e')) ?mulr0 // -cover; apply: contra out => /bigcupP[j _ Pe'].
by rewrite -(partite_unique Pe Pe' ve).
Qed.

Lemma partite_hit v : hit s v = c.
Proof.
have [matching_f cover _ _ _] := partites_P; have [e ve fe] := positive_edge_at v matching_f.
have /bigcupP[d _ Pe] : e \in \bigcup_j P j by rewrite cover inE.
have hits := partite_hit_by Pe ve.
rewrite hitE // (bigD1 d) //= big1 => [|k /negPf kd]; last by rewrite hits eq_sym kd mul0r subr0.
by rewrite hits eqxx mul1r mulr1 subKr.
Qed.

(* A defender is alone on her own partite, so she shares with nobody. *)
Lemma partite_share d e v : e \in P d -> v \in ends e -> share s d v = 1.
Proof.
move=> Pe ve; apply: share_alone => // k /negPf other.
by rewrite (partite_hit_by Pe ve) eq_sym other mul0r.
Qed.

Lemma partite_profile_optimal : defense_optimal s.
Proof.
have mE := min_hit_constant mixed_s partite_hit; apply: (optimal_if_evenly_hit _ mE).
apply/(@proposition_5_1 R g s mixed_s); split=> [v _|d e]; first by rewrite mE partite_hit.
rewrite [defends _ _ _]/=; case: ifP => [Pe _ e'|]; last by rewrite ltxx.
pose A : R := \sum_(a : attacker g) (order g)%:R^-1.
have AE v : expected_attackers s v = A by rewrite expected_attackersE.
have -> : edge_value s d e = \sum_(v in ends e') A.
  rewrite sumr_const two_ends -(two_ends e) -sumr_const; apply: eq_bigr => v ve.
  by rewrite (partite_share Pe ve) AE mul1r.
apply: ler_sum => v _; rewrite AE ler_pimull ?share_le1 //.
by apply: sumr_ge0 => a _; rewrite invr_ge0 ler0n.
Qed.
End Partites.

Theorem claim_6_4 : Claim_6_4.
Proof. exact: partite_hit. Qed.

Theorem theorem_6_3 : Theorem_6_3.
Proof. by move=> R g [f [P /partite_profile_optimal optimal]]; exists (partite_profile f P). Qed.

Section PureDefence.
Variables (R : realFieldType) (g : game) (s : profile R g).
Hypothesis mixed_s : mixed s.

Definition plays (y : defence g) : Prop := forall d e, defends s d e = (y d == e)%:R.
Definition covers (y : defence g) : Prop := forall v, (0 < defenders_on y v)%N.

Lemma defender_pure_plays : defender_pure s -> exists y, plays y.
Proof.
move=> pure; have /fin_all_exists[y yE] d : exists e, positive (defends s d) = [set e] by apply/cards1P/eqP.
exists (finfun y) => d e; rewrite ffunE; have [p0 p1] := mixed_s.2 d; case: eqVneq => [<-|other].
  by rewrite -[RHS]p1 -sum_on_support // yE big_set1.
by apply: outside_support; rewrite // yE inE eq_sym.
Qed.

Variable y : defence g.
Hypothesis plays_y : plays y.

Lemma expectation_if_plays (F : defence g -> R) : expectation s (fun _ z => F z) = F y.
Proof.
rewrite expectation_of_defence // -[RHS]mean_of_points; apply: eq_bigr => z _.
by under eq_bigr do rewrite plays_y.
Qed.

Lemma hit_if_plays v : hit s v = (0 < defenders_on y v)%N%:R.
Proof. exact: expectation_if_plays. Qed.

Lemma min_hit_if_covers : covers y -> min_hit s = 1.
Proof. by move=> cover; apply: min_hit_constant => // v; rewrite hit_if_plays cover. Qed.

Lemma equilibrium_covers : equilibrium s -> covers y.
Proof.
move=> eq_s v; have := lt_le_trans (corollary_6_1 eq_s).1 (min_hit_le s v).
by rewrite hit_if_plays ltr0n lt0b.
Qed.
End PureDefence.

Lemma defender_pure_always_hits (R : realFieldType) (g : game) (s : profile R g) :
  equilibrium s -> defender_pure s -> min_hit s = 1.
Proof.
move=> eq_s; have ms := equilibrium_mixed eq_s; case/(defender_pure_plays ms) => y plays_y.
exact: (min_hit_if_covers ms plays_y (equilibrium_covers ms plays_y eq_s)).
Qed.

Theorem theorem_6_5 : Theorem_6_5.
Proof. by move=> R g [s [eq_s pure]]; exists s; apply/(optimal_if_always_hit eq_s)/defender_pure_always_hits. Qed.

(* The union bound, averaged over a fractional independent set. *)
Lemma min_hit_times_independent (R : realFieldType) (g : game) (s : profile R g) (y : vertex g -> R) :
  mixed s -> fractional_independent y -> min_hit s * (\sum_v y v) <= (delta g)%:R.
Proof.
move=> ms [y0 y1]; apply: (@le_trans _ _ (\sum_d \sum_v sum_at (defends s d) v * y v)).
  rewrite exchange_big mulr_sumr; apply: ler_sum => v _; rewrite -mulr_suml ler_wpmul2r //.
  apply: le_trans (min_hit_le s v) (le_trans (hit_le_sum ms v) _).
  by apply: ler_sum => d _; rewrite hit_byE.
rewrite -[in X in _ <= X](card_ord (delta g)) -sumr_const; apply: ler_sum => d _; have [p0 p1] := ms.2 d.
by rewrite sum_over_ends -[X in _ <= X]p1; apply: ler_sum => e _; apply: ler_pimulr.
Qed.

Theorem result_C : Result_C.
Proof.
move=> R g s eq_s x [_ least]; rewrite le_maxl defense_ratio_at_least_one //=.
have [z [y [[cover_z _] independent_y same _]]] := @duality R g; have [m0 ->] := corollary_6_1 eq_s.
rewrite ler_pdivr_mulr ?ltr0n ?some_defender // ler_pdivl_mull //.
apply: le_trans (min_hit_times_independent (equilibrium_mixed eq_s) independent_y).
by rewrite ler_pmul2l // same least.
Qed.
