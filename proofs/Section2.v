(* Section 2: fractional perfect matchings and their partites. Proposition 2.17 is in Pieces.v. *)
From mathcomp Require Import all_ssreflect all_algebra zify.
From ExactAD Require Import Statements.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Lemma sum_one_point (R : ringType) (T : finType) (A : pred T) (t : T) : \sum_(u | A u) (u == t)%:R = (A t)%:R :> R.
Proof. by rewrite big_mkcond (bigD1 t) //= eqxx big1 ?addr0 => [|u /negbTE->]; case: ifP. Qed.

Section Graph.
Variables (R : realFieldType) (G : graph).
Implicit Types (f : edge G -> R) (F : {set edge G}) (S : {set vertex G}) (e : edge G) (u v : vertex G).

Lemma ends_sub_vertices F e : e \in F -> ends e \subset vertices_of F.
Proof. exact: bigcup_sup. Qed.

Lemma ends_differ e u v : ends e = [set u; v] -> u != v.
Proof. by move=> E; have := two_ends e; rewrite E cards2; case: (u != v). Qed.

Lemma other_end e u : u \in ends e -> exists v, ends e = [set u; v].
Proof.
have /eqP/cards2P[a [b [_ ->]]] := two_ends e.
by case/set2P=> ->; [exists b | exists a; rewrite setUC].
Qed.

Lemma sum_at_over f S : \sum_(v in S) sum_at f v = \sum_e f e *+ #|ends e :&: S|.
Proof.
rewrite (exchange_big_dep xpredT) //=; apply: eq_bigr => e _.
by rewrite -sumr_const; apply: eq_bigl => v; rewrite inE andbC.
Qed.

Lemma not_positive f e : 0 <= f e -> ~~ (0 < f e) -> f e = 0.
Proof. by rewrite le0r => /orP[/eqP|->]. Qed.

Lemma positive_edge_at f v : fractional_perfect_matching f -> exists2 e, v \in ends e & 0 < f e.
Proof.
case=> f0 /(_ v) f1; apply/exists_inP; apply: contra_eqT f1 => /exists_inPn none.
by rewrite /sum_at big1 1?eq_sym ?oner_eq0 // => e /none; apply: not_positive.
Qed.

Lemma degree_one f e v : fractional_perfect_matching f -> e \in positive f -> v \in ends e ->
  degree (positive f) v = 1%N <-> f e = 1.
Proof.
case=> f0 /(_ v) f1 pos ve; rewrite /sum_at (bigD1 e) //= in f1.
rewrite /degree (cardsD1 e) inE pos ve add1n; split=> [[/card0_eq none]|fe].
  rewrite -f1 big1 ?addr0 // => a /andP[va ae]; apply: not_positive => //.
  by have := none a; rewrite !inE va ae andbT /= => ->.
congr _.+1; apply: eq_card0 => a; rewrite !inE; apply/and3P=> -[ae fa va].
move: f1 fa; rewrite fe -[RHS]addr0 => /addrI/psumr_eq0P-> //; by rewrite ?ltxx ?va.
Qed.

(* f is a fractional perfect matching of the subgraph on S. *)
Definition fills f S : Prop := (forall e, 0 <= f e) /\ forall v, sum_at f v = (v \in S)%:R.

Lemma fills_inside f S e : fills f S -> 0 < f e -> ends e \subset S.
Proof.
case=> f0 f1 pos; apply/subsetP=> v ve; apply: contraTT pos => /negbTE out.
by have := f1 v; rewrite out => /psumr_eq0P-> //; rewrite ltxx.
Qed.

Lemma fills_weight f S : fills f S -> weight f *+ 2 = #|S|%:R.
Proof.
case=> _ f1; have := sum_at_over f setT; under [RHS]eq_bigr do rewrite setIT two_ends.
rewrite sumrMnl => <-; rewrite -sumr_const [RHS]big_mkcond.
by apply: eq_big => v; rewrite ?inE // f1; case: (v \in S).
Qed.

