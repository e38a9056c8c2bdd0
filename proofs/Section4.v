(* Section 4: the expectations of a mixed profile in closed form. *)
From mathcomp Require Import all_ssreflect all_algebra.
From ExactAD Require Import Statements Sums Section3.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Lemma sum_over_ends (R : realFieldType) (G : graph) (f : edge G -> R) (w : vertex G -> R) :
  \sum_v sum_at f v * w v = \sum_e f e * \sum_(v in ends e) w v.
Proof.
under eq_bigr do rewrite mulr_suml.
by rewrite (exchange_big_dep xpredT) //=; apply: eq_bigr => e _; rewrite mulr_sumr.
Qed.

Lemma defenders_on_with (g : game) (y : defence g) d v : v \in ends (y d) ->
  defenders_on y v = #|[set k | (k != d) && (v \in ends (y k))]|.+1.
Proof.
by move=> there; rewrite /defenders_on (cardsD1 d) inE there add1n; congr _.+1; apply: eq_card => k; rewrite !inE.
Qed.

Section Profile.
Variables (R : realFieldType) (g : game) (s : profile R g).

Lemma expectation_as_mean value : expectation s value = mean (attacks s) (fun x => mean (defends s) (value x)).
Proof. by apply: eq_bigr => x _; rewrite mulr_sumr; apply: eq_bigr => y _; rewrite mulrA. Qed.

Lemma min_hit_le v : min_hit s <= hit s v.
Proof. exact: big_min_le. Qed.

Lemma le_min_hit c : c <= 1 -> (forall v, c <= hit s v) -> c <= min_hit s.
Proof. by move=> c1 low; apply: (big_ind (fun x => c <= x)) => // x y cx cy; rewrite le_minr cx. Qed.

Lemma attackedP v : reflect (exists a, 0 < attacks s a v) (v \in attacked s).
Proof. by apply: (iffP bigcupP) => [[a _]|[a pos]]; [rewrite inE|]; exists a; rewrite ?inE. Qed.

Lemma guardedP e : reflect (exists d, 0 < defends s d e) (e \in guarded s).
Proof. by apply: (iffP bigcupP) => [[d _]|[d pos]]; [rewrite inE|]; exists d; rewrite ?inE. Qed.

Hypothesis ms : mixed s.
Let da := ms.1.
Let dd := ms.2.

Lemma expectation_of_defence F : expectation s (fun _ y => F y) = mean (defends s) F.
Proof. by rewrite expectation_as_mean mean_const. Qed.

Lemma expectation_of_attack F : expectation s (fun x _ => F x) = mean (attacks s) F.
Proof. by rewrite expectation_as_mean; apply: eq_mean => x; rewrite mean_const. Qed.

Lemma hit_byE d v : hit_by s d v = sum_at (defends s d) v.
Proof. by rewrite /hit_by expectation_of_defence (mean_of_one dd d (fun e => (v \in ends e)%:R)) sum_indicator. Qed.

Lemma hitE v : hit s v = 1 - \prod_d (1 - hit_by s d v).
Proof.
transitivity (mean (defends s) (fun y => 1 - \prod_d (1 - (v \in ends (y d))%:R))).
  rewrite /hit expectation_of_defence; apply: eq_mean => y; case: card_gt0P => [[d]|none].
    by rewrite inE (bigD1 d) //= => ->; rewrite subrr mul0r subr0.
  by rewrite big1 ?subrr // => d _; case: (boolP (v \in _)) => there; [case: none; exists d; rewrite inE|rewrite subr0].
rewrite mean_one_minus // (mean_prod _ (fun _ e => 1 - (v \in ends e)%:R)); congr (1 - _); apply: eq_bigr => d _.
under eq_bigr do rewrite mulrBr mulr1.
by rewrite sumrB (dd d).2 sum_indicator hit_byE.
Qed.

Lemma expected_attackersE v : expected_attackers s v = \sum_a attacks s a v.
Proof.
rewrite /expected_attackers expectation_of_attack (eq_mean _ (fun x : attack g => card_as_sum R (fun a => x a == v))).
rewrite mean_sum; apply: eq_bigr => a _.
by rewrite (mean_of_one da a (fun u => (u == v)%:R)) sum_indicator big_pred1_eq.
Qed.

