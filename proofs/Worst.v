(* Result B: no equilibrium is worse than the one in which all defenders play the same least fractional cover. *)
From mathcomp Require Import all_ssreflect all_algebra.
From mathcomp Require Import ring.
From ExactAD Require Import Statements Sums Section4 Section5 Exchanges.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Tries.
Variable R : realFieldType.
Implicit Types (l : seq R) (f : nat -> R) (p x y : R).

(* The mean of f on the number of successes, in independent tries with the chances l. *)
Fixpoint tally l f : R := if l is x :: r then (1 - x) * tally r f + x * tally r (fun n => f n.+1) else f 0%N.

Definition falling f := forall n, f n.+1 <= f n.

Lemma tally_linear l a b f1 f2 f : (forall n, f n = a * f1 n + b * f2 n) -> tally l f = a * tally l f1 + b * tally l f2.
Proof.
elim: l f1 f2 f => [|x l IH] f1 f2 f fE //=.
by rewrite (IH _ _ _ fE) (IH _ _ _ (fun n => fE n.+1)); ring.
Qed.

Lemma tally_flat l c f : (forall n, f n.+1 = c) -> tally l f = c + (f 0%N - c) * \prod_(x <- l) (1 - x).
Proof.
elim: l f => [|x l IH] f fE /=; first by rewrite big_nil; ring.
by rewrite big_cons (IH _ fE) (IH _ (fun n => fE n.+1)) fE; set P := \prod_(_ <- l) _; ring.
Qed.

Lemma tally_rem l x f : x \in l -> tally l f = tally (x :: rem x l) f.
Proof.
elim: l f => [|y l IH] f //; rewrite inE eq_sym /=; case: eqP => [->|_] //= xl.
by rewrite !(IH _ xl) /=; ring.
Qed.

Lemma tally_falling l f : all (@chance R) l -> falling f -> tally l (fun n => f n.+1) <= tally l f.
Proof.
elim: l f => [|x l IH] f /=; first by move=> _; apply.
case/andP=> /andP[x0 x1] cl ff; apply: ler_add; rewrite ler_wpmul2l ?subr_ge0 //; first exact: IH.
by apply: (IH (fun n => f n.+1)) => // n; apply: ff.
Qed.

(* One try can be given the chance p, with no loss in the chance of no success and no rise in the mean of f.
   Either raise a chance x to p, or also lower some y > p: that only turns one success into two. *)
Lemma level_one_try p l n : p < 1 -> chance p -> all (@chance R) l -> size l = n.+1 ->
  (1 - p) ^+ n.+1 <= \prod_(x <- l) (1 - x) ->
  exists r, [/\ all (@chance R) r, size r = n, (1 - p) ^+ n <= \prod_(x <- r) (1 - x)
              & forall f, falling f -> tally (p :: r) f <= tally l f].
Proof.
rewrite -subr_gt0 => q0 cp /allP cl size_l misses.
have const (r : seq R) : \prod_(x <- r) (1 - p) = (1 - p) ^+ size r.
  by elim: r => [|x r IH]; rewrite ?big_nil // big_cons IH exprS.
have [/hasP[x xl xp]|/hasPn high] := boolP (has (fun x => x <= p) l); last first.
  move: misses; rewrite -size_l -const lt_geF // !big_seq ltr_prod // => [|x xl].
    by case: (l) size_l => //= x r _; rewrite mem_head.
  by rewrite subr_ge0 (chance_le1 (cl x xl)) ltr_add2l ltr_opp2 ltNge high.
have cx := cl x xl; have cr : all (@chance R) (rem x l) by apply/allP => y /mem_rem/cl.
have size_r : size (rem x l) = n by rewrite size_rem // size_l.
move: misses (fun f => tally_rem f xl); rewrite (big_rem x xl) /=; move: (rem x l) cr size_r => r cr size_r misses lE.
have [/hasP[y yr py]|/hasPn low] := boolP (has (fun y => p <= y) r); last first.
  exists r; split=> // [|f ff].
    by rewrite -size_r -const !big_seq ler_prod // => y /low; rewrite -ltNge (ltW q0) => /ltW; apply: ler_sub.
  apply: (@le_by_gap _ ((p - x) * (tally r f - tally r (fun n => f n.+1)))); first by rewrite lE; ring.
  by rewrite mulr_ge0 // subr_ge0 // tally_falling.
