(* Section 5: which profiles are equilibria. *)
From mathcomp Require Import all_ssreflect all_algebra.
From ExactAD Require Import Statements Sums Section3 Section4.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Lemma defender_utility_by_edges (R : realFieldType) (g : game) (s : profile R g) : mixed s ->
  forall d, defender_utility s d = \sum_e defends s d e * edge_value s d e.
Proof. by move=> ms d; rewrite lemma_4_8 // -sum_over_ends; apply: eq_bigr => v _; rewrite hit_byE // mulrA. Qed.

Section Deviations.
Variables (R : realFieldType) (g : game) (s : profile R g).
Hypothesis ms : mixed s.

Lemma mixed_with_attacker a p : distribution p -> mixed (with_attacker s a p).
Proof. by case: ms => da dd dp; split=> //= b; case: ifP. Qed.

Lemma mixed_with_defender d p : distribution p -> mixed (with_defender s d p).
Proof. by case: ms => da dd dp; split=> //= k; case: ifP. Qed.

Lemma attacker_deviation a p : distribution p -> attacker_utility (with_attacker s a p) a = \sum_v p v * (1 - hit s v).
Proof.
move/(mixed_with_attacker a) => mt; rewrite lemma_4_6 //= eqxx.
by apply: eq_bigr => v _; rewrite /hit !expectation_of_defence.
Qed.

Lemma defender_deviation d p : distribution p ->
  defender_utility (with_defender s d p) d = \sum_e p e * edge_value s d e.
Proof.
move/(mixed_with_defender d) => mt; rewrite defender_utility_by_edges //= eqxx.
apply: eq_bigr => e _; congr (_ * _); apply: eq_bigr => v _; rewrite !expected_attackersE // !shareE //.
by congr (_ * _); apply: eq_share_among => k; rewrite !inE !hit_byE //= => /negbTE->.
Qed.

Lemma attacker_best_reply a :
  (forall p, distribution p -> attacker_utility (with_attacker s a p) a <= attacker_utility s a) <->
  (forall v, 0 < attacks s a v -> hit s v = min_hit s).
Proof.
have [only_if if_top] := best_replyP (fun v => 1 - hit s v) (ms.1 a); rewrite lemma_4_6 //.
split=> [best v pos|least p dp].
  have [u min_u] := min_hit_attained ms; apply/eqP; rewrite eq_le min_hit_le andbT -min_u -ler_opp2 -(ler_add2l 1).
  by apply: only_if => // p dp; rewrite -(attacker_deviation a) // best.
by rewrite attacker_deviation //; apply: if_top => // v /least-> u; rewrite ler_sub // min_hit_le.
Qed.

Lemma defender_best_reply d :
  (forall p, distribution p -> defender_utility (with_defender s d p) d <= defender_utility s d) <->
  (forall e, 0 < defends s d e -> forall e', edge_value s d e' <= edge_value s d e).
Proof.
apply: iff_trans (best_replyP _ (ms.2 d)); rewrite (defender_utility_by_edges ms).
by split=> best p dp; have := best p dp; rewrite defender_deviation.
Qed.

Lemma edge_value_ge0 d e : 0 <= edge_value s d e.
Proof. by apply: sumr_ge0 => v _; rewrite mulr_ge0 ?share_ge0 ?expected_attackers_ge0. Qed.

Lemma edge_value_gt0P d e : reflect (exists2 v, v \in attacked s & v \in ends e) (0 < edge_value s d e).
Proof.
have pos v : (0 < share s d v * expected_attackers s v) = (v \in attacked s).
  by rewrite pmulr_rgt0 ?share_gt0 // expected_attackers_gt0.
apply: (iffP (sum_gt0P _)) => [v _|[v ve]|[v av ve]]; first by rewrite mulr_ge0 ?share_ge0 ?expected_attackers_ge0.
  by rewrite pos; exists v.
by exists v; rewrite ?pos.
Qed.

Lemma total_defender_utility : \sum_d defender_utility s d = \sum_v hit s v * expected_attackers s v.
Proof.
under eq_bigr do rewrite lemma_4_8 //.
by rewrite exchange_big; apply: eq_bigr => v _; rewrite lemma_4_7 // mulr_suml.
Qed.
End Deviations.

Theorem proposition_5_1 : Proposition_5_1.
Proof.
move=> R g s ms; split=> [[_ att def]|[att def]]; split=> //.
- by move=> v /attackedP[a]; apply: (attacker_best_reply ms a).1 (att a) v.
- by move=> d; apply/(defender_best_reply ms)/def.
- by move=> a; apply/(attacker_best_reply ms) => v pos; apply/att/attackedP; exists a.
by move=> d; apply/(defender_best_reply ms)/def.
Qed.

