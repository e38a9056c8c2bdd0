(* Section 7: with few defenders, the Defense-Optimal graphs are those that split into partites. *)
From mathcomp Require Import all_ssreflect all_algebra.
From ExactAD Require Import Statements Sums Section2 Section4 Section5 Section6.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section FewDefenders.
Variables (R : realFieldType) (g : game) (s : profile R g).
Hypotheses (few : few_defenders g) (optimal : defense_optimal s).
Let mixed_s := equilibrium_mixed optimal.1.
Let c : R := (2 * delta g)%:R / (order g)%:R.
Let c_positive : 0 < c. Proof. by rewrite divr_gt0 ?order_positive ?twice_delta_positive. Qed.

Lemma optimal_min_hit : min_hit s = c.
Proof.
apply: invr_inj; rewrite -(corollary_6_1 optimal.1).2 optimal.2 invf_div max_r //.
by rewrite ler_pdivl_mulr ?twice_delta_positive // mul1r ler_nat.
Qed.

(* These sums are all at least c, and their mean is c. *)
Lemma optimal_hit_by_total v : \sum_d hit_by s d v = c.
Proof.
apply/subr0_eq; apply: (@psumr_eq0P _ _ xpredT (fun u => \sum_d hit_by s d u - c)) => // [u _|].
  by rewrite subr_ge0 -optimal_min_hit (le_trans (min_hit_le s u)) ?hit_le_sum.
rewrite sumrB sumr_const -[c *+ _]mulr_natr divfK ?lt0r_neq0 ?order_positive // exchange_big /=.
rewrite (eq_bigr (fun=> 2%:R)) => [|d _]; first by rewrite sumr_const card_ord mulrnA subrr.
by under eq_bigr do rewrite hit_byE //; rewrite sum_at_total (mixed_s.2 d).2.
Qed.

Lemma optimal_unidefender : unidefender s.
Proof.
move=> v; have := @observation_4_2 R g s mixed_s v; case: ifP => // _.
by rewrite optimal_hit_by_total -optimal_min_hit ltNge min_hit_le.
Qed.

Lemma scaled_defence_sum_at v : sum_at (scaled_defence s) v = 1.
Proof.
rewrite /sum_at -mulr_sumr exchange_big /= -invf_div -/c -(mulVf (lt0r_neq0 c_positive)); congr (_ * _).
by rewrite -(optimal_hit_by_total v); apply: eq_bigr => d _; rewrite hit_byE.
Qed.

Lemma optimal_supports_disjoint : vertex_disjoint (fun d => positive (defends s d)).
Proof.
move=> d k; apply: contraR => /pred0Pn[v /andP[vd vk]]; apply/eqP.
by apply: (card_le1_eqP (optimal_unidefender v)); rewrite inE.
Qed.

Lemma scaled_defence_on_support d e : e \in positive (defends s d) -> scaled_defence s e = c^-1 * defends s d e.
Proof.
move=> de; rewrite /scaled_defence invf_div (bigD1 d) //= big1 ?addr0 // => k /optimal_supports_disjoint apart.
apply: outside_support; first exact: defends_nonnegative.
apply: contraL apart => ke; have [v ve] := some_end e.
by apply/pred0Pn; exists v; apply/andP; split; apply/bigcupP; exists e.
Qed.

Lemma scaled_defence_weight d :
  \sum_(e in positive (defends s d)) scaled_defence s e = (order g)%:R / (2 * delta g)%:R.
Proof.
have [p0 p1] := mixed_s.2 d.
by rewrite (eq_bigr _ (@scaled_defence_on_support d)) -mulr_sumr sum_on_support // p1 mulr1 invf_div.
Qed.

Lemma scaled_defence_off_guarded e : e \notin guarded s -> scaled_defence s e = 0.
Proof.
move=> out; rewrite /scaled_defence big1 ?mulr0 // => d _; apply: outside_support; first exact: defends_nonnegative.
by apply: contra out => de; apply/bigcupP; exists d.
Qed.

Lemma optimal_partites : partites (scaled_defence s) (fun d => positive (defends s d)).
Proof.
split; [split | | | exact: optimal_supports_disjoint | exact: scaled_defence_weight].
- by move=> e; rewrite mulr_ge0 ?divr_ge0 ?ler0n ?sumr_ge0 // => d _; apply: defends_nonnegative.
- exact: scaled_defence_sum_at.
- apply/setP => e; rewrite inE; case: (boolP (e \in _)) => [|/scaled_defence_off_guarded->]; last by rewrite ltxx.
  by case/bigcupP => d _ de; rewrite (scaled_defence_on_support de) mulr_gt0 ?invr_gt0 //; rewrite inE in de.
- by move=> d; have [e de] := distribution_support (mixed_s.2 d); apply/set0Pn; exists e; rewrite inE.
Qed.

Lemma scaled_defence_on_matching e : perfect_matching (guarded s) -> e \in guarded s -> scaled_defence s e = 1.
Proof.
move=> perfect ge; have [v ve] := some_end e.
rewrite -(scaled_defence_sum_at v) /sum_at (bigD1 e) //= [X in _ + X]big1 ?addr0 // => e' /andP[ve' other].
apply: scaled_defence_off_guarded; apply: contra other => ge'; apply/eqP.
by apply: (card_le1_eqP (eq_leq (perfect v))); rewrite inE ?ge ?ge'.
Qed.
End FewDefenders.

Theorem claim_7_2 : Claim_7_2.
Proof. exact: scaled_defence_sum_at. Qed.

Theorem claim_7_3 : Claim_7_3.
Proof. exact: scaled_defence_weight. Qed.