have cy := allP cr y yr; have cr' : all (@chance R) (rem y r) by apply/allP => z /mem_rem/(allP cr).
exists (1 - (1 - x) * ((1 - y) / (1 - p)) :: rem y r); split=> [|||f ff] /=.
- rewrite cr' andbT; apply/chanceC/chanceM/chance_div; first exact: chanceC.
  by rewrite subr_ge0 (chance_le1 cy) ler_sub.
- by rewrite -size_r (perm_size (perm_to_rem yr)).
- rewrite big_cons subKr mulrA mulrAC ler_pdivl_mulr // -exprSr -mulrA.
  by rewrite (big_rem y yr) in misses.
apply: (@le_by_gap _ ((p - x) * (y - p) / (1 - p) *
                      (tally (rem y r) (fun n => f n.+1) - tally (rem y r) (fun n => f n.+2)))).
  by rewrite lE !(tally_rem _ yr) /=; field; apply: lt0r_neq0.
rewrite !mulr_ge0 ?invr_ge0 ?(ltW q0) // subr_ge0 //.
by apply: (@tally_falling _ (fun n => f n.+1)) => // k; apply: ff.
Qed.

(* Tries that all fail together at least as often as equal ones have stochastically fewer successes. *)
Lemma equal_tries_dominate p l f : chance p -> all (@chance R) l -> falling f ->
  (1 - p) ^+ size l <= \prod_(x <- l) (1 - x) -> tally (nseq (size l) p) f <= tally l f.
Proof.
move=> cp; have /andP[p0 p1] := cp; have q0 : 0 <= 1 - p by rewrite subr_ge0.
move size_l: (size l) => n; elim: n l f size_l => [[]|n IH l f size_l cl ff misses] //.
suff [r [cr size_r misses_r /(_ f ff)]] : exists r, [/\ all (@chance R) r, size r = n,
    (1 - p) ^+ n <= \prod_(x <- r) (1 - x) & forall f, falling f -> tally (p :: r) f <= tally l f].
  by apply: le_trans => /=; rewrite ler_add // ler_wpmul2l // IH // => k; apply: ff.
move: p1; rewrite le_eqVlt => /predU1P[->|p1]; last exact: level_one_try.
case: l size_l cl {misses} => // x r [<-] /= /andP[/andP[_ x1] cr]; exists r; split=> // [|h fh].
  case: r cr => [|y r] cr; first by rewrite big_nil.
  by rewrite subrr expr0n big_seq prodr_ge0 // => z /(allP cr)/chanceC/chance_ge0.
apply: (@le_by_gap _ ((1 - x) * (tally r h - tally r (fun n => h n.+1)))); first by ring.
by rewrite mulr_ge0 // subr_ge0 // tally_falling.
Qed.

Lemma tally_size_biased n p f :
  tally (nseq n p) (fun k => k%:R * f k) = n%:R * p * tally (nseq n.-1 p) (fun k => f k.+1).
Proof.
elim: n f => [|n IH] f /=; first by rewrite !mul0r.
rewrite IH (@tally_linear _ 1 1 (fun k => k%:R * f k.+1) (fun k => f k.+1) (fun k => k.+1%:R * f k.+1)) => [|k].
  by rewrite (IH (fun k => f k.+1)); case: n {IH} => [|n] /=; ring.
by ring.
Qed.

(* The sum of the shares of D defenders, when n of them are there. *)
Definition all_shares (D n : nat) : R := D.+1%:R / n.+1%:R - (n == 0%N)%:R.

Lemma all_shares_falling D : (0 < D)%N -> falling (all_shares D).
Proof.
move=> D0 [|n]; rewrite /all_shares /= !subr0.
  apply: (@le_by_gap _ ((D%:R - 1) / 2%:R)); first by field.
  by rewrite divr_ge0 ?ler0n // subr_ge0 ler1n.
by rewrite ler_wpmul2l ?ler0n // lef_pinv ?posrE ?ltr0n // ler_nat.
Qed.

