(* Over a real closed field, E(L, D, B) exists and is unique. *)
From mathcomp Require Import all_ssreflect all_algebra.
From mathcomp Require Import zify.
From ExactAD Require Import Statements.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Value.
Variable R : rcfType.
Implicit Types (x y z c : R) (p q : {poly R}).

Lemma backwards_bounds n L D z : 0 <= z <= 1 -> 0 <= (backwards n L D z).1 /\ 0 <= (backwards n L D z).2 <= 1.
Proof.
move=> z01; have z0 := (andP z01).1; elim: n L D => [|n IH] L D //=.
case: ifP => _; last case: ifP => _ //; move: (_ %/ _)%N => k.
  case: backwards (IH (L - k * D)%N D) => r t /= [r0 t01]; split=> //.
  by rewrite addr_ge0 // mulr_ge0 ?ler0n //; case/andP: t01.
case: backwards (IH L (D - k * L)%N) => r t /= [r0 /andP[t0 t1]]; split=> //.
have u0 : 0 <= 1 - Num.min r 1 by rewrite subr_ge0 le_minl lexx orbT.
have u1 : 1 - Num.min r 1 <= 1 by rewrite ger_addl oppr_le0 le_minr r0 ler01.
apply/andP; split; last by rewrite ger_addl oppr_le0 mulr_ge0 ?exprn_ge0 // subr_ge0.
by rewrite subr_ge0; apply: mulr_ile1; rewrite ?exprn_ge0 ?exprn_ile1 // ?subr_ge0 // ger_addl oppr_le0.
Qed.

Lemma backwards_increasing n L D x y : 0 <= y <= 1 -> x < y ->
  (backwards n L D x).1 < (backwards n L D y).1 /\ (backwards n L D x).2 <= (backwards n L D y).2.
Proof.
move=> y01 xy; have le_xy := ltW xy; elim: n L D => [|n IH] L D //=.
case: ifP => _; last case: ifP => _ //; move: (_ %/ _)%N => k.
  move: (IH (L - k * D)%N D); case: (backwards _ _ _ x) => r t; case: backwards => r' t' /= [rr tt].
  by split=> //; apply: ltr_le_add rr _; rewrite ler_wpmul2l ?ler0n.
move: (IH L (D - k * L)%N) (backwards_bounds n L (D - k * L)%N y01).
case: (backwards _ _ _ x) => r t; case: backwards => r' t' /= [rr tt] [_ /andP[_ t1]]; split=> //.
have u0 c : 0 <= 1 - Num.min c 1 by rewrite subr_ge0 le_minl lexx orbT.
apply: ler_sub => //; apply: ler_pmul; [by rewrite subr_ge0|exact: exprn_ge0|exact: ler_sub|].
apply: ler_expn2r; rewrite ?nnegrE //; apply: ler_sub => //.
by rewrite le_minr !le_minl (ltW rr) lexx orbT.
Qed.

Lemma poly_attains p y c : 0 <= y -> p.[0] = 0 -> 0 <= c -> c <= p.[y] -> exists2 x, 0 <= x <= y & p.[x] = c.
Proof.
move=> y0 p0 c0 cy; have [|x x0y] := @poly_ivt R (p - c%:P) 0 y y0.
  by rewrite !(hornerD, hornerN, hornerC) subr_le0 subr_ge0 p0 c0.
by rewrite rootE hornerD hornerN hornerC subr_eq0 => /eqP; exists x.
Qed.

(* The state is polynomial on an interval [0, y] at whose end the budget has reached 1. *)
Lemma backwards_polynomial n L D : (0 < L)%N -> exists y p q,
  [/\ 0 <= y <= 1, p.[0] = 0 /\ q.[0] = 0, 1 <= p.[y], (L <= D)%N -> q.[y] = 1
    & forall z, 0 <= z <= y -> backwards n L D z = (p.[z], q.[z])].
Proof.
have roots (P : Prop) : exists y p q, [/\ 0 <= y <= 1, p.[0] = 0 /\ q.[0] = 0, 1 <= p.[y], P -> q.[y] = 1
    & forall z, 0 <= z <= y -> (z, z) = (p.[z], q.[z])].
  by exists 1, 'X, 'X; split=> [||||z _]; rewrite ?hornerX ?ler01 ?lexx.
