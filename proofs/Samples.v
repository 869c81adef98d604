(* Concrete data for Examples.v, over any ordered field.

     brick        a disphenoid with whole edges, from the Euler brick 44 × 117 × 240
     rectangle    6 by 8: on a great circle of the sphere of radius 5 about the origin,
                  and on a small circle of the sphere of radius 13 about below
     growth       the change in the rectangle's half-squares when its sphere doubles
     mean         a probability: pick one source of error and a sign, and move that source by ±1 *)

From SphereRadius Require Import Basics Gram Exact Perturbation Variance Optimum.
From SphereRadius Require Import FourPoints Disphenoid Platonic.

Section Samples.
Variable F : realFieldType.

Lemma four : (0 < 4)%N. Proof. by []. Qed.
Lemma positive k : 0 < k.+1%:R :> F. Proof. exact: ltr0Sn. Qed.
Lemma nonzero k : k.+1%:R != 0 :> F. Proof. by rewrite pnatr_eq0. Qed.
Lemma nonzero_square k : k.+1%:R ^+ 2 != 0 :> F. Proof. by rewrite sqrf_eq0 nonzero. Qed.

Definition brick : layout F 4 := vertices (box 44 117 240).
Definition brick_radius2 : F := 44 ^+ 2 + 117 ^+ 2 + 240 ^+ 2.
Definition brick_chords : 'M[F]_4 := disphenoid 534 488 250.

Lemma brick_sphere : on_sphere brick origin brick_radius2.
Proof. exact: (box_balanced _ _ _).1. Qed.

Lemma brick_balanced : balanced brick origin.
Proof. exact: (box_balanced _ _ _).2. Qed.

Lemma brick_hull : in_affine_hull brick origin.
Proof. exact: balanced_hull brick_balanced. Qed.

Lemma brick_radius_neq0 : brick_radius2 != 0.
Proof. by rewrite lt0r_neq0 // !addr_gt0 // exprn_gt0 // positive. Qed.

Lemma brick_table : is_table brick_chords.
Proof. exact: disphenoid_table. Qed.

Lemma brick_measured : chords_of brick brick_chords.
Proof. by do 2!apply: case4; rewrite mxE distance2E /brick /vertices /xyz /=; ring. Qed.

Lemma brick_invertible : half_squares brick \in unitmx.
Proof.
rewrite unitmxE unitfE (determinant_volume brick_sphere) mulf_neq0 ?oppr_eq0 ?brick_radius_neq0 //.
have -> : volume6 brick = - (16 * 44 * 117 * 240).
  by rewrite /volume6 /brick /vertices /xyz /=; ring.
by rewrite sqrf_eq0 oppr_eq0 !mulf_neq0 ?nonzero.
Qed.

Lemma brick_chords_invertible : halved brick_chords \in unitmx.
Proof. by rewrite (halved_chords brick_measured) brick_invertible. Qed.

Lemma brick_inverse_sym : (invmx (half_squares brick))^T = invmx (half_squares brick).
Proof. by rewrite trmx_inv half_squares_sym. Qed.

Lemma brick_inverse_penrose (H := half_squares brick) : invmx H *m H *m invmx H = invmx H.
Proof. by rewrite mulVmx ?mul1mx // brick_invertible. Qed.

(* A plane through all four corners of a box has no slope along an edge of nonzero length. *)
Lemma box_plane (a b c h : F) m : in_plane (vertices (box a b c)) m h ->
  [/\ m i0 * a = 0, m i1 * b = 0 & m i2 * c = 0].
Proof.
move=> plane; pose height i := dot m (vertices (box a b c) i).
have cancel i j k l : 0 = (height i + height j - height k - height l) / 4.
  by rewrite /height !plane; field.
split; [rewrite (cancel i0 i1 i2 i3) | rewrite (cancel i0 i2 i1 i3) | rewrite (cancel i0 i3 i1 i2)];
  by rewrite /height /dot !sum3 /vertices /xyz /=; field_eq.
Qed.

Lemma no_slope (slope : F) k : slope * k.+1%:R = 0 -> slope = 0.
Proof. by move/eqP; rewrite mulf_eq0 pnatr_eq0 orbF => /eqP. Qed.

Lemma brick_solid : not_coplanar brick.
Proof. by move=> m h /box_plane[/no_slope ? /no_slope ? /no_slope ?]; apply: case3. Qed.

Definition rectangle : layout F 4 := vertices (box 3 4 0).
Definition below : point F := xyz (0, 0, - 12).
Definition up : point F := xyz (0, 0, 1).
Definition slanted : point F := xyz (0, 4 / 5, 3 / 5).

