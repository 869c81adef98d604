(* The variance of the first-order errors, from the second moments of the noise: equations (17),
   (18), (20), (37) and (51), and erratum E1. No distribution is assumed.

     expectation Ex       Ex is linear on random variables, which are functions of an outcome
     d o i j, dr o i      at outcome o, the error of a distance and a point's radial deviation
     vs, vm               their variances, σs² and σm²
     symmetric_noise      a pair is measured once, and that error fills two cells
     directed_noise       every cell has an error of its own, as the paper assumes
     error_matrix C d     E, equations (11) and (32)

   The table and the vector at which the error is linearised are held fixed. *)

From SphereRadius Require Import Basics.

Section Formulas.
Context {F : realFieldType} {n : nat}.
Implicit Types (as_published : bool) (vs vm R l : F) (H : 'M[F]_n) (x v : vector F n).

(* ANCHOR: variance_formulas *)
Definition factor as_published : F := if as_published then 2 else 4.
Definition curvature_variance as_published vs vm R2 H x :=
  factor as_published * vs * form H (squares x) + 4 * vm / R2 * total (squares x).
Definition eigenvalue_variance as_published vs vm R2 H l v :=
  factor as_published * vs * form H (squares v)
    + 4 * vm * l ^+ 2 / R2 * total (squares (squares v)).
Definition radius_variance R2 (of_curvature : F) := R2 ^+ 3 / 4 * of_curvature.
(* ANCHOR_END: variance_formulas *)

(* ANCHOR: error_matrix *)
Definition error_matrix (C : 'M[F]_n) (d : 'I_n -> 'I_n -> F) := \matrix_(i, j) (d i j * C i j).
(* ANCHOR_END: error_matrix *)

End Formulas.

Section Moments.
Context {F : realFieldType} {n : nat} {Outcome : Type}.
Implicit Types (Ex : (Outcome -> F) -> F) (X Y : Outcome -> F) (vs vm R l : F).
Implicit Types (d : Outcome -> 'I_n -> 'I_n -> F) (dr : Outcome -> vector F n).
Implicit Types (C : 'M[F]_n) (x v : vector F n).

(* ANCHOR: noise_model *)
Definition expectation Ex :=
  [/\ forall X Y, X =1 Y -> Ex X = Ex Y,
      forall X Y, Ex (fun o => X o + Y o) = Ex X + Ex Y
    & forall k X, Ex (fun o => k * X o) = k * Ex X].
Definition symmetric_noise Ex d vs := forall i j k m, i != j -> k != m ->
  Ex (fun o => d o i j * d o k m) = if ((i, j) == (k, m)) || ((j, i) == (k, m)) then vs else 0.
Definition directed_noise Ex d vs := forall i j k m, i != j -> k != m ->
  Ex (fun o => d o i j * d o k m) = if (i, j) == (k, m) then vs else 0.
Definition noise_model (as_published : bool) Ex d dr vs vm :=
  [/\ expectation Ex,
      if as_published then directed_noise Ex d vs else symmetric_noise Ex d vs,
      forall i k, Ex (fun o => dr o i * dr o k) = if i == k then vm else 0
    & forall i j k, Ex (fun o => d o i j * dr o k) = 0].
(* ANCHOR_END: noise_model *)

Section Linear.
Variables (Ex : (Outcome -> F) -> F) (Ex_linear : expectation Ex).

Lemma expect_same X Y : X =1 Y -> Ex X = Ex Y.
Proof. by case: Ex_linear => same _ _; exact: same. Qed.

Lemma expectD X Y : Ex (fun o => X o + Y o) = Ex X + Ex Y.
Proof. by case: Ex_linear. Qed.

Lemma expectZ k X : Ex (fun o => k * X o) = k * Ex X.
Proof. by case: Ex_linear. Qed.

Lemma expect_sum (I : Type) (s : seq I) (Z : I -> Outcome -> F) :
  Ex (fun o => \sum_(a <- s) Z a o) = \sum_(a <- s) Ex (Z a).
Proof.
elim: s => [|a s rest].
  rewrite big_nil -[RHS](mul0r (Ex (fun=> 0))) -expectZ.
  by apply: expect_same => o; rewrite big_nil mul0r.
by rewrite big_cons -rest -expectD; apply: expect_same => o; rewrite big_cons.
Qed.

Lemma expect_product (I J : finType) (f : I -> F) (g : J -> F) U V :
  Ex (fun o => (\sum_a f a * U o a) * (\sum_b g b * V o b)) =
  \sum_a \sum_b f a * g b * Ex (fun o => U o a * V o b).
Proof.
under [RHS]eq_bigr do [under eq_bigr do rewrite -expectZ; rewrite -expect_sum].
rewrite -expect_sum; apply: expect_same => o; rewrite mulr_suml; apply: eq_bigr => a _.
by rewrite mulr_sumr; apply: eq_bigr => b _; ring_eq.
Qed.

End Linear.

Lemma sum_at (I : finType) (f : I -> F) k a : \sum_b f b * (if a == b then k else 0) = f a * k.
Proof.
rewrite (bigD1 a) //= eqxx big1 ?addr0 // => b.
by rewrite eq_sym => /negPf->; rewrite mulr0.
Qed.

(* xᵀEx is a sum over cells, in which each cell's error has this weight. *)
Definition cell_weight C x (a : 'I_n * 'I_n) := C a.1 a.2 * (x a.1 * x a.2).

Lemma form_error C x e : form (error_matrix C e) x = \sum_a cell_weight C x a * e a.1 a.2.
Proof.
rewrite /form dot_timesE pair_bigA; apply: eq_bigr => a _.
by rewrite mxE /cell_weight; ring_eq.
Qed.

Lemma form_squares C x : 2 * form (halved C) (squares x) = \sum_a cell_weight C x a ^+ 2.
Proof.
rewrite /form dot_timesE pair_bigA mulr_sumr; apply: eq_bigr => a _.
by rewrite mxE /cell_weight /half_square /squares; field_eq.
Qed.

(* The diagonal has weight 0, so only the covariances off it matter. *)
Lemma variance_of_cells Ex d C x (covariance : _ -> _ -> F) : expectation Ex -> is_table C ->
  (forall i j k m, i != j -> k != m ->
    Ex (fun o => d o i j * d o k m) = covariance (i, j) (k, m)) ->
  Ex (fun o => form (error_matrix C (d o)) x ^+ 2) =
  \sum_a cell_weight C x a * \sum_b cell_weight C x b * covariance a b.
Proof.
move=> Ex_linear [_ hollow] moments.
under (expect_same Ex_linear) => o do rewrite form_error expr2.
rewrite expect_product //; apply: eq_bigr => -[i j] _.
rewrite mulr_sumr; apply: eq_bigr => -[k m] _; rewrite /cell_weight /=.
have [->|ij] := eqVneq i j; first by rewrite hollow; ring_eq.
have [->|km] := eqVneq k m; first by rewrite hollow; ring_eq.
by rewrite moments //; ring_eq.
Qed.

(* ANCHOR: variance_directed *)
Theorem variance_directed Ex d vs C x :
  expectation Ex -> is_table C -> directed_noise Ex d vs ->
  Ex (fun o => form (error_matrix C (d o)) x ^+ 2) = 2 * vs * form (halved C) (squares x).
(* ANCHOR_END: variance_directed *)
Proof.
move=> Ex_linear table noise.
rewrite (@variance_of_cells _ _ _ _ (fun a b => if a == b then vs else 0)) //.
by rewrite mulrAC form_squares mulr_suml; apply: eq_bigr => a _; rewrite sum_at; ring_eq.
Qed.

(* ANCHOR: variance_symmetric *)
Theorem variance_symmetric Ex d vs C x :
  expectation Ex -> is_table C -> symmetric_noise Ex d vs ->
  Ex (fun o => form (error_matrix C (d o)) x ^+ 2) = 4 * vs * form (halved C) (squares x).
(* ANCHOR_END: variance_symmetric *)
Proof.
move=> Ex_linear table noise.
pose covariance (a b : 'I_n * 'I_n) :=
  (if a == b then vs else 0) + (if (a.2, a.1) == b then vs else 0).
rewrite (@variance_of_cells _ _ _ _ covariance) // => [|i j k m ij km]; last first.
  rewrite noise // /covariance /=; case: eqP => [<-|_] /=; last by rewrite add0r.
  by rewrite xpair_eqE (negPf ij) andbF addr0.
transitivity (2 * form (halved C) (squares x) * (2 * vs)); last by ring_eq.
rewrite form_squares mulr_suml; apply: eq_bigr => -[i j] _.
under eq_bigr do rewrite mulrDr.
by rewrite big_split /= !sum_at /cell_weight /= (table.1 j i); ring_eq.
Qed.

(* Both (36) and (50) have the shape vᵀEv + k·Δrᵀw. *)
Lemma variance_with_shape as_published Ex d dr vs vm C v k (w : vector F n) :
  noise_model as_published Ex d dr vs vm -> is_table C ->
  Ex (fun o => (form (error_matrix C (d o)) v + k * dot (dr o) w) ^+ 2) =
  factor as_published * vs * form (halved C) (squares v) + k ^+ 2 * vm * total (squares w).
Proof.
move=> [Ex_linear distances shapes independent] table.
pose X o := form (error_matrix C (d o)) v; pose Y o := dot w (dr o).
rewrite (@expect_same _ Ex_linear _
  (fun o => X o ^+ 2 + k ^+ 2 * (Y o * Y o) + 2 * k * (X o * Y o))) => [|o]; last first.
  by rewrite /X /Y (dotC w); ring_eq.
rewrite 2!(expectD Ex_linear) (expectZ Ex_linear (k ^+ 2)) (expectZ Ex_linear (2 * k)).
have -> : Ex (fun o => X o * Y o) = 0.
  under (expect_same Ex_linear) => o do rewrite /X form_error.
  by rewrite expect_product // big1 // => a _; rewrite big1 // => b _; rewrite independent mulr0.
have -> : Ex (fun o => Y o * Y o) = vm * total (squares w).
  rewrite expect_product // mulr_sumr; apply: eq_bigr => i _.
  by under eq_bigr do rewrite shapes; rewrite sum_at mulrC.
rewrite mulr0 addr0 mulrA; congr (_ + _).
by case: as_published distances; [exact: variance_directed | exact: variance_symmetric].
Qed.

(* ANCHOR: variance_of_curvature *)
Theorem variance_of_curvature as_published Ex d dr vs vm C x R :
  noise_model as_published Ex d dr vs vm -> is_table C ->
  Ex (fun o => (- (form (error_matrix C (d o)) x + 2 / R * dot (dr o) x)) ^+ 2) =
  curvature_variance as_published vs vm (R ^+ 2) (halved C) x.
(* ANCHOR_END: variance_of_curvature *)
Proof.
move=> noise table; have [Ex_linear _ _ _] := noise.
under (expect_same Ex_linear) => o do rewrite sqrrN.
by rewrite (variance_with_shape _ _ _ noise table) /curvature_variance -exprVn; ring_eq.
Qed.

(* ANCHOR: variance_of_eigenvalue *)
Theorem variance_of_eigenvalue as_published Ex d dr vs vm C l v R :
  noise_model as_published Ex d dr vs vm -> is_table C ->
  Ex (fun o => (form (error_matrix C (d o)) v + 2 * l / R * dot (dr o) (squares v)) ^+ 2) =
  eigenvalue_variance as_published vs vm (R ^+ 2) (halved C) l v.
(* ANCHOR_END: variance_of_eigenvalue *)
Proof.
move=> noise table.
by rewrite (variance_with_shape _ _ _ noise table) /eigenvalue_variance -exprVn; ring_eq.
Qed.

(* X is the error of the curvature, and the term that is squared is (19). *)
(* ANCHOR: variance_of_radius *)
Theorem variance_of_radius Ex X R : expectation Ex ->
  Ex (fun o => (- R ^+ 3 / 2 * X o) ^+ 2) = radius_variance (R ^+ 2) (Ex (fun o => X o ^+ 2)).
(* ANCHOR_END: variance_of_radius *)
Proof.
by move=> Ex_linear; rewrite /radius_variance -expectZ //; apply: expect_same => // o; field_eq.
Qed.

(* So the mean squares above are variances. *)
(* ANCHOR: first_order_unbiased *)
Theorem first_order_unbiased Ex d dr C v k (w : vector F n) : expectation Ex ->
  (forall i j, Ex (fun o => d o i j) = 0) -> (forall i, Ex (fun o => dr o i) = 0) ->
  Ex (fun o => form (error_matrix C (d o)) v + k * dot (dr o) w) = 0.
(* ANCHOR_END: first_order_unbiased *)
Proof.
move=> Ex_linear distances shapes; under (expect_same Ex_linear) => o do rewrite form_error dotC.
rewrite expectD // expectZ // !expect_sum // !big1 ?mulr0 ?addr0 // => a _.
  by rewrite expectZ // shapes mulr0.
by rewrite expectZ // distances mulr0.
Qed.

End Moments.
