(* Rule (52) and the interval, as traced in TracedRules.v, are what they claim to be. Both have a
   square root, so F is a real closed field. *)

From SphereRadius Require Import Basics Variance Norms TracedRules.

Section WithRoots.
Context {F : rcfType}.
Implicit Types (as_published : bool) (vs vm scale guess longest tolerance l R sigma : F).

(* By (20), 2·sigma/R³ is the standard deviation of the curvature. So the interval holds just the
   radii whose curvature is within k standard deviations of the estimate's. *)
(* ANCHOR: tie_interval *)
Theorem tie_interval R sigma k R' : 0 < R -> 0 <= sigma -> 0 <= k -> 0 < R' ->
  let: (lower, upper) := traced_interval R sigma k in
  (lower <= R') && (if upper is Some upper then R' <= upper else true)
    = (`|1 / R' ^+ 2 - 1 / R ^+ 2| <= k * (2 * sigma / R ^+ 3)).
(* ANCHOR_END: tie_interval *)
Proof.
move=> R0 sigma0 k0 R'0; pose reach := 2 * k * sigma / R; pose ratio := R / R'.
have [reach0 ratio0] : 0 <= reach /\ 0 <= ratio by split; rewrite /reach /ratio; nonnegative.
have -> : (`|1 / R' ^+ 2 - 1 / R ^+ 2| <= k * (2 * sigma / R ^+ 3)) = (`|ratio ^+ 2 - 1| <= reach).
  rewrite -(ler_pmul2r (exprn_gt0 2 R0)) -[X in `|_| * X](ger0_norm (sqr_ge0 R)) -normrM.
  by congr (`|_| <= _); rewrite /reach /ratio; field_eq; rewrite !lt0r_neq0.
have lower : (R / sqrt (1 + reach) <= R') = (ratio ^+ 2 <= 1 + reach).
  have wide : 0 < 1 + reach by rewrite ltr_paddr.
  rewrite ler_pdivr_mulr ?sqrtr_gt0 // -ler_pdivr_mull // mulrC.
  by rewrite -ler_sqr ?nnegrE ?sqrtr_ge0 // sqr_sqrtr // ltW.
rewrite /traced_interval -/reach ler_distl; case: ltP => [|open]; rewrite lower andbC; last first.
  by rewrite (le_trans _ (sqr_ge0 _)) // subr_le0.
rewrite -subr_gt0 => narrow; congr (_ && _).
rewrite ler_pdivl_mulr ?sqrtr_gt0 // -ler_pdivl_mull // (mulrC _ R).
by rewrite -[LHS]ler_sqr ?nnegrE ?sqrtr_ge0 // sqr_sqrtr // ltW.
Qed.

(* ANCHOR: rule_52 *)
Definition rule_52 {n} as_published vs vm guess tolerance (H : 'M[F]_n) l v :=
  4 * sqrt (eigenvalue_variance as_published vs vm (guess ^+ 2) H l v) + tolerance < `|l|.
(* ANCHOR_END: rule_52 *)

Definition unit_and_table {n} scale longest (C : 'M[F]_n) (v : vector F n) :=
  [/\ norm2 v = 1, is_table C & forall i j, (scale * C i j) ^+ 2 <= longest ^+ 2].

(* The code first tries the longest chord squared in place of the form. That changes no verdict. *)
Lemma shortcut n as_published vs vm scale guess longest tolerance l (C : 'M_n) v quick full :
  0 <= vs -> unit_and_table scale longest C v -> let H := halved (scale *: C) in
  let variance (form : F) := factor as_published * vs * form
    + 4 * vm * l ^+ 2 / guess ^+ 2 * (\sum_i v i ^+ 2 ^+ 2) in
  quick = variance (longest ^+ 2) ->
  full = variance (\sum_i v i ^+ 2 * \sum_j (scale * C i j) ^+ 2 / 2 * v j ^+ 2) ->
  (if sqrt quick * 4 + tolerance < `|l| then true
   else if sqrt full * 4 + tolerance < `|l| then true else false)
  = rule_52 as_published vs vm guess tolerance H l v.
Proof.
move=> vs0 [unit _ short] H variance ->.
rewrite (_ : \sum_i _ = form H (squares v)) => [->|]; last first.
  by apply: eq_bigr => i _; congr (_ * _); apply: eq_bigr => j _; rewrite !mxE.
rewrite /rule_52 -[eigenvalue_variance _ _ _ _ _ _ _]/(variance _) (mulrC 4).
case: ifP => [clear|_]; last by case: ifP.
apply/esym/(le_lt_trans _ clear); rewrite ler_add2r ler_wpmul2r ?ler0n // ler_wsqrtr //.
have factor0 : 0 <= factor as_published :> F by case: (as_published); exact: ler0n.
suff below : form H (squares v) <= longest ^+ 2.
  by rewrite ler_add2r ler_wpmul2l //; nonnegative.
rewrite -[longest ^+ 2]mulr1 -(mulr1 1) -unit big_distrlr /form dot_timesE.
rewrite mulr_sumr; apply: ler_sum => i _; rewrite mulr_sumr; apply: ler_sum => j _ /=.
apply: ler_wpmul2r; first by rewrite /squares; nonnegative.
rewrite !mxE; apply: le_trans (short i j).
by move: (scale * _) => chord; rewrite /half_square; differs_by (chord ^+ 2 / 2).
Qed.

(* ANCHOR: tie_rank_rule *)
Theorem tie_rank_rule as_published vs vm scale guess longest tolerance l C4 v4 C5 v5 :
  0 <= vs -> guess != 0 ->
  unit_and_table scale longest C4 v4 -> unit_and_table scale longest C5 v5 ->
  traced_keeps_4 as_published vs vm scale guess longest tolerance l C4 v4
    = rule_52 as_published vs vm guess tolerance (halved (scale *: C4)) l v4 /\
  traced_keeps_5 as_published vs vm scale guess longest tolerance l C5 v5
    = rule_52 as_published vs vm guess tolerance (halved (scale *: C5)) l v5.
(* ANCHOR_END: tie_rank_rule *)
Proof.
move=> vs0 guess0 data4 data5; split; [move: data4 | move: data5] => /[dup] data [_ table _].
all: case: as_published; rewrite /traced_keeps_4 /traced_keeps_5; apply: (shortcut _ vs0 data).
all: by rewrite /factor ?sum4 ?sum5; upper_triangle table; field_eq.
Qed.

End WithRoots.
