(* Result D: Euclid's steps build an equilibrium when all pieces are edges. *)
From mathcomp Require Import all_ssreflect all_algebra.
From mathcomp Require Import ring zify.
From ExactAD Require Import Statements Sums Lifting.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Steps.
Variable R : realFieldType.
Implicit Types (C H : {poly R}) (r t : R).

(* The integral of (a - X)^2 X^k C is not negative. This takes the place of Chebyshev's inequality. *)
Lemma square_moment_ge0 C a k : coins C -> 0 <= a ^+ 2 * moment k C - 2%:R * a * moment k.+1 C + moment k.+2 C.
Proof.
move=> cC; elim: cC k => [|p P /andP[p0 p1] _ IH] k.
  have -> : a ^+ 2 * moment k 1 - 2%:R * a * moment k.+1 1 + moment k.+2 1 =
      (a - k.+1%:R / k.+2%:R) ^+ 2 / k.+1%:R + (k.+2%:R ^+ 2 * k.+3%:R)^-1 :> R.
    by rewrite !moment_of_1; field; rewrite -!natrD -[1]/(1%:R) -!natrD !pnatr_eq0.
  by apply: addr_ge0; rewrite ?invr_ge0 mulr_ge0 ?sqr_ge0 ?invr_ge0 ?ler0n.
rewrite -subr_ge0 in p1; have := addr_ge0 (mulr_ge0 p1 (IH k)) (mulr_ge0 p0 (IH k.+1)).
by rewrite !moment_coin; congr (_ <= _); ring.
Qed.

(* What is left of a share among C when one more defender is there with probability t. *)
Definition kept t C : R := integral (coin t * C) / integral C.

Lemma keptE t C : coins C -> kept t C = 1 - t + t * (moment 1 C / moment 0 C).
Proof. by move=> /(moment_gt0 0)/lt0r_neq0 ?; rewrite /kept -!moment0 moment_coin mulrDl mulfK // mulrA. Qed.

Lemma kept_coin t p C : 0 <= t -> 0 <= p <= 1 -> coins C -> kept t C <= kept t (coin p * C).
Proof.
move=> t0 p01 cC; have cpC := coins_cons p01 cC; have M0 := moment_gt0 0 cC.
rewrite !keptE // ler_add2l ler_wpmul2l // ler_pdivl_mulr ?moment_gt0 // -subr_ge0 !moment_coin.
have := mulr_ge0 (andP p01).1 (square_moment_ge0 (moment 1 C / moment 0 C) 0 cC).
by congr (_ <= _); field; apply: lt0r_neq0.
Qed.

Lemma kept_monotone t t' H C : 0 <= t' <= t -> coins H -> coins C -> kept t C <= kept t' (H * C).
Proof.
case/andP=> t0 less cH cC; elim: cH => [|p P p01 cP IH].
  by rewrite mul1r ler_pmul2r ?invr_gt0 ?integral_gt0 // integral_coin_antitone.
by rewrite -mulrA (le_trans IH) // kept_coin //; apply: coinsM.
Qed.

(* D defenders with the budget r meet the need t of L items, on each of which the earlier spenders C stand as well.
   The last field says that an item which d fills now is worth at most 1 to an outsider. *)
Record forest L D r t C (p : 'M[R]_(D, L)) (b : 'rV[R]_L) (U : 'cV[R]_D) : Prop := Forest {
  entry_ge0 : forall d i, 0 <= p d i;
  spends_budget : forall d, \sum_i p d i = r;
  meets_need : forall i, \prod_d (1 - p d i) = 1 - t;
  price_gt0 : forall i, 0 < b 0 i;
  utility_ge1 : forall d, 1 <= U d 0;
  outsider_worth : forall i, b 0 i * integral (\prod_k coin (p k i) * C) <= 1;
  insider_worth : forall d i, 0 < p d i -> b 0 i * integral (\prod_(k | k != d) coin (p k i) * C) = U d 0;
  may_fill : forall d, U d 0 * kept t C <= 1 }.

Definition solvable L D r t : Prop :=
  [/\ 0 <= r, 0 < t <= 1 & r <= 1 -> forall C, coins C -> exists p b U, @forest L D r t C p b U].

Lemma entry_le_budget L D r t C p b U d i : @forest L D r t C p b U -> p d i <= r.
Proof. by move=> f; rewrite -(spends_budget f d); apply: term_le_sum => // j _; apply: (entry_ge0 f). Qed.

Lemma entry_is_probability L D r t C p b U : @forest L D r t C p b U -> r <= 1 -> forall d i, 0 <= p d i <= 1.
Proof. by move=> f r1 d i; rewrite (entry_ge0 f) (le_trans (entry_le_budget d i f)). Qed.

Lemma solvable_without_items D t : 0 < t <= 1 -> solvable 0 D 0 t.
Proof.
move=> t01; split=> // _ C cC; exists 0, 0, (const_mx 1).
split=> [d []|d|[]|[]|d|[]|d []|d] //; rewrite ?big_ord0 ?mxE // mul1r ler_pdivr_mulr ?integral_gt0 // mul1r.
by rewrite -{2}[C]mul1r -coin0 integral_coin_antitone // ltW //; case/andP: t01.
Qed.

Lemma prod_diagonal (S : comRingType) (f : R -> S) n (A : pred 'I_n) t i : f 0 = 1 ->
  \prod_(k | A k) f (t%:M k i) = if A i then f t else 1.
Proof.
move=> f0; rewrite big_mkcond (bigD1 i) //= big1 ?mulr1 => [|k /negPf ki]; rewrite mxE ?eqxx //.
by rewrite ki f0 if_same.
Qed.

Lemma sum_diagonal n t (d : 'I_n) : \sum_i t%:M d i = t.
Proof. by rewrite (bigD1 d) //= big1 ?addr0 => [|i]; rewrite mxE ?eqxx // eq_sym => /negPf->. Qed.

Lemma undo_fill L D r t : solvable L D r t -> solvable (L + D) D (r + t) t.
Proof.
case=> r0 t01 solve; have t0 := ltW (andP t01).1; split; rewrite ?addr_ge0 // => rt1 C cC.
have [|p [b [U f]]] := solve _ C cC; first by apply: le_trans rt1; rewrite ler_addl.
exists (row_mx p t%:M), (row_mx b (\row_d (U d 0 / integral C))), U; have C0 := integral_gt0 cC.
split=> [d i|d|i|i||i|d i|]; try case: (split_ordP i) => j ->; rewrite ?row_mxEl ?row_mxEr.
- exact: (entry_ge0 f).
- by rewrite mxE mulrn_wge0.
- rewrite big_split_ord /= -(spends_budget f d) -[t in RHS](sum_diagonal t d).
  by congr (_ + _); apply: eq_bigr => i _; rewrite ?row_mxEl ?row_mxEr.
- by under eq_bigr do rewrite row_mxEl; apply: (meets_need f).
- by under eq_bigr do rewrite row_mxEr; rewrite (prod_diagonal (f := fun u => 1 - u)) ?subr0.
- exact: (price_gt0 f).
- by rewrite mxE divr_gt0 // (lt_le_trans ltr01) ?(utility_ge1 f).
- exact: (utility_ge1 f).
- by under eq_bigr do rewrite row_mxEl; apply: (outsider_worth f).
- under eq_bigr do rewrite row_mxEr.
  by rewrite prod_diagonal ?coin0 // mxE mulrAC -mulrA; apply: (may_fill f).
- by under eq_bigr do rewrite row_mxEl; apply: (insider_worth f).
- under eq_bigr do rewrite row_mxEr.
  rewrite prod_diagonal ?coin0 // !mxE; case: (eqVneq d j) => [-> _|_]; last by rewrite ltxx.
  by rewrite mul1r divfK // gt_eqF.
- exact: (may_fill f).
Qed.

(* Some defender hits the item, and one who spends a whole budget there has at least her share. *)
Lemma spender_utility_ge1 L D r t C p b U i : @forest L D r t (coin r * C) p b U -> coins C -> r <= 1 -> 0 < t ->
  1 <= b 0 i * integral (\prod_k coin (p k i) * C).
Proof.
move=> f cC r1 t0; have p01 := entry_is_probability f r1.
have /existsP[d hits] : [exists d, 0 < p d i].
  apply: contraTT t0 => /existsPn none; rewrite -[t](subKr 1) -(meets_need f i) big1 ?subrr ?ltxx // => d _.
  by move: (none d); rewrite lt_def (entry_ge0 f) andbT negbK => /eqP->; rewrite subr0.
apply: le_trans (utility_ge1 f d) _; rewrite -(insider_worth f hits) ler_pmul2l ?(price_gt0 f) //.
rewrite mulrCA [X in _ <= integral (X * _)](bigD1 d) //= -mulrA integral_coin_antitone ?(entry_le_budget _ _ f) //.
by apply: coinsM cC; apply: coins_prod.
Qed.

Lemma undo_spend L D r t : solvable L D r t -> solvable L (D + L) r (1 - (1 - t) * (1 - Num.min r 1)).
Proof.
case=> r0 /andP[t0 t1] solve; set t' := 1 - _.
have t_le : t <= t'.
  by rewrite ler_subr_addl -ler_subr_addr ler_pimulr ?subr_ge0 // ger_addl oppr_le0 le_minr r0 ler01.
split=> [//||r1 C cC].
  by rewrite (lt_le_trans t0) // ger_addl oppr_le0 mulr_ge0 // subr_ge0 // le_minl lexx orbT.
have r01 : 0 <= r <= 1 by rewrite r0.
have t'E : 1 - t' = (1 - t) * (1 - r) by rewrite subKr (min_l r1).
have r_le : r <= t'.
  by rewrite -(ler_opp2 t') -(ler_add2l 1) t'E ler_pimull ?subr_ge0 // ger_addl oppr_le0 ltW.
have [p [b [U f]]] := solve r1 _ (coins_cons r01 cC).
have later i : coins (\prod_k coin (p k i)) by apply: coins_prod => k; apply: (entry_is_probability f).
pose p' := col_mx p r%:M.
have column (S : comRingType) (h : R -> S) (A : pred 'I_(D + L)) i : h 0 = 1 ->
    \prod_(k | A k) h (p' k i) = \prod_(k | A (lshift L k)) h (p k i) * (if A (rshift D i) then h r else 1).
  move=> h0; rewrite big_split_ord /= -(prod_diagonal (fun k => A (rshift D k))) //.
  by congr (_ * _); apply: eq_bigr => k _; rewrite ?col_mxEu ?col_mxEd.
exists p', b, (col_mx U (\col_i (b 0 i * integral (\prod_k coin (p k i) * C)))).
split=> [d i|d|i||d|i|d i|d]; try case: (split_ordP d) => j ->; rewrite ?col_mxEu ?col_mxEd.
- exact: (entry_ge0 f).
- by rewrite mxE mulrn_wge0.
- by under eq_bigr do rewrite col_mxEu; apply: (spends_budget f).
- by under eq_bigr do rewrite col_mxEd; apply: sum_diagonal.
- by rewrite (column _ (fun u => 1 - u)) ?subr0 // (meets_need f).
- exact: (price_gt0 f).
- exact: (utility_ge1 f).
- by rewrite mxE (spender_utility_ge1 _ f).
- by rewrite column ?coin0 // -mulrA; apply: (outsider_worth f).
- by rewrite column ?coin0 // eq_rlshift -mulrA; apply: (insider_worth f).
- rewrite column ?coin0 // eq_rshift !mxE; case: (eqVneq j i) => [-> _|_]; last by rewrite ltxx.
  by under eq_bigl do rewrite eq_lrshift; rewrite mulr1.
- apply: le_trans (may_fill f j); rewrite ler_wpmul2l ?(le_trans ler01 (utility_ge1 f j)) //.
  by rewrite kept_monotone ?(ltW t0) // -[coin r]mulr1; apply/coins_cons/coins1.
- have all_gt0 := integral_gt0 (coinsM (later j) cC).
  apply: le_trans (outsider_worth f j); rewrite mxE -mulrA ler_pmul2l ?(price_gt0 f) // -ler_pdivl_mull //.
  by rewrite mulrC mulrCA kept_monotone ?r0.
Qed.

Lemma undo_fills k L D r t : solvable L D r t -> solvable (L + k * D) D (r + k%:R * t) t.
Proof.
move=> start; elim: k => [|k /undo_fill]; first by rewrite addn0 mul0r addr0.
by rewrite mulSnr addnA mulrSr mulrDl mul1r addrA.
Qed.

Lemma undo_spends k L D r t : solvable L D r t -> solvable L (D + k * L) r (1 - (1 - t) * (1 - Num.min r 1) ^+ k).
Proof.
move=> start; elim: k => [|k /undo_spend]; first by rewrite addn0 mulr1 subKr.
by rewrite mulSnr addnA subKr exprSr mulrA.
Qed.

Lemma backwards_solvable steps L D (z : R) : 0 < z <= 1 -> (0 < L)%N -> (0 < D)%N -> (L + D <= steps)%N ->
  solvable L D (backwards steps L D z).1 (backwards steps L D z).2.
Proof.
move=> z01; elim: steps L D => [|n IH] L D L0 D0 enough /=; first by lia.
have quotient a c : (0 < c < a)%N -> (0 < a.-1 %/ c * c < a)%N.
  by case/andP=> c0 ca; rewrite muln_gt0 divn_gt0 // (leq_ltn_trans (leq_trunc_div _ _)); lia.
case: (ltngtP D L) => [DL|LD|->]; last by rewrite -{1}[z]add0r; apply: (undo_fill (solvable_without_items L z01)).
  have /quotient : (0 < D < L)%N by rewrite D0.
  move: (_ %/ _)%N => k /andP[some left]; have := IH (L - k * D)%N D.
  case: backwards => r t /= rest; rewrite -(subnK (ltnW left)); apply/undo_fills/rest; lia.
have /quotient : (0 < L < D)%N by rewrite L0.
move: (_ %/ _)%N => k /andP[some left]; have := IH L (D - k * L)%N.
case: backwards => r t /= rest; rewrite -(subnK (ltnW left)); apply/undo_spends/rest; lia.
Qed.
End Steps.

Theorem result_D : Result_D.
Proof.
move=> R g F m least [few [z /andP[z0 z1] run]]; have F0 : (0 < #|F|)%N by apply: leq_ltn_trans few.
have z01 : 0 < z <= 1 by rewrite z0 ltW.
have := backwards_solvable z01 F0 (some_defender g) (leqnn _); rewrite run /=.
case=> _ _ /(_ (lexx _) _ (coins1 R))[p [b [U f]]]; have p01 := entry_is_probability f (lexx _).
have /card_gt0P[e0 Fe0] := F0; pose bundle := enum_rank_in Fe0.
have worth d i : share_among [set~ d] (p^~ i) = integral (\prod_(k | k != d) coin (p k i) * 1).
  by rewrite mulr1 share_of_one.
apply: (@lift_least_cover _ _ _ _ bundle p (b 0) (U^~ 0) m least) => //.
- move=> v; have /existsP[e /andP[ve Fe]] : [exists e, (v \in ends e) && (e \in F)].
    apply: contraTT (least.1.2 v) => /existsPn none; rewrite /sum_at big1 ?ler10 // => e ve.
    by move: (none e); rewrite ve => /negPf/= ->.
  by exists (bundle e); rewrite (bigD1 e) ?ve ?eqxx //= Fe ler_addl sumr_ge0 // => ? _; apply: ler0n.
- move=> d; rewrite -[RHS](spends_budget f d); apply: eq_bigr => i _.
  rewrite /weight_of (bigD1 (enum_val i)) /bundle ?enum_valK_in //= enum_valP big1 ?addr0 ?mul1r // => e.
  by case/andP=> /eqP<-; case Fe: (e \in F); rewrite // enum_rankK_in ?eqxx.
- exact: (meets_need f).
- exact: (price_gt0 f).
- move=> d i; rewrite worth; have := entry_ge0 f d i; rewrite le0r => /predU1P[absent|/(insider_worth f)-> //].
  apply: le_trans (utility_ge1 f d); have := outsider_worth f i.
  by rewrite (bigD1 d) //= absent coin0 mul1r.
- by move=> d i /(insider_worth f); rewrite worth.
Qed.
