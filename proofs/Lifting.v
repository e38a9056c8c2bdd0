(* Equilibria that are built on bundles of a least fractional edge cover: Lifting, and results A and F. *)
From mathcomp Require Import all_ssreflect all_algebra.
From ExactAD Require Import Statements Sums Section4 Section5 Duality.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

(* A share is the integral from 0 to 1 of the generating polynomial of the number of other hits. *)
Section Integral.
Variable R : realFieldType.
Implicit Types (P Q : {poly R}) (p q : R).

Definition integral P : R := \sum_(i < size P) P`_i / i.+1%:R.
Definition moment k P : R := integral ('X^k * P).
Definition coin p : {poly R} := (1 - p)%:P + p *: 'X.

Inductive coins : {poly R} -> Prop :=
| coins1 : coins 1
| coins_cons p P : 0 <= p <= 1 -> coins P -> coins (coin p * P).

Lemma integral_widen n P : (size P <= n)%N -> integral P = \sum_(i < n) P`_i / i.+1%:R.
Proof.
move=> small; rewrite /integral (big_ord_widen n (fun i => P`_i / i.+1%:R)) // big_mkcond /=.
by apply: eq_bigr => i _; case: ltnP => // big; rewrite nth_default // mul0r.
Qed.

Lemma integralD P Q : integral (P + Q) = integral P + integral Q.
Proof.
rewrite !(@integral_widen (maxn (size P) (size Q))) ?size_add ?leq_maxl ?leq_maxr // -big_split /=.
by apply: eq_bigr => i _; rewrite coefD mulrDl.
Qed.

Lemma integralZ p P : integral (p *: P) = p * integral P.
Proof.
by rewrite (integral_widen (size_scale_leq p P)) mulr_sumr; apply: eq_bigr => i _; rewrite coefZ mulrA.
Qed.

Lemma integralXn n : integral 'X^n = n.+1%:R^-1.
Proof.
rewrite /integral size_polyXn big_ord_recr /= coefXn eqxx mul1r big1 ?add0r // => i _.
by rewrite coefXn ltn_eqF // mul0r.
Qed.

Lemma moment0 P : moment 0 P = integral P.
Proof. by rewrite /moment mul1r. Qed.

Lemma moment_of_1 k : moment k 1 = k.+1%:R^-1.
Proof. by rewrite /moment mulr1 integralXn. Qed.

Lemma moment_coin k p P : moment k (coin p * P) = (1 - p) * moment k P + p * moment k.+1 P.
Proof.
by rewrite /moment [coin p * _]mulrDl mulrDr mul_polyC -scalerAl -!scalerAr integralD !integralZ mulrA -exprSr.
Qed.

Lemma coin0 : coin 0 = 1.
Proof. by rewrite /coin subr0 scale0r addr0. Qed.

Lemma coinsM P Q : coins P -> coins Q -> coins (P * Q).
Proof. by move=> + cQ; elim=> [|p P' p01 _ IH]; rewrite ?mul1r // -mulrA; apply: coins_cons. Qed.

Lemma coins_prod (T : finType) (A : pred T) (p : T -> R) :
  (forall k, 0 <= p k <= 1) -> coins (\prod_(k | A k) coin (p k)).
Proof. by move=> p01; elim/big_rec: _ => [|k P _]; [apply: coins1 | apply: coins_cons]. Qed.

Lemma moment_falls P k : coins P -> moment k.+1 P <= moment k P.
Proof.
move=> cP; elim: cP k => [|p Q /andP[p0 p1] _ IH] k.
  by rewrite !moment_of_1 lef_pinv ?posrE ?ltr0n // ler_nat.
by rewrite !moment_coin ler_add // ler_wpmul2l // subr_ge0.
Qed.

Lemma moment_coin_antitone k p q P : coins P -> p <= q -> moment k (coin q * P) <= moment k (coin p * P).
Proof.
move=> cP pq; rewrite !moment_coin !mulrBl -!addrA ler_add2l -!mulrN -!mulrDr ler_wnmul2r //.
by rewrite addrC subr_le0 moment_falls.
Qed.

Lemma moment_gt0 P k : coins P -> 0 < moment k P.
Proof.
move=> cP; elim: cP k => [|p Q /andP[_ p1] cQ IH] k; first by rewrite moment_of_1 invr_gt0 ltr0n.
by apply: lt_le_trans (moment_coin_antitone k cQ p1); rewrite moment_coin subrr mul0r add0r mul1r.
Qed.

Lemma integral_gt0 P : coins P -> 0 < integral P.
Proof. by rewrite -moment0; apply: moment_gt0. Qed.

Lemma integral_coin_antitone p q P : coins P -> p <= q -> integral (coin q * P) <= integral (coin p * P).
Proof. by rewrite -!moment0; apply: moment_coin_antitone. Qed.

Variable T : finType.

Lemma share_among_integral (A : {set T}) (p : T -> R) : share_among A p = integral (\prod_(k in A) coin (p k)).
Proof.
have integral0 : integral 0 = 0 by rewrite /integral size_poly0 big_ord0.
under [in RHS]eq_bigr do rewrite /coin addrC.
rewrite prod_add_subsets (big_morph _ integralD integral0); apply: eq_bigr => S _.
rewrite scaler_prod prodr_const -(rmorph_prod [rmorphism of polyC]) [X in integral X]mulrC mul_polyC.
by rewrite !integralZ integralXn mulrCA mulrA.
Qed.

Lemma share_of_one d (p : T -> R) : share_among [set~ d] p = integral (\prod_(k | k != d) coin (p k)).
Proof. by rewrite share_among_integral; congr integral; apply: eq_bigl => k; rewrite !inE. Qed.

Lemma share_among_gt0 (A : {set T}) (p : T -> R) : (forall k, 0 <= p k <= 1) -> 0 < share_among A p.
Proof. by move=> p01; rewrite share_among_integral; apply/integral_gt0/coins_prod. Qed.

Lemma likelier_shares_more (p : T -> R) d d' :
  (forall k, 0 <= p k <= 1) -> p d <= p d' -> share_among [set~ d] p <= share_among [set~ d'] p.
Proof.
move=> p01 less; have [-> //|dd'] := eqVneq d d'.
rewrite !share_of_one (bigD1 d') 1?eq_sym //= [X in _ <= integral X](bigD1 d) //=.
under eq_bigl do rewrite andbC.
exact/integral_coin_antitone/less/coins_prod.
Qed.

Lemma as_likely_shares_alike (p : T -> R) d d' :
  (forall k, 0 <= p k <= 1) -> p d = p d' -> share_among [set~ d] p = share_among [set~ d'] p.
Proof. by move=> p01 same; apply/le_anti; rewrite !likelier_shares_more // same. Qed.
End Integral.

Lemma sum_over_bundles (R : realFieldType) (G : graph) (I : finType) (x : edge G -> R) bundle (h : I -> R) :
  \sum_e h (bundle e) * x e = \sum_i weight_of x bundle i * h i.
Proof.
rewrite (partition_big bundle predT) //=; apply: eq_bigr => i _.
by rewrite mulr_suml; apply: eq_bigr => e /eqP->; rewrite mulrC.
Qed.

Section Lift.
Variables (R : realFieldType) (g : game) (I : finType) (x : edge g -> R) (y : vertex g -> R).
Variables (bundle : edge g -> I) (p : defender g -> I -> R) (b : I -> R) (U : defender g -> R) (m : R).
Hypotheses (x_covers : fractional_cover x) (y_independent : fractional_independent y).
Hypotheses (same_weight : \sum_v y v = weight x) (x_bundled : bundled x bundle).
Hypotheses (p01 : forall d i, 0 <= p d i <= 1) (budget : forall d, \sum_i weight_of x bundle i * p d i = 1).
Hypotheses (need : forall i, \prod_d (1 - p d i) = 1 - m) (b_gt0 : forall i, 0 < b i).
Hypothesis worth_le : forall d i, b i * share_among [set~ d] (p^~ i) <= U d.
Hypothesis worth_eq : forall d i, 0 < p d i -> b i * share_among [set~ d] (p^~ i) = U d.

Let x_ge0 := x_covers.1.
Let y_ge0 := y_independent.1.
Let p_ge0 d i : 0 <= p d i. Proof. by case/andP: (p01 d i). Qed.
Let lure v := y v * sum_at (fun e => x e * b (bundle e)) v.
Let s : profile R g := Profile (fun _ v => lure v / \sum_u lure u) (fun d e => p d (bundle e) * x e).

Lemma complementary_slackness :
  (forall v, y v != 0 -> sum_at x v = 1) /\ (forall e, x e != 0 -> \sum_(v in ends e) y v = 1).
Proof.
have at_v v : true -> 0 <= y v * (sum_at x v - 1) by rewrite mulr_ge0 // subr_ge0 x_covers.2.
have at_e e : true -> 0 <= x e * (1 - \sum_(v in ends e) y v) by rewrite mulr_ge0 // subr_ge0 y_independent.2.
have /eqP : \sum_v y v * (sum_at x v - 1) + \sum_e x e * (1 - \sum_(v in ends e) y v) = 0.
  under eq_bigr do rewrite mulrBr mulr1 mulr_sumr.
  under [X in _ + X]eq_bigr do rewrite mulrBr mulr1 mulr_sumr.
  rewrite !sumrB same_weight addrA subrK (exchange_big_dep predT) //=; apply/eqP; rewrite subr_eq0; apply/eqP.
  by apply: eq_bigr => e _; apply: eq_bigr => v _; rewrite mulrC.
rewrite paddr_eq0 ?sumr_ge0 // => /andP[/eqP/(psumr_eq0P at_v) Ev /eqP/(psumr_eq0P at_e) Ee].
split=> [v|e] /negPf nonzero; [move/eqP: (Ev v isT) | move/eqP: (Ee e isT)];
  by rewrite mulf_eq0 nonzero subr_eq0 => /eqP.
Qed.

Lemma in_one_bundle v : y v != 0 -> exists2 i, forall e, v \in ends e -> x e != 0 -> bundle e = i
  & forall h : I -> R, sum_at (fun e => x e * h (bundle e)) v = h i.
Proof.
move=> /complementary_slackness.1 tight; have [i covers] := x_bundled v.
have rest : \sum_(e | (v \in ends e) && (bundle e != i)) x e = 0.
  apply/le_anti; rewrite sumr_ge0 // andbT; move: covers.
  by rewrite -tight /sum_at (bigID (fun e => bundle e == i)) ger_addl.
have only e : v \in ends e -> x e != 0 -> bundle e = i.
  by move=> ve; apply: contraNeq => other; rewrite (psumr_eq0P _ rest) ?ve.
exists i => // h; rewrite -[RHS]mul1r -tight mulr_suml; apply: eq_bigr => e ve.
by have [->|/(only e ve)->] := eqVneq (x e) 0; rewrite ?mul0r.
Qed.

Lemma some_vertex_is_weighted : exists v, y v != 0.
Proof.
apply/existsP; apply: contraT => /existsPn none; have /card_gt0P[v _] := some_vertex g.
have : 1 <= weight x by rewrite /weight (bigID (fun e => v \in ends e)) ler_paddr ?sumr_ge0 ?x_covers.2.
by rewrite -same_weight big1 ?ler10 // => u _; apply/eqP/negPn.
Qed.

Let lure_ge0 v : 0 <= lure v.
Proof. by rewrite mulr_ge0 // sumr_ge0 // => e _; rewrite mulr_ge0 // ltW. Qed.

Let total_lure_gt0 : 0 < \sum_u lure u.
Proof.
have [v yv] := some_vertex_is_weighted; have [i _ at_v] := in_one_bundle yv.
by apply/sum_gt0P => //; exists v; rewrite // /lure at_v mulr_gt0 // lt_def yv /=.
Qed.

Lemma lifted_mixed : mixed s.
Proof.
split=> [a|d]; split=> [t|] /=; rewrite ?mulr_ge0 ?invr_ge0 ?(ltW total_lure_gt0) //.
- by rewrite sumr_ge0 // => e _; rewrite mulr_ge0 // ltW.
- by rewrite -mulr_suml divff // gt_eqF.
- by rewrite sum_over_bundles.
Qed.

Let lifted_hit_by d v : hit_by s d v = sum_at (fun e => x e * p d (bundle e)) v.
Proof. by rewrite (hit_byE lifted_mixed); apply: eq_bigr => e _; rewrite mulrC. Qed.

Lemma lifted_hit_ge v : m <= hit s v.
Proof.
rewrite (hitE lifted_mixed); have [i covers] := x_bundled v.
rewrite ler_subr_addl -ler_subr_addr -(need i); apply: ler_prod => d _; rewrite subr_ge0 ler_sub //.
  by rewrite (hit_by_le1 lifted_mixed).
rewrite lifted_hit_by /sum_at (bigID (fun e => bundle e == i)) /= ler_paddr //.
  by rewrite sumr_ge0 // => e _; rewrite mulr_ge0.
by rewrite (eq_bigr (fun e => x e * p d i)) => [|e /andP[_ /eqP->]] //; rewrite -mulr_suml ler_pemull.
Qed.

Lemma lifted_hit v : y v != 0 -> hit s v = m.
Proof.
case/in_one_bundle=> i _ at_v; rewrite (hitE lifted_mixed).
by under eq_bigr do rewrite lifted_hit_by at_v; rewrite need subKr.
Qed.

Lemma lifted_min_hit : min_hit s = m.
Proof.
have [v /lifted_hit hit_v] := some_vertex_is_weighted; have [u hit_u] := min_hit_attained lifted_mixed.
by apply/le_anti; rewrite -{1}hit_v min_hit_le -hit_u lifted_hit_ge.
Qed.

Let scale := (alpha g)%:R / \sum_u lure u.

Lemma lifted_vertex_value d v : exists2 i,
  share s d v * expected_attackers s v = scale * (b i * share_among [set~ d] (p^~ i)) * y v
  & forall e, y v != 0 -> v \in ends e -> x e != 0 -> bundle e = i.
Proof.
rewrite (shareE lifted_mixed) (expected_attackersE lifted_mixed) /= sumr_const card_ord -mulr_natl {1}/lure.
have [->|/in_one_bundle[i only at_v]] := eqVneq (y v) 0.
  by have [i _] := x_bundled v; exists i; rewrite // !(mul0r, mulr0).
exists i => [|e _]; last exact: only.
rewrite at_v !share_of_one; under eq_bigr do rewrite lifted_hit_by at_v.
by rewrite /scale; set Z := _^-1; set P := integral _; rewrite !mulrA [LHS](ACl (2 * 5 * 4 * 1 * 3)).
Qed.

Lemma lifted_equilibrium : equilibrium s.
Proof.
apply/(@proposition_5_1 R g s lifted_mixed); split=> [v /bigcupP[a _]|d e /= played e'].
  rewrite inE lifted_min_hit /= => lured; apply: lifted_hit.
  by apply: contraTneq lured; rewrite {1}/lure => ->; rewrite !mul0r ltxx.
have /andP[pe xe] : (p d (bundle e) != 0) && (x e != 0) by rewrite -negb_or -mulf_eq0 gt_eqF.
have scale_ge0 : 0 <= scale by rewrite divr_ge0 ?ler0n // ltW.
have U_ge0 : 0 <= U d by apply: le_trans (worth_le d (bundle e)); rewrite ltW // mulr_gt0 // share_among_gt0.
have -> : edge_value s d e = scale * U d.
  rewrite -[RHS]mulr1 -(complementary_slackness.2 e xe) mulr_sumr; apply: eq_bigr => v ve.
  have [i -> only] := lifted_vertex_value d v; have [->|yv] := eqVneq (y v) 0; first by rewrite !mulr0.
  by rewrite -(only e) // worth_eq // lt_def pe /=.
apply: le_trans (ler_pimulr (mulr_ge0 scale_ge0 U_ge0) (y_independent.2 e')).
rewrite mulr_sumr; apply: ler_sum => v _; have [i -> _] := lifted_vertex_value d v.
by rewrite ler_wpmul2r // ler_wpmul2l.
Qed.
End Lift.

Theorem lifting : Lifting.
Proof.
move=> R g I x y bundle p b U m cx iy same bx p01 budget need b0 worth_le worth_eq; split.
  exact: lifted_equilibrium worth_le worth_eq.
exact: lifted_min_hit.
Qed.

(* Duality supplies the attackers. *)
Lemma lift_least_cover (R : realFieldType) (g : game) (I : finType) (x : edge g -> R) (bundle : edge g -> I)
    (p : defender g -> I -> R) (b : I -> R) (U : defender g -> R) (m : R) :
  least_cover x -> bundled x bundle ->
  (forall d i, 0 <= p d i <= 1) -> (forall d, \sum_i weight_of x bundle i * p d i = 1) ->
  (forall i, \prod_d (1 - p d i) = 1 - m) -> (forall i, 0 < b i) ->
  (forall d i, b i * share_among [set~ d] (p^~ i) <= U d) ->
  (forall d i, 0 < p d i -> b i * share_among [set~ d] (p^~ i) = U d) ->
  exists s : profile R g, equilibrium s /\ min_hit s = m.
Proof.
move=> [cx least] bx p01 budget need b0 worth_le worth_eq; have [z [y [[cz least_z] iy yz _]]] := duality R g.
have same : \sum_v y v = weight x by rewrite yz; apply/le_anti; rewrite least // least_z.
by eexists; apply: (lifting cx iy same bx p01 budget need b0 worth_le worth_eq).
Qed.

Lemma split_into_crowds (I : finType) (crowd : I -> nat) n : (\sum_i crowd i)%N = n ->
  exists home : 'I_n -> I, forall i, #|[pred d | home d == i]| = crowd i.
Proof.
pose homes := flatten [seq nseq (crowd i) i | i <- index_enum I].
have -> : (\sum_i crowd i)%N = size homes.
  by rewrite size_flatten sumnE !big_map; apply: eq_bigr => i _; rewrite size_nseq.
move<-; exists (tnth (in_tuple homes)) => i.
rewrite -sum1_card -(big_tnth _ _ homes (pred1 i) (fun=> 1%N)) sum1_count count_flatten sumnE !big_map.
by rewrite (bigD1 i) //= big1 => [|j /negPf ji]; rewrite count_nseq /= ?ji // eqxx mul1n addn0.
Qed.

Theorem result_A : Result_A.
Proof.
move=> R g k x bundle least bx k_divides equal; set q := k%:R / weight x.
have /card_gt0P[v _] := some_vertex g; have [i0 covers] := bx v.
have k_gt0 : (0 < k)%N by apply: leq_ltn_trans (ltn_ord i0).
have heavy : 1 <= q^-1.
  rewrite invf_div -(equal i0) /weight_of (bigID (fun e => v \in ends e)) /= ler_paddr //.
    by rewrite sumr_ge0 // => e _; apply: least.1.1.
  by under eq_bigl do rewrite andbC.
have q_gt0 : 0 < q by rewrite -invr_gt0 (lt_le_trans ltr01).
have [|home size_of] := @split_into_crowds _ (fun _ : 'I_k => delta g %/ k)%N (delta g).
  by rewrite sum_nat_const card_ord mulnC divnK.
have inhabited i : exists d, home d == i.
  have /card_gt0P[d] : (0 < #|[pred d | home d == i]|)%N; last by exists d.
  by rewrite size_of divn_gt0 // dvdn_leq // some_defender.
pose first i := xchoose (inhabited i); pose p d i := if home d == i then q else 0.
have p_first i : p (first i) i = q by rewrite /p (xchooseP (inhabited i)).
have p01 d i : 0 <= p d i <= 1 by rewrite /p; case: ifP; rewrite ?lexx ?ler01 // ltW //= -invf_ge1.
have first_gt0 i : 0 < share_among [set~ first i] (p^~ i) by apply: share_among_gt0.
apply: (@lift_least_cover _ _ _ x bundle p (fun i => (share_among [set~ first i] (p^~ i))^-1) (fun=> 1)) => //.
- move=> d; rewrite (bigD1 (home d)) //= big1 => [|i]; last by rewrite /p eq_sym => /negPf->; rewrite mulr0.
  by rewrite /p eqxx addr0 equal -invf_div mulVf // gt_eqF.
- move=> i; rewrite subKr -(size_of i) -prodr_const [RHS]big_mkcond; apply: eq_bigr => d _.
  by rewrite /p inE; case: ifP; rewrite ?subr0.
- by move=> i; rewrite invr_gt0.
- move=> d i; rewrite ler_pdivr_mull // mulr1 likelier_shares_more // p_first /p.
  by case: ifP => // _; apply: ltW.
- move=> d i played; rewrite (@as_likely_shares_alike _ _ _ d (first i)) ?mulVf ?gt_eqF //.
  by move: played; rewrite p_first /p; case: ifP; rewrite ?ltxx.
Qed.

Theorem result_F : Result_F.
Proof.
move=> R g I x bundle crowd m W q least bx heavy all_but_one territory m_def feasible.
have W_ge0 i : 0 <= W i by apply: sumr_ge0 => e _; apply: least.1.1.
have total : \sum_i W i = weight x by rewrite /weight (partition_big bundle predT).
have q01 i : 0 < q i <= 1.
  rewrite /q; case: (posnP (crowd i)) => [->|/territory W1]; first by rewrite expr0 ltr01 lexx.
  have miss : 0 < 1 - (W i)^-1 by rewrite subr_gt0 invf_lt1 // (lt_trans ltr01).
  by rewrite exprn_gt0 // exprn_ile1 ?(ltW miss) // ger_addl oppr_le0 invr_ge0.
have q_gt0 i : 0 < q i by case/andP: (q01 i).
have sum_gt0 : 0 < \sum_i W i / q i.
  apply: lt_le_trans (lt_trans ltr01 heavy) _; rewrite -total; apply: ler_sum => i _.
  by rewrite ler_pemulr // invf_ge1 //; case/andP: (q01 i).
pose r i := 1 - (1 - m) / q i.
have r_ge0 i : 0 <= r i by rewrite subr_ge0 ler_pdivr_mulr // mul1r.
have r_le1 i : r i <= 1 by rewrite ger_addl oppr_le0 m_def !divr_ge0 // ltW // subr_gt0.
have r_budget : \sum_i W i * r i = 1.
  under eq_bigr do rewrite mulrBr mulr1 mulrCA.
  by rewrite sumrB -mulr_sumr m_def divfK ?gt_eqF // total subKr.
(* The roamer is the first defender. *)
have [home size_of] := split_into_crowds (erefl (\sum_i crowd i)%N).
case: g => G a n some_a some_d /= in x bundle W q least bx heavy all_but_one territory m_def feasible W_ge0 total q01
  q_gt0 sum_gt0 r r_ge0 r_le1 r_budget *.
subst n; set g := Game _ _ _.
have W_gt1 d : 1 < W (home d) by apply: territory; rewrite -size_of; apply/card_gt0P; exists d; rewrite inE.
have W_gt0 d : 0 < W (home d) := lt_trans ltr01 (W_gt1 d).
pose p (d : defender g) i := if unlift ord0 d is Some c then (if home c == i then (W i)^-1 else 0) else r i.
have p_roamer i : p ord0 i = r i by rewrite /p unlift_none.
have p_crowd c i : p (lift ord0 c) i = if home c == i then (W i)^-1 else 0 by rewrite /p liftK.
have p01 d i : 0 <= p d i <= 1.
  case: (unliftP ord0 d) => [c|] ->; rewrite ?p_roamer ?r_ge0 ?r_le1 // p_crowd.
  by case: eqP => [<-|_]; rewrite ?lexx ?ler01 // invr_ge0 W_ge0 invf_le1 // ltW.
have roamer_gt0 i : 0 < share_among [set~ ord0] (p^~ i) by apply: share_among_gt0.
pose worth d i := (share_among [set~ ord0] (p^~ i))^-1 * share_among [set~ d] (p^~ i).
have worth_roamer i : worth ord0 i = 1 by rewrite /worth mulVf // gt_eqF.
pose U d := if unlift ord0 d is Some c then worth d (home c) else 1.
apply: (@lift_least_cover _ g _ x bundle p (fun i => (share_among [set~ ord0] (p^~ i))^-1) U) => //.
- move=> d; case: (unliftP ord0 d) => [c|] ->; last by under eq_bigr do rewrite p_roamer.
  rewrite (bigD1 (home c)) //= [X in _ + X]big1 => [|i]; last by rewrite p_crowd eq_sym => /negPf->; rewrite mulr0.
  by rewrite p_crowd eqxx addr0 mulfV // gt_eqF // W_gt0.
- move=> i; rewrite big_ord_recl p_roamer subKr -[RHS](divfK (lt0r_neq0 (q_gt0 i))); congr (_ * _).
  rewrite /q -size_of -prodr_const [RHS]big_mkcond; apply: eq_bigr => c _.
  by rewrite p_crowd inE; case: ifP; rewrite ?subr0.
- by move=> i; rewrite invr_gt0.
- move=> d i; rewrite -/(worth d i) /U; case: unliftP => [c|] ->; last by rewrite worth_roamer.
  have [-> //|/negPf outside] := eqVneq (home c) i; apply: (@le_trans _ _ 1).
    by rewrite ler_pdivr_mull // mulr1 likelier_shares_more // p_roamer p_crowd outside.
  rewrite ler_pdivl_mull // mulr1 likelier_shares_more // p_roamer p_crowd eqxx -[_^-1]mulr1 ler_pdivl_mull //.
  by rewrite -r_budget (term_le_sum (f := fun i => W i * r i)) // => j _; rewrite mulr_ge0.
- move=> d i; rewrite -/(worth d i) /U; case: unliftP => [c|] ->; last by rewrite worth_roamer.
  by rewrite p_crowd; case: eqP => [->|]; rewrite ?ltxx.
Qed.