elim: n L D => [|n IH] L D L0 /=; first exact: roots.
case DL: (D < L)%N.
  have remain : (0 < L - L.-1 %/ D * D)%N by rewrite subn_gt0 (leq_ltn_trans (leq_trunc_div _ _)) // prednK.
  move: (_ %/ _)%N remain => k remain; have [y [p [q [y01 [p0 q0] p1 _ run]]]] := IH _ D remain.
  exists y, (p + k%:R *: q), q; split=> [||||z /run->] //; rewrite ?hornerD ?hornerZ //; last by rewrite leqNgt DL.
    by rewrite p0 q0 mulr0 addr0.
  have [_] := backwards_bounds n (L - k * D)%N D y01; rewrite run ?lexx ?(andP y01).1 //= => /andP[qy _].
  by apply: le_trans p1 _; rewrite ler_addl mulr_ge0 ?ler0n.
case LD: (L < D)%N; last exact: roots.
have : (0 < D.-1 %/ L)%N by rewrite divn_gt0 //; lia.
move: (_ %/ _)%N => k k0; have [y [p [q [/andP[y0 y1] [p0 q0] p1 _ run]]]] := IH L (D - k * L)%N L0.
have [x /andP[x0 xy] px] := poly_attains y0 p0 ler01 p1; have x01 : 0 <= x <= 1 by rewrite x0 (le_trans xy).
have spent z : (1 - (1 - q) * (1 - p) ^+ k).[z] = 1 - (1 - q.[z]) * (1 - p.[z]) ^+ k.
  by rewrite !(hornerD, hornerN, hornerM, horner_exp, hornerC).
exists x, p, (1 - (1 - q) * (1 - p) ^+ k); split=> [|||_|z /andP[z0 zx]] //; rewrite ?spent ?px //.
- by rewrite p0 q0 subr0 expr1n mulr1 subrr.
- by rewrite subrr -(prednK k0) exprS mul0r mulr0 subr0.
have zy : 0 <= z <= y by rewrite z0 (le_trans zx).
rewrite run // min_l //; move: zx; rewrite le_eqVlt => /predU1P[->|]; first by rewrite px.
by case/(backwards_increasing n L (D - k * L)%N x01); rewrite !run ?x0 //= px => /ltW.
Qed.

(* The first step fills at least B items, so the budget has passed B at the end of the interval. *)
Lemma budget_attained n L D B : (0 < D)%N -> (0 < B)%N -> (D * B < L)%N ->
  exists2 z : R, 0 < z < 1 & (backwards n.+1 L D z).1 = B%:R.
Proof.
move=> D0 B0 few /=; have -> : (D < L)%N by apply: leq_ltn_trans few; rewrite leq_pmulr.
have Bk : (B <= L.-1 %/ D)%N by rewrite leq_divRL //; lia.
have [remain fewer] : (0 < L - L.-1 %/ D * D)%N /\ (L - L.-1 %/ D * D <= D)%N.
  by move: (divn_eq L.-1 D) (ltn_pmod L.-1 D0); move: (_ %/ _ * _)%N (_ %% _)%N => a b; lia.
move: (_ %/ _)%N Bk remain fewer => k Bk remain fewer.
have [y [p [q [/andP[y0 y1] [p0 q0] p1 /(_ fewer) q1 run]]]] := backwards_polynomial n D remain.
have start : (p + k%:R *: q).[0] = 0 by rewrite hornerD hornerZ p0 q0 mulr0 addr0.
have passed : B%:R < (p + k%:R *: q).[y].
  by rewrite hornerD hornerZ q1 mulr1 ltr_spaddl ?ler_nat // (lt_le_trans ltr01).
have [z z0y zB] := poly_attains y0 start (ler0n _ B) (ltW passed).
exists z; last by rewrite run //= -zB hornerD hornerZ.
case/andP: z0y => z0 zy; apply/andP; split.
  by rewrite lt_def z0 andbT; apply/eqP=> E; move: B0; rewrite -(ltr0n R) -zB E start ltxx.
by apply: lt_le_trans y1; rewrite lt_def zy andbT; apply/eqP=> E; move: passed; rewrite E zB ltxx.
Qed.
End Value.

Theorem euclid_value_exists : Euclid_value_exists.
Proof.
move=> R L D B D0 B0 few; have [z z01] := budget_attained R (L + D).-1 D0 B0 few.
rewrite prednK ?addn_gt0 ?D0 ?orbT // => zB; exists (backwards (L + D) L D z).2; split.
  by split=> //; exists z => //; rewrite -zB; case: backwards.
move=> m [_ [x x01 run]]; have closed (u : R) : 0 < u < 1 -> 0 <= u <= 1 by case/andP=> /ltW-> /ltW.
case: (ltgtP x z) => [xz|zx|<-]; last by rewrite run.
  by have [] := backwards_increasing (L + D) L D (closed _ z01) xz; rewrite zB run /= ltxx.
by have [] := backwards_increasing (L + D) L D (closed _ x01) zx; rewrite zB run /= ltxx.
Qed.
