(* Sums over subsets, distributions, and means under independent draws. *)
From mathcomp Require Import all_ssreflect all_algebra.
From ExactAD Require Import Notions.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Subsets.
Variables (R : comRingType) (T : finType).
Implicit Types (A S : {set T}) (a b : T -> R).

Lemma prod_add_subsets A a b :
  \prod_(k in A) (a k + b k) = \sum_(S : {set T} | S \subset A) (\prod_(k in S) a k) * \prod_(k in A :\: S) b k.
Proof.
transitivity (\prod_(k in A) \sum_(c : bool) if c then a k else b k).
  by apply: eq_bigr => k _; rewrite big_bool.
rewrite (big_distr_big false) (reindex (fun S : {set T} => [ffun k => k \in S])) /=; last first.
  exists (fun f : {ffun T -> bool} => [set k | f k]) => [S|f] _; first by apply/setP => k; rewrite inE ffunE.
  by apply/ffunP => k; rewrite ffunE inE.
have inside S : ([ffun k => k \in S] \in pffun_on false (mem A) predT) = (S \subset A).
  apply/pffun_onP/idP => [[sub _]|sub]; last split=> //; apply/subsetP => k.
    by move=> kS; apply: (subsetP sub); rewrite inE ffunE kS.
  by rewrite inE ffunE eqbF_neg negbK; apply: subsetP.
apply: eq_big => S; rewrite inside // => sub; rewrite (big_setID S) /= (setIidPr sub).
by congr (_ * _); apply: eq_bigr => k; rewrite ffunE ?inE; case: (k \in S).
Qed.

Lemma prod_one_minus A a :
  \prod_(k in A) (1 - a k) = \sum_(S : {set T} | S \subset A) (-1) ^+ #|S| * \prod_(k in S) a k.
Proof.
under eq_bigr do rewrite addrC.
rewrite prod_add_subsets; apply: eq_bigr => S _.
by rewrite big1_eq mulr1 -prodr_const -big_split; apply: eq_bigr => k _; rewrite /= mulN1r.
Qed.

