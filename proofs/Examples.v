(* Small games: an equilibrium and two non-equilibria on the path of three vertices, and the triangle. *)
From mathcomp Require Import all_ssreflect all_algebra ring.
From ExactAD Require Import Statements Sums Section4 Section5 Section6.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

(* The middle of the path is None, and the edge b joins it to the leaf Some b. *)
Definition path_ends (b : bool) : {set option bool} := [set None; Some b].

Lemma path_two_ends b : #|path_ends b| = 2%N.
Proof. by rewrite cards2. Qed.

Lemma leaf_in_path_ends a b : (Some a \in path_ends b) = (a == b).
Proof. by rewrite !inE. Qed.

Lemma path_ends_injective : injective path_ends.
Proof. by move=> a b same; apply/eqP; rewrite -leaf_in_path_ends -same leaf_in_path_ends. Qed.

Lemma path_not_isolated v : exists b, v \in path_ends b.
Proof. by case: v => [b|]; [exists b | exists true]; rewrite !inE eqxx. Qed.

Lemma path_order : #|{: option bool}| = 3%N.
Proof. by rewrite card_option card_bool. Qed.

Definition path_graph :=
  Graph path_two_ends path_ends_injective path_not_isolated (ltnW (ltnW (eq_leq (esym path_order)))).

Section Halves.
Variable R : realFieldType.
Let g := @Game path_graph 1 2 isT isT.
Let half : R := 2%:R^-1.
Let s : profile R g := @Profile R g (fun _ v => if v is Some _ then half else 0) (fun _ _ => half).

Lemma halves_mixed : mixed s.
Proof.
have half0 : 0 <= half by rewrite invr_ge0 ler0n.
split=> player; split=> //=; [by case | | by rewrite big_bool /= /half; field].
rewrite (bigD1 None) //= (eq_bigr (fun=> half)); last by case.
by rewrite sumr_const cardC1 path_order /half /= mulr2n; field.
Qed.
Let mixed_s := halves_mixed.

Lemma halves_hit_by d b : hit_by s d (Some b) = half.
Proof. by rewrite hit_byE // /sum_at (big_pred1 b) // => e; rewrite /= leaf_in_path_ends eq_sym. Qed.

Lemma halves_hit b : hit s (Some b) = 3%:R / 4%:R.
Proof. by rewrite hitE // !big_ord_recl big_ord0 !halves_hit_by /half; field. Qed.

Lemma halves_min_hit : min_hit s = 3%:R / 4%:R.
Proof.
rewrite (@min_hit_at R g s mixed_s (Some true)) ?halves_hit // => -[b|]; first by rewrite halves_hit.
apply: le_trans (hit_by_le_hit mixed_s ord0 None); rewrite hit_byE // /sum_at.
rewrite (eq_bigl xpredT) => [|e]; last by rewrite !inE.
by rewrite (mixed_s.2 ord0).2 -(halves_hit true) hit_le1.
Qed.

Lemma halves_share d a b : share s d (Some a) = share s d (Some b).
Proof.
have [_ _ _ ->] := @formulas R g s mixed_s (Some a); have [_ _ _ ->] := @formulas R g s mixed_s (Some b).
by apply: eq_bigr => S _; congr (_ * _ / _); apply: eq_bigr => k _; rewrite !halves_hit_by.
Qed.

