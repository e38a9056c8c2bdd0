(* Defenders spread budgets over items. Two exchanges of result E take an item or a defender out of that problem. *)
From mathcomp Require Import all_ssreflect all_algebra.
From mathcomp Require Import ring.
From ExactAD Require Import Sums.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Chances.
Variables (R : realFieldType) (K : eqType).
Implicit Types (x y : R) (e : K -> R) (r : seq K).

Definition chance x := 0 <= x <= 1.

Lemma chance_ge0 x : chance x -> 0 <= x. Proof. by case/andP. Qed.
Lemma chance_le1 x : chance x -> x <= 1. Proof. by case/andP. Qed.

Lemma chanceC x : chance x -> chance (1 - x).
Proof. by rewrite /chance subr_ge0 ger_addl oppr_le0 andbC. Qed.

Lemma chanceM x y : chance x -> chance y -> chance (x * y).
Proof. by case/andP=> ? ? /andP[? ?]; rewrite /chance mulr_ge0 ?mulr_ile1. Qed.

Lemma chance_div x y : 0 <= x <= y -> chance (x / y).
Proof.
case/andP=> x0 xy; have := le_trans x0 xy; rewrite le0r => /orP[/eqP->|y0].
  by rewrite invr0 mulr0 /chance lexx ler01.
by rewrite /chance divr_ge0 ?(ltW y0) // ler_pdivr_mulr ?mul1r.
Qed.

Lemma chance_prod r (P : pred K) e : (forall k, P k -> chance (e k)) -> chance (\prod_(k <- r | P k) e k).
Proof. by move=> ce; apply: (big_ind chance) => //; [rewrite /chance ler01 lexx | apply: chanceM]. Qed.

Lemma chance_miss r (P : pred K) e : (forall k, chance (e k)) -> chance (\prod_(k <- r | P k) (1 - e k)).
Proof. by move=> ce; apply: chance_prod => k _; apply: chanceC. Qed.

Lemma le_by_gap (gap : R) x y : y - x = gap -> 0 <= gap -> x <= y.
Proof. by move<-; rewrite subr_ge0. Qed.

(* The chance that one of two independent tries succeeds. *)
Definition either x y := 1 - (1 - x) * (1 - y).

Lemma chance_either x y : chance x -> chance y -> chance (either x y).
Proof. by move=> cx cy; apply/chanceC/chanceM; apply: chanceC. Qed.

Lemma either_le_sum x y : chance x -> chance y -> either x y <= x + y.
Proof.
by case/andP=> ? _ /andP[? _]; apply: (@le_by_gap (x * y)); [rewrite /either; ring | apply: mulr_ge0].
Qed.

Lemma miss_either x y : 1 - either x y = (1 - x) * (1 - y).
Proof. by rewrite /either; ring. Qed.

Lemma miss_le_inverse r (P : pred K) e : (forall k, chance (e k)) ->
  (1 + \sum_(k <- r | P k) e k) * \prod_(k <- r | P k) (1 - e k) <= 1.
Proof.
move=> ce; elim: r => [|k r IH]; rewrite ?big_nil ?addr0 ?mulr1 // !big_cons; case: ifP => // _.
apply: le_trans IH; rewrite mulrA ler_wpmul2r ?(chance_ge0 (chance_miss _ _ ce)) //.
have e0 j := chance_ge0 (ce j); set S := \sum_(j <- r | P j) e j.
by apply: (@le_by_gap (e k * (e k + S))); [ring | rewrite mulr_ge0 ?addr_ge0 ?sumr_ge0].
Qed.

Lemma miss_convex r (P : pred K) e x : (forall k, chance (e k)) -> chance x ->
  \prod_(k <- r | P k) (1 - e k * x) <= 1 - (1 - \prod_(k <- r | P k) (1 - e k)) * x.
