(* Section 9: with enough defenders for an edge cover, pure defenders catch every attacker. *)
From mathcomp Require Import all_ssreflect all_algebra.
From ExactAD Require Import Statements Sums Section4 Section5 Section6 Section7 Section8.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Balanced.
Variables (R : realFieldType) (g : game) (s : profile R g) (y : defence g).
Hypotheses (mixed_s : mixed s) (plays_y : plays s y).

Lemma hitters_if_plays v : hitters s v = defenders_on y v.
Proof. by apply: eq_card => d; rewrite !inE (support_of_point (plays_y d)) /vertices_of big_set1. Qed.

Lemma share_if_plays d v : share s d v = (defenders_on y v + (v \notin ends (y d)))%:R^-1.
Proof.
rewrite /share (expectation_if_plays mixed_s plays_y) /defenders_on [in RHS](cardsD1 d) inE.
by rewrite addnC addnA addn_negb; congr (_.+1%:R^-1); apply: eq_card => k; rewrite !inE.
Qed.

(* Each end of her own edge brings a defender the common ratio c, and no vertex brings more. *)
Lemma balanced_equilibrium : vertex_balanced s -> equilibrium s.
Proof.
case=> c c0 ratio; have cover : covers y.
  by move=> v; rewrite lt0n; apply: contraTneq c0 => none; rewrite -(ratio v) hitters_if_plays none invr0 mulr0 ltxx.
have AE v : expected_attackers s v = (defenders_on y v)%:R * c.
  by rewrite -(ratio v) hitters_if_plays mulrC divfK // pnatr_eq0 -lt0n.
apply/(@proposition_5_1 R g s mixed_s); split=> [v _|d e].
  by rewrite (min_hit_if_covers mixed_s plays_y) // (hit_if_plays mixed_s plays_y) cover.
rewrite plays_y ltr0n lt0b => /eqP<- e'; have -> : edge_value s d (y d) = \sum_(v in ends e') c.
  rewrite sumr_const two_ends -(two_ends (y d)) -sumr_const; apply: eq_bigr => v own.
  by rewrite share_if_plays own addn0 AE mulKf // pnatr_eq0 -lt0n.
apply: ler_sum => v _; rewrite share_if_plays AE ler_pdivr_mull ?ltr0n ?addn_gt0 ?cover //.
by rewrite ler_pmul2r // ler_nat leq_addr.
Qed.

Lemma proportional_attack c : covers y -> 0 < c -> (forall v, \sum_a attacks s a v = c * (defenders_on y v)%:R) ->
  [/\ equilibrium s, defender_pure s & vertex_balanced s].
Proof.
move=> cover c0 AE; have balanced : vertex_balanced s.
  by exists c => // v; rewrite expected_attackersE // AE hitters_if_plays mulfK // pnatr_eq0 -lt0n.
by split=> // [|d]; [apply: balanced_equilibrium | rewrite (support_of_point (plays_y d)) cards1].
Qed.
End Balanced.

Theorem proposition_9_1 : Proposition_9_1.
Proof. by move=> R g s ms /(defender_pure_plays ms)[y plays_y] /(balanced_equilibrium ms plays_y)[]. Qed.

Lemma covering_defence (g : game) : (edge_cover_number g <= delta g)%N -> exists y : defence g, covers y.
Proof.
move=> enough; have [F /eqP/setP cover small] : exists2 F : {set edge g}, edge_cover F & (#|F| <= delta g)%N.
  move: enough; rewrite /edge_cover_number; elim/big_ind: _ => [small|a b IHa IHb|F]; last by exists F.
    exists setT; rewrite ?cardsT //; apply/eqP/setP => v; have [e ve] := no_isolated_vertex v.
    by rewrite inE; apply/bigcupP; exists e.
  by rewrite geq_min => /orP[].
have /card_gt0P[v0 _] := some_vertex g; have [e0 _] := no_isolated_vertex v0.
exists [ffun d : defender g => nth e0 (enum F) d] => v; have := cover v; rewrite inE => /bigcupP[e Fe ve].
have early : (index e (enum F) < delta g)%N by rewrite (leq_trans _ small) // cardE index_mem mem_enum.
by apply/card_gt0P; exists (Ordinal early); rewrite inE ffunE nth_index ?mem_enum.
Qed.

Lemma defenders_on_total (g : game) (y : defence g) : (\sum_v defenders_on y v = 2 * delta g)%N.
Proof.
under eq_bigr do rewrite /defenders_on -sum1dep_card.
rewrite (exchange_big_dep xpredT) //= (eq_bigr (fun=> 2%N)) => [|d _]; first by rewrite sum_nat_const card_ord mulnC.
by rewrite sum1_card two_ends.
Qed.

Theorem existence_9_2 : Existence_9_2.
Proof.
move=> R g /covering_defence[y cover]; have d0 := twice_delta_positive R g.
pose s : profile R g := Profile (fun _ v => (defenders_on y v)%:R / (2 * delta g)%:R) (fun d e => (y d == e)%:R).
have ms : mixed s.
  split=> [a|d]; last exact: point_distribution.
  by split=> /= [v|]; rewrite ?divr_ge0 ?ler0n // -mulr_suml -natr_sum defenders_on_total mulfV // gt_eqF.
exists s; apply: (@proportional_attack R g s y ms _ ((alpha g)%:R / (2 * delta g)%:R)) => // [|v].
  by rewrite divr_gt0 // ltr0n some_attacker.
by rewrite /= sumr_const card_ord -[LHS]mulr_natl mulrA mulrAC.
Qed.

Theorem corollary_9_3 : Corollary_9_3.
Proof. by move=> R g /(existence_9_2 R)[s [eq_s pure _]]; apply: theorem_6_5; exists s. Qed.

Theorem corollary_9_4 : Corollary_9_4.
Proof.
move=> R g; split=> [[s [eq_s pure]]|/(existence_9_2 R)[s [eq_s pure _]]]; last by exists s.
exact: always_hit_needs_a_cover (equilibrium_mixed eq_s) (defender_pure_always_hits eq_s pure).
Qed.

Theorem existence_9_5 : Existence_9_5.
Proof.
move=> R g /covering_defence[y cover] /dvdnP[q alphaE]; have /card_gt0P[v0 _] := some_vertex g.
have [|x sizes] := @map_with_fibre_sizes _ _ v0 [set: attacker g] (fun v => q * defenders_on y v)%N.
  by rewrite -big_distrr /= defenders_on_total cardsT card_ord.
pose s := pure_profile R (finfun x) y.
have [||eq_s pure balanced] := @proportional_attack R g s y (pure_profile_mixed _ _ _) (fun _ _ => erefl) q%:R cover.
- by have := some_attacker g; rewrite ltr0n alphaE muln_gt0 => /andP[].
- move=> v; rewrite -natrM -sizes -sum1dep_card natr_sum [RHS]big_mkcond /=.
  by apply: eq_bigr => a _; rewrite ffunE inE; case: eqP.
exists s; split=> // [|a]; first exact/(optimal_if_always_hit eq_s)/defender_pure_always_hits.
by rewrite (@support_of_point _ _ (finfun x a)) ?cards1.
Qed.
