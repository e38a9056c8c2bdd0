(* Section 3: the expected share as an alternating sum. *)
From mathcomp Require Import all_ssreflect all_algebra.
From ExactAD Require Import Statements Sums.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Shares.
Variables (R : realFieldType) (T : finType).
Implicit Types (A B S : {set T}) (p : T -> R).

Lemma eq_share_among A p q : {in A, p =1 q} -> share_among A p = share_among A q.
Proof.
move=> pq; apply: eq_bigr => S /subsetP sub.
by congr (_ * _ / _); apply: eq_bigr => k; [move/sub/pq | case/setDP=> /pq->].
Qed.

Lemma alternating_binomials n : \sum_(l < n.+1) (-1) ^+ l / l.+1%:R * 'C(n, l)%:R = n.+1%:R^-1 :> R.
Proof.
have n0 m : m.+1%:R != 0 :> R by rewrite pnatr_eq0.
apply: (mulIf (n0 n)); rewrite mulVf // mulr_suml.
have /esym/eqP := exprD1n (-1 : R) n.+1; rewrite addNr expr0n big_ord_recl /= expr0 bin0 addr_eq0 => /eqP one.
rewrite -[RHS]mulr1n [RHS]one -sumrN; apply: eq_bigr => l _.
rewrite -[LHS]mulrA -natrM mulnC (mul_bin_diag n.+1) natrM mulrA divfK //.
by rewrite /bump /= add1n exprS mulN1r mulNrn opprK mulr_natr.
Qed.

Lemma alternating_subsets B : \sum_(S : {set T} | S \subset B) (-1) ^+ #|S| / #|S|.+1%:R = #|B|.+1%:R^-1 :> R.
Proof.
under eq_bigr do rewrite -[_ / _]mulr1.
rewrite (@sum_by_size _ _ #|B|.+1 _ (fun l => (-1) ^+ l / l.+1%:R)) => [|S /subset_leq_card//].
rewrite -[RHS]alternating_binomials; apply: eq_bigr => l _.
by rewrite -cards_draws -sum1dep_card natr_sum.
Qed.

(* The chance that all of S are there. *)
Lemma sum_over_supersets A S p : S \subset A ->
  \sum_(B : {set T} | (B \subset A) && (S \subset B)) (\prod_(k in B) p k) * \prod_(k in A :\: B) (1 - p k) =
  \prod_(k in S) p k.
Proof.
move=> sub; transitivity (\prod_(k in A) (p k + if k \in S then 0 else 1 - p k)); last first.
  rewrite (big_setID S) /= (setIidPr sub) [X in _ * X]big1 ?mulr1 => [|k /setDP[_ /negbTE->]].
    by apply: eq_bigr => k ->; rewrite addr0.
  by rewrite addrC subrK.
rewrite prod_add_subsets big_mkcondr; apply: eq_bigr => B _; case: ifPn => [SB|/subsetPn[k kS kB]].
  by congr (_ * _); apply: eq_bigr => k /setDP[_ kB]; rewrite (contraNF (subsetP SB k) kB).
by rewrite [X in _ * X](bigD1 k) /= ?kS ?mul0r ?mulr0 // inE kB (subsetP sub).
Qed.

Lemma share_among_alternating A p :
  share_among A p = \sum_(S : {set T} | S \subset A) (-1) ^+ #|S| / #|S|.+1%:R * \prod_(k in S) p k.
Proof.
rewrite /share_among; under eq_bigr do rewrite -alternating_subsets mulr_sumr.
rewrite (exchange_big_dep (fun S => S \subset A)) /= => [|B S BA /subset_trans]; last exact.
by apply: eq_bigr => S sub; rewrite -mulr_suml sum_over_supersets // mulrC.
Qed.
End Shares.

Theorem lemma_3_1 : Lemma_3_1.
Proof.
move=> R T x; have small (S : {set T}) : xpredT S -> (#|S| < #|T|.+1)%N by rewrite ltnS max_card.
rewrite -(sum_by_size (fun l => l.+1%:R^-1) _ small) -(sum_by_size (fun l => (-1) ^+ l / l.+1%:R) _ small).
rewrite -[RHS](eq_bigl _ _ (@subsetT T)) -share_among_alternating.
by apply: eq_big => [S|S _]; rewrite ?subsetT // setTD mulrC.
Qed.
