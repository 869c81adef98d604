(* The crate's functions, as traced in Traced.v, are the formulas of the theorems for all N. Those
   that depend on N are compared at four and at five points, for both values of as_published. *)

From SphereRadius Require Import Basics Variance Optimum Traced.

Section Tie.
Context {F : realFieldType}.
Implicit Types (as_published : bool) (vs vm R l D chord : F).

(* Writes out every sum, and compares the two sides as polynomials in the upper triangle. *)
Local Ltac write_out table :=
  rewrite /form /dot /times /total /squares /ones ?sum4 ?sum5 !mxE /half_square;
  upper_triangle table.

(* ANCHOR: tie_half_square *)
Theorem tie_half_square chord : traced_half_square chord = half_square chord.
(* ANCHOR_END: tie_half_square *)
Proof. by rewrite /traced_half_square /half_square; field_eq. Qed.

(* ANCHOR: tie_product *)
Theorem tie_product (C4 : 'M[F]_4) x4 (C5 : 'M[F]_5) x5 : is_table C4 -> is_table C5 ->
  traced_product_4 C4 x4 = map (times (halved C4) x4) [:: i0; i1; i2; i3] /\
  traced_product_5 C5 x5 = map (times (halved C5) x5) [:: i0; i1; i2; i3; i4].
(* ANCHOR_END: tie_product *)
Proof.
move=> table4 table5; rewrite /traced_product_4 /traced_product_5 /=.
by split; [write_out table4 | write_out table5]; do ![congr (_ :: _); first by field_eq].
Qed.

(* ANCHOR: tie_balanced *)
Theorem tie_balanced (C4 : 'M[F]_4) (C5 : 'M[F]_5) : is_table C4 -> is_table C5 ->
  traced_balanced_4 C4 = balanced_radius2 (halved C4) /\
  traced_balanced_5 C5 = balanced_radius2 (halved C5).
(* ANCHOR_END: tie_balanced *)
Proof.
move=> table4 table5; rewrite /traced_balanced_4 /traced_balanced_5 /balanced_radius2.
by split; [write_out table4 | write_out table5]; field_eq.
Qed.

(* ANCHOR: tie_curvature *)
Theorem tie_curvature as_published vs vm R2 C4 x4 C5 x5 :
  R2 != 0 -> is_table C4 -> is_table C5 ->
  traced_curvature_4 as_published vs vm R2 C4 x4
    = curvature_variance as_published vs vm R2 (halved C4) x4 /\
  traced_curvature_5 as_published vs vm R2 C5 x5
    = curvature_variance as_published vs vm R2 (halved C5) x5.
(* ANCHOR_END: tie_curvature *)
Proof.
move=> R0 table4 table5; rewrite /traced_curvature_4 /traced_curvature_5 /curvature_variance.
by split; [write_out table4 | write_out table5]; case: as_published; rewrite /factor; field_eq.
Qed.

(* ANCHOR: tie_eigenvalue *)
Theorem tie_eigenvalue as_published vs vm R2 l C4 v4 C5 v5 :
  R2 != 0 -> is_table C4 -> is_table C5 ->
  traced_eigenvalue_4 as_published vs vm R2 l C4 v4
    = eigenvalue_variance as_published vs vm R2 (halved C4) l v4 /\
  traced_eigenvalue_5 as_published vs vm R2 l C5 v5
    = eigenvalue_variance as_published vs vm R2 (halved C5) l v5.
(* ANCHOR_END: tie_eigenvalue *)
Proof.
move=> R0 table4 table5; rewrite /traced_eigenvalue_4 /traced_eigenvalue_5 /eigenvalue_variance.
by split; [write_out table4 | write_out table5]; case: as_published; rewrite /factor; field_eq.
Qed.

(* ANCHOR: tie_radius_variance *)
Theorem tie_radius_variance R2 D : traced_radius_variance R2 D = radius_variance R2 D.
(* ANCHOR_END: tie_radius_variance *)
Proof. by rewrite /traced_radius_variance /radius_variance; field_eq. Qed.

(* ANCHOR: tie_bound *)
Theorem tie_bound as_published vs vm :
  traced_least_4 as_published vs vm = least_radius_variance 4 as_published vs vm /\
  traced_least_5 as_published vs vm = least_radius_variance 5 as_published vs vm.
(* ANCHOR_END: tie_bound *)
Proof.
rewrite /traced_least_4 /traced_least_5 /least_radius_variance /factor.
by case: as_published; split; field_eq.
Qed.

End Tie.
