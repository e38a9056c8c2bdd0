(* Result E: no profile has a MinHit above Euclid's value, and the upper test bounds that value soundly. *)
From mathcomp Require Import all_ssreflect all_algebra.
From mathcomp Require Import ring zify.
From ExactAD Require Import Statements Sums Section4 Duality Exchanges.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Lemma euclid_quotient_lt m n : (0 < m)%N -> (m.-1 %/ n * n < m)%N.
Proof. by move=> m0; rewrite (leq_ltn_trans (leq_trunc_div _ _)) // prednK. Qed.

Lemma euclid_quotient_gt0 m n : (0 < n)%N -> (n < m)%N -> (0 < m.-1 %/ n * n)%N.
Proof. by move=> n0 nm; rewrite muln_gt0 n0 andbT divn_gt0 //; case: m nm. Qed.

Section Items.
Variable R : realFieldType.

Lemma accepted_need_gt0 n L D (b q : R) : 0 < b -> upper_test n L D b q -> 0 < q.
Proof.
by move=> b0; case: n => [|n] /=; rewrite (lt_geF b0); case: eqP => _ //; try apply: lt_le_trans b0; case/andP.
Qed.

Lemma upper_test_bounds_need (K T : finType) n (J : {set K}) (I : {set T}) (b q t : R) :
  (0 < #|I|)%N -> (0 < #|J|)%N -> 0 < q -> upper_test n #|I| #|J| b q ->
  feasible J I (fun=> b) (fun=> 1 - t) -> t <= q.
Proof.
elim/ltn_ind: n J I b q t => n IH J I b q t I0 J0 q0 test start.
have union := feasible_union_bound start; have [b0|b0] := leP b 0.
  by apply: le_trans (ltW q0); rewrite -(pmulrn_lle0 _ I0) (le_trans union) // mulrn_wle0.
have /orP[//|qt] := le_total t q; have t0 := le_trans (ltW q0) qt.
have [same|differ] := eqVneq #|I| #|J|.
  have tb : t <= b by rewrite -(ler_pmuln2r J0) -{1}same.
  by apply: le_trans tb _; case: (n) test => [|?] /=; rewrite (lt_geF b0) same eqxx.
case: n IH test => [|n] IH /=; rewrite (lt_geF b0) (negPf differ) // q0 /=; case: ifP => _.
  have fits := euclid_quotient_lt #|J| I0; set k := (_ %/ _)%N in fits *.
  have [I' size_I' next] := fill_step t0 J0 (ltnW fits) start; rewrite -size_I' => test.
  apply: IH test _ => //; first by rewrite size_I' subn_gt0.
  by apply: feasible_mono next => // d _; rewrite ler_sub // mulr_natl ler_wmuln2r.
have fits := euclid_quotient_lt #|I| J0; set k := (_ %/ _)%N in fits *.
case/andP=> b1 test; have c0 : 0 < (1 - b) ^+ k by rewrite exprn_gt0 // subr_gt0.
have left_over := accepted_need_gt0 b0 test.
have [||J' size_J' next] := spend_step _ (ltnW fits) _ start; first by rewrite (ltW b0).
  by move: left_over; rewrite subr_gt0 ltr_pdivr_mulr // mul1r => /ltW; apply: le_trans; rewrite ler_sub.
have : 1 - (1 - t) / (1 - b) ^+ k <= 1 - (1 - q) / (1 - b) ^+ k.
  rewrite -size_J' in test; apply: IH test _ => //; first by rewrite size_J' subn_gt0.
  by rewrite subKr.
by rewrite ler_add2l ler_opp2 ler_pmul2r ?invr_gt0 // ler_add2l ler_opp2.
Qed.

(* The test retraces the run that defines Euclid's value, unless that run reaches the need 1. *)
Lemma backwards_passes n L D (z b t : R) : 0 < z < 1 -> (0 < L)%N -> (0 < D)%N -> (L + D <= n)%N ->
  backwards n L D z = (b, t) -> [/\ 0 < b, 0 < t & t = 1 \/ t < 1 /\ upper_test n L D b t].
Proof.
case/andP=> z0 z1; elim: n L D b t => [|n IH] L D b t L0 D0 steps /=; first by case: L L0 steps.
case: (ltngtP D L) => [DL|LD|_]; last first.
- by case=> <- <-; split=> //; right; rewrite lexx if_same.
- have := euclid_quotient_lt L D0; have := euclid_quotient_gt0 L0 LD; set k := (_ %/ _)%N => k0 fits.
  case run: backwards => [b' t'] [<- <-]; have [|||b0 t0 rest] := IH _ _ _ _ _ _ _ run; try by clearbody k; lia.
  have [b1|b1] := ltP b' 1; last first.
    by move: k0; rewrite muln_gt0 lt0n subrr expr0n => /andP[/negPf-> _]; rewrite mulr0 subr0 ltr01; split=> //; left.
  case: rest => [->|[t1 test]]; first by rewrite subrr mul0r subr0 ltr01; split=> //; left.
  have c0 : 0 < (1 - b') ^+ k by rewrite exprn_gt0 // subr_gt0.
  have need0 : 0 < 1 - (1 - t') * (1 - b') ^+ k.
    apply: lt_le_trans t0 _; rewrite ler_subr_addl -ler_subr_addr ler_pimulr ?subr_ge0 ?(ltW t1) //.
    by rewrite exprn_ile1 ?subr_ge0 ?(ltW b1) // ger_addl oppr_le0 ltW.
  split=> //; right; rewrite gtr_addl oppr_lt0 mulr_gt0 ?subr_gt0 //.
  by rewrite -[_ * _ < 1]subr_gt0 need0 subKr mulfK ?lt0r_neq0 // subKr test if_same.
have := euclid_quotient_lt D L0; have := euclid_quotient_gt0 D0 DL; set k := (_ %/ _)%N => k0 fits.
case run: backwards => [b' t'] [<- <-]; have [|||b0 t0 rest] := IH _ _ _ _ _ _ _ run; try by clearbody k; lia.
split=> //; first by rewrite ltr_paddr // mulr_ge0 ?ler0n // ltW.
by case: rest => [|[t1 test]]; [left | right; rewrite t0 addrK test if_same].
Qed.

Lemma euclid_value_passes L D B (m : R) : (0 < D)%N -> euclid_value L D B m -> m = 1 \/ passes_upper_test L D B m.
Proof.
move=> D0 [many [z z01 run]].
by have [_ _ [|[_ test]]] := backwards_passes z01 (leq_ltn_trans (leq0n _) many) D0 (leqnn _) run; [left | right].
Qed.
End Items.

(* Each new edge covers at most one new vertex, or else joins the matching. *)
Lemma covered_le_matching (G : graph) (K : Type) (y : K -> edge G) (r : seq K) :
  let covered := \bigcup_(d <- r) ends (y d) in
  exists F, [/\ matching F, forall e, e \in F -> ends e \subset covered & (#|covered| <= size r + #|F|)%N].
Proof.
elim: r => [|d r [F [mF inside count]]] /=.
  exists set0; split=> [v|e|]; rewrite ?inE ?big_nil ?cards0 //.
  by rewrite /degree setIdE set0I cards0.
rewrite big_cons; set C := \bigcup_(k <- r) _ in inside count *.
have := cardsUI (ends (y d)) C; rewrite two_ends.
have [apart|meet] := posnP #|ends (y d) :&: C| => sizes; last first.
  by exists F; split=> // [e /inside eC|]; [rewrite subsetU ?eC ?orbT | move: count meet sizes; clear; lia].
have fresh v e : v \in ends (y d) -> e \in F -> v \in ends e = false.
  move=> vd /inside/subsetP eC; apply/negP => /eC vC.
  by have := card0_eq apart v; rewrite !inE vd vC.
exists (y d |: F); split=> [v|e /setU1P[->|/inside eC]|]; rewrite ?subsetUl ?subsetU ?eC ?orbT //.
  have [vd|vd] := boolP (v \in ends (y d)).
    rewrite -(cards1 (y d)); apply/subset_leq_card/subsetP => e; rewrite !inE.
    by case/andP=> /orP[//|/(fresh v e vd)->].
  apply: leq_trans (mF v); apply/subset_leq_card/subsetP => e; rewrite !inE.
  by case: eqP => // ->; rewrite (negPf vd).
have /card_gt0P[v vd] : (0 < #|ends (y d)|)%N by rewrite two_ends.
have new : y d \notin F by apply/negP => /(fresh v _ vd); rewrite vd.
by rewrite cardsU1 new; move: count apart sizes; clear; lia.
Qed.

Section Profiles.
Variables (R : realFieldType) (g : game) (s : profile R g).
Hypothesis mixed_s : mixed s.

(* Vertex v stands for [copies v] items, of which an edge meets at most B. *)
Lemma upper_test_on_copies (copies : vertex g -> nat) B q :
  (0 < B)%N -> (forall e, \sum_(v in ends e) copies v <= B)%N ->
  passes_upper_test (\sum_v copies v) (delta g) B q -> min_hit s <= q.
Proof.
move=> B0 edges [many test]; pose T := [finType of {v : vertex g & 'I_(copies v)}].
have items : #|[set: T]| = (\sum_v copies v)%N.
  by rewrite cardsT card_tagged sumnE big_map big_enum; apply: eq_bigr => v _; rewrite card_ord.
apply: (@upper_test_bounds_need _ _ _ (\sum_v copies v + delta g) [set: defender g] [set: T] B%:R);
  rewrite ?items ?cardsT ?card_ord ?some_defender ?(leq_ltn_trans _ many) //.
  by apply: accepted_need_gt0 test; rewrite ltr0n.
exists (fun d (i : T) => hit_by s d (tag i)); split=> [d i|d _|i _]; first exact: hit_by_in01.
  have [p0 p1] := mixed_s.2 d; rewrite (eq_bigl _ _ (@in_setT _)).
  rewrite -(sig_big_dep xpredT (fun _ => xpredT) (fun v (_ : 'I_(copies v)) => hit_by s d v)) /=.
  rewrite (eq_bigr (fun v => \sum_(e | v \in ends e) defends s d e * (copies v)%:R)); last first.
    by move=> v _; rewrite hit_byE // sumr_const card_ord -mulr_suml mulr_natr.
  rewrite (exchange_big_dep xpredT) //= -[B%:R]mul1r -[X in X * B%:R]p1 mulr_suml; apply: ler_sum => e _.
  by rewrite -mulr_sumr ler_wpmul2l // -natr_sum ler_nat.
by rewrite (eq_bigl _ _ (@in_setT _)) ler_subr_addl -ler_subr_addr -hitE // min_hit_le.
Qed.

Lemma sum_hit_le_covered (bound : R) :
  (forall y : defence g, #|\bigcup_d ends (y d)|%:R <= bound) -> \sum_v hit s v <= bound.
Proof.
move=> covers; under eq_bigr do rewrite /hit expectation_of_defence //.
rewrite -mean_sum; apply: average_le (product_distribution mixed_s.2) _ => y _.
apply: le_trans (covers y); rewrite -natr_sum ler_nat -sum1_card [X in (_ <= X)%N]big_mkcond; apply: leq_sum => v _.
rewrite /defenders_on; case: card_gt0P => // -[d]; rewrite inE => vd.
by case: bigcupP => // -[]; exists d.
Qed.
End Profiles.

Theorem upper_test_is_sound : Upper_test.
Proof.
move=> R g s mixed_s q; split=> [S indep|x L [cover least] wL] test.
  apply: (@upper_test_on_copies _ _ _ mixed_s (fun v => v \in S) 1) => // [e|]; last first.
    by rewrite -big_mkcond sum1_card.
  rewrite -big_mkcondr /= sum1dep_card -ltnS -(two_ends e); apply/proper_card/properIl/indep.
have [x' [y [[cover' least'] [y0 y1] wy halves]]] := duality R g.
pose copies v := index (y v *+ 2) [:: 0; 1; 2%:R].
have copiesE (P : pred (vertex g)) : (\sum_(v | P v) copies v)%:R = (\sum_(v | P v) y v) *+ 2.
  rewrite natr_sum -sumrMnl; apply: eq_bigr => v _; rewrite -[RHS](nth_index 0 (halves v)).
  by have := halves v; rewrite -index_mem -/(copies v); case: (copies v) => [|[|[|]]].
apply: (@upper_test_on_copies _ _ _ mixed_s copies 2) => // [e|].
  by rewrite -(ler_nat R) copiesE ler_wmuln2r.
suff /eqP-> : (\sum_v copies v)%N == L by [].
by rewrite -(eqr_nat R) copiesE wy -wL eqr_muln2r /= eq_le least ?least'.
Qed.

Theorem result_E : Result_E.
Proof.
split=> R g s mixed_s => [q|nu largest].
  have [on_sets on_covers] := upper_test_is_sound mixed_s q.
  by split=> [S indep|x L least wL] /(euclid_value_passes (some_defender g))[->|]; rewrite ?min_hit_le1 //; eauto.
rewrite ler_pdivl_mulr ?ltr0n ?some_vertex // mulr_natr -sumr_const.
apply: le_trans (ler_sum _ (fun v _ => min_hit_le s v)) (sum_hit_le_covered mixed_s _) => y.
have [F [/largest small _ count]] := covered_le_matching y (index_enum _).
by rewrite ler_nat (leq_trans count) // leq_add // [index_enum _]unlock -enumT size_enum_ord.
Qed.
