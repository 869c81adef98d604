(* Erratum E5: the arcs between the first four cities of Table VII can be drawn on two spheres.

   Four directions with given cosines exist when the determinant of those cosines is zero and two
   of its minors are positive. Interval arithmetic shows that it changes sign in each bracket. *)

From Interval Require Import Tactic.
From Interval Require Specific_ops Specific_stdz.
From SphereRadius Require Import Sums Sphere.

(* Interval's usual numbers are the machine's, which come with axioms. These are Coq's integers. *)
Module Floats := Specific_ops.SpecificFloat Specific_stdz.StdZRadix2.
Module Tactics := IntervalTactic Floats.
Import Tactics.

(* ANCHOR: cities *)
(* Seattle, Moscow, Tokyo and Delhi, in km. *)
Definition cities i j := nth 0 (nth [::] [:: [:: 0; 8397; 7712; 11332];
                                             [:: 8397; 0; 7501; 4341];
                                             [:: 7712; 7501; 0; 5850];
                                             [:: 11332; 4341; 5850; 0]] i) j.
(* ANCHOR_END: cities *)

(* The minor of rows 0, 1, i and columns 0, 1, j. *)
Definition minor (c : matrix) i j :=
  (c i j - c i0 i * c i0 j) * (1 - c i0 i1 ^ 2)
  - (c i1 i - c i0 i1 * c i0 i) * (c i1 j - c i0 i1 * c i0 j).
Definition volume (c : matrix) := minor c i2 i2 * minor c i3 i3 - minor c i2 i3 ^ 2.

Lemma directions (c : matrix) :
  (forall i j, (i < 4)%nat -> (j < 4)%nat -> c i j = c j i /\ c i i = 1) ->
  0 < 1 - c i0 i1 ^ 2 -> 0 < minor c i2 i2 -> volume c = 0 ->
  exists u : nat -> vector, forall i j, (i < 4)%nat -> (j < 4)%nat -> dot 3 (u i) (u j) = c i j.
Proof.
move=> cosines line plane flat; pose s2 := 1 - c i0 i1 ^ 2; pose h2 := s2 * minor c i2 i2.
have h20 : 0 < h2 by exact: Rmult_lt_0_compat.
have rooted x a b : 0 < x -> a / sqrt x * (b / sqrt x) = a * b / x.
  by move=> x0; have ? := sqrt_lt_R0 x x0; rewrite -{3}(sqrt_sqrt x); [|field]; lra.
exists (fun i => nth 0 [:: c i0 i; (c i1 i - c i0 i1 * c i0 i) / sqrt s2; minor c i2 i / sqrt h2]).
move=> i j i4 j4; rewrite /dot /= !rooted //.
suff -> : minor c i2 i * minor c i2 j = minor c i2 i2 * minor c i j.
  by rewrite /h2; move: (minor c i2 i2) plane => m m0; rewrite /minor /s2; field; lra.
have one k : (k < 4)%nat -> c k k = 1 by move=> k4; case: (cosines k k).
have swap a b : (b < a < 4)%nat -> c a b = c b a by move=> ?; case: (cosines a b) => //; lia.
move: flat; rewrite /volume /minor; each_index i; each_index j.
all: rewrite ?(swap i1 i0) ?(swap i2 i0) ?(swap i2 i1) ?(swap i3 i0) ?(swap i3 i1) ?(swap i3 i2)
  ?one.
all: try lia; first [move=> _; ring | move=> flat; apply: Rminus_diag_uniq_sym;
  rewrite -[RHS]flat; ring].
Qed.

Definition cosines r i j := cos (cities i j / r).

Lemma sphere_between low high side : 4000 <= low < high ->
  side * volume (cosines low) < 0 < side * volume (cosines high) ->
  (forall r, low <= r <= high -> 0 < 1 - cosines r i0 i1 ^ 2 /\ 0 < minor (cosines r) i2 i2) ->
  exists r p, low <= r <= high /\ arcs_of 4 p (fun _ => 0) r cities.
Proof.
move=> range [below above] minors.
case: (Ranalysis5.IVT_interv (fun r => side * volume (cosines r)) low high) => //; try lra.
  move=> r inside; apply/continuity_pt_filterlim/(@ex_derive_continuous R_AbsRing R_NormedModule).
  by rewrite /volume /minor /cosines; auto_derive; repeat split; lra.
move=> r [inside zero]; have [line plane] := minors r inside; have r0 : 0 < r by lra.
have itself i : (i < 4)%nat -> cosines r i i = 1.
  by move=> ?; rewrite -cos_0; congr cos; each_index i; rewrite /cities /=; field; lra.
case: (directions (cosines r)) => // [i j ? ?||u angles].
- by split; [each_index i; each_index j | exact: itself].
- by case/Rmult_integral: zero => // zero; move: below; rewrite zero; lra.
exists r, (fun i a => r * u i a); split=> // i i4; split=> [|j j4].
  by rewrite -[RHS]Rmult_1_r -(itself i) // -angles // /distance2 /dot /minus /=; ring.
rewrite /arc (_ : _ / r ^ 2 = cosines r i j); first by rewrite -angles // /dot /minus /=; field;
  lra.
rewrite acos_cos; last by field; lra.
have : 0 <= cities i j <= 11332 by each_index i; each_index j; rewrite /cities /=; lra.
have := PI2_3_2; split; [apply/Rle_div_r | apply/Rle_div_l] => //; nra.
Qed.

(* ANCHOR: two_spheres *)
Theorem two_spheres :
  (exists r p, 6391.9463 <= r <= 6391.9464 /\ arcs_of 4 p (fun _ => 0) r cities) /\
  (exists r p, 4001.7967 <= r <= 4001.7968 /\ arcs_of 4 p (fun _ => 0) r cities).
(* ANCHOR_END: two_spheres *)
Proof.
split; [apply: (sphere_between _ _ (-1)) | apply: (sphere_between _ _ 1)]; try lra.
all: rewrite /volume /minor /cosines /cities /=; try move=> r inside.
all: split; interval with (i_prec 60).
Qed.
