(* Proposition 2.17: partites can be taken to consist of single edges and odd cycles. *)
From mathcomp Require Import all_ssreflect all_algebra.
From ExactAD Require Import Statements Hall Section2.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Orbits.
Variables (T : finType) (r : rel T).
Hypotheses (r_sym : symmetric r) (r_irr : irreflexive r).

Definition piece (c : seq T) : bool := cycle r c && ((size c == 2%N) || odd (size c) && (3 <= size c)%N).

Lemma even_path_pieces c : sorted r c -> ~~ odd (size c) -> exists2 ps, flatten ps = c & all piece ps.
Proof.
have [n] := ubnP (size c); elim: n c => // n IH [|u [|v c]] //=; first by exists [::].
rewrite negbK ltnS => /ltnW small /andP[uv /path_sorted walk] /(IH c small walk)[ps <- good].
by exists ([:: u; v] :: ps); rewrite //= good /piece /= (r_sym v) uv.
Qed.

Lemma cycle_pieces c : cycle r c -> exists2 ps, flatten ps = c & all piece ps.
Proof.
move=> cyc; have [size_odd|] := boolP (odd (size c)); last first.
  by apply: even_path_pieces; case: c cyc => //= u c; rewrite rcons_path => /andP[].
exists [:: c]; rewrite /= ?cats0 // /piece cyc size_odd.
by case: c cyc size_odd => [|u [|v [|w c]]] //=; rewrite r_irr.
Qed.

Lemma permutation_pieces (m : T -> T) (S : {set T}) : injective m -> (forall u, r u (m u)) ->
  {in S, forall u, m u \in S} -> exists ps, [/\ uniq (flatten ps), flatten ps =i S & all piece ps].
Proof.
move=> inj along; have [n] := ubnP #|S|; elim: n S => // n IH S /ltnSE small closed.
have [->|[u uS]] := set_0Vmem S; first by exists [::]; split=> // u; rewrite inE.
have [|ps flat good] := @cycle_pieces (orbit m u).
  by apply: sub_cycle (cycle_orbit inj u) => a _ /eqP<-.