Lemma sum_by_size n (P : pred {set T}) (c : nat -> R) (F : {set T} -> R) : (forall S, P S -> (#|S| < n)%N) ->
  \sum_(S | P S) c #|S| * F S = \sum_(l < n) c l * \sum_(S | P S && (#|S| == l)) F S.
Proof.
move=> small; under [RHS]eq_bigr do rewrite mulr_sumr.
rewrite (exchange_big_dep P) /= => [|l S _ /andP[]//]; apply: eq_bigr => S PS.
by rewrite (big_pred1 (Ordinal (small S PS))) // => l; rewrite PS /= eq_sym.
Qed.

Lemma sum_indicator (P : pred T) a : \sum_t a t * (P t)%:R = \sum_(t | P t) a t.
Proof. by rewrite [RHS]big_mkcond; apply: eq_bigr => t _; case: (P t); rewrite ?mulr1 ?mulr0. Qed.

Lemma sum_point t a : \sum_u (t == u)%:R * a u = a t.
Proof.
under eq_bigr do rewrite mulrC eq_sym.
by rewrite sum_indicator big_pred1_eq.
Qed.

Lemma card_as_sum (P : pred T) : #|[set t | P t]|%:R = \sum_t (P t)%:R :> R.
Proof. by rewrite -sum1dep_card big_mkcond natr_sum; apply: eq_bigr => t _; case: (P t). Qed.
End Subsets.

Section Distributions.
Variables (R : realFieldType) (T : finType).
Implicit Types (p q f : T -> R) (P : pred T).

Lemma term_le_sum P f t : (forall u, P u -> 0 <= f u) -> P t -> f t <= \sum_(u | P u) f u.
Proof. by move=> f0 Pt; rewrite (bigD1 t) //= ler_addl sumr_ge0 // => u /andP[/f0]. Qed.

Lemma sum_gt0P P f : (forall u, P u -> 0 <= f u) -> reflect (exists2 t, P t & 0 < f t) (0 < \sum_(u | P u) f u).
Proof.
move=> f0; apply: (iffP idP) => [pos|[t Pt /lt_le_trans]]; last by apply; apply: term_le_sum.
apply/exists_inP; apply: contraLR pos => /exists_inPn none.
by rewrite -leNgt -oppr_ge0 -sumrN sumr_ge0 // => t /none; rewrite oppr_ge0 leNgt.
Qed.

Lemma prod_in01 P f : (forall t, P t -> 0 <= f t <= 1) -> 0 <= \prod_(t | P t) f t <= 1.
Proof.
move=> f01; apply: (big_ind (fun x : R => 0 <= x <= 1)) => //; first by rewrite ler01 lexx.
by move=> x y /andP[x0 x1] /andP[y0 y1]; rewrite mulr_ge0 // mulr_ile1.
Qed.

Lemma prod_miss_in01 P p : (forall t, 0 <= p t <= 1) -> 0 <= \prod_(t | P t) (1 - p t) <= 1.
Proof. by move=> p01; apply: prod_in01 => t _; rewrite subr_ge0 ger_addl oppr_le0 andbC. Qed.

Lemma prod_miss_le P p t : (forall t, 0 <= p t <= 1) -> P t -> \prod_(u | P u) (1 - p u) <= 1 - p t.
Proof.
move=> p01 Pt; rewrite (bigD1 t) //= ler_pimulr //; first by rewrite subr_ge0; case/andP: (p01 t).
by case/andP: (prod_miss_in01 (fun u => P u && (u != t)) p01).
Qed.

Lemma union_bound P p : (forall t, 0 <= p t <= 1) -> 1 - \prod_(t | P t) (1 - p t) <= \sum_(t | P t) p t.
Proof.
move=> p01; elim: (index_enum T) => [|t r IH]; rewrite ?big_nil ?subrr // !big_cons; case: (P t) => //.
rewrite mulrBl mul1r opprB addrCA ler_add //; case/andP: (p01 t) => p0 _; rewrite ler_pimulr //.
apply: (big_rec (fun x : R => x <= 1)) => // u x _ x1; case/andP: (p01 u) => u0 u1.
by rewrite (le_trans (ler_pimulr _ x1)) ?subr_ge0 // ger_addl oppr_le0.
Qed.

Lemma strict_union_bound p t u : (forall t, 0 <= p t <= 1) -> u != t -> 0 < p t -> 0 < p u ->
  1 - \prod_k (1 - p k) < \sum_k p k.
Proof.
move=> p01 ut pt pu; rewrite (bigD1 t) // [X in _ < X](bigD1 t) //= mulrBl mul1r opprB addrCA.
rewrite ltr_le_add ?union_bound // gtr_pmulr //.
by apply: le_lt_trans (prod_miss_le (P := fun k => k != t) p01 ut) _; rewrite gtr_addl oppr_lt0.
Qed.

Lemma point_distribution t : distribution (fun u : T => (t == u)%:R : R).
Proof.
split=> [u|]; first exact: ler0n.
by rewrite -[RHS](sum_point t (fun=> 1)); apply: eq_bigr => u _; rewrite mulr1.
Qed.

Lemma distribution_support p : distribution p -> exists t, 0 < p t.
Proof.
case=> p0 p1; have /sum_gt0P[//|t _ pt] : 0 < \sum_t p t by rewrite p1 ltr01.
by exists t.
Qed.

Lemma distribution_part P p : distribution p -> 0 <= \sum_(t | P t) p t <= 1.
Proof. by case=> p0 <-; rewrite sumr_ge0 //= [X in _ <= X](bigID P) /= ler_addl sumr_ge0. Qed.

Lemma average_le p f c : distribution p -> (forall t, 0 < p t -> f t <= c) -> \sum_t p t * f t <= c.
Proof.
case=> p0 p1 fc; rewrite -[c]mul1r -p1 mulr_suml; apply: ler_sum => t _.
by have := p0 t; rewrite le0r => /orP[/eqP->|pt]; rewrite ?mul0r // ler_pmul2l // fc.
Qed.

Lemma average_ge p f c : distribution p -> (forall t, 0 < p t -> c <= f t) -> c <= \sum_t p t * f t.
Proof.
move=> dp fc; rewrite -ler_opp2 -sumrN; under eq_bigr do rewrite -mulrN.
by apply: average_le => // t /fc; rewrite ler_opp2.
Qed.

Lemma average_eq p f c : distribution p -> (forall t, 0 < p t -> f t = c) -> \sum_t p t * f t = c.
Proof. by move=> dp fc; apply/eqP; rewrite eq_le average_le ?average_ge // => t /fc->. Qed.

Lemma average_at_top p f t : distribution p -> (forall u, f u <= \sum_k p k * f k) -> 0 < p t ->
  f t = \sum_k p k * f k.
Proof.
case=> p0 p1; set c := \sum_k _ => top pt.
have zero : \sum_u p u * (c - f u) = 0.
  by under eq_bigr do rewrite mulrBr; rewrite sumrB -mulr_suml p1 mul1r subrr.
have /eqP : p t * (c - f t) = 0 by apply: (psumr_eq0P _ zero) => // u _; rewrite mulr_ge0 // subr_ge0.
by rewrite mulf_eq0 gt_eqF //= subr_eq0 => /eqP.
Qed.

(* A mixed strategy is a best reply exactly when all that it plays is. *)
Lemma best_replyP p f : distribution p ->
  (forall q, distribution q -> \sum_t q t * f t <= \sum_t p t * f t) <-> (forall t, 0 < p t -> forall u, f u <= f t).
Proof.
move=> dp; split=> [best t pt u|top q dq].
  have top k : f k <= \sum_t p t * f t by rewrite -(sum_point k f); apply/best/point_distribution.
  by rewrite (average_at_top dp top pt).
by apply: average_le => // u _; apply: average_ge => // t /top.
Qed.

Lemma big_min_le f c t : \big[Num.min/c]_u f u <= f t.
Proof.
elim: (index_enum T) (mem_index_enum t) => // u r IH; rewrite big_cons le_minl inE.
by case/orP=> [/eqP->|/IH->]; rewrite ?lexx ?orbT.
Qed.

Lemma le_big_max f c t : f t <= \big[Num.max/c]_u f u.
Proof.
elim: (index_enum T) (mem_index_enum t) => // u r IH; rewrite big_cons le_maxr inE.
by case/orP=> [/eqP->|/IH->]; rewrite ?lexx ?orbT.
Qed.
End Distributions.

(* Each player i draws from p i, independently of the others. *)
Definition mean (R : realFieldType) (I T : finType) (p : I -> T -> R) (F : {ffun I -> T} -> R) : R :=
  \sum_(x : {ffun I -> T}) (\prod_i p i (x i)) * F x.

Section Means.
Variables (R : realFieldType) (I T : finType).
Implicit Types (p : I -> T -> R) (F G : {ffun I -> T} -> R) (A : {set I}).

Lemma eq_mean p F G : F =1 G -> mean p F = mean p G.
Proof. by move=> FG; apply: eq_bigr => x _; rewrite FG. Qed.

Lemma mean_sum p (J : finType) (F : J -> {ffun I -> T} -> R) : mean p (fun x => \sum_j F j x) = \sum_j mean p (F j).
Proof. by rewrite exchange_big; apply: eq_bigr => x _; rewrite mulr_sumr. Qed.

Lemma mean_scale p c F : mean p (fun x => c * F x) = c * mean p F.
Proof. by rewrite mulr_sumr; apply: eq_bigr => x _; rewrite mulrCA. Qed.

Lemma mean_prod p (f : I -> T -> R) : mean p (fun x => \prod_i f i (x i)) = \prod_i \sum_t p i t * f i t.
Proof. by rewrite bigA_distr_bigA; apply: eq_bigr => x _; rewrite big_split. Qed.

(* The set of players of A whose draw satisfies h is a random subset of A. The others need not have total weight 1. *)
Lemma mean_of_subset p A (h : pred T) (F : {set I} -> R) : (forall i, i \in A -> \sum_t p i t = 1) ->
  mean p (fun x => F [set i in A | h (x i)]) =
  (\prod_(i in ~: A) \sum_t p i t) * \sum_(S : {set I} | S \subset A)
    (\prod_(i in S) \sum_(t | h t) p i t) * (\prod_(i in A :\: S) (1 - \sum_(t | h t) p i t)) * F S.
Proof.
move=> p1; pose there (x : {ffun I -> T}) := [set i in A | h (x i)].
rewrite /mean (partition_big there (fun S => S \subset A)) /=; last first.
  by move=> x _; apply/subsetP => i /setIdP[].
rewrite mulr_sumr; apply: eq_bigr => S sub.
rewrite (eq_bigr (fun x : {ffun I -> T} => \prod_i p i (x i) * F S)) => [|x /eqP<-//].
rewrite -mulr_suml mulrA; congr (_ * _).
transitivity (\prod_i \sum_(t | (i \in A) && h t == (i \in S)) p i t).
  rewrite bigA_distr_big_dep; apply: eq_bigl => x; apply/eqP/familyP => [<- i|same].
    by rewrite unfold_in /= inE.
  by apply/setP => i; rewrite inE; apply/eqP/same.
rewrite (bigID (mem A)) /= mulrC (big_setID S) /= (setIidPr sub); congr (_ * (_ * _)).
- apply: eq_big => [i|i /negbTE iA]; rewrite ?inE //.
  by rewrite iA (contraFF (subsetP sub i) iA).
- by apply: eq_bigr => i iS; apply: eq_bigl => t; rewrite iS (subsetP sub) // eqb_id.
apply: eq_bigr => i /setDP[iA /negbTE->]; rewrite -(p1 i iA) [in RHS](bigID h) /= addrAC subrr add0r.
by apply: eq_bigl => t; rewrite iA eqbF_neg.
Qed.

Variable p : I -> T -> R.
Hypothesis dp : forall i, distribution (p i).

Lemma product_distribution : distribution (fun x : {ffun I -> T} => \prod_i p i (x i)).
Proof.
split=> [x|]; first by apply: prodr_ge0 => i _; case: (dp i).
by rewrite -bigA_distr_bigA big1 // => i _; case: (dp i).
Qed.

Lemma mean_const c : mean p (fun=> c) = c.
Proof. exact: average_eq product_distribution _. Qed.

Lemma mean_one_minus F : mean p (fun x => 1 - F x) = 1 - mean p F.
Proof. by rewrite -[1 in RHS]mean_const -sumrB; apply: eq_bigr => x _; rewrite mulrBr. Qed.

Lemma mean_of_one i (f : T -> R) : mean p (fun x => f (x i)) = \sum_t p i t * f t.
Proof.
rewrite (@eq_mean _ _ (fun x => \prod_k if k == i then f (x k) else 1)) => [|x]; last first.
  by rewrite -big_mkcond big_pred1_eq.
rewrite (mean_prod p (fun k t => if k == i then f t else 1)) (bigD1 i) //= eqxx [X in _ * X]big1 ?mulr1 //.
by move=> k /negbTE->; apply: average_eq.
Qed.

(* A player's own draw is independent of the number of others who satisfy h. *)
Lemma mean_of_share i (f : T -> R) (h : pred T) :
  mean p (fun x => f (x i) / #|[set k | (k != i) && h (x k)]|.+1%:R) =
  (\sum_t p i t * f t) * share_among [set~ i] (fun k => \sum_(t | h t) p k t).
Proof.
pose q k t := if k == i then p i t * f t else p k t.
have others k : k \in [set~ i] -> q k = p k by rewrite !inE /q => /negbTE->.
transitivity (mean q (fun x => #|[set k in [set~ i] | h (x k)]|.+1%:R^-1)).
  apply: eq_bigr => x _; rewrite mulrA; congr (_ / _.+1%:R); last by apply: eq_card => k; rewrite !inE.
  rewrite (bigD1 i) // [RHS](bigD1 i) //= /q eqxx mulrAC; congr (_ * _).
  by apply: eq_bigr => k /negbTE->.
rewrite (@mean_of_subset q _ h (fun S => #|S|.+1%:R^-1)) => [|k /others->]; last by case: (dp k).
rewrite setCK big_set1 {1}/q eqxx; congr (_ * _); apply: eq_bigr => S /subsetP sub.
by congr (_ * _ / _); apply: eq_bigr => k; [move/sub/others-> | case/setDP=> /others->].
Qed.
End Means.