Lemma edge_fills e : fills (fun a => (a == e)%:R) (ends e).
Proof. by split=> [a|v]; [apply: ler0n | apply: sum_one_point]. Qed.

Lemma triangle_fills S : triangle S -> exists f, fills f S.
Proof.
case=> three joined; exists (fun e => if ends e \subset S then 2%:R^-1 else 0).
split=> [e|v]; first by case: ifP; rewrite // invr_ge0 ler0n.
rewrite /sum_at -big_mkcondr /=; case vS: (v \in S); last first.
  by rewrite big1 // => e /andP[ve /subsetP/(_ v ve)]; rewrite vS.
have /cards2P[a [b [ab rest]]] : #|S :\ v| == 2%N by rewrite -eqSS -three (cardsD1 v S) vS.
have spoke u : u \in [set a; b] -> exists2 e, ends e = [set v; u] & ends e \subset S.
  rewrite -rest => /setD1P[uv uS]; have [|e E] := joined v u vS uS; first by rewrite eq_sym.
  by exists e; rewrite // E subUset !sub1set vS.
have [[ea Ea Sa] [eb Eb Sb]] := (spoke a (set21 a b), spoke b (set22 a b)).
rewrite (eq_bigl (mem [set ea; eb])) => [|e]; last first.
  apply/andP/set2P=> [[/other_end[u E]]|[]->]; rewrite ?Sa ?Sb ?Ea ?Eb ?set21 // => /subsetP sub.
  have : u \in S :\ v by rewrite !inE eq_sym (ends_differ E) sub // E set22.
  by rewrite rest => /set2P[] ua; [left | right]; apply: no_parallel_edges; rewrite E ua.
rewrite sumr_const cards2; case: eqP => [same|_]; last by rewrite -[LHS]mulr_natr mulVf ?pnatr_eq0.
by have := set22 v a; rewrite -Ea same Eb !inE (negbTE ab) eq_sym (negbTE (ends_differ Ea)).
Qed.