Lemma shareE d v : share s d v = share_among [set~ d] (fun k => hit_by s k v).
Proof.
have := mean_of_share dd d (fun=> 1) (fun e => v \in ends e).
rewrite mean_scale (@average_eq _ _ _ _ 1) // !mul1r /share expectation_of_defence => ->.
by apply: eq_share_among => k _; rewrite hit_byE.
Qed.

Lemma hit_by_in01 d v : 0 <= hit_by s d v <= 1.
Proof. by rewrite hit_byE distribution_part. Qed.

Lemma hit_by_ge0 d v : 0 <= hit_by s d v.
Proof. by case/andP: (hit_by_in01 d v). Qed.

Lemma hit_by_le1 d v : hit_by s d v <= 1.
Proof. by case/andP: (hit_by_in01 d v). Qed.

Lemma hit_by_gt0 d v : (0 < hit_by s d v) = (v \in vertices_of (positive (defends s d))).
Proof.
rewrite hit_byE; apply/sum_gt0P/bigcupP => [e _|[e ve pos]|[e]]; first exact: (dd d).1.
  by exists e; rewrite ?inE.
by rewrite inE; exists e.
Qed.

Lemma hit_by_le_hit d v : hit_by s d v <= hit s v.
Proof. by rewrite hitE ler_subr_addl -ler_subr_addr (prod_miss_le (hit_by_in01^~ v)). Qed.

Lemma hit_ge0 v : 0 <= hit s v.
Proof. by rewrite hitE subr_ge0; case/andP: (prod_miss_in01 xpredT (hit_by_in01^~ v)). Qed.

Lemma hit_le1 v : hit s v <= 1.
Proof. by rewrite hitE ger_addl oppr_le0; case/andP: (prod_miss_in01 xpredT (hit_by_in01^~ v)). Qed.

Lemma hit_le_sum v : hit s v <= \sum_d hit_by s d v.
Proof. by rewrite hitE (union_bound _ (hit_by_in01^~ v)). Qed.

Lemma hit_gt0 v : (0 < hit s v) = (v \in vertices_of (guarded s)).
Proof.
apply/idP/bigcupP => [/lt_le_trans/(_ (hit_le_sum v))|[e /guardedP[d pos] ve]].
  case/sum_gt0P => [d _|d _]; first exact: hit_by_ge0.
  by rewrite hit_by_gt0 => /bigcupP[e pos ve]; exists e => //; apply/bigcupP; exists d.
by apply: lt_le_trans (hit_by_le_hit d v); rewrite hit_by_gt0; apply/bigcupP; exists e; rewrite ?inE.
Qed.

Lemma min_hit_attained : exists v, hit s v = min_hit s.
Proof.
have /card_gt0P[u _] := some_vertex g; case: (@arg_minP _ _ _ u xpredT (hit s)) => // v _ least.
by exists v; apply/eqP; rewrite eq_le min_hit_le le_min_hit ?hit_le1 // => w; apply: least.
Qed.

Lemma min_hit_ge0 : 0 <= min_hit s.
Proof. by have [v <-] := min_hit_attained; apply: hit_ge0. Qed.

Lemma min_hit_le1 : min_hit s <= 1.
Proof. by have [v <-] := min_hit_attained; apply: hit_le1. Qed.

Lemma share_gt0 d v : 0 < share s d v.
Proof.
rewrite /share expectation_of_defence; have dy := product_distribution dd.
apply/sum_gt0P => [y _|]; first by rewrite mulr_ge0 ?dy.1 // invr_ge0 ler0n.
by have [y pos] := distribution_support dy; exists y; rewrite // mulr_gt0 // invr_gt0 ltr0n.
Qed.

Lemma share_ge0 d v : 0 <= share s d v.
Proof. exact/ltW/share_gt0. Qed.

Lemma share_le1 d v : share s d v <= 1.
Proof.
rewrite /share expectation_of_defence; apply: average_le (product_distribution dd) _ => y _.
by rewrite invf_le1 ?ler1n ?ltr0n.
Qed.