Theorem proposition_7_1 : Proposition_7_1.
Proof. by move=> R g few [s optimal]; do 2!eexists; apply: optimal_partites optimal. Qed.

Theorem theorem_7_4 : Theorem_7_4.
Proof. by move=> R g few; split; [apply: proposition_7_1 | apply: theorem_6_3]. Qed.

Theorem corollary_7_5 : Corollary_7_5.
Proof. by move=> R g few /(proposition_7_1 few)/(@corollary_2_14 R g)[]. Qed.

Theorem corollary_7_6 : Corollary_7_6.
Proof.
move=> R g half; apply: iff_trans (@proposition_2_18 R g _ half).
by apply: theorem_7_4; rewrite /few_defenders half.
Qed.

Theorem claim_7_11 : Claim_7_11.
Proof.
move=> R g s few optimal perfect d; apply/eqP; rewrite -(eqr_nat R) natrM -sumr_const.
rewrite (eq_bigr (scaled_defence s)) => [|e de].
  by rewrite scaled_defence_weight // divfK // lt0r_neq0 // twice_delta_positive.
by rewrite scaled_defence_on_matching //; apply/bigcupP; exists d.
Qed.

Theorem proposition_7_10 : Proposition_7_10.
Proof.
move=> R g few [s [optimal perfect]].
by rewrite -(claim_7_11 few optimal perfect (Ordinal (some_defender g))) dvdn_mull.
Qed.

Lemma map_with_fibre_sizes (A T : finType) (t0 : T) (F : {set A}) (w : T -> nat) :
  (\sum_t w t)%N = #|F| -> exists x : A -> T, forall t, #|[set a in F | x a == t]| = w t.
Proof.
move=> total; pose l := flatten [seq nseq (w t) t | t <- index_enum T].
have size_l : size l = size (enum F).
  by rewrite size_flatten sumnE !big_map -cardE -total; apply: eq_bigr => t _; rewrite size_nseq.
pose x a := nth t0 l (index a (enum F)); exists x => t.
have lE : map x (enum F) = l.
  apply: (@eq_from_nth _ t0); rewrite size_map // => i; rewrite -cardE => small.
  by rewrite (nth_map (enum_val (Ordinal small))) /x ?index_uniq ?enum_uniq // -cardE.
rewrite -sum1dep_card -big_enum_cond sum1_count -(count_map x (pred1 t)) lE count_flatten sumnE !big_map.
rewrite (bigD1 t) //= big1 => [|u /negPf ut]; rewrite count_nseq /= ?ut //.
by rewrite eqxx mul1n addn0.
Qed.

Section PerfectMatching.
Variables (R : realFieldType) (g : game) (F : {set edge g}).
Hypothesis perfect : perfect_matching F.
Let f e : R := (e \in F)%:R.

Lemma indicator_support : positive f = F.
Proof. by apply/setP => e; rewrite inE ltr0n lt0b. Qed.

Lemma indicator_sum_at v : sum_at f v = 1.
Proof.
rewrite -[RHS]/(1%:R) -(perfect v) /degree -sum1dep_card natr_sum big_mkcondl /=.
by apply: eq_bigr => e _; rewrite /f; case: (e \in F).
Qed.

Lemma perfect_matching_size : order g = (#|F| * 2)%N.
Proof.
apply/eqP; rewrite -(eqr_nat R) mulrnA -!sumr_const; apply/eqP.
rewrite -[LHS](eq_bigr _ (fun v _ => indicator_sum_at v)) sum_at_total [in RHS]big_mkcond /=.
by congr (_ *+ _); apply: eq_bigr => e _; rewrite /f; case: (e \in F).
Qed.

(* Deal the edges of the matching evenly to the defenders. *)
Lemma perfect_matching_partites : (2 * delta g %| order g)%N -> exists P : defender g -> _, partites f P.
Proof.
case/dvdnP => q nE; have [|owner sizes] := @map_with_fibre_sizes _ _ (Ordinal (some_defender g)) F (fun=> q).
  apply/eqP; rewrite sum_nat_const card_ord -(@eqn_pmul2r 2) // -perfect_matching_size nE.
  by rewrite mulnAC mulnC [(2 * _)%N]mulnC.
exists (fun d => [set e in F | owner e == d]); split=> [||d|d k|d].
- by split=> [e|]; [apply: ler0n | apply: indicator_sum_at].
- rewrite indicator_support; apply/setP => e; apply/bigcupP/idP => [[d _ /setIdP[]]|Fe] //.
  by exists (owner e); rewrite // inE Fe /=.
- by rewrite -card_gt0 sizes; have := some_vertex g; rewrite -/(order g) nE muln_gt0 => /andP[].
- apply: contraR => /pred0Pn[v /andP[/bigcupP[e /setIdP[Fe /eqP<-] ve] /bigcupP[e' /setIdP[Fe' /eqP<-] ve']]].
  by apply/eqP; congr owner; apply: (card_le1_eqP (eq_leq (perfect v))); rewrite inE ?Fe ?Fe'.
- rewrite nE natrM mulfK ?lt0r_neq0 ?twice_delta_positive // -(sizes d) -sumr_const.
  by apply: eq_bigr => e /setIdP[Fe _]; rewrite /f Fe.
Qed.
End PerfectMatching.

Theorem proposition_7_9 : Proposition_7_9.
Proof.
move=> R g F _ perfect /(perfect_matching_partites R perfect)[P partites_P].
eexists; split; first exact: partite_profile_optimal partites_P.
by rewrite partite_profile_guarded // indicator_support.
Qed.

Theorem theorem_7_8 : Theorem_7_8.
Proof. by move=> R g F few perfect; split; [apply: proposition_7_10 | apply: proposition_7_9 perfect]. Qed.
