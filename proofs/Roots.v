(* The other files speak of R² and of variances. Over a real closed field, which has square roots,
   their results take the paper's forms (9), (20), (27), (30), (43) and (44). *)

From SphereRadius Require Import Basics Gram Exact Variance Optimum.

Section Roots.
Context {F : rcfType} {n : nat}.
Implicit Types (p : layout F n) (c : point F) (x : vector F n) (vs vm R D : F).
Local Notation N := (n%:R : F).

Lemma sqrt_square R : 0 <= R -> sqrt (R ^+ 2) = R.
Proof. by move=> R0; rewrite sqrtr_sqr ger0_norm. Qed.

(* ANCHOR: radius_formula *)
Theorem radius_formula p c R x :
  0 < R -> on_sphere p c (R ^+ 2) -> in_affine_hull p c -> solves (half_squares p) x ->
  R = 1 / sqrt (total x).
(* ANCHOR_END: radius_formula *)
Proof.
move=> /ltW R0 sphere hull /(radius_exact sphere hull)/mulr1_eq<-.
by rewrite -exprVn sqrt_square ?invr_ge0 // invrK mul1r.
Qed.

(* ANCHOR: balanced_formula *)
Theorem balanced_formula p c R :
  (0 < n)%N -> 0 < R -> on_sphere p c (R ^+ 2) -> balanced p c ->
  R = sqrt (form (half_squares p) ones) / N.
(* ANCHOR_END: balanced_formula *)
Proof.
move=> some /ltW R0 sphere /balancedE centre.
rewrite (sum_half_squares some sphere) centre subr0 -exprMn sqrt_square ?mulr_ge0 ?ler0n //.
by field_eq; exact: count_neq0.
Qed.

(* ANCHOR: deviation_formula *)
Theorem deviation_formula R D : 0 < R -> sqrt (radius_variance (R ^+ 2) D) = R ^+ 3 / 2 * sqrt D.
(* ANCHOR_END: deviation_formula *)
Proof.
move=> /ltW R0; rewrite -[R ^+ 3 / 2]sqrt_square ?divr_ge0 ?exprn_ge0 ?ler0n //.
by rewrite -sqrtrM ?sqr_ge0 // /radius_variance; congr (sqrt _); field_eq.
Qed.

(* ANCHOR: least_deviation *)
Theorem least_deviation vs vm R : (0 < n)%N -> 0 < R ->
  let deviation as_published :=
    R ^+ 3 / 2 * sqrt (least_curvature_variance n as_published vs vm (R ^+ 2)) in
  deviation true = sqrt (vs / (2 * N ^+ 2) + vm / N) /\
  deviation false = sqrt (vs / N ^+ 2 + vm / N).
(* ANCHOR_END: least_deviation *)
Proof.
move=> some R0 /=; rewrite -!deviation_formula // !optimum_of_radius ?expf_neq0 ?lt0r_neq0 //.
by split; congr (sqrt _); rewrite /least_radius_variance /factor; field_eq; exact: count_neq0.
Qed.

End Roots.