have [|v|qs [distinct rest good']] := IH [set v in S | ~~ fconnect m u v].
- apply: leq_trans small; apply/proper_card/properP; split; first by apply/subsetP=> v /setIdP[].
  by exists u; rewrite // inE connect0 andbF.
- by rewrite !inE -same_fconnect1_r // => /andP[/closed->].
exists (ps ++ qs); rewrite flatten_cat flat all_cat good cat_uniq orbit_uniq distinct andbT; split=> // [|v].
  by apply/hasPn=> v; rewrite rest inE fconnect_orbit => /andP[].
rewrite mem_cat rest inE -fconnect_orbit; case uv: (fconnect m u v); rewrite ?andbT //.
by rewrite -(iter_findex uv) iter_in.
Qed.
End Orbits.

Section Pieces.
Variables (R : realFieldType) (G : graph).
Implicit Types (f : edge G -> R) (F : {set edge G}) (u v : vertex G).

Definition joined F u v : bool := [exists e in F, ends e == [set u; v]].

Lemma joined_sym F : symmetric (joined F).
Proof. by move=> u v; rewrite /joined setUC. Qed.

Lemma joined_irr F : irreflexive (joined F).
Proof. by move=> u; apply/exists_inP=> -[e _ /eqP/ends_differ/eqP]. Qed.

(* Hall's condition holds, as a positive edge has at least as many ends next to S as in S. *)
Lemma matching_permutation f : fractional_perfect_matching f ->
  exists2 m, injective m & forall u, joined (positive f) u (m u).
Proof.
case=> f0 f1; pose N v := [set u | joined (positive f) u v].
have [S|m inj along] := @hall_permutation _ N; last by exists m => // u; have := along u; rewrite inE.
have count (A : {set vertex G}) : #|A|%:R = \sum_e f e *+ #|ends e :&: A|.
  by rewrite -sum_at_over -sumr_const; apply: eq_bigr.
rewrite -(ler_nat R) !count; apply: ler_sum => e _.
have [pos|/(not_positive (f0 e))->] := boolP (0 < f e); last by rewrite !mul0rn.
have /eqP/cards2P[u [v [uv E]]] := two_ends e.
have across a b : ends e = [set b; a] -> ((a \in S) <= (b \in neighbours N S))%N.
  move=> Eab; case aS: (a \in S) => //; rewrite lt0b; apply/bigcupP; exists a; rewrite // inE.
  by apply/exists_inP; exists e; rewrite ?inE ?Eab.
have both (A : {set vertex G}) : #|ends e :&: A| = ((u \in A) + (v \in A))%N.
  rewrite -sum1_card (eq_bigl _ _ (fun w => in_setI w _ _)) big_mkcondr E big_setU1 ?big_set1 ?inE //=.
by rewrite ler_pmuln2l // !both addnC leq_add ?across // setUC.
Qed.

Lemma edges_of_pieces F (ps : seq (seq (vertex G))) : uniq (flatten ps) -> all (piece (joined F)) ps ->
  exists2 F', made_of_pieces F' & vertices_of F' =i flatten ps.
Proof.
move=> distinct /allP good.
pose F' := [set e | has (fun c => has (fun v => ends e == [set v; next c v]) c) ps].
have step c v : c \in ps -> v \in c -> exists2 e, e \in F' & ends e = [set v; next c v].
  move=> cp vc; have /andP[/next_cycle/(_ vc)/exists_inP[e _ E] _] := good c cp.
  by exists e; [rewrite inE; apply/hasP; exists c => //; apply/hasP; exists v | apply/eqP].
exists F' => [|v].
  exists ps; split=> // [c /good/andP[] //|S]; split=> [[e]|[c [v [cp vc ->]]]]; last exact: step.
  by rewrite inE => /hasP[c cp /hasP[v vc /eqP->]] <-; exists c, v.
apply/bigcupP/flattenP=> [[e]|[c cp /(step c v cp)[e eF E]]]; last by exists e; rewrite // E set21.
by rewrite inE => /hasP[c cp /hasP[u uc /eqP->]] /set2P[]->; exists c; rewrite ?mem_next.
Qed.

(* Each vertex puts one half on the edge to the next vertex of its piece. *)
Lemma pieces_fill F : made_of_pieces F -> exists f, fills f (vertices_of F).
Proof.
case=> ps [distinct _ edges].
have step c v : c \in ps -> v \in c -> exists2 e, e \in F & ends e = [set v; next c v].
  by move=> cp vc; apply/edges; exists c, v.
have members w : (w \in vertices_of F) = (w \in flatten ps).
  apply/bigcupP/flattenP=> [[e eF]|[c cp /(step c w cp)[e eF E]]]; last by exists e; rewrite // E set21.
  have [|c [v [cp vc ->]]] := (edges (ends e)).1; first by exists e.
  by case/set2P=> ->; exists c; rewrite ?mem_next.
exists (fun e => (\sum_(c <- ps) \sum_(v <- c) (ends e == [set v; next c v]))%N%:R / 2%:R).
split=> [e|w]; first by rewrite divr_ge0 ?ler0n.
rewrite /sum_at -mulr_suml -natr_sum; apply: (canLR (mulfK _)); rewrite ?pnatr_eq0 // -natrM; congr _%:R.
have count (c : seq (vertex G)) : count_mem w c = (\sum_(v <- c) (v == w))%N by rewrite -sum1_count big_mkcond.
rewrite members -count_uniq_mem // count big_flatten big_distrl exchange_big /=; apply: eq_big_seq => c cp.
have uc : uniq c.
  by move: distinct; case/splitPr: cp => p q; rewrite flatten_cat /= !cat_uniq => /and4P[].
have turn : perm_eq c (map (next c) c).
  have inj := can_inj (prev_next uc); apply: uniq_perm; rewrite ?(map_inj_uniq inj) // => v.
  by rewrite -{2}(next_prev uc v) (mem_map inj) mem_prev.
rewrite muln2 -addnn [X in (_ + X)%N](perm_big _ turn) big_map -big_split exchange_big /=.
apply: eq_big_seq => v /(step c v cp)[e _ E]; rewrite big_mkcond (bigD1 e) //= big1 => [|a ae].
  rewrite E eqxx !inE addn0 !(eq_sym w); have := ends_differ E.
  by case: (eqVneq v w) => [->|_]; [rewrite eq_sym => /negbTE-> | case: (_ == w)].
by rewrite -E (inj_eq (@no_parallel_edges G)) (negbTE ae) if_same.
Qed.
End Pieces.

Theorem proposition_2_17 : Proposition_2_17.
Proof.
move=> R G k; split=> [[f [P parts]]|[P [_ dis /eqP covers pieces size]]]; last first.
  apply: (@filled_classes_partites R G k (fun j => vertices_of (P j))) => [|j]; last exact: pieces_fill.
  split=> // [v|]; last exact: disjoint_index.
  have /bigcupP[e /bigcupP[j _ ej] ve] : v \in vertices_of (\bigcup_j P j) by rewrite covers inE.
  by exists j; apply/bigcupP; exists e.
have [fpm _ nonempty dis _] := parts; have [covers _ size] := partite_classes parts.
have [m inj along] := matching_permutation fpm.
have /fin_all_exists2[Q pieces same] j : exists2 F, made_of_pieces F & vertices_of F = vertices_of (P j).
  have [u uj|ps [distinct all_j /(edges_of_pieces distinct)[F pieces same]]] :=
    permutation_pieces (joined_sym _) (joined_irr _) (S := vertices_of (P j)) inj along.
    have /exists_inP[e] := along u; rewrite inE => pos /eqP E.
    by apply/bigcupP; exists e; rewrite ?(partite_closed parts uj) // E ?set21 ?set22.
  by exists F => //; apply/setP=> v; rewrite same.
exists Q; split=> // [j|i j||j]; rewrite ?same //; [|exact: dis|].
  have /set0Pn[e /ends_sub_vertices/subset_leq_card] := nonempty j.
  by rewrite -same two_ends; apply: contraTneq => ->; rewrite /vertices_of big_set0 cards0.
rewrite /edge_cover -subTset; apply/subsetP=> v _; have [j] := covers v; rewrite -same => /bigcupP[e ej ve].
by apply/bigcupP; exists e => //; apply/bigcupP; exists j.
Qed.