Local Ltac by_coordinates :=
  rewrite ?mxE ?distance2E /dot ?sum3 /minus /scaled /rectangle /vertices /below /up /slanted;
  rewrite /origin /xyz /=; field.

Lemma rectangle_sphere : on_sphere rectangle origin (5 ^+ 2).
Proof. by apply: case4; by_coordinates. Qed.

Lemma rectangle_small_circle : on_sphere rectangle below (13 ^+ 2).
Proof. by apply: case4; by_coordinates. Qed.

Lemma rectangle_balanced : balanced rectangle origin.
Proof. exact: (box_balanced _ _ _).2. Qed.

Lemma rectangle_hull : in_affine_hull rectangle origin.
Proof. exact: balanced_hull rectangle_balanced. Qed.

Lemma rectangle_diametral : in_plane rectangle up (dot up origin).
Proof. by apply: case4; by_coordinates. Qed.

Lemma rectangle_plane : in_plane rectangle up (dot up below + 12).
Proof. by apply: case4; by_coordinates. Qed.

Lemma rectangle_only_plane : only_plane rectangle up.
Proof.
move=> m h /box_plane[/no_slope ? /no_slope ? _]; exists (m i2).
by apply: case3; rewrite /up /xyz /= ?mulr0 ?mulr1.
Qed.

Lemma rectangle_weights : pseudo_solves (half_squares rectangle) (equal_weights (5 ^+ 2)).
Proof. exact: equal_weights_solve rectangle_sphere (nonzero_square _) rectangle_balanced. Qed.

Lemma rectangle_feasible : 5 ^+ 2 * total (@equal_weights F 4 (5 ^+ 2)) = 1.
Proof. exact: radius_exact rectangle_sphere rectangle_hull rectangle_weights.1. Qed.

Lemma rectangle_eigenpair : eigenpair (half_squares rectangle) (4 * 5 ^+ 2) (fun=> 1 / 2).
Proof.
move=> i; rewrite times_const ((balanced_eigenvector four rectangle_sphere).1 rectangle_balanced).
by rewrite /ones; field.
Qed.