(* The vertices fall into k classes of equal size. *)
Definition equal_classes k (V : 'I_k -> {set vertex G}) : Prop :=
  [/\ forall v, exists j, v \in V j, forall i j v, v \in V i -> v \in V j -> i = j
    & forall j, (#|V j| * k = order G)%N].

Lemma partite_weight k (j : 'I_k) (w : R) m : w *+ 2 = m%:R ->
  w = (order G)%:R / (2 * k)%:R <-> (m * k = order G)%N.
Proof.
move=> E; have k0 : (2 * k)%:R != 0 :> R by rewrite pnatr_eq0; have := ltn_ord j; lia.
have mk : (m * k)%:R = w * (2 * k)%:R by rewrite !natrM -E mulrA [w * _]mulr_natr.
by split=> [W|<-]; [apply/eqP; rewrite -(eqr_nat R) mk W divfK | rewrite mk mulfK].
Qed.

Lemma disjoint_index k (P : 'I_k -> {set edge G}) : vertex_disjoint P ->
  forall i j v, v \in vertices_of (P i) -> v \in vertices_of (P j) -> i = j.
Proof. by move=> dis i j v vi; apply: contraTeq => /dis/disjointFr->. Qed.

Section Partites.
Variables (k : nat) (f : edge G -> R) (P : 'I_k -> {set edge G}).
Hypothesis parts : partites f P.

Lemma partite_of_edge e : 0 < f e -> exists j, e \in P j.
Proof.
case: parts => _ /setP/(_ e) + _ _ _ pos; rewrite [RHS]inE pos => /bigcupP[j _].
by exists j.
Qed.

Lemma partite_closed j v e : v \in vertices_of (P j) -> v \in ends e -> 0 < f e -> e \in P j.
Proof.
move=> vj ve /partite_of_edge[i ei]; case: parts => _ _ _ /disjoint_index same _.
by rewrite (same j i v) // (subsetP (ends_sub_vertices ei)).
Qed.

Lemma partite_fills j : fills (fun e => if e \in P j then f e else 0) (vertices_of (P j)).
Proof.
have [[f0 f1] _ _ _ _] := parts; split=> [e|v]; first by case: ifP.
case vj: (v \in _); last first.
  by apply: big1 => e ve; case: ifP => // /ends_sub_vertices/subsetP/(_ v ve); rewrite vj.
rewrite -[RHS](f1 v); apply: eq_bigr => e ve; case: ifPn => // out.
by rewrite not_positive //; apply: contra out; apply: partite_closed ve.
Qed.

Lemma partite_classes : equal_classes (fun j => vertices_of (P j)).
Proof.
have [fpm _ _ /disjoint_index same W] := parts; split=> // [v|j].
  by have [e ve /partite_of_edge[j ej]] := positive_edge_at v fpm; exists j; apply/bigcupP; exists e.
by apply/(partite_weight j (fills_weight (partite_fills j))); rewrite /weight -big_mkcond W.
Qed.
End Partites.

(* A matching that stays within equal classes has them as its partites. *)
Lemma classes_partites k (V : 'I_k -> {set vertex G}) f :
  equal_classes V -> fractional_perfect_matching f -> (forall e, 0 < f e -> exists j, ends e \subset V j) ->
  partites f (fun j => [set e | 0 < f e & ends e \subset V j]).
Proof.
case=> _ same size fpm within; have [f0 f1] := fpm; set P := fun j => _.
have closed j v e : v \in V j -> v \in ends e -> 0 < f e -> e \in P j.
  move=> vj ve pos; have [i sub] := within e pos.
  by rewrite inE pos (same j i v) // (subsetP sub).
have inside j v e : e \in P j -> v \in ends e -> v \in V j by case/setIdP=> _ /subsetP; apply.
split=> // [|j|i j ij|j].
- apply/setP=> e; rewrite [RHS]inE; apply/bigcupP/idP=> [[j _ /setIdP[]] //|pos].
  by have [j sub] := within e pos; exists j; rewrite // inE pos.
- have /card_gt0P[v vj] : (0 < #|V j|)%N by have := some_vertex G; rewrite -/(order G) -(size j) muln_gt0 => /andP[].
  by have [e ve pos] := positive_edge_at v fpm; apply/set0Pn; exists e; apply: closed ve pos.
- apply/pred0P=> v; apply: contraNF ij => /andP[/bigcupP[a ai va] /bigcupP[b bj vb]].
  by rewrite (same i j v (inside _ _ _ ai va) (inside _ _ _ bj vb)).
rewrite big_mkcond; apply/(partite_weight j _); last exact: (size j).
apply: fills_weight; split=> [e|v]; first by case: ifP.
case vj: (v \in _); last by apply: big1 => e ve; case: ifP => // /inside/(_ ve); rewrite vj.
rewrite -[RHS](f1 v); apply: eq_bigr => e ve; case: ifPn => // out.
by rewrite not_positive //; apply: contra out; apply: closed ve.
Qed.

Lemma filled_classes_partites k (V : 'I_k -> {set vertex G}) :
  equal_classes V -> (forall j, exists f, fills f (V j)) -> has_partites R G k.
Proof.
move=> classes /fin_all_exists[f fV]; have f0 j e : 0 <= f j e by case: (fV j).
exists (fun e => \sum_j f j e); eexists; apply: (classes_partites classes) => [|e pos].
  split=> [e|v]; first exact: sumr_ge0.
  have [/(_ v)[j vj] same _] := classes; rewrite /sum_at exchange_big (bigD1 j) //= [X in _ + X]big1 => [|i ij].
    by rewrite addr0 [LHS](fV j).2 vj.
  by rewrite [LHS](fV i).2; case vi: (v \in V i); rewrite // (same i j v) ?eqxx in ij.
have /existsP[j /(fills_inside (fV j))] : [exists j, 0 < f j e]; last by exists j.
by apply: contraTT pos => /existsPn none; rewrite big1 ?ltxx // => j _; apply: not_positive.
Qed.

(* The blocks V i, for i in A, hold each vertex once and have m vertices each. So there are k of them. *)
Lemma filled_blocks_partites (I : finType) (A : {set I}) (V : I -> {set vertex G}) m k :
  order G = (m * k)%N -> (forall v, #|[set i in A | v \in V i]| = 1%N) ->
  (forall i, i \in A -> #|V i| = m /\ exists f, fills f (V i)) -> has_partites R G k.
Proof.
move=> n once blocks; have count : order G = (#|A| * m)%N.
  rewrite -sum_nat_const /order -sum1_card; under eq_bigr => v _ do rewrite -(once v) -sum1dep_card.
  rewrite (exchange_big_dep (mem A)) /= => [|v i _ /andP[]//].
  by apply: eq_bigr => i iA; rewrite -(blocks i iA).1 -sum1_card iA.
have -> : k = #|A| by have := some_vertex G; rewrite -/(order G); nia.
apply: (@filled_classes_partites _ (fun j => V (enum_val j))) => [|j]; last by case: (blocks _ (enum_valP j)).
split=> [v|i j v vi vj|j]; last by rewrite (blocks _ (enum_valP j)).1 mulnC.
  have /card_gt0P[i /setIdP[iA vi]] : (0 < #|[set i in A | v \in V i]|)%N by rewrite once.
  by exists (enum_rank_in iA i); rewrite enum_rankK_in.
by apply: enum_val_inj; apply: (card_le1_eqP (eq_leq (once v))); rewrite inE enum_valP.
Qed.

(* If u and v were not joined, the third vertex would bear the whole weight 3/2. *)
Lemma filled_triangle f S : fills f S -> #|S| = 3%N -> triangle S.
Proof.
move=> fS three; split=> // u v uS vS uv.
have [e /eqP|apart] := pickP (fun e => ends e == [set u; v]); first by exists e.
have sub : [set u; v] \subset S by rewrite subUset !sub1set uS.
have /cards1P[w rest] : #|S :\: [set u; v]| == 1%N by rewrite cardsD (setIidPr sub) three cards2 uv.
have /setDP[wS _] : w \in S :\: [set u; v] by rewrite rest set11.
suff W : weight f = 1 by have /eqP := fills_weight fS; rewrite W three eqr_nat.
have := fS.2 w; rewrite wS /= mulr1n => <-; rewrite [RHS]big_mkcond; apply: eq_bigr => e _.
case: ifPn => // we; apply: not_positive (fS.1 e) _; apply: contraFN (apart e) => /(fills_inside fS)/subsetP eS.
rewrite eqEcard two_ends cards2 uv andbT; apply/subsetP=> z ze; apply: contraNT we => out.
by have /set1P<- : z \in [set w] by rewrite -rest inE out eS.
Qed.
End Graph.

Theorem lemma_2_1 : Lemma_2_1.
Proof.
move=> R G f e u v fpm pos E; have [ue ve] : u \in ends e /\ v \in ends e by rewrite E set21 set22.
by move/(degree_one fpm pos ue)/(degree_one fpm pos ve).
Qed.

Theorem proposition_2_13 : Proposition_2_13.
Proof. by move=> R G k f P /partite_classes[]. Qed.

Theorem corollary_2_14 : Corollary_2_14.
Proof.
move=> R G k [f [P parts]]; have /card_gt0P[v _] := some_vertex G.
have [/(_ v)[j /bigcupP[e ej _]] _ /(_ j) <-] := partite_classes parts.
by rewrite dvdn_mull // leq_mul // -(two_ends e) subset_leq_card // ends_sub_vertices.
Qed.

Lemma partite_size (R : realFieldType) G k (f : edge G -> R) (P : 'I_k -> _) m :
  partites f P -> order G = (m * k)%N -> forall j, #|vertices_of (P j)| = m.
Proof. by move=> parts n j; have := proposition_2_13 parts j; have := ltn_ord j; nia. Qed.

(* Each edge of the triangle is named by the vertex that it misses. *)
Definition triangle_graph : graph.
Proof.
apply: (@Graph [finType of 'I_3] [finType of 'I_3] (fun e => [set~ e])) => [e|a b /setC_inj/set1_inj //|v|].
- by rewrite cardsC1 card_ord.
- by exists (lift v ord0); rewrite !inE neq_lift.
- by rewrite card_ord.
Defined.

Theorem proposition_2_15 : Proposition_2_15.
Proof.
move=> R; exists triangle_graph, 1%N; split; last by rewrite /order card_ord.
apply: (@filled_classes_partites R _ _ (fun=> setT)) => [|_].
  by split=> [v|i j|j]; [exists ord0; rewrite inE | rewrite !ord1 | rewrite cardsT muln1].
exists (fun=> 2%:R^-1); split=> [e|v]; first by rewrite invr_ge0 ler0n.
rewrite /sum_at (eq_bigl (mem [set~ v])) => [|e]; last by rewrite !inE eq_sym.
by rewrite sumr_const cardsC1 card_ord inE -[LHS]mulr_natr mulVf ?pnatr_eq0.
Qed.

Theorem proposition_2_16 : Proposition_2_16.
Proof.
move=> R G k f f' P parts fpm /subsetP sub; eexists; apply: (classes_partites (partite_classes parts)) => // e pos.
have := sub e; rewrite !inE => /(_ pos)/(partite_of_edge parts)[j /ends_sub_vertices].
by exists j.
Qed.

Theorem proposition_2_18 : Proposition_2_18.
Proof.
move=> R G k n; split=> [[f [P parts]]|[F perfect]]; last first.
  apply: (filled_blocks_partites n perfect) => e _; split; first exact: two_ends.
  by eexists; apply: edge_fills.
exists (positive f) => v; have [fpm _ _ _ _] := parts; have [e ve pos] := positive_edge_at v fpm.
have [/(_ v)[j vj] _ _] := partite_classes parts.
have whole a : v \in ends a -> 0 < f a -> ends a = vertices_of (P j).
  move=> va /(partite_closed parts vj va)/ends_sub_vertices sub.
  by apply/eqP; rewrite eqEcard sub two_ends (partite_size parts n).
apply: (@eq_card1 _ e) => a; rewrite !inE; apply/andP/eqP=> [[fa va]|-> //].
by apply: no_parallel_edges; rewrite (whole a va fa) (whole e ve pos).
Qed.

Theorem proposition_2_19 : Proposition_2_19.
Proof.
move=> R G k n; split=> [[f [P parts]]|[Ts [/and3P[/eqP covers triv _] triangles]]]; last first.
  apply: (@filled_blocks_partites R G _ Ts id _ _ n) => [v|T /triangles tri].
    have vT : v \in cover Ts by rewrite covers inE.
    apply: (@eq_card1 _ (pblock Ts v)) => T; rewrite !inE; apply/andP/eqP=> [[inT v_in]|->].
      by rewrite (def_pblock triv inT v_in).
    by rewrite pblock_mem // mem_pblock.
  by split; [case: tri | apply: triangle_fills].
have three := partite_size parts n; have [covers _ _] := partite_classes parts.
exists [set vertices_of (P j) | j : 'I_k]; split=> [|_ /imsetP[j _ ->]]; last first.
  exact: filled_triangle (partite_fills parts j) _.
apply/and3P; split.
- by rewrite -subTset cover_imset; apply/subsetP=> v _; have [j vj] := covers v; apply/bigcupP; exists j.
- apply/trivIsetP=> _ _ /imsetP[i _ ->] /imsetP[j _ ->] ij; case: parts => _ _ _ dis _.
  by apply: dis; apply: contraNneq ij => ->.
- by apply/imsetP=> -[j _ E]; have := three j; rewrite -E cards0.
Qed.
