(* The crate's three classical formulas, as traced from src/paper/classical.rs, equal (9) and
   (10). They agree on every table, noisy ones included, and they are exact on a sphere. *)

From SphereRadius Require Import Basics Gram FourPoints Traced.

Section Classical.
Context {F : realFieldType}.
Implicit Types (C : 'M[F]_4) (p : layout F 4) (c : point F) (k R numerator denominator : F).

(* A quotient whose two parts are k times the two sides of (6). *)
Definition is_equation_6 k numerator denominator C :=
  numerator = - k * \det (halved C) /\ denominator = - k * total (cramer (halved C)).

Lemma table_determinants C : is_table C ->
  let h i j := C i j ^+ 2 / 2 in
  let A := h i0 i1 * h i2 i3 in let B := h i0 i2 * h i1 i3 in let L := h i0 i3 * h i1 i2 in
  let face i j m := h i j * h i m * h j m in
  let all := h i0 i1 + h i0 i2 + h i0 i3 + h i1 i2 + h i1 i3 + h i2 i3 in
  \det (halved C) = A ^+ 2 + B ^+ 2 + L ^+ 2 - 2 * (A * B + A * L + B * L) /\
  total (cramer (halved C)) =
    2 * (face i0 i1 i2 + face i0 i1 i3 + face i0 i2 i3 + face i1 i2 i3 - (A + B + L) * all)
    + 4 * (A * (h i0 i1 + h i2 i3) + B * (h i0 i2 + h i1 i3) + L * (h i0 i3 + h i1 i2)).
Proof.
move=> table; rewrite (total_cramer (mxE _ _)) (det4E (mxE _ _)).
write_determinants; rewrite /half_square.
by upper_triangle table; split; field_eq.
Qed.

Local Ltac expand :=
  rewrite /is_equation_6 => /table_determinants[-> ->]; split; field_eq.

Lemma carnot_parts C : is_table C ->
  is_equation_6 16 (traced_carnot_numerator C) (traced_carnot_denominator C) C.
Proof. by rewrite /traced_carnot_numerator /traced_carnot_denominator; expand. Qed.

Lemma euler_crelle_parts C : is_table C ->
  is_equation_6 1 (traced_euler_crelle_numerator C) (traced_euler_crelle_denominator C) C.
Proof. by rewrite /traced_euler_crelle_numerator /traced_euler_crelle_denominator; expand. Qed.

Lemma cayley_menger_parts C : is_table C ->
  is_equation_6 16 (traced_cayley_menger_numerator C) (traced_cayley_menger_denominator C) C.
Proof. by rewrite /traced_cayley_menger_numerator /traced_cayley_menger_denominator; expand. Qed.

Lemma quotient_agrees k numerator denominator C :
  is_equation_6 k numerator denominator C -> k != 0 -> halved C \in unitmx ->
  numerator / denominator = 1 / form (invmx (halved C)) ones.
Proof.
move=> [-> ->] k0 unit; rewrite form_inverse // -mulf_div mulfV ?oppr_eq0 //.
by rewrite invf_div.
Qed.

Lemma quotient_exact k numerator denominator C p c R2 :
  is_equation_6 k numerator denominator C -> on_sphere p c R2 -> chords_of p C ->
  numerator = R2 * denominator /\ denominator = k * volume6 p ^+ 2.
Proof.
move=> [-> ->] sphere /halved_chords->.
by rewrite (determinant_volume sphere) cramer_volume; split; ring_eq.
Qed.

(* ANCHOR: classical_agree *)
Theorem classical_agree C : is_table C -> halved C \in unitmx ->
  let R2 := 1 / form (invmx (halved C)) ones in
  [/\ traced_carnot_numerator C / traced_carnot_denominator C = R2,
      traced_euler_crelle_numerator C / traced_euler_crelle_denominator C = R2
    & traced_cayley_menger_numerator C / traced_cayley_menger_denominator C = R2].
(* ANCHOR_END: classical_agree *)
Proof.
move=> table unit; split.
- by apply: (quotient_agrees (carnot_parts table)); rewrite ?pnatr_eq0.
- by apply: (quotient_agrees (euler_crelle_parts table)); rewrite ?oner_eq0.
- by apply: (quotient_agrees (cayley_menger_parts table)); rewrite ?pnatr_eq0.
Qed.

(* Each denominator is a positive multiple of the squared volume, which the crate relies on when it
   refuses a flat tetrahedron. *)
(* ANCHOR: classical_exact *)
Theorem classical_exact C p c R2 : is_table C -> on_sphere p c R2 -> chords_of p C ->
  let exact k numerator denominator :=
    numerator = R2 * denominator /\ denominator = k * volume6 p ^+ 2 in
  [/\ exact 16 (traced_carnot_numerator C) (traced_carnot_denominator C),
      exact 1 (traced_euler_crelle_numerator C) (traced_euler_crelle_denominator C)
    & exact 16 (traced_cayley_menger_numerator C) (traced_cayley_menger_denominator C)].
(* ANCHOR_END: classical_exact *)
Proof.
move=> table sphere chords; split.
- exact: quotient_exact (carnot_parts table) sphere chords.
- exact: quotient_exact (euler_crelle_parts table) sphere chords.
- exact: quotient_exact (cayley_menger_parts table) sphere chords.
Qed.

End Classical.