(* The rectangle's H has rank 3 and no inverse, but it has this generalised one. *)
Lemma rectangle_penrose (H := half_squares rectangle) : H *m pinvmx H *m H = H.
Proof. exact: mulmxKpV. Qed.

(* The rectangle's leading eigenpair, as the matrices of a pseudo-inverse cut to rank 1. *)
Definition leading_vector : 'M[F]_(4, 1) := const_mx (1 / 2).
Definition leading_value : 'M[F]_1 := 100%:M.

Lemma leading_orthonormal : leading_vector^T *m leading_vector = 1%:M.
Proof. by apply/matrixP => i j; rewrite !ord1 mxE sum4 !mxE /=; field. Qed.

Lemma leading_eigen : half_squares rectangle *m leading_vector = leading_vector *m leading_value.
Proof.
rewrite mul_mx_scalar; apply/matrixP => i j; rewrite !mxE.
under eq_bigr do rewrite [leading_vector _ _]mxE.
by rewrite [LHS]rectangle_eigenpair; field.
Qed.

Lemma leading_invertible : leading_value \in unitmx.
Proof. by rewrite unitmxE det_scalar1 unitfE nonzero. Qed.

Lemma halves_unit : dot (fun _ : 'I_4 => 1 / 2) (fun=> 1 / 2) = 1 :> F.
Proof. by rewrite /dot sum4; field. Qed.

Lemma rectangle_edges : 5 ^+ 2 = (6 ^+ 2 + 8 ^+ 2 + 10 ^+ 2) / 8 :> F.
Proof. by field. Qed.

Lemma rectangle_half_angle : (4 / 5) ^+ 2 + (3 / 5) ^+ 2 = 1 :> F.
Proof. by field. Qed.

Lemma rectangle_angle : dot (minus (rectangle i0) origin) (minus (rectangle i1) origin) =
  5 ^+ 2 * ((3 / 5) ^+ 2 - (4 / 5) ^+ 2).
Proof. by by_coordinates. Qed.

Definition squared_sines := (2 * 5 ^+ 2)^-1 *: half_squares rectangle.

Lemma squared_sinesE : half_squares rectangle = (2 * 5 ^+ 2) *: squared_sines.
Proof. by rewrite scalerKV // mulf_neq0 ?nonzero ?nonzero_square. Qed.

Lemma squared_sines_solved : solves squared_sines (fun=> 1 / 2).
Proof. by move=> i; rewrite timesZ rectangle_eigenpair; field. Qed.

Lemma up_unit : dot up up = 1. Proof. by by_coordinates. Qed.
Lemma slanted_unit : dot slanted slanted = 1. Proof. by by_coordinates. Qed.

(* A 3-4-5 triangle, on a sphere of radius 4 from which its ends stray by −1 and 1. *)
Lemma strayed_chord : (5 - 1) ^+ 2 = distance2 (scaled (4 + - 1) up) (scaled (4 + 1) slanted).
Proof. by by_coordinates. Qed.

Definition growth := 0 + stretch (half_squares rectangle) (fun=> 5) 5 + half_squares rectangle.

Lemma grown : half_squares rectangle + growth = 4 *: half_squares rectangle.
Proof.
by rewrite /growth; move: (half_squares _) => S; apply/matrixP => i j; rewrite !mxE; field_eq.
Qed.

Lemma grown_solved : solves (half_squares rectangle + growth) (equal_weights (10 ^+ 2)).
Proof.
move=> i; rewrite grown timesZ times_const.
by rewrite ((balanced_eigenvector four rectangle_sphere).1 rectangle_balanced) /ones; field.
Qed.

Lemma grown_eigenpair : eigenpair (half_squares rectangle + growth) (4 * 10 ^+ 2) (fun=> 1 / 2).
Proof. by move=> i; rewrite grown timesZ rectangle_eigenpair; field. Qed.

Definition five_chords : 'M[F]_5 := \matrix_(i, j) (i != j)%:R.

Lemma five_table : is_table five_chords.
Proof. by split=> [i j|i]; rewrite !mxE ?eqxx // eq_sym. Qed.

(* The sources of error are the 16 cells and the 4 radii. *)
Definition source := [finType of 'I_4 * 'I_4 + 'I_4].
Definition mean (X : source * bool -> F) := \sum_s (X (s, true) + X (s, false)) / 40.
Definition moved (s : source) (o : source * bool) : F :=
  if s == o.1 then if o.2 then 1 else -1 else 0.

Definition directed_errors o i j := moved (inl (i, j)) o.
Definition symmetric_errors o i j := moved (inl (i, j)) o + moved (inl (j, i)) o.
Definition deviations o i := moved (inr i) o.

Lemma mean_is_probability : mean (fun=> 1) = 1.
Proof.
by rewrite /mean sumr_const card_sum card_prod card_ord -[(_ + _)%N]/20%N -mulr_natr; field.
Qed.

Lemma mean_linear : expectation mean.
Proof.
split=> [X Y same|X Y|k X]; rewrite /mean -?big_split ?mulr_sumr; apply: eq_bigr => s _ /=.
- by rewrite !same.
- by field_eq.
- by field_eq.
Qed.

Lemma mean_moved s : mean (moved s) = 0.
Proof. by rewrite /mean big1 // => t _; rewrite /moved /=; case: ifP => _; field. Qed.

Lemma mean_product s t : mean (fun o => moved s o * moved t o) = if s == t then 1 / 20 else 0.
Proof.
rewrite /mean (bigD1 t) //= big1 => [|u]; last first.
  by rewrite /moved /= [t == u]eq_sym => /negPf->; rewrite !mulr0 addr0 mul0r.
by rewrite /moved /= eqxx; case: ifP => _; field.
Qed.

Lemma directed : directed_noise mean directed_errors (1 / 20).
Proof. by move=> i j k m _ _; exact: mean_product. Qed.

Lemma mean_distribute X Y Z : mean (fun o => (X o + Y o) * Z o) =
  mean (fun o => Z o * X o) + mean (fun o => Z o * Y o).
Proof. by rewrite -(expectD mean_linear); apply: (expect_same mean_linear) => o; ring_eq. Qed.

Lemma symmetric : symmetric_noise mean symmetric_errors (1 / 10).
Proof.
move=> i j k m ij _; rewrite !mean_distribute !mean_product.
rewrite -!sum_eqE /= !xpair_eqE [(j == m) && _]andbC [(i == m) && _]andbC.
case: andP => [[/eqP<- _]|_]; first by rewrite [j == i]eq_sym (negPf ij) /=; field.
by case: andP => _ /=; field.
Qed.

Lemma noise : noise_model false mean symmetric_errors deviations (1 / 10) (1 / 20).
Proof.
split=> [||i k|i j k]; [exact: mean_linear | exact: symmetric | exact: mean_product |].
by rewrite mean_distribute !mean_product addr0.
Qed.

End Samples.

Section Golden.
Variable F : rcfType.

Definition golden_ratio : F := (1 + Num.sqrt 5) / 2.

Lemma golden : golden_ratio ^+ 2 = golden_ratio + 1.
Proof.
rewrite /golden_ratio; have := @sqr_sqrtr F 5 (ler0n _ _).
by move: (Num.sqrt _) => root rootE; field: rootE.
Qed.

End Golden.
