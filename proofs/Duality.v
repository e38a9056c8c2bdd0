(* A least fractional edge cover and a greatest fractional independent set, both from Hall's theorem. *)
From mathcomp Require Import all_ssreflect all_algebra zify.
From ExactAD Require Import Statements Hall Section2.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Duality.
Variables (R : realFieldType) (G : graph).
Implicit Types (S : {set vertex G}) (e : edge G) (u v : vertex G).

Lemma weak_duality (x : edge G -> R) (y : vertex G -> R) :
  fractional_cover x -> fractional_independent y -> \sum_v y v <= weight x.
Proof.
case=> x0 x1 [y0 y1]; apply: (@le_trans _ _ (\sum_v y v * sum_at x v)).
  by apply: ler_sum => v _; apply: ler_pemulr.
under eq_bigr do rewrite mulr_sumr.
by rewrite (exchange_big_dep xpredT) //=; apply: ler_sum => e _; rewrite -mulr_suml ler_pimull.
Qed.

Definition adjacent_to v : {set vertex G} := [set u | [exists e, ends e == [set u; v]]].

Let half (n : nat) : R := n%:R / 2%:R.

Let sum_half (I : finType) (A : pred I) (n : I -> nat) : \sum_(i | A i) half (n i) = half (\sum_(i | A i) n i).
Proof. by rewrite -mulr_suml -natr_sum. Qed.

Let ler_half m n : (half m <= half n) = (m <= n)%N.
Proof. by rewrite ler_pmul2r ?ler_nat // invr_gt0 ltr0n. Qed.

Let half_two : half 2 = 1.
Proof. by rewrite /half divff ?pnatr_eq0. Qed.

Let half_ge0 n : 0 <= half n.
Proof. by rewrite divr_ge0 ?ler0n. Qed.

(* One half for lying in S, and one half for having no neighbour in S. *)
Let halves S v := half ((v \in S) + (v \in ~: neighbours adjacent_to S)).

Let halves_independent S : fractional_independent (halves S).
Proof.
split=> [v|e]; first exact: half_ge0.
have /eqP/cards2P[u [v [uv E]]] := two_ends e.
have once a b : ends e = [set b; a] -> ((a \in S) + (b \in ~: neighbours adjacent_to S) <= 1)%N.
  move=> Eab; case aS: (a \in S); last exact: leq_b1.
  rewrite inE; suff -> : b \in neighbours adjacent_to S by [].
  by apply/bigcupP; exists a; rewrite // inE; apply/existsP; exists e; rewrite Eab.
rewrite sum_half -half_two ler_half E big_setU1 ?big_set1 ?in_set1 //=.
have := once v u E; have := once u v; rewrite setUC => /(_ E).
by case: (u \in S); case: (v \in S); case: (u \in ~: _); case: (v \in ~: _).
Qed.

Let count_members S : (\sum_v (v \in S) = #|S|)%N.
Proof. by rewrite -sum1_card [RHS]big_mkcond; apply: eq_bigr => v _; case: (v \in S). Qed.

(* Each vertex u buys half an edge, towards m u if it lies in B. A vertex that no u aims at buys a second half. *)
Let cover_of_matching (B : {set vertex G}) m : {in B, forall u, u \in adjacent_to (m u)} ->
  exists2 x : edge G -> R, fractional_cover x & weight x = half (#|vertex G| + #|~: (m @: B)|).
Proof.
move=> partner; have /fin_all_exists2[own at_own aims] u : exists2 e, u \in ends e & u \in B -> m u \in ends e.
  case uB: (u \in B); last by have [e] := no_isolated_vertex u; exists e.
  by have /partner := uB; rewrite inE => /existsP[e /eqP E]; exists e; rewrite E ?set21 ?set22.
pose bought u := (u \in ~: (m @: B)).+1.
exists (fun e => half (\sum_(u | own u == e) bought u)); last first.
  rewrite /weight sum_half -count_members -sum1_card -big_split /=.
  by rewrite [in RHS](partition_big own xpredT).
split=> [e|v]; first exact: half_ge0.
rewrite /sum_at sum_half -half_two ler_half.
have -> : (\sum_(e | v \in ends e) \sum_(u | own u == e) bought u = \sum_(u | v \in ends (own u)) bought u)%N.
  rewrite [RHS](partition_big own (fun e => v \in ends e)) //; apply: eq_bigr => e ve.
  by apply: eq_bigl => u; case: eqP => [->|]; rewrite ?ve ?andbF.
rewrite (bigD1 v) //= {1}/bought inE; case: imsetP => // -[u uB vu].
have /existsP[e /eqP/ends_differ uv] : [exists e, ends e == [set u; m u]] by have := partner u uB; rewrite inE.
by rewrite (bigD1 u) //= vu aims.
Qed.

Lemma half_integral_duality : exists (x : edge G -> R) (y : vertex G -> R),
  [/\ fractional_cover x, fractional_independent y, weight x <= \sum_v y v
    & forall v, y v *+ 2 \in [:: 0; 1; 2%:R]].
Proof.
pose worth S := (#|S| + #|~: neighbours adjacent_to S|)%N.
have [S _ best] := @arg_maxnP _ set0 xpredT worth isT.
have [|B [m [big inj /cover_of_matching[x cover W]]]] := @hall_defect _ adjacent_to (worth S - #|vertex G|).
  apply/forallP=> A; have /= := best A isT.
  by move: (worth S) => w; rewrite /worth -(cardsC (neighbours adjacent_to A)); lia.
exists x, (halves S); split=> // [|v]; last first.
  rewrite -[halves S v *+ 2]mulr_natr /halves /half divfK ?pnatr_eq0 // !inE.
  by case: (v \in S); case: (v \in _); rewrite eqxx ?orbT.
rewrite W sum_half ler_half big_split /= !count_members -/(worth S).
have /= := best set0 isT; rewrite {1}/worth /neighbours big_set0 setC0 cardsT.
move=> /(leq_trans (leq_addl _ _)) enough; rewrite -leq_subRL // -(leq_add2l #|m @: B|) cardsC.
by rewrite card_in_imset.
Qed.
End Duality.

Theorem duality : Duality.
Proof.
move=> R G; have [x [y [cover indep tight halves]]] := half_integral_duality R G.
exists x, y; split=> //; last by apply/eqP; rewrite eq_le tight weak_duality.
by split=> // z /weak_duality/(_ indep); apply: le_trans.
Qed.
