(* No theorem about the reals is vacuous. Each one that has hypotheses is applied here to data that
   satisfy all of them.

     square     four points round the equator of the unit sphere, and quarters the arcs between them
     grown t    those arcs on a sphere of radius 1 + t *)

From SphereRadius Require Import Sums Sphere Root RootVariance TieArcs Fit.

Definition listed (rows : seq (seq R)) : matrix := fun i => nth 0 (nth [::] rows i).
Definition origin : vector := fun _ => 0.
Definition square := listed [:: [:: 1; 0; 0]; [:: 0; 1; 0]; [:: -1; 0; 0]; [:: 0; -1; 0]].
Definition quarters := listed (let q := PI / 2 in
  [:: [:: 0; q; PI; q]; [:: q; 0; q; PI]; [:: PI; q; 0; q]; [:: q; PI; q; 0]]).
Definition halves : vector := fun _ => 1 / 2.
Definition grown t i j := (1 + t) * quarters i j.

Lemma on_equator i : (i < 4)%nat -> distance2 (square i) origin = 1 ^ 2.
Proof.
by move=> ?; each_index i; rewrite /distance2 /dot /minus /origin /square /listed /=; ring.
Qed.

Lemma square_arcs : arcs_of 4 square origin 1 quarters.
Proof.
move=> i i4; split=> [|j j4]; first exact: on_equator.
have range : 0 <= quarters i j <= PI.
  by have := PI_RGT_0; each_index i; each_index j; rewrite /quarters /listed /=; lra.
rewrite /arc Rmult_1_l -[LHS]acos_cos //; congr acos; rewrite /dot /minus /origin /square.
by each_index i; each_index j; rewrite /quarters /listed /= ?cos_0 ?cos_PI ?cos_PI2; field.
Qed.

Lemma square_hull : in_affine_hull 4 square origin.
Proof.
exists (fun _ => 1 / 4); split=> [|a ?] /=; first lra.
by each_index a; rewrite /dot /origin /square /listed /=; lra.
Qed.

Lemma square_solved : solves 4 (squared_sines quarters 1) halves.
Proof.
have half x : sin (x / (2 * 1)) ^ 2 = (1 - cos x) / 2.
  by rewrite {2}(_ : x = 2 * (x / (2 * 1))) ?cos_2a_sin; field.
move=> i ?; rewrite /dot /sum /squared_sines !half /halves.
by each_index i; rewrite /quarters /listed /= cos_0 cos_PI cos_PI2; field.
Qed.

Lemma quarters_table n : (n <= 7)%nat -> is_table n quarters.
Proof. by move=> ? i j ? ?; each_index i; each_index j. Qed.

Lemma grown_table : is_table 4 (grown 0).
Proof.
move=> i j i4 j4; rewrite /grown.
by case: (quarters_table 4 ltac:(lia) i j i4 j4) => -> ->; lra.
Qed.

Lemma steep n k r : (n = 4 \/ n = 7)%nat -> k = 1 -> r = 1 ->
  steepness n (scaled k quarters) r halves <> 0.
Proof.
move=> size -> ->; have same x : 1 * x / 1 = x by field.
case: size => ->; rewrite /steepness /pair_sum /scaled /halves /quarters /listed /= !same.
all: by rewrite sin_PI sin_PI2; have := PI_RGT_0; lra.
Qed.

Lemma grown_sines t i j : -1 < t ->
  squared_sines (grown t) (1 + t) i j = squared_sines quarters 1 i j.
Proof. by move=> ?; congr (sin _ ^ 2); rewrite /grown; field; lra. Qed.

Lemma grown_solved t : -1 < t -> solves 4 (squared_sines (grown t) (1 + t)) halves.
Proof.
by move=> ? i i4; rewrite -[RHS](square_solved i i4); apply: eq_sum => j _; rewrite grown_sines.
Qed.

Lemma grown_roots : locally 0 (fun t => let A t := squared_sines (grown t) (1 + t) in
  sum 4 halves = 2 /\ form 4 (A t) halves = 2 /\
  forall i, (i < 4)%nat -> Rabs (halves i - halves i) <= 0 * apart 4 (A t) (A 0)).
