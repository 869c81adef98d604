(* The two ways to the weights, as traced in TracedWeights.v, are those of the theorems: the
   elimination of (10), and the sums of (30). *)

From SphereRadius Require Import Basics Spectral Elimination TracedWeights.

Local Notation four := [:: i0; i1; i2; i3].
Local Notation seven := [:: i0; i1; i2; i3; i4; i5; i6].

Section Tie.
Context {F : realFieldType}.

(* ANCHOR: tie_system *)
Theorem tie_system scale (C : 'M[F]_4) : is_table C ->
  holds_system (traced_system scale C) (halved (scale *: C)).
(* ANCHOR_END: tie_system *)
Proof.
move=> table; apply: case4; split=> //; apply: case4;
  by rewrite !mxE /half_square /entry /=; upper_triangle table; field_eq.
Qed.

(* ANCHOR: tie_elimination *)
Theorem tie_elimination (floor : F) A :
  [/\ traced_clear_column_0 floor A = clear_column 4 floor 0 A,
      traced_clear_column_1 floor A = clear_column 4 floor 1 A,
      traced_clear_column_2 floor A = clear_column 4 floor 2 A,
      traced_clear_column_3 floor A = clear_column 4 floor 3 A
    & traced_substitute A = substitute 4 A].
(* ANCHOR_END: tie_elimination *)
Proof.
split; last by rewrite /substitute /= /solve_row; do 4!rewrite sum4.
all: rewrite /clear_column /pivot_row /=.
all: rewrite /traced_clear_column_0 /traced_clear_column_1 /traced_clear_column_2.
all: repeat match goal with |- (if ?a < ?b then _ else _) = _ => case: (a < b); cbv iota end.
all: reflexivity.
Qed.

Definition sums {n r} (indices : seq 'I_n) (l : vector F r) q :=
  (map (spectral_weights predT l q) indices, spectral_curvature predT l q).

(* ANCHOR: tie_spectrum *)
Theorem tie_spectrum :
  (forall l q, traced_spectrum_2_of_4 l q = sums four l q) /\
  (forall l q, traced_spectrum_3_of_4 l q = sums four l q) /\
  (forall l q, traced_spectrum_4_of_4 l q = sums four l q) /\
  (forall l q, traced_spectrum_4_of_7 l q = sums seven l q).
(* ANCHOR_END: tie_spectrum *)
Proof.
do !split; move=> l q; cbv beta zeta delta [traced_spectrum_2_of_4 traced_spectrum_3_of_4
  traced_spectrum_4_of_4 traced_spectrum_4_of_7].
all: apply: f_equal2; do ?apply: (f_equal2 cons) => //.
all: rewrite /spectral_weights /spectral_curvature /combine /inverted /total /=.
all: rewrite ?sum2 ?sum3 ?sum4 ?sum7; do ![move: (l _)^-1 => ?]; ring_eq.
Qed.

End Tie.