Section Equilibrium.
Variables (R : realFieldType) (g : game) (s : profile R g).
Hypothesis es : equilibrium s.

Lemma equilibrium_mixed : mixed s.
Proof. by case: es. Qed.
Let ms := equilibrium_mixed.

Lemma attacked_hit v : v \in attacked s -> hit s v = min_hit s.
Proof. exact: ((proposition_5_1 ms).1 es).1. Qed.

Lemma edge_value_le_utility d e : edge_value s d e <= defender_utility s d.
Proof.
rewrite defender_utility_by_edges //; apply: average_ge (ms.2 d) _ => e' pos.
exact: ((proposition_5_1 ms).1 es).2.
Qed.

Lemma played_edge_value d e : 0 < defends s d e -> edge_value s d e = defender_utility s d.
Proof.
rewrite defender_utility_by_edges //; apply: average_at_top (ms.2 d) _ => e'.
by rewrite -defender_utility_by_edges // edge_value_le_utility.
Qed.

Lemma defender_utility_gt0 d : 0 < defender_utility s d.
Proof.
pose a := Ordinal (some_attacker g); have [v pos] := distribution_support (ms.1 a).
have [e ve] := no_isolated_vertex v; apply: lt_le_trans (edge_value_le_utility d e).
by apply/(edge_value_gt0P ms); exists v => //; apply/attackedP; exists a.
Qed.
End Equilibrium.

Theorem lemma_5_2 : Lemma_5_2.
Proof. by move=> R g s es a u v pos _; rewrite (attacked_hit es) ?min_hit_le //; apply/attackedP; exists a. Qed.

Theorem proposition_5_3 : Proposition_5_3.
Proof.
move=> R g s ms one; apply: iff_trans (proposition_5_1 ms) _.
have value d e : edge_value s d e = \sum_(v in ends e) expected_attackers s v.
  apply: eq_bigr => v _; rewrite share_alone ?mul1r // => k /eqP[].
  by apply: (card_le1_eqP (A := defender g) _); rewrite ?card_ord ?one.
split=> -[att def]; split=> //; first by move=> e /guardedP[d pos] e'; rewrite -!(value d) def.
by move=> d e pos e'; rewrite !value def //; apply/guardedP; exists d.
Qed.

Theorem proposition_5_4 : Proposition_5_4.
Proof.
move=> R g s es; have ms := equilibrium_mixed es.
rewrite total_defender_utility // -(sum_expected_attackers ms) mulr_suml; apply: eq_bigr => v _.
case: (boolP (v \in attacked s)) => [/(attacked_hit es)|/(expected_attackers_eq0 ms)] ->; first exact: mulrC.
by rewrite mul0r mulr0.
Qed.

Lemma min_hit_gt0 (R : realFieldType) (g : game) (s : profile R g) : equilibrium s -> 0 < min_hit s.
Proof.
move=> es; rewrite -(@pmulr_rgt0 _ (alpha g)%:R) ?ltr0n ?some_attacker // -proposition_5_4 //.
apply/sum_gt0P => [d _|]; first exact/ltW/defender_utility_gt0.
by exists (Ordinal (some_defender g)); rewrite ?defender_utility_gt0.
Qed.

Theorem proposition_5_5 : Proposition_5_5.
Proof.
move=> R g s es; apply/eqP/setP => v; rewrite inE -(hit_gt0 (equilibrium_mixed es)).
exact: lt_le_trans (min_hit_gt0 es) (min_hit_le s v).
Qed.

Theorem corollary_5_6 : Corollary_5_6.
Proof.
move=> R g s es uni v; apply/eqP; rewrite eqn_leq uni; apply/card_gt0P.
have := in_setT v; rewrite -(eqP (proposition_5_5 es)) => /bigcupP[e /bigcupP[d _ pos] ve].
by exists d; rewrite inE; apply/bigcupP; exists e.
Qed.

Theorem proposition_5_7 : Proposition_5_7.
Proof.
move=> R g s es e /guardedP[d pos]; apply/(edge_value_gt0P (equilibrium_mixed es) d).
by rewrite played_edge_value // defender_utility_gt0.
Qed.

Section Pure.
Variables (R : realFieldType) (g : game) (x : attack g) (y : defence g).
Let s := pure_profile R x y.