Lemma halves_equilibrium : equilibrium s.
Proof.
apply/(@proposition_5_1 R g s mixed_s); split=> [[b _|/bigcupP[a _]]|d e _ e'].
- by rewrite halves_hit halves_min_hit.
- by rewrite inE ltxx.
rewrite /edge_value /= /path_ends !big_setU1 ?inE //= !big_set1 (halves_share d e e').
by rewrite !(expected_attackersE mixed_s).
Qed.
End Halves.

Theorem some_equilibrium : Some_equilibrium.
Proof.
by move=> R; do 2!eexists; split; [| | | exact: halves_equilibrium | exact: halves_min_hit]; last exact: path_order.
Qed.

Section Duel.
Variable R : realFieldType.
Let g := @Game path_graph 1 1 isT isT.
Let leaf : vertex g := Some true.

(* The attacker is on a leaf, and the defender on the edge b. *)
Definition duel (b : bool) : profile R g := @pure_profile R g [ffun=> leaf] [ffun=> b].
Let mixed_duel b : mixed (duel b). Proof. exact: pure_profile_mixed. Qed.
Let plays_duel b : plays (duel b) [ffun=> b]. Proof. by []. Qed.

Lemma duel_hit b a : hit (duel b) (Some a) = (a == b)%:R.
Proof.
rewrite (hit_if_plays (mixed_duel b) (plays_duel b)) /defenders_on -sum1dep_card big_mkcond big_ord1 ffunE.
by rewrite leaf_in_path_ends; case: eqP.
Qed.

Lemma duel_not_equilibrium b : ~ equilibrium (duel b).
Proof.
case/corollary_6_1 => /lt_le_trans/(_ (min_hit_le (duel b) (Some (~~ b)))).
by rewrite duel_hit ltr0n; case: b.
Qed.

Lemma lone_defender_utility (s : profile R g) d :
  mixed s -> attacks s = attacks (duel true) -> defender_utility s d = hit s leaf.
Proof.
move=> ms attacksE; rewrite (@lemma_4_8 R g s ms) -[RHS]sum_point; apply: eq_bigr => v _.
by rewrite (@lemma_4_7 R g s ms) expected_attackersE // !big_ord1 (ord1 d) attacksE /= ffunE mulrC.
Qed.

Lemma duel_defender_content d p : distribution p ->
  defender_utility (with_defender (duel true) d p) d <= defender_utility (duel true) d.
Proof.
move=> dp; have ms := mixed_with_defender (mixed_duel true) d dp.
by rewrite !lone_defender_utility // duel_hit hit_le1.
Qed.

Lemma duel_attacker_content a p : distribution p ->
  attacker_utility (with_attacker (duel false) a p) a <= attacker_utility (duel false) a.
Proof.
move=> dp; rewrite attacker_deviation // (@lemma_4_6 R g _ (mixed_duel false)) [X in _ <= X]sum_point ffunE.
by rewrite duel_hit subr0; apply: average_le => // v _; rewrite ger_addl oppr_le0 hit_ge0.
Qed.
End Duel.

Theorem some_non_equilibria : Some_non_equilibria.
Proof.
move=> R; eexists; exists (duel R true), (duel R false).
split; [| | exact: duel_defender_content | exact: duel_attacker_content].
all: by split; [apply: pure_profile_mixed | apply: duel_not_equilibrium].
Qed.

(* Each edge of the triangle bears the name of the opposite vertex. *)
Definition triangle_ends (e : 'I_3) : {set 'I_3} := [set~ e].

Lemma triangle_two_ends e : #|triangle_ends e| = 2%N.
Proof. by rewrite cardsC1 card_ord. Qed.

Lemma triangle_ends_injective : injective triangle_ends.
Proof. by move=> a b /setC_inj/set1_inj. Qed.

Lemma triangle_not_isolated v : exists e, v \in triangle_ends e.
Proof. by exists (lift v ord0); rewrite !inE neq_lift. Qed.

Lemma triangle_inhabited : (0 < #|'I_3|)%N.
Proof. by rewrite card_ord. Qed.

Definition triangle_graph := Graph triangle_two_ends triangle_ends_injective triangle_not_isolated triangle_inhabited.

Theorem proposition_6_6 : Proposition_6_6.
Proof.
move=> R; exists triangle_graph, 1%N; split=> [|a some_a some_d [s [eq_s pure]]]; last first.
  have := @lemma_4_3 R _ s (equilibrium_mixed eq_s); rewrite defender_pure_always_hits //.
  by rewrite ler_pdivl_mulr ?order_positive // mul1r ler_nat /order card_ord.
exists (fun=> 2%:R^-1), (fun=> setT); split=> [||j|i j|j].
- split=> [e|v]; first by rewrite invr_ge0 ler0n.
  rewrite /sum_at (eq_bigl (mem (triangle_ends v))) => [|e]; last by rewrite /= !inE eq_sym.
  by rewrite sumr_const triangle_two_ends mulr2n; field.
- by rewrite big_ord1; apply/setP => e; rewrite !inE invr_gt0 ltr0n.
- by apply/set0Pn; exists ord0.
- by rewrite !ord1.
- by rewrite sumr_const cardsT /order card_ord mulr_natl.
Qed.
