(* Hall's theorem in its defect form, by deleting neighbours until no point has two. *)
From mathcomp Require Import all_ssreflect zify.
Set Implicit Arguments.
Unset Strict Implicit.

Section Hall.
Variable T : finType.
Implicit Types (N : T -> {set T}) (S : {set T}).

Definition neighbours N S : {set T} := \bigcup_(x in S) N x.
Definition defect_at_most N d : bool := [forall S : {set T}, #|S| <= #|neighbours N S| + d].

Let without N x u z := if z == x then N z :\ u else N z.

Let without_sub N x u z : without N x u z \subset N z.
Proof. by rewrite /without; case: ifP; rewrite ?subD1set. Qed.

(* If both deletions failed, then so would the union of the two bad sets, or their intersection less x. *)
Let delete_one N d x u v : defect_at_most N d -> u != v ->
  defect_at_most (without N x u) d || defect_at_most (without N x v) d.
Proof.
move=> /forallP hall uv; apply/norP=> -[/forallPn[A badA] /forallPn[B badB]].
have has_x w S : ~~ (#|S| <= #|neighbours (without N x w) S| + d) -> x \in S.
  apply: contraNT => out; rewrite [neighbours _ _](eq_bigr N) ?hall // => z zS.
  by rewrite /without (negbTE (memPn out z zS)).
have [xA xB] := (has_x _ _ badA, has_x _ _ badB).
set NA := neighbours _ A in badA; set NB := neighbours _ B in badB.
have keep w S z y : z \in S -> y \in N z -> (z != x) || (y != w) -> y \in neighbours (without N x w) S.
  by move=> zS yz ne; apply/bigcupP; exists z; rewrite // /without; case: eqP ne => //= _ ne; rewrite !inE ne.
have /subset_leq_card union : neighbours N (A :|: B) \subset NA :|: NB.
  apply/subsetP=> y /bigcupP[z zAB yz]; apply/setUP; have [zx|zx] := eqVneq z x.
    rewrite zx in yz; have [yu|yu] := eqVneq y u; [right | left]; apply: keep yz _ => //.
      by rewrite yu uv orbT.
    by rewrite yu orbT.
  by case/setUP: zAB => zS; [left | right]; apply: keep yz _; rewrite ?zx.
have /subset_leq_card meet : neighbours N (A :&: B :\ x) \subset NA :&: NB.
  apply/subsetP=> y /bigcupP[z /setD1P[zx /setIP[zA zB]] yz].
  by apply/setIP; split; apply: keep yz _; rewrite ?zx.
have := cardsD1 x (A :&: B); rewrite inE xA xB add1n.
move: badA badB union meet (hall (A :|: B)) (hall (A :&: B :\ x)) (cardsUI A B) (cardsUI NA NB).
by clear; lia.
Qed.

(* All points but d get distinct partners. *)
Theorem hall_defect N d : defect_at_most N d ->
  exists (B : {set T}) (m : T -> T), [/\ #|T| <= #|B| + d, {in B &, injective m} & {in B, forall u, u \in N (m u)}].
Proof.
have [n] := ubnP (\sum_x #|N x|); elim: n N => // n IH N /ltnSE size hall.
have [x /card_gt1P[u [v [ux vx uv]]]|thin] := pickP (fun x => 1 < #|N x|).
  have [w wx /IH[|B [m [big inj partner]]]] : exists2 w, w \in N x & defect_at_most (without N x w) d.
  - by case/orP: (delete_one x hall uv); [exists u | exists v].
  - apply: leq_trans size; rewrite (bigD1 x) // [X in _ < X](bigD1 x) //= -addSn leq_add //.
      by rewrite /without eqxx (cardsD1 w (N x)) wx.
    by apply: leq_sum => z _; apply/subset_leq_card/without_sub.
  by exists B, m; split=> // y /partner; apply/subsetP/without_sub.
pose m u := odflt u [pick x | u \in N x].
have partner : {in neighbours N setT, forall u, u \in N (m u)}.
  by move=> u /bigcupP[x _ ux]; rewrite /m; case: pickP => // /(_ x); rewrite ux.
exists (neighbours N setT), m; split=> // [|u v /partner uN /partner vN same]; first by rewrite -cardsT (forallP hall).
by apply: (@card_le1_eqP _ (N (m u)) _); rewrite // ?same // leqNgt thin.
Qed.

Corollary hall_permutation N : (forall S, #|S| <= #|neighbours N S|) ->
  exists2 m : T -> T, injective m & forall u, u \in N (m u).
Proof.
move=> hall; have [|B [m [big inj partner]]] := @hall_defect N 0; first by apply/forallP=> S; rewrite addn0.
have /eqP full : B == setT by rewrite eqEcard subsetT cardsT -[#|B|]addn0.
by exists m => [u v|u]; [apply: inj | apply: partner]; rewrite full inE.
Qed.
End Hall.
