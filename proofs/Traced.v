(* Written by src/paper/trace.rs, which runs the crate's own functions on symbols. Do not edit:
   `UPDATE_TRACE=1 cargo test --lib trace` writes it again. A suffix _4 or _5 is the number of
   points. Classical.v and Tie.v prove what these definitions are. *)

From SphereRadius Require Import Basics.

Section Traced.
Context {F : realFieldType}.

Definition traced_half_square (chord : F) :=
  ((chord * chord) / 2).

Definition traced_radius_variance (R2 D : F) :=
  (((D * (R2 * R2)) * R2) / 4).

Definition traced_carnot_numerator (C : 'M[F]_4) :=
  ((((((C i0 i1 * C i0 i1) * (C i2 i3 * C i2 i3)) + ((C i0 i2 * C i0 i2) * (C i1 i3 * C i1 i3))) +
  ((C i0 i3 * C i0 i3) * (C i1 i2 * C i1 i2))) * ((((C i0 i1 * C i0 i1) * (C i2 i3 * C i2 i3)) + ((C
  i0 i2 * C i0 i2) * (C i1 i3 * C i1 i3))) + ((C i0 i3 * C i0 i3) * (C i1 i2 * C i1 i2)))) - ((((((C
  i0 i1 * C i0 i1) * (C i2 i3 * C i2 i3)) * ((C i0 i1 * C i0 i1) * (C i2 i3 * C i2 i3))) + (((C i0
  i2 * C i0 i2) * (C i1 i3 * C i1 i3)) * ((C i0 i2 * C i0 i2) * (C i1 i3 * C i1 i3)))) + (((C i0 i3
  * C i0 i3) * (C i1 i2 * C i1 i2)) * ((C i0 i3 * C i0 i3) * (C i1 i2 * C i1 i2)))) * 2)).

Definition traced_carnot_denominator (C : 'M[F]_4) :=
  ((((((((((((C i0 i1 * C i0 i1) + (C i0 i2 * C i0 i2)) + (C i0 i3 * C i0 i3)) + (C i1 i2 * C i1
  i2)) + (C i1 i3 * C i1 i3)) + (C i2 i3 * C i2 i3)) - (((C i0 i1 * C i0 i1) + (C i2 i3 * C i2 i3))
  * 2)) * ((C i0 i1 * C i0 i1) * (C i2 i3 * C i2 i3))) + ((((((((C i0 i1 * C i0 i1) + (C i0 i2 * C
  i0 i2)) + (C i0 i3 * C i0 i3)) + (C i1 i2 * C i1 i2)) + (C i1 i3 * C i1 i3)) + (C i2 i3 * C i2
  i3)) - (((C i0 i2 * C i0 i2) + (C i1 i3 * C i1 i3)) * 2)) * ((C i0 i2 * C i0 i2) * (C i1 i3 * C i1
  i3)))) + ((((((((C i0 i1 * C i0 i1) + (C i0 i2 * C i0 i2)) + (C i0 i3 * C i0 i3)) + (C i1 i2 * C
  i1 i2)) + (C i1 i3 * C i1 i3)) + (C i2 i3 * C i2 i3)) - (((C i0 i3 * C i0 i3) + (C i1 i2 * C i1
  i2)) * 2)) * ((C i0 i3 * C i0 i3) * (C i1 i2 * C i1 i2)))) - ((((((C i0 i1 * C i0 i1) * (C i0 i2 *
  C i0 i2)) * (C i1 i2 * C i1 i2)) + (((C i0 i1 * C i0 i1) * (C i0 i3 * C i0 i3)) * (C i1 i3 * C i1
  i3))) + (((C i0 i2 * C i0 i2) * (C i0 i3 * C i0 i3)) * (C i2 i3 * C i2 i3))) + (((C i1 i2 * C i1
  i2) * (C i1 i3 * C i1 i3)) * (C i2 i3 * C i2 i3)))) * 4).

Definition traced_euler_crelle_numerator (C : 'M[F]_4) :=
  (((((((C i0 i1 * C i2 i3) + (C i0 i2 * C i1 i3)) + (C i0 i3 * C i1 i2)) / 2) * (((((C i0 i1 * C i2
  i3) + (C i0 i2 * C i1 i3)) + (C i0 i3 * C i1 i2)) / 2) - (C i0 i1 * C i2 i3))) * (((((C i0 i1 * C
  i2 i3) + (C i0 i2 * C i1 i3)) + (C i0 i3 * C i1 i2)) / 2) - (C i0 i2 * C i1 i3))) * (((((C i0 i1 *
  C i2 i3) + (C i0 i2 * C i1 i3)) + (C i0 i3 * C i1 i2)) / 2) - (C i0 i3 * C i1 i2))).

Definition traced_euler_crelle_denominator (C : 'M[F]_4) :=
  (((((((((C i0 i3 * C i0 i3) + (C i0 i3 * C i0 i3)) - 0) / 2) * ((((C i0 i2 * C i0 i2) + (C i0 i2 *
  C i0 i2)) - 0) / 2)) + (- (((((C i0 i3 * C i0 i3) + (C i0 i2 * C i0 i2)) - (C i2 i3 * C i2 i3)) /
  2) * ((((C i0 i2 * C i0 i2) + (C i0 i3 * C i0 i3)) - (C i2 i3 * C i2 i3)) / 2)))) * ((((C i0 i1 *
  C i0 i1) + (C i0 i1 * C i0 i1)) - 0) / 2)) + (- (((((((C i0 i3 * C i0 i3) + (C i0 i3 * C i0 i3)) -
  0) / 2) * ((((C i0 i2 * C i0 i2) + (C i0 i1 * C i0 i1)) - (C i1 i2 * C i1 i2)) / 2)) + (- (((((C
  i0 i3 * C i0 i3) + (C i0 i1 * C i0 i1)) - (C i1 i3 * C i1 i3)) / 2) * ((((C i0 i2 * C i0 i2) + (C
  i0 i3 * C i0 i3)) - (C i2 i3 * C i2 i3)) / 2)))) * ((((C i0 i1 * C i0 i1) + (C i0 i2 * C i0 i2)) -
  (C i1 i2 * C i1 i2)) / 2)))) + (((((((C i0 i3 * C i0 i3) + (C i0 i2 * C i0 i2)) - (C i2 i3 * C i2
  i3)) / 2) * ((((C i0 i2 * C i0 i2) + (C i0 i1 * C i0 i1)) - (C i1 i2 * C i1 i2)) / 2)) + (- (((((C
  i0 i3 * C i0 i3) + (C i0 i1 * C i0 i1)) - (C i1 i3 * C i1 i3)) / 2) * ((((C i0 i2 * C i0 i2) + (C
  i0 i2 * C i0 i2)) - 0) / 2)))) * ((((C i0 i1 * C i0 i1) + (C i0 i3 * C i0 i3)) - (C i1 i3 * C i1
  i3)) / 2))).

Definition traced_cayley_menger_numerator (C : 'M[F]_4) :=
  (- (((((((((0 * 0) + (- ((C i2 i3 * C i2 i3) * (C i2 i3 * C i2 i3)))) * 0) + (- (((0 * (C i1 i2 *
  C i1 i2)) + (- ((C i1 i3 * C i1 i3) * (C i2 i3 * C i2 i3)))) * (C i1 i2 * C i1 i2)))) + ((((C i2
  i3 * C i2 i3) * (C i1 i2 * C i1 i2)) + (- ((C i1 i3 * C i1 i3) * 0))) * (C i1 i3 * C i1 i3))) * 0)
  + (- ((((((0 * 0) + (- ((C i2 i3 * C i2 i3) * (C i2 i3 * C i2 i3)))) * (C i0 i1 * C i0 i1)) + (-
  (((0 * (C i0 i2 * C i0 i2)) + (- ((C i0 i3 * C i0 i3) * (C i2 i3 * C i2 i3)))) * (C i1 i2 * C i1
  i2)))) + ((((C i2 i3 * C i2 i3) * (C i0 i2 * C i0 i2)) + (- ((C i0 i3 * C i0 i3) * 0))) * (C i1 i3
  * C i1 i3))) * (C i0 i1 * C i0 i1)))) + ((((((0 * (C i1 i2 * C i1 i2)) + (- ((C i1 i3 * C i1 i3) *
  (C i2 i3 * C i2 i3)))) * (C i0 i1 * C i0 i1)) + (- (((0 * (C i0 i2 * C i0 i2)) + (- ((C i0 i3 * C
  i0 i3) * (C i2 i3 * C i2 i3)))) * 0))) + ((((C i1 i3 * C i1 i3) * (C i0 i2 * C i0 i2)) + (- ((C i0
  i3 * C i0 i3) * (C i1 i2 * C i1 i2)))) * (C i1 i3 * C i1 i3))) * (C i0 i2 * C i0 i2))) + (-
  (((((((C i2 i3 * C i2 i3) * (C i1 i2 * C i1 i2)) + (- ((C i1 i3 * C i1 i3) * 0))) * (C i0 i1 * C
  i0 i1)) + (- ((((C i2 i3 * C i2 i3) * (C i0 i2 * C i0 i2)) + (- ((C i0 i3 * C i0 i3) * 0))) * 0)))
  + ((((C i1 i3 * C i1 i3) * (C i0 i2 * C i0 i2)) + (- ((C i0 i3 * C i0 i3) * (C i1 i2 * C i1 i2))))
  * (C i1 i2 * C i1 i2))) * (C i0 i3 * C i0 i3))))).

Definition traced_cayley_menger_denominator (C : 'M[F]_4) :=
  (((((((((((((((0 * 0) + (- ((C i2 i3 * C i2 i3) * (C i2 i3 * C i2 i3)))) * 0) + (- (((0 * (C i1 i2
  * C i1 i2)) + (- ((C i1 i3 * C i1 i3) * (C i2 i3 * C i2 i3)))) * (C i1 i2 * C i1 i2)))) + ((((C i2
  i3 * C i2 i3) * (C i1 i2 * C i1 i2)) + (- ((C i1 i3 * C i1 i3) * 0))) * (C i1 i3 * C i1 i3))) * 0)
  + (- ((((((0 * 0) + (- ((C i2 i3 * C i2 i3) * (C i2 i3 * C i2 i3)))) * (C i0 i1 * C i0 i1)) + (-
  (((0 * (C i0 i2 * C i0 i2)) + (- ((C i0 i3 * C i0 i3) * (C i2 i3 * C i2 i3)))) * (C i1 i2 * C i1
  i2)))) + ((((C i2 i3 * C i2 i3) * (C i0 i2 * C i0 i2)) + (- ((C i0 i3 * C i0 i3) * 0))) * (C i1 i3
  * C i1 i3))) * (C i0 i1 * C i0 i1)))) + ((((((0 * (C i1 i2 * C i1 i2)) + (- ((C i1 i3 * C i1 i3) *
  (C i2 i3 * C i2 i3)))) * (C i0 i1 * C i0 i1)) + (- (((0 * (C i0 i2 * C i0 i2)) + (- ((C i0 i3 * C
  i0 i3) * (C i2 i3 * C i2 i3)))) * 0))) + ((((C i1 i3 * C i1 i3) * (C i0 i2 * C i0 i2)) + (- ((C i0
  i3 * C i0 i3) * (C i1 i2 * C i1 i2)))) * (C i1 i3 * C i1 i3))) * (C i0 i2 * C i0 i2))) + (-
  (((((((C i2 i3 * C i2 i3) * (C i1 i2 * C i1 i2)) + (- ((C i1 i3 * C i1 i3) * 0))) * (C i0 i1 * C
  i0 i1)) + (- ((((C i2 i3 * C i2 i3) * (C i0 i2 * C i0 i2)) + (- ((C i0 i3 * C i0 i3) * 0))) * 0)))
  + ((((C i1 i3 * C i1 i3) * (C i0 i2 * C i0 i2)) + (- ((C i0 i3 * C i0 i3) * (C i1 i2 * C i1 i2))))
  * (C i1 i2 * C i1 i2))) * (C i0 i3 * C i0 i3)))) * 0) + (- ((((((((((0 * 0) + (- ((C i2 i3 * C i2
  i3) * (C i2 i3 * C i2 i3)))) * 0) + (- (((0 * (C i1 i2 * C i1 i2)) + (- ((C i1 i3 * C i1 i3) * (C
  i2 i3 * C i2 i3)))) * (C i1 i2 * C i1 i2)))) + ((((C i2 i3 * C i2 i3) * (C i1 i2 * C i1 i2)) + (-
  ((C i1 i3 * C i1 i3) * 0))) * (C i1 i3 * C i1 i3))) * 1) + (- ((((((0 * 0) + (- ((C i2 i3 * C i2
  i3) * (C i2 i3 * C i2 i3)))) * 1) + (- (((0 * 1) + (- (1 * (C i2 i3 * C i2 i3)))) * (C i1 i2 * C
  i1 i2)))) + ((((C i2 i3 * C i2 i3) * 1) + (- (1 * 0))) * (C i1 i3 * C i1 i3))) * (C i0 i1 * C i0
  i1)))) + ((((((0 * (C i1 i2 * C i1 i2)) + (- ((C i1 i3 * C i1 i3) * (C i2 i3 * C i2 i3)))) * 1) +
  (- (((0 * 1) + (- (1 * (C i2 i3 * C i2 i3)))) * 0))) + ((((C i1 i3 * C i1 i3) * 1) + (- (1 * (C i1
  i2 * C i1 i2)))) * (C i1 i3 * C i1 i3))) * (C i0 i2 * C i0 i2))) + (- (((((((C i2 i3 * C i2 i3) *
  (C i1 i2 * C i1 i2)) + (- ((C i1 i3 * C i1 i3) * 0))) * 1) + (- ((((C i2 i3 * C i2 i3) * 1) + (-
  (1 * 0))) * 0))) + ((((C i1 i3 * C i1 i3) * 1) + (- (1 * (C i1 i2 * C i1 i2)))) * (C i1 i2 * C i1
  i2))) * (C i0 i3 * C i0 i3)))) * 1))) + ((((((((((0 * 0) + (- ((C i2 i3 * C i2 i3) * (C i2 i3 * C
  i2 i3)))) * (C i0 i1 * C i0 i1)) + (- (((0 * (C i0 i2 * C i0 i2)) + (- ((C i0 i3 * C i0 i3) * (C
  i2 i3 * C i2 i3)))) * (C i1 i2 * C i1 i2)))) + ((((C i2 i3 * C i2 i3) * (C i0 i2 * C i0 i2)) + (-
  ((C i0 i3 * C i0 i3) * 0))) * (C i1 i3 * C i1 i3))) * 1) + (- ((((((0 * 0) + (- ((C i2 i3 * C i2
  i3) * (C i2 i3 * C i2 i3)))) * 1) + (- (((0 * 1) + (- (1 * (C i2 i3 * C i2 i3)))) * (C i1 i2 * C
  i1 i2)))) + ((((C i2 i3 * C i2 i3) * 1) + (- (1 * 0))) * (C i1 i3 * C i1 i3))) * 0))) + ((((((0 *
  (C i0 i2 * C i0 i2)) + (- ((C i0 i3 * C i0 i3) * (C i2 i3 * C i2 i3)))) * 1) + (- (((0 * 1) + (-
  (1 * (C i2 i3 * C i2 i3)))) * (C i0 i1 * C i0 i1)))) + ((((C i0 i3 * C i0 i3) * 1) + (- (1 * (C i0
  i2 * C i0 i2)))) * (C i1 i3 * C i1 i3))) * (C i0 i2 * C i0 i2))) + (- (((((((C i2 i3 * C i2 i3) *
  (C i0 i2 * C i0 i2)) + (- ((C i0 i3 * C i0 i3) * 0))) * 1) + (- ((((C i2 i3 * C i2 i3) * 1) + (-
  (1 * 0))) * (C i0 i1 * C i0 i1)))) + ((((C i0 i3 * C i0 i3) * 1) + (- (1 * (C i0 i2 * C i0 i2))))
  * (C i1 i2 * C i1 i2))) * (C i0 i3 * C i0 i3)))) * 1)) + (- ((((((((((0 * (C i1 i2 * C i1 i2)) +
  (- ((C i1 i3 * C i1 i3) * (C i2 i3 * C i2 i3)))) * (C i0 i1 * C i0 i1)) + (- (((0 * (C i0 i2 * C
  i0 i2)) + (- ((C i0 i3 * C i0 i3) * (C i2 i3 * C i2 i3)))) * 0))) + ((((C i1 i3 * C i1 i3) * (C i0
  i2 * C i0 i2)) + (- ((C i0 i3 * C i0 i3) * (C i1 i2 * C i1 i2)))) * (C i1 i3 * C i1 i3))) * 1) +
  (- ((((((0 * (C i1 i2 * C i1 i2)) + (- ((C i1 i3 * C i1 i3) * (C i2 i3 * C i2 i3)))) * 1) + (-
  (((0 * 1) + (- (1 * (C i2 i3 * C i2 i3)))) * 0))) + ((((C i1 i3 * C i1 i3) * 1) + (- (1 * (C i1 i2
  * C i1 i2)))) * (C i1 i3 * C i1 i3))) * 0))) + ((((((0 * (C i0 i2 * C i0 i2)) + (- ((C i0 i3 * C
  i0 i3) * (C i2 i3 * C i2 i3)))) * 1) + (- (((0 * 1) + (- (1 * (C i2 i3 * C i2 i3)))) * (C i0 i1 *
  C i0 i1)))) + ((((C i0 i3 * C i0 i3) * 1) + (- (1 * (C i0 i2 * C i0 i2)))) * (C i1 i3 * C i1 i3)))
  * (C i0 i1 * C i0 i1))) + (- (((((((C i1 i3 * C i1 i3) * (C i0 i2 * C i0 i2)) + (- ((C i0 i3 * C
  i0 i3) * (C i1 i2 * C i1 i2)))) * 1) + (- ((((C i1 i3 * C i1 i3) * 1) + (- (1 * (C i1 i2 * C i1
  i2)))) * (C i0 i1 * C i0 i1)))) + ((((C i0 i3 * C i0 i3) * 1) + (- (1 * (C i0 i2 * C i0 i2)))) *
  0)) * (C i0 i3 * C i0 i3)))) * 1))) + (((((((((((C i2 i3 * C i2 i3) * (C i1 i2 * C i1 i2)) + (-
  ((C i1 i3 * C i1 i3) * 0))) * (C i0 i1 * C i0 i1)) + (- ((((C i2 i3 * C i2 i3) * (C i0 i2 * C i0
  i2)) + (- ((C i0 i3 * C i0 i3) * 0))) * 0))) + ((((C i1 i3 * C i1 i3) * (C i0 i2 * C i0 i2)) + (-
  ((C i0 i3 * C i0 i3) * (C i1 i2 * C i1 i2)))) * (C i1 i2 * C i1 i2))) * 1) + (- (((((((C i2 i3 * C
  i2 i3) * (C i1 i2 * C i1 i2)) + (- ((C i1 i3 * C i1 i3) * 0))) * 1) + (- ((((C i2 i3 * C i2 i3) *
  1) + (- (1 * 0))) * 0))) + ((((C i1 i3 * C i1 i3) * 1) + (- (1 * (C i1 i2 * C i1 i2)))) * (C i1 i2
  * C i1 i2))) * 0))) + (((((((C i2 i3 * C i2 i3) * (C i0 i2 * C i0 i2)) + (- ((C i0 i3 * C i0 i3) *
  0))) * 1) + (- ((((C i2 i3 * C i2 i3) * 1) + (- (1 * 0))) * (C i0 i1 * C i0 i1)))) + ((((C i0 i3 *
  C i0 i3) * 1) + (- (1 * (C i0 i2 * C i0 i2)))) * (C i1 i2 * C i1 i2))) * (C i0 i1 * C i0 i1))) +
  (- (((((((C i1 i3 * C i1 i3) * (C i0 i2 * C i0 i2)) + (- ((C i0 i3 * C i0 i3) * (C i1 i2 * C i1
  i2)))) * 1) + (- ((((C i1 i3 * C i1 i3) * 1) + (- (1 * (C i1 i2 * C i1 i2)))) * (C i0 i1 * C i0
  i1)))) + ((((C i0 i3 * C i0 i3) * 1) + (- (1 * (C i0 i2 * C i0 i2)))) * 0)) * (C i0 i2 * C i0
  i2)))) * 1)) * 2).

Definition traced_product_4 (C : 'M[F]_4) (x : vector F 4) :=
  [:: ((((C i0 i3 * C i0 i3) / 2) * x i3) + ((((C i0 i2 * C i0 i2) / 2) * x i2) + ((((C i0 i1 * C i0
  i1) / 2) * x i1) + 0))); ((((C i1 i3 * C i1 i3) / 2) * x i3) + ((((C i1 i2 * C i1 i2) / 2) * x i2)
  + ((((C i0 i1 * C i0 i1) / 2) * x i0) + 0))); ((((C i2 i3 * C i2 i3) / 2) * x i3) + ((((C i1 i2 *
  C i1 i2) / 2) * x i1) + ((((C i0 i2 * C i0 i2) / 2) * x i0) + 0))); ((((C i2 i3 * C i2 i3) / 2) *
  x i2) + ((((C i1 i3 * C i1 i3) / 2) * x i1) + ((((C i0 i3 * C i0 i3) / 2) * x i0) + 0)))].

Definition traced_balanced_4 (C : 'M[F]_4) :=
  ((((((((C i0 i3 * C i0 i3) / 2) * 1) + ((((C i0 i2 * C i0 i2) / 2) * 1) + ((((C i0 i1 * C i0 i1) /
  2) * 1) + 0))) + ((((C i1 i3 * C i1 i3) / 2) * 1) + ((((C i1 i2 * C i1 i2) / 2) * 1) + ((((C i0 i1
  * C i0 i1) / 2) * 1) + 0)))) + ((((C i2 i3 * C i2 i3) / 2) * 1) + ((((C i1 i2 * C i1 i2) / 2) * 1)
  + ((((C i0 i2 * C i0 i2) / 2) * 1) + 0)))) + ((((C i2 i3 * C i2 i3) / 2) * 1) + ((((C i1 i3 * C i1
  i3) / 2) * 1) + ((((C i0 i3 * C i0 i3) / 2) * 1) + 0)))) / (4 * 4)).

Definition traced_curvature_4 (as_published : bool) (vs vm : F) (R2 : F)
    (C : 'M[F]_4) (x : vector F 4) :=
  if as_published then ((((((((x i0 * x i0) * ((((C i0 i3 * C i0 i3) / 2) * (x i3 * x i3)) + ((((C
  i0 i2 * C i0 i2) / 2) * (x i2 * x i2)) + ((((C i0 i1 * C i0 i1) / 2) * (x i1 * x i1)) + 0)))) +
  ((x i1 * x i1) * ((((C i1 i3 * C i1 i3) / 2) * (x i3 * x i3)) + ((((C i1 i2 * C i1 i2) / 2) * (x
  i2 * x i2)) + ((((C i0 i1 * C i0 i1) / 2) * (x i0 * x i0)) + 0))))) + ((x i2 * x i2) * ((((C i2 i3
  * C i2 i3) / 2) * (x i3 * x i3)) + ((((C i1 i2 * C i1 i2) / 2) * (x i1 * x i1)) + ((((C i0 i2 * C
  i0 i2) / 2) * (x i0 * x i0)) + 0))))) + ((x i3 * x i3) * ((((C i2 i3 * C i2 i3) / 2) * (x i2 * x
  i2)) + ((((C i1 i3 * C i1 i3) / 2) * (x i1 * x i1)) + ((((C i0 i3 * C i0 i3) / 2) * (x i0 * x i0))
  + 0))))) * vs) * 2) + (((((((x i0 * x i0) + (x i1 * x i1)) + (x i2 * x i2)) + (x i3 * x i3)) * vm)
  * 4) / R2)) else ((((((((x i0 * x i0) * ((((C i0 i3 * C i0 i3) / 2) * (x i3 * x i3)) + ((((C i0 i2
  * C i0 i2) / 2) * (x i2 * x i2)) + ((((C i0 i1 * C i0 i1) / 2) * (x i1 * x i1)) + 0)))) + ((x i1 *
  x i1) * ((((C i1 i3 * C i1 i3) / 2) * (x i3 * x i3)) + ((((C i1 i2 * C i1 i2) / 2) * (x i2 * x
  i2)) + ((((C i0 i1 * C i0 i1) / 2) * (x i0 * x i0)) + 0))))) + ((x i2 * x i2) * ((((C i2 i3 * C i2
  i3) / 2) * (x i3 * x i3)) + ((((C i1 i2 * C i1 i2) / 2) * (x i1 * x i1)) + ((((C i0 i2 * C i0 i2)
  / 2) * (x i0 * x i0)) + 0))))) + ((x i3 * x i3) * ((((C i2 i3 * C i2 i3) / 2) * (x i2 * x i2)) +
  ((((C i1 i3 * C i1 i3) / 2) * (x i1 * x i1)) + ((((C i0 i3 * C i0 i3) / 2) * (x i0 * x i0)) +
  0))))) * vs) * 4) + (((((((x i0 * x i0) + (x i1 * x i1)) + (x i2 * x i2)) + (x i3 * x i3)) * vm) *
  4) / R2)).

Definition traced_eigenvalue_4 (as_published : bool) (vs vm : F) (R2 l : F)
    (C : 'M[F]_4) (x : vector F 4) :=
  if as_published then ((((((((x i0 * x i0) * ((((C i0 i3 * C i0 i3) / 2) * (x i3 * x i3)) + ((((C
  i0 i2 * C i0 i2) / 2) * (x i2 * x i2)) + ((((C i0 i1 * C i0 i1) / 2) * (x i1 * x i1)) + 0)))) +
  ((x i1 * x i1) * ((((C i1 i3 * C i1 i3) / 2) * (x i3 * x i3)) + ((((C i1 i2 * C i1 i2) / 2) * (x
  i2 * x i2)) + ((((C i0 i1 * C i0 i1) / 2) * (x i0 * x i0)) + 0))))) + ((x i2 * x i2) * ((((C i2 i3
  * C i2 i3) / 2) * (x i3 * x i3)) + ((((C i1 i2 * C i1 i2) / 2) * (x i1 * x i1)) + ((((C i0 i2 * C
  i0 i2) / 2) * (x i0 * x i0)) + 0))))) + ((x i3 * x i3) * ((((C i2 i3 * C i2 i3) / 2) * (x i2 * x
  i2)) + ((((C i1 i3 * C i1 i3) / 2) * (x i1 * x i1)) + ((((C i0 i3 * C i0 i3) / 2) * (x i0 * x i0))
  + 0))))) * vs) * 2) + (((((l * l) * (((((x i0 * x i0) * (x i0 * x i0)) + ((x i1 * x i1) * (x i1 *
  x i1))) + ((x i2 * x i2) * (x i2 * x i2))) + ((x i3 * x i3) * (x i3 * x i3)))) * vm) * 4) / R2))
  else ((((((((x i0 * x i0) * ((((C i0 i3 * C i0 i3) / 2) * (x i3 * x i3)) + ((((C i0 i2 * C i0 i2)
  / 2) * (x i2 * x i2)) + ((((C i0 i1 * C i0 i1) / 2) * (x i1 * x i1)) + 0)))) + ((x i1 * x i1) *
  ((((C i1 i3 * C i1 i3) / 2) * (x i3 * x i3)) + ((((C i1 i2 * C i1 i2) / 2) * (x i2 * x i2)) +
  ((((C i0 i1 * C i0 i1) / 2) * (x i0 * x i0)) + 0))))) + ((x i2 * x i2) * ((((C i2 i3 * C i2 i3) /
  2) * (x i3 * x i3)) + ((((C i1 i2 * C i1 i2) / 2) * (x i1 * x i1)) + ((((C i0 i2 * C i0 i2) / 2) *
  (x i0 * x i0)) + 0))))) + ((x i3 * x i3) * ((((C i2 i3 * C i2 i3) / 2) * (x i2 * x i2)) + ((((C i1
  i3 * C i1 i3) / 2) * (x i1 * x i1)) + ((((C i0 i3 * C i0 i3) / 2) * (x i0 * x i0)) + 0))))) * vs)
  * 4) + (((((l * l) * (((((x i0 * x i0) * (x i0 * x i0)) + ((x i1 * x i1) * (x i1 * x i1))) + ((x
  i2 * x i2) * (x i2 * x i2))) + ((x i3 * x i3) * (x i3 * x i3)))) * vm) * 4) / R2)).

Definition traced_least_4 (as_published : bool) (vs vm : F) :=
  if as_published then (((((((1 / (4 * 4)) * vs) * 2) + ((((1 / 4) * vm) * 4) / 1)) * (1 * 1)) * 1)
  / 4) else (((((((1 / (4 * 4)) * vs) * 4) + ((((1 / 4) * vm) * 4) / 1)) * (1 * 1)) * 1) / 4).

Definition traced_product_5 (C : 'M[F]_5) (x : vector F 5) :=
  [:: ((((C i0 i4 * C i0 i4) / 2) * x i4) + ((((C i0 i3 * C i0 i3) / 2) * x i3) + ((((C i0 i2 * C i0
  i2) / 2) * x i2) + ((((C i0 i1 * C i0 i1) / 2) * x i1) + 0)))); ((((C i1 i4 * C i1 i4) / 2) * x
  i4) + ((((C i1 i3 * C i1 i3) / 2) * x i3) + ((((C i1 i2 * C i1 i2) / 2) * x i2) + ((((C i0 i1 * C
  i0 i1) / 2) * x i0) + 0)))); ((((C i2 i4 * C i2 i4) / 2) * x i4) + ((((C i2 i3 * C i2 i3) / 2) * x
  i3) + ((((C i1 i2 * C i1 i2) / 2) * x i1) + ((((C i0 i2 * C i0 i2) / 2) * x i0) + 0)))); ((((C i3
  i4 * C i3 i4) / 2) * x i4) + ((((C i2 i3 * C i2 i3) / 2) * x i2) + ((((C i1 i3 * C i1 i3) / 2) * x
  i1) + ((((C i0 i3 * C i0 i3) / 2) * x i0) + 0)))); ((((C i3 i4 * C i3 i4) / 2) * x i3) + ((((C i2
  i4 * C i2 i4) / 2) * x i2) + ((((C i1 i4 * C i1 i4) / 2) * x i1) + ((((C i0 i4 * C i0 i4) / 2) * x
  i0) + 0))))].

Definition traced_balanced_5 (C : 'M[F]_5) :=
  (((((((((C i0 i4 * C i0 i4) / 2) * 1) + ((((C i0 i3 * C i0 i3) / 2) * 1) + ((((C i0 i2 * C i0 i2)
  / 2) * 1) + ((((C i0 i1 * C i0 i1) / 2) * 1) + 0)))) + ((((C i1 i4 * C i1 i4) / 2) * 1) + ((((C i1
  i3 * C i1 i3) / 2) * 1) + ((((C i1 i2 * C i1 i2) / 2) * 1) + ((((C i0 i1 * C i0 i1) / 2) * 1) +
  0))))) + ((((C i2 i4 * C i2 i4) / 2) * 1) + ((((C i2 i3 * C i2 i3) / 2) * 1) + ((((C i1 i2 * C i1
  i2) / 2) * 1) + ((((C i0 i2 * C i0 i2) / 2) * 1) + 0))))) + ((((C i3 i4 * C i3 i4) / 2) * 1) +
  ((((C i2 i3 * C i2 i3) / 2) * 1) + ((((C i1 i3 * C i1 i3) / 2) * 1) + ((((C i0 i3 * C i0 i3) / 2)
  * 1) + 0))))) + ((((C i3 i4 * C i3 i4) / 2) * 1) + ((((C i2 i4 * C i2 i4) / 2) * 1) + ((((C i1 i4
  * C i1 i4) / 2) * 1) + ((((C i0 i4 * C i0 i4) / 2) * 1) + 0))))) / (5 * 5)).

Definition traced_curvature_5 (as_published : bool) (vs vm : F) (R2 : F)
    (C : 'M[F]_5) (x : vector F 5) :=
  if as_published then (((((((((x i0 * x i0) * ((((C i0 i4 * C i0 i4) / 2) * (x i4 * x i4)) + ((((C
  i0 i3 * C i0 i3) / 2) * (x i3 * x i3)) + ((((C i0 i2 * C i0 i2) / 2) * (x i2 * x i2)) + ((((C i0
  i1 * C i0 i1) / 2) * (x i1 * x i1)) + 0))))) + ((x i1 * x i1) * ((((C i1 i4 * C i1 i4) / 2) * (x
  i4 * x i4)) + ((((C i1 i3 * C i1 i3) / 2) * (x i3 * x i3)) + ((((C i1 i2 * C i1 i2) / 2) * (x i2 *
  x i2)) + ((((C i0 i1 * C i0 i1) / 2) * (x i0 * x i0)) + 0)))))) + ((x i2 * x i2) * ((((C i2 i4 * C
  i2 i4) / 2) * (x i4 * x i4)) + ((((C i2 i3 * C i2 i3) / 2) * (x i3 * x i3)) + ((((C i1 i2 * C i1
  i2) / 2) * (x i1 * x i1)) + ((((C i0 i2 * C i0 i2) / 2) * (x i0 * x i0)) + 0)))))) + ((x i3 * x
  i3) * ((((C i3 i4 * C i3 i4) / 2) * (x i4 * x i4)) + ((((C i2 i3 * C i2 i3) / 2) * (x i2 * x i2))
  + ((((C i1 i3 * C i1 i3) / 2) * (x i1 * x i1)) + ((((C i0 i3 * C i0 i3) / 2) * (x i0 * x i0)) +
  0)))))) + ((x i4 * x i4) * ((((C i3 i4 * C i3 i4) / 2) * (x i3 * x i3)) + ((((C i2 i4 * C i2 i4) /
  2) * (x i2 * x i2)) + ((((C i1 i4 * C i1 i4) / 2) * (x i1 * x i1)) + ((((C i0 i4 * C i0 i4) / 2) *
  (x i0 * x i0)) + 0)))))) * vs) * 2) + ((((((((x i0 * x i0) + (x i1 * x i1)) + (x i2 * x i2)) + (x
  i3 * x i3)) + (x i4 * x i4)) * vm) * 4) / R2)) else (((((((((x i0 * x i0) * ((((C i0 i4 * C i0 i4)
  / 2) * (x i4 * x i4)) + ((((C i0 i3 * C i0 i3) / 2) * (x i3 * x i3)) + ((((C i0 i2 * C i0 i2) / 2)
  * (x i2 * x i2)) + ((((C i0 i1 * C i0 i1) / 2) * (x i1 * x i1)) + 0))))) + ((x i1 * x i1) * ((((C
  i1 i4 * C i1 i4) / 2) * (x i4 * x i4)) + ((((C i1 i3 * C i1 i3) / 2) * (x i3 * x i3)) + ((((C i1
  i2 * C i1 i2) / 2) * (x i2 * x i2)) + ((((C i0 i1 * C i0 i1) / 2) * (x i0 * x i0)) + 0)))))) + ((x
  i2 * x i2) * ((((C i2 i4 * C i2 i4) / 2) * (x i4 * x i4)) + ((((C i2 i3 * C i2 i3) / 2) * (x i3 *
  x i3)) + ((((C i1 i2 * C i1 i2) / 2) * (x i1 * x i1)) + ((((C i0 i2 * C i0 i2) / 2) * (x i0 * x
  i0)) + 0)))))) + ((x i3 * x i3) * ((((C i3 i4 * C i3 i4) / 2) * (x i4 * x i4)) + ((((C i2 i3 * C
  i2 i3) / 2) * (x i2 * x i2)) + ((((C i1 i3 * C i1 i3) / 2) * (x i1 * x i1)) + ((((C i0 i3 * C i0
  i3) / 2) * (x i0 * x i0)) + 0)))))) + ((x i4 * x i4) * ((((C i3 i4 * C i3 i4) / 2) * (x i3 * x
  i3)) + ((((C i2 i4 * C i2 i4) / 2) * (x i2 * x i2)) + ((((C i1 i4 * C i1 i4) / 2) * (x i1 * x i1))
  + ((((C i0 i4 * C i0 i4) / 2) * (x i0 * x i0)) + 0)))))) * vs) * 4) + ((((((((x i0 * x i0) + (x i1
  * x i1)) + (x i2 * x i2)) + (x i3 * x i3)) + (x i4 * x i4)) * vm) * 4) / R2)).

Definition traced_eigenvalue_5 (as_published : bool) (vs vm : F) (R2 l : F)
    (C : 'M[F]_5) (x : vector F 5) :=
  if as_published then (((((((((x i0 * x i0) * ((((C i0 i4 * C i0 i4) / 2) * (x i4 * x i4)) + ((((C
  i0 i3 * C i0 i3) / 2) * (x i3 * x i3)) + ((((C i0 i2 * C i0 i2) / 2) * (x i2 * x i2)) + ((((C i0
  i1 * C i0 i1) / 2) * (x i1 * x i1)) + 0))))) + ((x i1 * x i1) * ((((C i1 i4 * C i1 i4) / 2) * (x
  i4 * x i4)) + ((((C i1 i3 * C i1 i3) / 2) * (x i3 * x i3)) + ((((C i1 i2 * C i1 i2) / 2) * (x i2 *
  x i2)) + ((((C i0 i1 * C i0 i1) / 2) * (x i0 * x i0)) + 0)))))) + ((x i2 * x i2) * ((((C i2 i4 * C
  i2 i4) / 2) * (x i4 * x i4)) + ((((C i2 i3 * C i2 i3) / 2) * (x i3 * x i3)) + ((((C i1 i2 * C i1
  i2) / 2) * (x i1 * x i1)) + ((((C i0 i2 * C i0 i2) / 2) * (x i0 * x i0)) + 0)))))) + ((x i3 * x
  i3) * ((((C i3 i4 * C i3 i4) / 2) * (x i4 * x i4)) + ((((C i2 i3 * C i2 i3) / 2) * (x i2 * x i2))
  + ((((C i1 i3 * C i1 i3) / 2) * (x i1 * x i1)) + ((((C i0 i3 * C i0 i3) / 2) * (x i0 * x i0)) +
  0)))))) + ((x i4 * x i4) * ((((C i3 i4 * C i3 i4) / 2) * (x i3 * x i3)) + ((((C i2 i4 * C i2 i4) /
  2) * (x i2 * x i2)) + ((((C i1 i4 * C i1 i4) / 2) * (x i1 * x i1)) + ((((C i0 i4 * C i0 i4) / 2) *
  (x i0 * x i0)) + 0)))))) * vs) * 2) + (((((l * l) * ((((((x i0 * x i0) * (x i0 * x i0)) + ((x i1 *
  x i1) * (x i1 * x i1))) + ((x i2 * x i2) * (x i2 * x i2))) + ((x i3 * x i3) * (x i3 * x i3))) +
  ((x i4 * x i4) * (x i4 * x i4)))) * vm) * 4) / R2)) else (((((((((x i0 * x i0) * ((((C i0 i4 * C
  i0 i4) / 2) * (x i4 * x i4)) + ((((C i0 i3 * C i0 i3) / 2) * (x i3 * x i3)) + ((((C i0 i2 * C i0
  i2) / 2) * (x i2 * x i2)) + ((((C i0 i1 * C i0 i1) / 2) * (x i1 * x i1)) + 0))))) + ((x i1 * x i1)
  * ((((C i1 i4 * C i1 i4) / 2) * (x i4 * x i4)) + ((((C i1 i3 * C i1 i3) / 2) * (x i3 * x i3)) +
  ((((C i1 i2 * C i1 i2) / 2) * (x i2 * x i2)) + ((((C i0 i1 * C i0 i1) / 2) * (x i0 * x i0)) +
  0)))))) + ((x i2 * x i2) * ((((C i2 i4 * C i2 i4) / 2) * (x i4 * x i4)) + ((((C i2 i3 * C i2 i3) /
  2) * (x i3 * x i3)) + ((((C i1 i2 * C i1 i2) / 2) * (x i1 * x i1)) + ((((C i0 i2 * C i0 i2) / 2) *
  (x i0 * x i0)) + 0)))))) + ((x i3 * x i3) * ((((C i3 i4 * C i3 i4) / 2) * (x i4 * x i4)) + ((((C
  i2 i3 * C i2 i3) / 2) * (x i2 * x i2)) + ((((C i1 i3 * C i1 i3) / 2) * (x i1 * x i1)) + ((((C i0
  i3 * C i0 i3) / 2) * (x i0 * x i0)) + 0)))))) + ((x i4 * x i4) * ((((C i3 i4 * C i3 i4) / 2) * (x
  i3 * x i3)) + ((((C i2 i4 * C i2 i4) / 2) * (x i2 * x i2)) + ((((C i1 i4 * C i1 i4) / 2) * (x i1 *
  x i1)) + ((((C i0 i4 * C i0 i4) / 2) * (x i0 * x i0)) + 0)))))) * vs) * 4) + (((((l * l) * ((((((x
  i0 * x i0) * (x i0 * x i0)) + ((x i1 * x i1) * (x i1 * x i1))) + ((x i2 * x i2) * (x i2 * x i2)))
  + ((x i3 * x i3) * (x i3 * x i3))) + ((x i4 * x i4) * (x i4 * x i4)))) * vm) * 4) / R2)).

Definition traced_least_5 (as_published : bool) (vs vm : F) :=
  if as_published then (((((((1 / (5 * 5)) * vs) * 2) + ((((1 / 5) * vm) * 4) / 1)) * (1 * 1)) * 1)
  / 4) else (((((((1 / (5 * 5)) * vs) * 4) + ((((1 / 5) * vm) * 4) / 1)) * (1 * 1)) * 1) / 4).

End Traced.