Lemma share_alone d v : (forall k, k != d -> hit_by s k v = 0) -> share s d v = 1.
Proof.
move=> none; rewrite shareE share_among_alternating (bigD1 set0) ?sub0set //= cards0 big_set0 divr1 mulr1.
rewrite big1 ?addr0 // => S /andP[/subsetP sub /set0Pn[k kS]].
by rewrite (bigD1 k) //= none ?mul0r ?mulr0 // -in_setC1 sub.
Qed.

Lemma expected_attackers_ge0 v : 0 <= expected_attackers s v.
Proof. by rewrite expected_attackersE sumr_ge0 // => a _; apply: (da a).1. Qed.

Lemma expected_attackers_gt0 v : (0 < expected_attackers s v) = (v \in attacked s).
Proof.
rewrite expected_attackersE; apply/sum_gt0P/attackedP => [a _|[a _]|[a]]; first exact: (da a).1.
  by exists a.
by exists a.
Qed.

Lemma expected_attackers_eq0 v : v \notin attacked s -> expected_attackers s v = 0.
Proof. by rewrite -expected_attackers_gt0 lt0r expected_attackers_ge0 andbT negbK => /eqP. Qed.

Lemma sum_expected_attackers : \sum_v expected_attackers s v = (alpha g)%:R.
Proof.
under eq_bigr do rewrite expected_attackersE.
by rewrite exchange_big (eq_bigr _ (fun a _ => (da a).2)) sumr_const card_ord.
Qed.

Lemma sum_hit_by d : \sum_v hit_by s d v = 2%:R.
Proof.
under eq_bigr do rewrite hit_byE -[sum_at _ _]mulr1.
by rewrite sum_over_ends; apply: average_eq => // e _; rewrite sumr_const two_ends.
Qed.

Lemma sum_all_hit_by : \sum_v \sum_d hit_by s d v = (2 * delta g)%:R.
Proof. by rewrite exchange_big (eq_bigr _ (fun d _ => sum_hit_by d)) sumr_const card_ord natrM mulr_natr. Qed.

(* The part of an attacker on v that d expects to catch. *)
Lemma mean_catch d v :
  mean (defends s) (fun y => (v \in ends (y d))%:R / (defenders_on y v)%:R) = hit_by s d v * share s d v.
Proof.
rewrite shareE (eq_share_among (fun k _ => hit_byE k v)) hit_byE {1}/sum_at -sum_indicator.
rewrite -(mean_of_share dd); apply: eq_mean => y.
by case: (boolP (v \in ends (y d))) => [/defenders_on_with->|_]; rewrite ?mul0r.
Qed.
End Profile.

Theorem formulas : Formulas.
Proof.
by move=> R g s ms v; split=> [d|||d]; [exact: hit_byE|exact: hitE|exact: expected_attackersE|exact: shareE].
Qed.

Theorem observation_4_1 : Observation_4_1.
Proof.
move=> R g s ms; rewrite -(sum_expected_attackers ms) [RHS](bigID (mem (attacked s))) /=.
by rewrite [X in _ + X]big1 ?addr0 // => v; apply: expected_attackers_eq0.
Qed.

Theorem observation_4_2 : Observation_4_2.
Proof.
move=> R g s ms v; rewrite hitE //; case: leqP => [/card_le1_eqP one|/card_gt1P[d [k []]]]; last first.
  by rewrite !inE -!hit_by_gt0 // => pd pk dk; apply: (strict_union_bound (hit_by_in01 ms ^~ v) dk).
have [d alone] : exists d, forall k, k != d -> ~~ (0 < hit_by s k v).
  case: (pickP (fun d => 0 < hit_by s d v)) => [d pd|none].
    by exists d => k; apply: contraNN => pk; apply/eqP/one; rewrite inE -hit_by_gt0.
  by exists (Ordinal (some_defender g)) => k _; rewrite none.