Proof.
move=> ce cx; elim: r => [|k r IH]; first by rewrite !big_nil subrr mul0r subr0.
rewrite !big_cons; case: ifP => // _.
apply: le_trans (ler_wpmul2l (chance_ge0 (chanceC (chanceM (ce k) cx))) IH) _.
have := chanceC (chance_miss r P ce); set M := \prod_(j <- r | P j) _ => cM.
apply: (@le_by_gap (e k * x * (1 - x) * (1 - M))); first by ring.
by apply/chance_ge0/chanceM/cM/chanceM/chanceC/cx/chanceM.
Qed.

(* The product is linear in each entry, so lowering them one at a time reaches every value, with no roots. *)
Lemma miss_reaches r e x : uniq r -> (forall k, chance (e k)) -> \prod_(k <- r) (1 - e k) <= x <= 1 ->
  exists2 f : K -> R, forall k, 0 <= f k <= e k & \prod_(k <- r) (1 - f k) = x.
Proof.
move=> + ce; have e0 k := chance_ge0 (ce k); elim: r => [_|k r IH /= /andP[kr ur]].
  by rewrite big_nil => /le_anti<-; exists e => [k|]; rewrite ?big_nil ?e0 ?lexx.
have extend f y : (forall j, 0 <= f j <= e j) -> 0 <= y <= e k -> (1 - y) * \prod_(j <- r) (1 - f j) = x ->
    exists2 f : K -> R, forall j, 0 <= f j <= e j & \prod_(j <- k :: r) (1 - f j) = x.
  move=> fe ye <-; exists (fun j => if j == k then y else f j) => [j|]; first by case: eqP => // ->.
  by rewrite big_cons eqxx; congr (_ * _); apply: eq_big_seq => j; case: eqP kr => // -> /negPf->.
rewrite big_cons => /andP[lo x1]; have [Mx|xM] := leP (\prod_(j <- r) (1 - e j)) x.
  have [|f fe fx] := IH ur; first by rewrite Mx.
  by apply: (extend f 0); rewrite ?lexx ?e0 // subr0 mul1r.
have M0 : 0 < \prod_(j <- r) (1 - e j).
  by apply: le_lt_trans xM; apply: le_trans lo; apply/chance_ge0/chanceM/chance_miss/ce/chanceC.
apply: (extend e (1 - x / \prod_(j <- r) (1 - e j))) => [j||]; first by rewrite e0 lexx.
  by rewrite subr_ge0 ler_pdivr_mulr // mul1r (ltW xM) ler_subl_addr -ler_subl_addl ler_pdivl_mulr.
by rewrite subKr divfK ?gt_eqF.
Qed.
End Chances.

Section Exchanges.
Variables (R : realFieldType) (K T : finType).
Implicit Types (J : {set K}) (I : {set T}) (budget : K -> R) (miss : T -> R).

(* The defenders J, within their budgets, can leave each item of I unhit with probability at most [miss]. *)
Definition feasible J I budget miss : Prop := exists p : K -> T -> R,
  [/\ forall d i, chance (p d i), forall d, d \in J -> \sum_(i in I) p d i <= budget d
    & forall i, i \in I -> \prod_(d in J) (1 - p d i) <= miss i].

Lemma feasible_mono J I budget miss budget' miss' :
  (forall d, d \in J -> budget d <= budget' d) -> (forall i, i \in I -> miss i <= miss' i) ->
  feasible J I budget miss -> feasible J I budget' miss'.
Proof.
move=> bb mm [p [cp pb pm]]; exists p; split=> // [d dJ|i iI].
  exact: le_trans (pb d dJ) (bb d dJ).
exact: le_trans (pm i iI) (mm i iI).
Qed.

Lemma feasible_union_bound J I b t : feasible J I (fun=> b) (fun=> 1 - t) -> t *+ #|I| <= b *+ #|J|.
Proof.
case=> p [cp pb pm]; rewrite -!sumr_const; apply: le_trans (ler_sum _ pb); rewrite exchange_big /=.
apply: ler_sum => i iI; apply: le_trans (union_bound _ (cp^~ i)).
by rewrite ler_subr_addl -ler_subr_addr pm.
Qed.

