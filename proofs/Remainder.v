(* How far the estimator can be from the first-order term whose variance is (37).

     S, x       the true half-squares, and S⁺b
     y, z       S⁺x and S⁺y, or any other vectors with Sy = x and Sz = y
     E, e       the error of the half-squares, and a bound on its norm
     l, q       an eigenbasis of the measured S + E
     cut_at mu kept l    the eigenvalues kept are the largest in magnitude, and mu parts them from
                         the others. The smallest that is kept will do for mu *)

From SphereRadius Require Import Basics Norms Spectral.

Section Remainder.
Context {F : realFieldType} {n : nat}.
Implicit Types (S E : 'M[F]_n) (x y z : vector F n) (e g mu : F).

(* Four points not in a plane give an S that has an inverse. *)
(* ANCHOR: remainder_bound *)
Theorem remainder_bound S E g e x x' :
  S^T = S -> S \in unitmx -> bounded (invmx S) g -> bounded E e -> 2 * g * e <= 1 ->
  solves S x -> solves (S + E) x' ->
  `|total x' - total x + form E x| <= 2 * g * norm2 x * e ^+ 2.
(* ANCHOR_END: remainder_bound *)
Proof.
move=> sym unit [g0 inverse] [e0 error] small solution solution'; pose dx := minus x x'.
have pushed i : times S dx i = times E x' i.
  by rewrite timesB /minus solution -(solution' i) timesD; ring_eq.
have -> : total x' - total x + form E x = dot x (times E dx).
  rewrite (eq_dot _ (timesB _ _ _)) dotBr -(eq_dot _ pushed) (dot_timesC x dx sym) dotBl.
  by rewrite !(dot_solves _ solution) /form; ring_eq.
have moved : norm2 dx <= g ^+ 2 * norm2 (times E x').
  rewrite (@eq_norm2 _ _ dx (times (invmx S) (times E x'))) // => i.
  by rewrite -(eq_times _ pushed) -timesM mulVmx // times1.
have grown : norm2 x' <= 2 * norm2 x + 2 * norm2 dx.
  rewrite [norm2 dx](_ : _ = norm2 (minus x' x)); last first.
    by apply: eq_bigr => i _; rewrite /dx /minus; ring_eq.
  by apply: norm2_add => i; rewrite addrC subrK.
have near : norm2 dx <= 4 * (g * e) ^+ 2 * norm2 x.
  have error' := error x'.
  differs_by (2 * (g ^+ 2 * norm2 (times E x') - norm2 dx)
    + 2 * g ^+ 2 * (e ^+ 2 * norm2 x' - norm2 (times E x'))
    + 2 * (g * e) ^+ 2 * (2 * norm2 x + 2 * norm2 dx - norm2 x')
    + (1 - 2 * g * e) * (1 + 2 * g * e) * norm2 dx).
apply: abs_le; first by nonnegative.
apply: le_trans (cauchy_schwarz _ _) _; have error' := error dx.
differs_by (norm2 x * (e ^+ 2 * norm2 dx - norm2 (times E dx))
  + norm2 x * e ^+ 2 * (4 * (g * e) ^+ 2 * norm2 x - norm2 dx)).
Qed.

(* Weyl's inequality: S + E has no more eigenvalues beyond e than the rank of S. *)
Lemma few_large r S E e (l : vector F r) q least :
  bounded E e -> eigenpairs (S + E) l q -> (\rank S < r)%N ->
  (forall k, least <= l k ^+ 2) -> least <= e ^+ 2.
Proof.
move=> [_ error] [unit pairs] low large; pose Q := \matrix_(k, i) q k i.
have /rowV0Pn[c /sub_kermxP/rowP null c0] : kermx (Q *m S^T) != 0.
  rewrite -mxrank_eq0 mxrank_ker subn_eq0 -ltnNge.
  by apply: leq_ltn_trans (mxrankM_maxr _ _) _; rewrite mxrank_tr.
have positive : 0 < norm2 (c 0).
  rewrite lt0r dot_ge0 andbT; apply: contra_neq c0 => /dot_eq0 zero.
  by apply/rowP => k; rewrite zero mxE.
rewrite -(ler_pmul2r positive) -{2}(norm2_combine (c 0) unit); apply: le_trans (error _).
rewrite (@eq_norm2 _ _ (times E _) (combine q (fun k => l k * c 0 k))) => [|i].
  rewrite norm2_combine // !norm2E mulr_sumr; apply: ler_sum => k _.
  by rewrite exprMn ler_wpmul2r ?sqr_ge0.
have zero : times S (combine q (c 0)) i = 0.
  have := null i; rewrite !mxE => nothing; rewrite -[RHS]nothing times_combine.
  apply: eq_bigr => k _; rewrite mxE; congr (_ * _).
  by apply: eq_bigr => j _; rewrite !mxE mulrC.
rewrite -[LHS]add0r -[X in X + _]zero -timesD times_combine.
by apply: eq_bigr => k _; rewrite pairs; ring_eq.
Qed.

(* ANCHOR: truncation *)
Definition cut_at mu (kept : pred 'I_n) (l : vector F n) :=
  0 < mu /\ forall k, if kept k then mu <= `|l k| else `|l k| <= mu.
Definition truncation S E e mu kept l q :=
  [/\ S^T = S /\ E^T = E, bounded E e, eigenpairs (S + E) l q,
      cut_at mu kept l & (\rank S <= #|kept|)%N].
(* ANCHOR_END: truncation *)

Section Truncated.
Variables (S E : 'M[F]_n) (e mu : F) (kept : pred 'I_n) (l : vector F n) (q : 'I_n -> vector F n).
Hypothesis cut : truncation S E e mu kept l q.

Let unit : orthonormal q. Proof. by case: cut => _ _ []. Qed.
Let mu0 : 0 < mu. Proof. by case: cut => _ _ _ []. Qed.
Let parted k : if kept k then mu <= `|l k| else `|l k| <= mu.
Proof. by case: cut => _ _ _ []. Qed.
Let kept_neq0 k : kept k -> l k != 0.
Proof. by move=> yes; have := parted k; rewrite yes -normr_gt0; exact: lt_le_trans. Qed.
Let error v : \sum_k coords q (times E v) k ^+ 2 <= e ^+ 2 * norm2 v.
Proof. by case: cut => _ [_ small] _ _ _; rewrite -norm2_coords. Qed.

Lemma coords_true v k : coords q (times S v) k = l k * coords q v k - coords q (times E v) k.
Proof.
have [[symS symE] _ pairs _ _] := cut; rewrite -(coords_times _ _ _ pairs); last first.
  by rewrite linearD /= symS symE.
by rewrite -dotBr; apply: eq_dot => i; rewrite /minus timesD addrK.
Qed.

Lemma dropped_eigenvalue j : ~~ kept j -> l j ^+ 2 <= e ^+ 2.
Proof.
move=> dropped; have [_ small [_ pairs] _ low] := cut; pose T := [predU1 j & kept].
apply: (@few_large #|T| S E e (l \o enum_val) (q \o enum_val)) => // [||k].
- by split=> [a b|a] /=; [rewrite unit (inj_eq enum_val_inj) | exact: pairs].
- by rewrite cardU1 [j \notin _]dropped.
rewrite -sqr_abs sqr_le //=; case/predU1P: (enum_valP k) => [->//|yes].
have := parted j; rewrite (negPf dropped) => /le_trans; apply.
by have := parted (enum_val k); rewrite [kept _]yes.
Qed.

Definition dropped_part v k := if kept k then 0 else coords q v k.

(* A vector in the range of S lies almost wholly along the eigenvectors that are kept. *)
Lemma dropped_small x y : x =1 times S y -> norm2 (dropped_part x) <= 4 * e ^+ 2 * norm2 y.
Proof.
move=> xE; have small := error y.
apply: (@le_trans _ _ (2 * e ^+ 2 * norm2 y + 2 * \sum_k coords q (times E y) k ^+ 2)); last first.
  by differs_by (2 * (e ^+ 2 * norm2 y - \sum_k coords q (times E y) k ^+ 2)).
rewrite (norm2_coords y unit) norm2E !mulr_sumr -big_split; apply: ler_sum => k _ /=.
rewrite /dropped_part; case: ifPn => [_|/dropped_eigenvalue tiny].
  by rewrite expr0n mulr0n; nonnegative.
rewrite {1}/coords (eq_dot _ xE) [dot _ _]coords_true.
by differs_by ((l k * coords q y k + coords q (times E y) k) ^+ 2
  + 2 * (e ^+ 2 - l k ^+ 2) * coords q y k ^+ 2).
Qed.

Lemma weights_moved x k : solves S x ->
  coords q (minus (spectral_weights kept l q) x) k =
    - inverted kept l k * coords q (times E x) k - dropped_part x k.
Proof.
move=> solution; rewrite {1}/coords dotBr [X in X - _]coords_combine //.
rewrite -(coords_solves q k solution) coords_true /inverted /dropped_part /coords.
by case: ifP => [/kept_neq0 l0|_]; field_eq.
Qed.

Lemma inverted_small k : `|inverted kept l k| <= mu^-1.
Proof.
have := parted k; rewrite /inverted; case: ifP => [yes large|_ _].
  by rewrite normfV lef_pinv // posrE // normr_gt0 kept_neq0.
by rewrite normr0; nonnegative.
Qed.

Lemma weights_near x y : solves S x -> x =1 times S y ->
  norm2 (minus (spectral_weights kept l q) x) <= (norm2 x / mu ^+ 2 + 4 * norm2 y) * e ^+ 2.
Proof.
move=> solution /dropped_small tail; have small := error x; have /lt0r_neq0 mu_neq0 := mu0.
set pushed := \sum_k _ in small.
apply: (@le_trans _ _ (mu^-1 ^+ 2 * pushed + norm2 (dropped_part x))); last first.
  by differs_by (mu^-1 ^+ 2 * (e ^+ 2 * norm2 x - pushed)
    + (4 * e ^+ 2 * norm2 y - norm2 (dropped_part x))).
rewrite (norm2_coords _ unit) norm2E mulr_sumr -big_split; apply: ler_sum => k _ /=.
have tiny : inverted kept l k ^+ 2 <= mu^-1 ^+ 2.
  by rewrite -sqr_abs sqr_le // (le_trans (inverted_small k)) ?ler_norm.
have apart : inverted kept l k * dropped_part x k = 0.
  by rewrite /inverted /dropped_part; case: ifP; rewrite ?mulr0 ?mul0r.
rewrite weights_moved // sqrrB !mulNr [_ * _ * dropped_part _ _]mulrAC apart mul0r oppr0 mul0rn.
by rewrite subr0 ler_add2r sqrrN exprMn ler_wpmul2r ?sqr_ge0.
Qed.

Definition first_order_weights x y :=
  combine q (fun k => if kept k then - coords q (times E x) k / l k else coords q (times E y) k).

Lemma weights_remainder x y z : solves S x -> x =1 times S y -> y =1 times S z ->
  norm2 (minus (minus (spectral_weights kept l q) x) (first_order_weights x y))
    <= 4 * norm2 z * e ^+ 4.
Proof.
move=> solution xE /dropped_small tail.
apply: (@le_trans _ _ (e ^+ 2 * norm2 (dropped_part y))); last first.
  by differs_by (e ^+ 2 * (4 * e ^+ 2 * norm2 z - norm2 (dropped_part y))).
rewrite (norm2_coords _ unit) norm2E mulr_sumr; apply: ler_sum => k _.
rewrite /coords dotBr [dot _ (minus _ _)]weights_moved // [dot _ _]coords_combine //.
rewrite /inverted /dropped_part; case: ifPn => [/kept_neq0 l0|/dropped_eigenvalue tiny].
  by differs_by 0.
rewrite [coords q x k](eq_dot _ xE) [dot _ _]coords_true.
by differs_by ((e ^+ 2 - l k ^+ 2) * coords q y k ^+ 2).
Qed.

Lemma curvature_remainder x y : solves S x -> x =1 times S y ->
  `|spectral_curvature kept l q - total x + form E x| <= (norm2 x / mu + 8 * mu * norm2 y) * e ^+ 2.
Proof.
move=> solution /dropped_small tail; have small := error x; have /lt0r_neq0 mu_neq0 := mu0.
set pushed := \sum_k _ in small.
apply: (@le_trans _ _ (mu^-1 * pushed + 2 * mu * norm2 (dropped_part x))); last first.
  by differs_by (mu^-1 * (e ^+ 2 * norm2 x - pushed)
    + 2 * mu * (4 * e ^+ 2 * norm2 y - norm2 (dropped_part x))).
rewrite -(dot_solves x solution) /form !(parseval x _ unit) -sumrB -big_split /=.
apply: le_trans (ler_norm_sum _ _ _) _; rewrite norm2E !mulr_sumr -big_split.
apply: ler_sum => k _ /=; rewrite -(coords_solves q k solution) coords_true.
have := inverted_small k; have := parted k; rewrite /inverted /dropped_part.
move: (coords q x k) (coords q (times E x) k) => a b; case: ifP => [/kept_neq0 l0 _ tiny|_ tiny _].
  rewrite [X in `|X|](_ : _ = (l k)^-1 * b ^+ 2); last by field_eq.
  rewrite normrM (ger0_norm (sqr_ge0 b)).
  by differs_by ((mu^-1 - `|(l k)^-1|) * b ^+ 2).
move: tiny; rewrite !ler_norml => /andP[above below]; apply/andP; split.
  by differs_by (mu^-1 * (b + mu * a) ^+ 2 + (mu - l k) * a ^+ 2).
by differs_by (mu^-1 * (b - mu * a) ^+ 2 + (l k - - mu) * a ^+ 2).
Qed.

End Truncated.

(* Equation (36) for the estimator that runs: any number of points, at a cut rank. *)
(* ANCHOR: truncated_curvature_bound *)
Theorem truncated_curvature_bound S E e mu kept l q x y :
  truncation S E e mu kept l q -> solves S x -> x =1 times S y ->
  `|spectral_curvature kept l q - total x + form E x| <= (norm2 x / mu + 8 * mu * norm2 y) * e ^+ 2.
(* ANCHOR_END: truncated_curvature_bound *)
Proof. by move=> cut; exact: curvature_remainder. Qed.

(* Equation (35) for it. The paper has only the first part of the first-order term, −H⁺Ex. The
   second is the part of Ey along the eigenvectors that are dropped. *)
(* ANCHOR: truncated_weights_bound *)
Theorem truncated_weights_bound S E e mu kept l q x y z :
  truncation S E e mu kept l q -> solves S x -> x =1 times S y -> y =1 times S z ->
  let dx := minus (spectral_weights kept l q) x in
  let first_order := combine q (fun k =>
    if kept k then - coords q (times E x) k / l k else coords q (times E y) k) in
  norm2 dx <= (norm2 x / mu ^+ 2 + 4 * norm2 y) * e ^+ 2 /\
  norm2 (minus dx first_order) <= 4 * norm2 z * e ^+ 4.
(* ANCHOR_END: truncated_weights_bound *)
Proof.
move=> cut solution xE yE.
by split; [exact: (weights_near cut) | exact: (weights_remainder cut)].
Qed.

End Remainder.