Proof.
have : locally 0 (fun t => -1 < t) by apply: open_gt; lra.
apply: filter_imp => t /grown_solved solution.
have total : sum 4 halves = 2 by rewrite /halves /=; lra.
split=> //; split=> [|i _]; first by rewrite /form dot_solves.
by rewrite Rminus_diag_eq // Rabs_R0; lra.
Qed.

Lemma growing i j : (i < 4)%nat -> (j < 4)%nat -> is_derive (fun t => grown t i j) 0 (quarters i j).
Proof. by move=> _ _; rewrite /grown; auto_derive => //; ring. Qed.

Lemma radius_steady : continuous (fun t => 1 + t) 0.
Proof. by apply/continuity_pt_filterlim; reg. Qed.

(* Ten equally likely outcomes, in each of which one arc or one radius is off by 1. *)
Definition mean (X : nat -> R) := sum 10 X / 10.
Definition slip (o i j : nat) := if Nat.eqb o (4 + i + j * (j - 1) / 2) then 1 else 0.
Definition bump (o i : nat) := if Nat.eqb o i then 1 else 0.

Lemma mean_linear : expectation mean.
Proof. by split=> [X Y same|k X Y]; rewrite /mean /= ?same //; field. Qed.

Lemma noise : arc_noise mean 4 slip bump (1 / 10) (1 / 10).
Proof.
split; [move=> i j k m ? ?; each_index j; each_index i; each_index m; each_index k | split].
all: try (move=> i j k ? ?; each_index j; each_index i; each_index k).
all: try (move=> i k ? ?; each_index i; each_index k).
all: try lia; rewrite /moment /mean /slip /bump /=; lra.
Qed.

(* Two points on the unit sphere, the second a little above it. *)
Definition two_points := nth 0 [:: 1; 0; 0; 0; 2; 1 / 10; 1].

Lemma two_regular : regular two_points.
Proof. by rewrite /regular /gap2 /from_centre /radius /two_points /= sqrt_1; lra. Qed.

Lemma two_facing : facing two_points.
Proof. by rewrite /facing /turn2 /stretch /gap2 /two_points /=; lra. Qed.

Local Notation table4 := (quarters_table 4 (Nat.le_add_r 4 3)).
Local Notation table7 := (quarters_table 7 (le_n 7)).
Local Notation is4 := (or_introl eq_refl).

Example real_chord_of_arc_example := real_chord_of_arc origin 1 (square 0) (square 1) Rlt_0_1
  (on_equator 0 ltac:(lia)) (on_equator 1 ltac:(lia)).
Example real_arc_equation_example :=
  real_arc_equation 4 _ _ _ _ _ Rlt_0_1 square_arcs square_hull square_solved.
Example root_derivative_example :=
  root_derivative 4 grown quarters (fun t => 1 + t) (fun _ => halves) 0 grown_table table4 growing
    radius_steady ltac:(lra) (grown_solved 0 ltac:(lra))
    (steep 4 _ _ is4 (Rplus_0_r 1) (Rplus_0_r 1)) grown_roots.
Example root_variance_example :=
  root_variance mean 4 quarters 1 halves _ _ _ _ mean_linear noise table4.
Example tie_trial_example := tie_trial 1 _ _ 1 halves square Rlt_0_1 table4 table7.
Example tie_arc_variance_example := tie_arc_variance 1 _ _ 1 1 1 _ _ Rlt_0_1 table4 table7
  (steep 4 1 1 is4 eq_refl eq_refl) (steep 7 1 1 (or_intror eq_refl) eq_refl eq_refl).
Example response_scale_example := response_scale 4 quarters 1 halves 2 0 1 ltac:(lra).

Example chord_slopes_example := chord_slopes 0 _ halves two_regular.
Example arc_slopes_example := arc_slopes _ halves two_regular two_facing.
Example arc_series_example := arc_series 1 _ Rle_0_1 two_regular two_facing.
Example chord_predicted_example := chord_predicted _ two_regular.
Example arc_predicted_example := arc_predicted _ two_regular two_facing.
Example plane_predicted_example := plane_predicted (nth 0 [:: 1; 0; 0; 0; 2; 1; 0]) eq_refl.
