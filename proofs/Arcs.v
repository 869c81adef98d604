(* Distances along the surface: equations (53) and (54), and erratum E2.

   An ordered field has no sine. The angle L/R between two points enters through the sine and
   cosine of its half, with two hypotheses: sin² + cos² = 1, and cos² − sin² is the cosine of the
   whole angle. A is the paper's matrix of squared sines, so H = 2R²A. *)

From SphereRadius Require Import Basics Gram Exact Optimum.

Section Arcs.
Context {F : realFieldType} {n : nat}.
Implicit Types (p : layout F n) (c : point F) (A : 'M[F]_n) (y : vector F n) (R sine cosine : F).

(* ANCHOR: chord_of_arc *)
Theorem chord_of_arc p c R2 i j sine cosine :
  on_sphere p c R2 -> sine ^+ 2 + cosine ^+ 2 = 1 ->
  dot (minus (p i) c) (minus (p j) c) = R2 * (cosine ^+ 2 - sine ^+ 2) ->
  half_squares p i j = 2 * R2 * sine ^+ 2.
(* ANCHOR_END: chord_of_arc *)
Proof.
move=> sphere /(canRL (addKr _))->; rewrite (gram_identity sphere) => angle.
by rewrite -[LHS](subKr R2) angle; ring_eq.
Qed.

(* With y = A⁺b this is bᵀA⁺b = 2. *)
(* ANCHOR: arc_equation *)
Theorem arc_equation p c R2 A y :
  on_sphere p c R2 -> in_affine_hull p c -> R2 != 0 -> half_squares p = (2 * R2) *: A ->
  solves A y -> total y = 2.
(* ANCHOR_END: arc_equation *)
Proof.
move=> sphere hull R0 arcs solution.
have /(radius_exact sphere hull) : solves (half_squares p) (fun i => (2 * R2)^-1 * y i).
  move=> i; rewrite arcs timesZ [times _ _ _](@dotZ _ _ (A i) _ y (2 * R2)^-1) //.
  by rewrite [dot _ _]solution; field_eq.
by rewrite /total -mulr_sumr => product; rewrite -[RHS]mulr1 -[X in _ = _ * X]product; field_eq.
Qed.

(* (54) is printed as bᵀAb = 2, which no balanced layout of more than two points satisfies. *)
(* ANCHOR: arc_equation_as_printed *)
Theorem arc_equation_as_printed p c R2 A :
  (0 < n)%N -> on_sphere p c R2 -> balanced p c -> R2 != 0 -> half_squares p = (2 * R2) *: A ->
  form A ones = n%:R ^+ 2 / 2.
(* ANCHOR_END: arc_equation_as_printed *)
Proof.
move=> some sphere /balancedE centre R0 arcs; have := sum_half_squares some sphere.
rewrite centre arcs {1}/form (dotZ _ (timesZ _ _ _)) -/(form A ones) => sum.
by apply: (@mulfI _ (2 * R2)); [rewrite mulf_neq0 ?pnatr_eq0 | rewrite sum; field_eq].
Qed.

End Arcs.