Lemma pure_profile_mixed : mixed s.
Proof. by split=> i; apply: point_distribution. Qed.

Lemma mean_of_points (I T : finType) (z : {ffun I -> T}) F : mean (fun i t => (z i == t)%:R : R) F = F z.
Proof.
rewrite /mean (bigD1 z) //= big1 => [|i _]; last by rewrite eqxx.
rewrite mul1r big1 ?addr0 // => w wz; have /forallPn[i /negbTE differ] : ~~ [forall i, z i == w i].
  by apply: contraNN wz => /forallP same; apply/eqP/ffunP => i; apply/esym/eqP.
by rewrite (bigD1 i) //= differ !mul0r.
Qed.

Lemma pure_expectation value : expectation s value = value x y.
Proof. by rewrite expectation_as_mean /= !mean_of_points. Qed.

Lemma pure_defends_gt0 d e : (0 < defends s d e) = (y d == e).
Proof. by rewrite /= ltr0n lt0b. Qed.

Lemma pure_guarded : guarded s = [set y d | d : defender g].
Proof.
apply/setP => e; apply/guardedP/imsetP => [[d]|[d _ ->]]; last by exists d; rewrite pure_defends_gt0.
by rewrite pure_defends_gt0 => /eqP<-; exists d.
Qed.

Lemma pure_edge_value d e : edge_value s d e =
  \sum_(v in ends e) (attackers_on x v)%:R / #|[set k | (k != d) && (v \in ends (y k))]|.+1%:R.
Proof. by apply: eq_bigr => v _; rewrite /share /expected_attackers !pure_expectation mulrC. Qed.
End Pure.

Theorem proposition_5_8 : Proposition_5_8.
Proof.
move=> R g x y; have ms := pure_profile_mixed R x y; rewrite -(pure_guarded R x); set s := pure_profile R x y in ms *.
have own d : \sum_(v in ends (y d)) (attackers_on x v)%:R / (defenders_on y v)%:R = edge_value s d (y d).
  by rewrite pure_edge_value; apply: eq_bigr => v /defenders_on_with->.
have values d := eq_bigr (op := Num.max) (idx := 0) (P := xpredT) (r := index_enum _)
  _ (fun e _ => pure_edge_value R x y d e).
split=> [es|[/eqP cover best]].
  split=> [|d]; first exact: proposition_5_5.
  rewrite own -values; apply/eqP; rewrite eq_le le_big_max /=.
  apply: (big_ind (fun c => c <= edge_value s d (y d))) => [|b c|e _]; first exact: edge_value_ge0.
    by rewrite le_maxl => ->.
  by apply: ((proposition_5_1 ms).1 es).2; rewrite pure_defends_gt0.
have sure v : hit s v = 1.
  have := hit_gt0 ms v; rewrite cover inE /hit pure_expectation ltr0n lt0b.
  by move->.
apply/(proposition_5_1 ms); split=> [v _|d e]; first by have [u <-] := min_hit_attained ms; rewrite !sure.
by rewrite pure_defends_gt0 => /eqP<- e'; rewrite -own best -values le_big_max.
Qed.

Lemma edge_cover_number_le (G : graph) (F : {set edge G}) : edge_cover F -> (edge_cover_number G <= #|F|)%N.
Proof.
move=> cover; rewrite /edge_cover_number; elim: (index_enum _) (mem_index_enum F) => // E r IH.
rewrite big_cons inE => /orP[/eqP<-|/IH le]; first by rewrite cover geq_minl.
by case: ifP; rewrite // geq_min le orbT.
Qed.

Lemma card_union_of_points (T : finType) n (A : 'I_n -> {set T}) :
  (forall i, #|A i| = 1%N) -> (#|\bigcup_i A i| <= n)%N.
Proof.
move=> one; rewrite -[n in (_ <= n)%N]card_ord -[X in (_ <= X)%N]sum1_card.
apply: (big_rec2 (fun (S : {set T}) m => (#|S| <= m)%N)) => [|i S m _ le]; first by rewrite cards0.
by rewrite (leq_trans (leq_card_setU _ _)) // one.
Qed.

Theorem proposition_5_9 : Proposition_5_9.
Proof.
move=> R g [s [es att def]]; have cover := proposition_5_5 es; split.
  exact: leq_trans (edge_cover_number_le cover) (card_union_of_points def).
by exists (guarded s), (attacked s); split; [|apply: proposition_5_7|apply: card_union_of_points].
Qed.