have zero k : k != d -> hit_by s k v = 0 by move/alone; rewrite lt0r hit_by_ge0 // andbT negbK => /eqP.
rewrite (bigD1 d) // [RHS](bigD1 d) //= [in RHS]big1 // big1 => [|k /zero->]; last exact: subr0.
by rewrite mulr1 addr0 subKr.
Qed.

Theorem lemma_4_1 : Lemma_4_1.
Proof.
move=> R g s ms v; rewrite hitE // -(eq_bigl _ _ (@in_setT _)) prod_one_minus (eq_bigl _ _ (@subsetT _)).
rewrite (@sum_by_size _ _ (delta g).+1 _ (fun l => (-1) ^+ l)) => [|S _]; last first.
  by rewrite ltnS (leq_trans (max_card _)) ?card_ord.
rewrite big_ord_recl /= (big_pred1 set0) => [|S]; last exact: cards_eq0.
rewrite big_set0 mulr1 opprD addNKr -sumrN; apply: eq_bigr => l _.
by rewrite /bump /= add1n exprS mulN1r mulNr opprK.
Qed.

Theorem lemma_4_2 : Lemma_4_2.
Proof.
move=> R g s ms; rewrite -(sum_all_hit_by ms); split=> [uni|/forallP/forallPn[v /negbTE many]].
  by apply: eq_bigr => v _; have := observation_4_2 ms v; rewrite uni.
rewrite (bigD1 v) // [X in _ < X](bigD1 v) //=; apply: ltr_le_add.
  by have := observation_4_2 ms v; rewrite many.
by apply: ler_sum => u _; apply: hit_le_sum.
Qed.

Theorem lemma_4_3 : Lemma_4_3.
Proof.
move=> R g s ms; rewrite ler_pdivl_mulr ?ltr0n ?some_vertex // -(sum_all_hit_by ms) mulr_natr -sumr_const.
by apply: ler_sum => v _; apply: le_trans (min_hit_le s v) (hit_le_sum ms v).
Qed.

Theorem lemma_4_4 : Lemma_4_4.
Proof.
move=> R g s ms v; rewrite hitE // -[RHS]subr0 => /addrI/oppr_inj/eqP/prodf_eq0[d _].
by rewrite subr_eq0 => /eqP/esym; exists d.
Qed.

Theorem lemma_4_5 : Lemma_4_5.
Proof.
move=> R g s ms d v; rewrite shareE // share_among_alternating.
rewrite (@sum_by_size _ _ (delta g) _ (fun l => (-1) ^+ l / l.+1%:R)) => [|S /subset_leq_card]; last first.
  by rewrite cardsC1 card_ord -ltnS prednK // some_defender.
by apply: eq_bigr => l _; congr (_ * _); apply: eq_bigl => S; rewrite subsetC sub1set inE.
Qed.

Theorem lemma_4_6 : Lemma_4_6.
Proof.
move=> R g s ms a; rewrite -(mean_of_one ms.1) /attacker_utility expectation_as_mean; apply: eq_mean => x.
rewrite /hit expectation_of_defence // -(mean_one_minus ms.2); apply: eq_mean => y.
by rewrite /attacker_payoff; case: defenders_on => [|n] /=; rewrite ?subr0 ?subrr.
Qed.

Theorem lemma_4_7 : Lemma_4_7.
Proof.
move=> R g s ms v; under eq_bigr do rewrite -mean_catch //.
rewrite -mean_sum /hit expectation_of_defence //; apply: eq_mean => y.
rewrite -mulr_suml -card_as_sum -/(defenders_on y v).
by case: defenders_on => [|n]; rewrite ?mul0r // divff // pnatr_eq0.
Qed.

Theorem lemma_4_8 : Lemma_4_8.
Proof.
move=> R g s ms d; under eq_bigr do rewrite /expected_attackers expectation_of_attack // -mean_scale.
rewrite -mean_sum /defender_utility expectation_as_mean; apply: eq_mean => x.
under eq_bigr do rewrite mulrC -mean_catch // -mean_scale.
rewrite -mean_sum; apply: eq_mean => y; rewrite /defender_payoff -sum_indicator.
by apply: eq_bigr => v _; rewrite mulrAC mulrA.
Qed.
