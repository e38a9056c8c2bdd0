(* Section 8: with many defenders, but too few for an edge cover, no graph is Defense-Optimal. *)
From mathcomp Require Import all_ssreflect all_algebra.
From ExactAD Require Import Statements Sums Section4 Section5 Section6.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

(* Each vertex is on all the edges of some defender, so one edge from each defender is a cover. *)
Lemma always_hit_needs_a_cover (R : realFieldType) (g : game) (s : profile R g) :
  mixed s -> min_hit s = 1 -> (edge_cover_number g <= delta g)%N.
Proof.
move=> ms m1; have /fin_all_exists[y played] d := distribution_support (ms.2 d).
apply: leq_trans (@edge_cover_number_le g [set y d | d : defender g] _) _; last first.
  by rewrite (leq_trans (leq_imset_card _ _)) ?card_ord.
apply/eqP/setP => v; rewrite inE; have [|d sure] := @lemma_4_4 R g s ms v.
  by apply/le_anti; rewrite hit_le1 // -m1 min_hit_le.
apply/bigcupP; exists (y d); first exact: imset_f.
have [p0] := ms.2 d; rewrite (bigID (fun e => v \in ends e)) /= -/(sum_at _ v) -hit_byE // sure.
rewrite -[RHS]addr0 => /addrI/psumr_eq0P elsewhere.
by apply: contraLR (played d) => off; rewrite elsewhere ?ltxx.
Qed.

Theorem theorem_8_1 : Theorem_8_1.
Proof.
move=> R g many; rewrite ltnNge => /negP no_cover [s [eq_s]].
rewrite (corollary_6_1 eq_s).2 max_l; last by rewrite ler_pdivr_mulr ?twice_delta_positive // mul1r ler_nat ltnW.
by move/eqP; rewrite invr_eq1 => /eqP/(always_hit_needs_a_cover (equilibrium_mixed eq_s)).
Qed.
