(* Arcs on a real sphere, with the real sine: equations (53) and (54).

     arc c r u v          the distance from u to v along the sphere of centre c and radius r
     arcs_of n p c r L    the n points p lie on that sphere, and L holds the arcs between them
     squared_sines L r    the paper's A *)

From SphereRadius Require Import Sums.

(* ANCHOR: real_arcs *)
Definition distance2 u v := dot 3 (minus u v) (minus u v).
Definition arc c r u v := r * acos (dot 3 (minus u c) (minus v c) / r ^ 2).
Definition arcs_of n (p : nat -> vector) c r (L : matrix) :=
  forall i, (i < n)%nat ->
    distance2 (p i) c = r ^ 2 /\ forall j, (j < n)%nat -> L i j = arc c r (p i) (p j).
Definition squared_sines (L : matrix) r i j := sin (L i j / (2 * r)) ^ 2.
(* ANCHOR_END: real_arcs *)

(* ANCHOR: real_hull *)
Definition in_affine_hull n (p : nat -> vector) (c : vector) :=
  exists w, sum n w = 1 /\ forall a, (a < 3)%nat -> dot n w (fun i => p i a) = c a.
(* ANCHOR_END: real_hull *)

Lemma half_angle c r u v : 0 < r -> distance2 u c = r ^ 2 -> distance2 v c = r ^ 2 ->
  2 * r ^ 2 * sin (arc c r u v / (2 * r)) ^ 2 = r ^ 2 - dot 3 (minus u c) (minus v c).
Proof.
rewrite /arc => r0 onu onv; set inner := dot 3 _ _; set x := inner / _.
have range : -1 <= x <= 1.
  have square0 w : 0 <= dot 3 w w by rewrite /dot /=; nra.
  have := square0 (minus u v); have := square0 (fun a => u a - c a + (v a - c a)).
  have : x * r ^ 2 = inner by rewrite /x; field; lra.
  have : 0 < r ^ 2 by nra.
  move: (r ^ 2) x onu onv => r2 k; rewrite /inner /distance2 /dot /minus /= => *.
  by split; apply: (Rmult_le_reg_r r2) => //; lra.
have := cos_2a_sin (r * acos x / (2 * r)).
rewrite (_ : 2 * (_ / _) = acos x) ?cos_acos //; first by field; lra.
by rewrite (_ : inner = x * r ^ 2); [rewrite /x; field; lra | nra].
Qed.

(* ANCHOR: real_chord_of_arc *)
Theorem real_chord_of_arc c r u v : 0 < r -> distance2 u c = r ^ 2 -> distance2 v c = r ^ 2 ->
  sqrt (distance2 u v) = 2 * r * sin (arc c r u v / (2 * r)).
(* ANCHOR_END: real_chord_of_arc *)
Proof.
move=> r0 onu onv; have := half_angle c r u v r0 onu onv.
have : 0 <= sin (arc c r u v / (2 * r)).
  rewrite /arc; set x := dot 3 _ _ / _; have range := acos_bound x.
  by rewrite (_ : _ / (2 * r) = acos x / 2); [field | apply: sin_ge_0]; lra.
move: (sin _) => s s0 half; rewrite -[RHS]sqrt_pow2; first nra.
by congr sqrt; move: onu onv half; rewrite /distance2 /dot /minus /=; lra.
Qed.

(* With y = A⁺b this is bᵀA⁺b = 2: the true radius is a root of (54). *)
(* ANCHOR: real_arc_equation *)
Theorem real_arc_equation n p c r L y :
  0 < r -> arcs_of n p c r L -> in_affine_hull n p c -> solves n (squared_sines L r) y ->
  sum n y = 2.
(* ANCHOR_END: real_arc_equation *)
Proof.
move=> r0 arcs [w [unit mean]] solution.
have := dot_solves n _ w y solution; rewrite unit transposed => one.
rewrite -[RHS]Rmult_1_r -one sum_scale; apply: eq_sum => j jn.
pose k a := - (p j a - c a) / r ^ 2 * y j.
transitivity (y j * sum n w + sum 3 (fun a => k a * (dot n w (fun i => p i a) + - c a * sum n w))).
  by rewrite /= unit !mean; try lia; ring.
rewrite /= Rplus_0_l !(sum_scale n, sum_plus n); apply: eq_sum => i i_n.
have [oni /(_ j jn) length] := arcs i i_n; have := half_angle c r _ _ r0 oni (proj1 (arcs j jn)).
rewrite /squared_sines length; move: (sin _ ^ 2) => s half.
rewrite (_ : s = 2 * r ^ 2 * s / (2 * r ^ 2)); first by field; lra.
by rewrite half /k /dot /minus /=; field; lra.
Qed.