Lemma entry_le_sum I (u : T -> R) i : (forall j, chance (u j)) -> i \in I -> u i <= \sum_(j in I) u j.
Proof. by move=> cu; apply: term_le_sum => j _; apply: chance_ge0. Qed.

Lemma as_fractions I (u : T -> R) b : (forall i, chance (u i)) -> \sum_(i in I) u i <= b ->
  exists w : T -> R, [/\ forall i, chance (w i), \sum_(i in I) w i <= 1 & forall i, i \in I -> u i = b * w i].
Proof.
move=> cu ub; have le_b i : i \in I -> 0 <= u i <= b.
  by move=> iI; rewrite chance_ge0 // (le_trans (entry_le_sum cu iI)).
exists (fun i => (if i \in I then u i else 0) / b); split=> [i||i iI].
- by case: ifP => [/le_b/chance_div //|_]; rewrite mul0r /chance lexx ler01.
- rewrite -mulr_suml (eq_bigr u) => [|i -> //]; apply/chance_le1/chance_div.
  by rewrite ub sumr_ge0 // => i _; apply: chance_ge0.
rewrite iI mulrC; have [b0|/divfK-> //] := eqVneq b 0.
by have := le_b i iI; rewrite b0 mulr0 => /le_anti.
Qed.

Lemma sum_either_le I (u w : T -> R) x : (forall i, chance (u i)) -> (forall i, chance (w i)) -> chance x ->
  \sum_(i in I) w i <= 1 -> \sum_(i in I) either (u i) (x * w i) <= x + \sum_(i in I) u i.
Proof.
move=> cu cw cx w1; apply: le_trans (ler_sum _ (fun i _ => either_le_sum (cu i) (chanceM cx (cw i)))) _.
by rewrite big_split /= addrC ler_add2r -mulr_sumr ler_pimulr // chance_ge0.
Qed.

(* Defender d fills the item of her largest entry alone. The others move from it to where she withdraws. *)
Lemma fill_one J I budget t d : d \in J -> (0 < #|I|)%N -> t <= budget d -> feasible J I budget (fun=> 1 - t) ->
  exists2 v, v \in I & feasible J (I :\ v) (fun k => budget k - t *+ (d == k)) (fun=> 1 - t).
Proof.
move=> dJ /card_gt0P[v0 v0I] tb [p [cp pb pm]].
case: (@arg_maxP _ _ _ v0 (mem I) (p d) v0I) => v /= vI largest; exists v => //.
have rest k : k \in J -> p k v + \sum_(i in I :\ v) p k i <= budget k by move/pb; rewrite (big_setD1 v).
have [ta|at_] := leP t (p d v).
  exists p; split=> // [k /rest kb|i /setD1P[_ /pm] //]; rewrite ler_subr_addl; apply: le_trans kb.
  by rewrite ler_add2r; case: eqP => [<-|_] //; apply: chance_ge0.
have := rest d dJ; rewrite -ler_subr_addl => /(as_fractions (cp d))[w [cw w1 uw]].
have bt : 0 <= budget d - t by rewrite subr_ge0.
have cl : chance ((budget d - t) / (budget d - p d v)) by rewrite chance_div // bt ler_sub // ltW.
pose kept i := (budget d - t) / (budget d - p d v) * p d i.
have keptE i : i \in I :\ v -> kept i = (budget d - t) * w i.
  by move/uw; rewrite /kept => ->; rewrite mulrA divfK // gt_eqF // subr_gt0 (lt_le_trans at_).
exists (fun k i => if d == k then kept i else either (p k i) (p k v * w i)); split=> [k i|k kJ|i iv].
- by case: ifP => _; [apply: chanceM | apply/chance_either/chanceM].
- case: eqP => [<-|_]; first by rewrite (eq_bigr _ keptE) -mulr_sumr ler_pimulr.
  by rewrite subr0; apply: le_trans (rest k kJ); apply: sum_either_le.
have /setD1P[_ iI] := iv; apply: le_trans (pm i iI); rewrite !(big_setD1 d dJ) /= eqxx.
rewrite (eq_bigr (fun k => (1 - p k v * w i) * (1 - p k i))); last first.
  by move=> k /setD1P[kd _]; rewrite eq_sym (negPf kd) miss_either mulrC.
rewrite big_split /= mulrA ler_wpmul2r ?(chance_ge0 (chance_miss _ _ (cp^~ i))) //.
have cm k : chance (p k v * w i) by apply: chanceM.
have u1 := chance_ge0 (chanceC (cp d i)).
apply: le_trans (ler_pimulr u1 (miss_le_inverse (index_enum K) (mem (J :\ d)) cm)).
rewrite mulrA ler_wpmul2r ?(chance_ge0 (chance_miss _ _ cm)) // -mulr_suml /=.
set E := \sum_(k in J :\ d) p k v.
have enough : t - p d v <= (1 - p d i) * E.
  have := pm v vI; rewrite (big_setD1 d dJ) /=.
  have := union_bound (mem (J :\ d)) (cp^~ v).
  have := chanceC (chance_miss (index_enum K) (mem (J :\ d)) (cp^~ v)).
  rewrite /= -/E; set M := \prod_(k in J :\ d) _ => /chance_ge0 M1 ME Mt.
  apply: le_trans (ler_pmul (chance_ge0 (chanceC (cp d v))) M1 (ler_sub (lexx 1) (largest i iI)) ME).
  by apply: (@le_by_gap _ (1 - t - (1 - p d v) * M)); [ring | rewrite subr_ge0].
apply: (@le_by_gap _ (((1 - p d i) * E - (t - p d v)) * w i)); first by rewrite keptE // (uw i iv); ring.
by rewrite mulr_ge0 ?subr_ge0 // chance_ge0.
Qed.

(* The defender with the largest entry on v spends everything there. The others take over what she leaves. *)
Lemma spend_one J I b miss v : v \in I -> (0 < #|J|)%N -> b < 1 -> miss v <= 1 - b -> feasible J I (fun=> b) miss ->
  exists2 d, d \in J & feasible (J :\ d) I (fun=> b) (fun i => miss i / (1 - b) ^+ (v == i)).
Proof.
move=> vI /card_gt0P[d0 d0J] b1 needy [p [cp pb pm]].
case: (@arg_maxP _ _ _ d0 (mem J) (p^~ v) d0J) => d /= dJ largest; exists d => //.
have rest k : k \in J -> p k v + \sum_(i in I :\ v) p k i <= b by move/pb; rewrite (big_setD1 v).
have ab : p d v <= b by apply: le_trans (pb d dJ); apply: entry_le_sum.
have := rest d dJ; rewrite -ler_subr_addl => /(as_fractions (cp d))[w [cw w1 uw]].
have c0 : 0 < 1 - p d v by rewrite subr_gt0 (le_lt_trans ab).
have cc := chanceC (cp d v); have := pm v vI; rewrite (big_setD1 d dJ) /= mulrC => pmv.
have [|f fe] := @miss_reaches _ _ (enum (J :\ d)) (p^~ v) ((1 - b) / (1 - p d v)) (enum_uniq _) (cp^~ v).
  by rewrite big_enum /= ler_pdivl_mulr // ler_pdivr_mulr // mul1r (le_trans pmv) // ler_sub.
rewrite big_enum /= => prod_f.
have cf k : chance (f k) by case/andP: (fe k) => f0 le; rewrite /chance f0 (le_trans le) // chance_le1.
pose stays k := (p k v - f k) / (1 - f k).
have cs k : chance (stays k).
  by case/andP: (fe k) => _ le; rewrite chance_div // subr_ge0 le ler_sub // chance_le1.
have staysE k : k \in J -> p k v = either (stays k) (f k).
  move=> /largest ka; rewrite /either /stays; field; case/andP: (fe k) => _ le.
  by rewrite gt_eqF // (lt_le_trans c0) // ler_sub // (le_trans le).
exists (fun k i => if v == i then stays k else either (p k i) (f k * (1 - p d v) * w i)).
split=> [k i|k /setD1P[_ kJ]|i iI].
- by case: ifP => _ //; apply/chance_either/chanceM/cw/chanceM.
- rewrite (big_setD1 v vI) /= eqxx (eq_bigr (fun i => either (p k i) (f k * (1 - p d v) * w i))); last first.
    by move=> i /setD1P[iv _]; rewrite eq_sym (negPf iv).
  apply: le_trans (ler_add (lexx _) (sum_either_le (cp k) cw (chanceM (cf k) cc) w1)) _.
  apply: le_trans (rest k kJ); rewrite addrA ler_add2r.
  apply: (@le_by_gap _ (f k * (p d v - p k v + f k * (1 - stays k)))).
    by rewrite (staysE k kJ) /either; ring.
  have f0 := chance_ge0 (cf k).
  by rewrite mulr_ge0 // addr_ge0 ?mulr_ge0 // subr_ge0; [apply: largest | apply: chance_le1].
have [<-|vi] := eqVneq v i.
  rewrite expr1 ler_pdivl_mulr ?subr_gt0 //; apply: le_trans pmv.
  rewrite -(divfK (lt0r_neq0 c0) (1 - b)) -prod_f mulrA -big_split /= ler_pmul2r //.
  by rewrite le_eqVlt; apply/predU1l/eq_bigr => k /setD1P[_ /staysE->]; rewrite miss_either.
rewrite expr0 divr1; apply: le_trans (pm i iI); rewrite (big_setD1 d dJ) /=.
under eq_bigr do rewrite miss_either mulrC -mulrA.
rewrite big_split /= ler_wpmul2r ?(chance_ge0 (chance_miss _ _ (cp^~ i))) //.
apply: le_trans (miss_convex _ _ cf (chanceM cc (cw i))) _; rewrite prod_f (uw i) ?inE 1?eq_sym ?vi //.
by apply: (@le_by_gap _ 0) => //; field; apply: lt0r_neq0.
Qed.

Lemma fill_in_turn J I b t (r : seq K) : 0 <= t -> {subset r <= J} -> (size r <= #|I|)%N ->
  (forall d, t *+ count_mem d r <= b) -> feasible J I (fun=> b) (fun=> 1 - t) ->
  exists2 I' : {set T}, #|I'| = (#|I| - size r)%N & feasible J I' (fun d => b - t *+ count_mem d r) (fun=> 1 - t).
Proof.
move=> t0 + + + start; elim: r => [_ _ _|d r IH /= rJ rI tb].
  by exists I; rewrite ?subn0 //; apply: feasible_mono start => // d _; rewrite subr0.
have [k kr||k|I' size_I' mid] := IH; [by rewrite rJ // inE kr orbT | exact: ltnW | |].
  by apply: le_trans (tb k); rewrite ler_wpmuln2l // leq_addl.
have [|||v vI' fin] := fill_one (d := d) _ _ _ mid; [by rewrite rJ ?mem_head | by rewrite size_I' subn_gt0 | |].
  by have := tb d; rewrite eqxx mulrS ler_subr_addr.
exists (I' :\ v); first by rewrite subnS -size_I' (cardsD1 v I') vI'.
by apply: feasible_mono fin => // k _; rewrite addnC mulrnDr opprD addrA.
Qed.

Lemma spend_in_turn J I b c (r : seq T) : 0 <= b < 1 -> {subset r <= I} -> (size r <= #|J|)%N ->
  (forall i, c <= (1 - b) ^+ count_mem i r) -> feasible J I (fun=> b) (fun=> c) ->
  exists2 J' : {set K}, #|J'| = (#|J| - size r)%N & feasible J' I (fun=> b) (fun i => c / (1 - b) ^+ count_mem i r).
Proof.
move=> /andP[b0 b1] + + + start; elim: r => [_ _ _|v r IH /= rI rJ cb].
  by exists J; rewrite ?subn0 //; apply: feasible_mono start => // d _; rewrite divr1.
have [i ir||i|J' size_J' mid] := IH; [by rewrite rI // inE ir orbT | exact: ltnW | |].
  by apply: le_trans (cb i) _; rewrite ler_wiexpn2l ?leq_addl // ?subr_ge0 ?(ltW b1) // ger_addl oppr_le0.
have [|||d dJ' fin] := spend_one (v := v) _ _ b1 _ mid; [by rewrite rI ?mem_head | by rewrite size_J' subn_gt0 | |].
  by have := cb v; rewrite eqxx exprS ler_pdivr_mulr // exprn_gt0 // subr_gt0.
exists (J' :\ d); first by rewrite subnS -size_J' (cardsD1 d J') dJ'.
by apply: feasible_mono fin => // i _; rewrite addnC exprD invfM mulrA.
Qed.

Lemma rounds (U : finType) (A : {set U}) k :
  exists r : seq U, [/\ {subset r <= A}, size r = (k * #|A|)%N & forall u, count_mem u r = (k * (u \in A))%N].
Proof.
elim: k => [|k [r [rA size_r count_r]]]; first by exists [::].
exists (enum A ++ r); split=> [u||u]; first by rewrite mem_cat mem_enum => /orP[|/rA].
  by rewrite size_cat size_r -cardE.
by rewrite count_cat count_r count_uniq_mem ?enum_uniq // mem_enum.
Qed.

(* Each defender fills k items. The union bound shows that she can afford to. *)
Lemma fill_step J I b t k : 0 <= t -> (0 < #|J|)%N -> (k * #|J| <= #|I|)%N -> feasible J I (fun=> b) (fun=> 1 - t) ->
  exists2 I' : {set T}, #|I'| = (#|I| - k * #|J|)%N & feasible J I' (fun=> b - t *+ k) (fun=> 1 - t).
Proof.
move=> t0 J0 kJ start; have [r [rJ size_r count_r]] := rounds J k.
have tb : t *+ k <= b.
  by rewrite -(ler_pmuln2r J0) -mulrnA (le_trans _ (feasible_union_bound start)) // ler_wpmuln2l.
have [|d|I' size_I' fin] := fill_in_turn t0 rJ _ _ start; first by rewrite size_r.
  by apply: le_trans tb; rewrite ler_wpmuln2l // count_r; case: (d \in J); rewrite ?muln0 ?muln1.
by exists I'; rewrite -?size_r //; apply: feasible_mono fin => // d dJ; rewrite count_r dJ muln1.
Qed.

(* Each item gets k spenders. *)
Lemma spend_step J I b c k : 0 <= b < 1 -> (k * #|I| <= #|J|)%N -> c <= (1 - b) ^+ k ->
  feasible J I (fun=> b) (fun=> c) ->
  exists2 J' : {set K}, #|J'| = (#|J| - k * #|I|)%N & feasible J' I (fun=> b) (fun=> c / (1 - b) ^+ k).
Proof.
move=> b01 kI cb start; have [r [rI size_r count_r]] := rounds I k.
have [|i|J' size_J' fin] := spend_in_turn b01 rI _ _ start; first by rewrite size_r.
  apply: le_trans cb _; rewrite count_r; case: (i \in I); rewrite ?muln1 // muln0.
  by case/andP: b01 => b0 /ltW b1; rewrite exprn_ile1 ?subr_ge0 // ger_addl oppr_le0.
by exists J'; rewrite -?size_r //; apply: feasible_mono fin => // i iI; rewrite count_r iI muln1.
Qed.
End Exchanges.