Lemma equal_all_shares D p : p * tally (nseq D p) (all_shares D) = 1 - (1 - p) ^+ D.
Proof.
have misses n : \prod_(x <- nseq n p) (1 - x) = (1 - p) ^+ n by rewrite big_nseq iter_mulr_1.
rewrite (@tally_linear _ D.+1%:R (-1) (fun n => n.+1%:R^-1) (fun n => (n == 0%N)%:R)) => [|n]; last by rewrite mulN1r.
rewrite mulrDr mulrA [p * _]mulrC -(tally_size_biased D.+1 p (fun n => n%:R^-1)).
rewrite (@tally_flat _ 1) => [|n]; last by rewrite divff // pnatr_eq0.
by rewrite (@tally_flat _ 0) // !misses exprS mul0r /=; ring.
Qed.

Lemma tally_by_coefficients l n f : (size l < n)%N ->
  tally l f = \sum_(i < n) (\prod_(x <- l) (x *: 'X + (1 - x)%:P))`_i * f i.
Proof.
elim: l n f => [|x l IH] [|n] f //= small.
  by rewrite big_nil big_ord_recl big1 => [|i _]; rewrite coef1 ?mul0r // mul1r addr0.
rewrite big_cons; under [RHS]eq_bigr do rewrite mulrDl -scalerAl coefD coefZ coefXM coefCM mulrDl -!mulrA.
rewrite big_split /= -!mulr_sumr -IH 1?ltnW // addrC big_ord_recl mul0r add0r.
by rewrite (IH n).
Qed.

(* Both sides are read off the same generating polynomial. *)
Lemma mean_as_tally (I T : finType) (p : I -> T -> R) (h : pred T) f : (forall i, distribution (p i)) ->
  mean p (fun x : {ffun I -> T} => f #|[set i | h (x i)]|) = tally [seq \sum_(t | h t) p i t | i <- enum I] f.
Proof.
move=> dp; rewrite (@tally_by_coefficients _ #|I|.+1); last by rewrite size_map -cardE.
under [RHS]eq_bigr do rewrite big_map big_enum /=.
rewrite (eq_bigr (fun i => \sum_t p i t *: 'X^(h t))) => [|i _]; last first.
  rewrite [RHS](bigID h) -[X in (X - _)%:P](dp i).2 [X in (X - _)%:P](bigID h) /= addrAC subrr add0r.
  by rewrite -alg_polyC !scaler_suml; congr (_ + _); apply: eq_bigr => t; case: (h t).
rewrite bigA_distr_bigA /=; under [RHS]eq_bigr do rewrite coef_sum mulr_suml.
rewrite exchange_big; apply: eq_bigr => x _ /=; rewrite scaler_prod prodrXr.
have -> : (\sum_i h (x i))%N = #|[set i | h (x i)]| by rewrite -sum1dep_card [RHS]big_mkcond.
have small : (#|[set i | h (x i)]| < #|I|.+1)%N by rewrite ltnS max_card.
under [RHS]eq_bigr do rewrite coefZ coefXn mulrAC.
by rewrite sum_indicator (big_pred1 (Ordinal small)).
Qed.
End Tries.

Lemma sum_of_shares (R : realFieldType) (g : game) (y : defence g) v :
  \sum_d #|[set k | (k != d) && (v \in ends (y k))]|.+1%:R^-1 = all_shares R (delta g) (defenders_on y v).
Proof.
pose there := [set d | v \in ends (y d)]; rewrite (bigID (mem there)) /=.
rewrite (eq_bigr (fun=> #|there|%:R^-1)) => [|d]; last by rewrite inE => /defenders_on_with<-.
rewrite [X in _ + X](eq_big (mem (~: there)) (fun=> #|there|.+1%:R^-1)) => [|d|d]; first last.
- rewrite inE => /negPf away; congr (_.+1%:R^-1); apply: eq_card => k.
  by rewrite !inE; case: eqP => // ->.
- by rewrite !inE.
have := cardsC there; rewrite card_ord !sumr_const /defenders_on -/there.
move: #|there| #|~: there| => n m <-; rewrite /all_shares -[_ *+ n]mulr_natr -[_ *+ m]mulr_natr.
case: n => [|n] /=; first by rewrite mulr0; field.
by field; rewrite -(natrD _ 2) -(natrD _ 1) !pnatr_eq0.
Qed.

Section Profile.
Variables (R : realFieldType) (g : game) (s : profile R g).

Lemma shares_where_seldom_hit p v : mixed s -> chance p -> hit s v <= 1 - (1 - p) ^+ delta g ->
  1 - (1 - p) ^+ delta g <= p * \sum_d share s d v.
Proof.
move=> ms cp seldom; rewrite -equal_all_shares ler_wpmul2l ?(chance_ge0 cp) //.
under eq_bigr do rewrite /share expectation_of_defence //.
rewrite -mean_sum (eq_mean _ (fun y => sum_of_shares R y v)) (mean_as_tally (fun e => v \in ends e) _ ms.2).
rewrite -(eq_map (fun d => hit_byE ms d v)); set l := map _ _.
have size_l : size l = delta g by rewrite size_map size_enum_ord.
rewrite -{1}size_l; apply: equal_tries_dominate cp _ (all_shares_falling R (some_defender g)) _.
  by apply/allP => _ /mapP[d _ ->]; apply: hit_by_in01.
by move: seldom; rewrite size_l big_map big_enum hitE // ler_add2l ler_opp2.
Qed.

(* No defender gains by playing the cover. *)
Lemma utility_against_cover (x : edge g -> R) d : equilibrium s -> fractional_cover x ->
  \sum_v share s d v * expected_attackers s v <= weight x * defender_utility s d.
Proof.
move=> es [x0 x1]; have ms := equilibrium_mixed es.
apply: le_trans (_ : \sum_v sum_at x v * (share s d v * expected_attackers s v) <= _).
  by apply: ler_sum => v _; rewrite ler_pemull // mulr_ge0 ?share_ge0 ?expected_attackers_ge0.
by rewrite sum_over_ends mulr_suml; apply: ler_sum => e _; apply/ler_wpmul2l/edge_value_le_utility.
Qed.

Lemma min_hit_against_cover (x : edge g -> R) : equilibrium s -> fractional_cover x -> 1 <= weight x ->
  1 - (1 - (weight x)^-1) ^+ delta g <= min_hit s.
Proof.
move=> es cover w1; have ms := equilibrium_mixed es; have w0 := lt_le_trans ltr01 w1.
have cp : chance (weight x)^-1 by rewrite -div1r chance_div // ler01.
set bound := 1 - _; have /orP[//|seldom] := le_total bound (min_hit s).
rewrite -(@ler_pmul2l _ (alpha g)%:R) ?ltr0n ?some_attacker // -proposition_5_4 //.
rewrite -(sum_expected_attackers ms) -(ler_pmul2l w0) [X in _ <= X]mulr_sumr.
apply: le_trans (ler_sum _ (fun d _ => utility_against_cover d es cover)).
rewrite [X in _ <= X]exchange_big [_ * bound]mulr_suml mulr_sumr; apply: ler_sum => v _.
rewrite /= -mulr_suml mulrCA mulrC.
have [av|/(expected_attackers_eq0 ms)->] := boolP (v \in attacked s); last by rewrite !mulr0.
rewrite ler_wpmul2r ?expected_attackers_ge0 // -ler_pdivl_mull //.
by apply: shares_where_seldom_hit; rewrite // attacked_hit.
Qed.
End Profile.

Theorem result_B : Result_B.
Proof.
move=> R g s es x [cover _]; have w1 : 1 <= weight x.
  have /card_gt0P[v _] := some_vertex g; case: cover => x0 /(_ v)/le_trans; apply.
  by rewrite /weight (bigID (fun e => v \in ends e)) ler_addl sumr_ge0.
have w0 := lt_le_trans ltr01 w1.
rewrite /defense_ratio proposition_5_4 // invfM mulVKf ?pnatr_eq0 -?lt0n ?some_attacker //.
rewrite lef_pinv ?posrE ?min_hit_gt0 ?min_hit_against_cover // subr_gt0.
by rewrite exprn_ilt1 -?lt0n ?some_defender ?subr_ge0 ?invf_le1 // gtr_addl oppr_lt0 invr_gt0.
Qed.
