(* The planner knows the marks, and gets (37) from them in O(N), with no table and no eigenpairs.
   The marks are on the unit sphere about the origin.

     arms p           the marks, measured from their centroid
     scatter a        Σ a·aᵀ
     unscatter a v    the solution of (scatter a)·u = v, by Cramer's rule *)

From SphereRadius Require Import Basics Gram Variance Norms.

Section Cramer.
Context {F : realFieldType}.
Implicit Types S : 'I_3 -> point F.

Definition after (j : 'I_3) : 'I_3 := nth i0 [:: i1; i2; i0] j.
Definition cofactors S j k := let (j', k') := (after j, after k) in
  S j' k' * S (after j') (after k') - S j' (after k') * S (after j') k'.
Definition determinant S := dot (cofactors S i0) (S i0).

Lemma cramer3 S v : determinant S != 0 ->
  forall k, dot (fun j => dot (cofactors S j) v / determinant S) (S^~ k) = v k.
Proof.
by rewrite /determinant /dot !sum3 => solid; apply: case3; move: solid;
  rewrite !sum3 /cofactors /after /= => solid; field_eq.
Qed.

End Cramer.

Section Planner.
Context {F : realFieldType} {n : nat}.
Implicit Types (p a : layout F n) (c v : point F) (x Y : vector F n).
Local Notation N := (n%:R : F).

(* ANCHOR: planner *)
Definition arms p i := minus (p i) (centroid p).
Definition scatter a j k := \sum_i a i j * a i k.
Definition unscatter a v j := dot (cofactors (scatter a) j) v / determinant (scatter a).
Definition planned_weights c a i := 1 / N - dot (unscatter a c) (a i).
Definition planned_form a Y :=
  total Y * dot Y (fun i => norm2 (a i)) - norm2 (fun k => dot Y (a^~ k)).
Definition planned_variance as_published vs vm a x :=
  (factor as_published * vs * planned_form a (squares x) + 4 * vm * total (squares x)) / 4.
(* ANCHOR_END: planner *)

Lemma planned_formE p Y : planned_form (arms p) Y = form (half_squares p) Y.
Proof.
pose a := arms p; pose half i j := Y i * (Y j * norm2 (a j)) - Y i * Y j * dot (a i) (a j).
have -> : planned_form a Y = \sum_i \sum_j half i j.
  rewrite /planned_form [norm2 (fun _ => _)]sum3 /total /dot !big_distrlr -!big_split -sumrB.
  apply: eq_bigr => i _ /=; rewrite -!big_split -sumrB; apply: eq_bigr => j _ /=.
  by rewrite /half [dot (a i) _]sum3; ring_eq.
apply: (@mulfI _ 2); first by rewrite pnatr_eq0.
rewrite [LHS]mulr_natl mulr2n {2}exchange_big /form dot_timesE.
do 2![rewrite mulr_sumr -big_split; apply: eq_bigr => ? _ /=].
by rewrite /half mxE distance2E /norm2 /dot !sum3 /a /arms /minus; field_eq.
Qed.

(* ANCHOR: planner_variance *)
Theorem planner_variance as_published vs vm p x :
  planned_variance as_published vs vm (arms p) x
    = radius_variance 1 (curvature_variance as_published vs vm 1 (half_squares p) x).
(* ANCHOR_END: planner_variance *)
Proof.
by rewrite /planned_variance planned_formE /radius_variance /curvature_variance; field_eq.
Qed.

(* Weights that vary linearly across the marks, with a chosen sum and a chosen moment. *)
Lemma linear_weights p t v (x := fun i => t / N - dot (unscatter (arms p) v) (arms p i)) :
  (0 < n)%N -> determinant (scatter (arms p)) != 0 ->
  total x = t /\ forall k, moment p (fun=> 0) x k = t * centroid p k - v k.
Proof.
move=> some solid; have N0 := @count_neq0 F _ some.
have centred k : \sum_i arms p i k = 0.
  by rewrite sumrB [X in _ - X]total_const /centroid; field_eq.
have sum : total x = t.
  rewrite /total sumrB [X in X - _]total_const exchange_big big1 /=; first by field_eq.
  by move=> k _; rewrite -mulr_sumr centred mulr0.
split=> // k; transitivity (total x * centroid p k + \sum_i x i * arms p i k).
  by rewrite mulr_suml -big_split; apply: eq_bigr => i _; rewrite /arms /minus /=; ring_eq.
rewrite sum -(cramer3 v solid k); congr (_ + _); under eq_bigr do rewrite mulrBl mulr_suml.
rewrite sumrB -mulr_sumr centred mulr0 sub0r exchange_big; congr (- _); apply: eq_bigr => j _.
by rewrite [scatter _ j k]/scatter mulr_sumr; apply: eq_bigr => i _; rewrite mulrA.
Qed.

(* ANCHOR: planner_weights *)
Theorem planner_weights p :
  (0 < n)%N -> on_sphere p (fun=> 0) 1 -> determinant (scatter (arms p)) != 0 ->
  pseudo_solves (half_squares p) (planned_weights (centroid p) (arms p)).
(* ANCHOR_END: planner_weights *)
Proof.
move=> some sphere solid; split=> [i|].
  have [sum moments] := linear_weights 1 (centroid p) some solid.
  rewrite (times_half_squares _ _ sphere) sum (@dot_const _ _ _ _ 0); first by ring_eq.
  by move=> k; rewrite moments mul1r subrr.
pose tilt := unscatter (arms p) (centroid p); pose t := 1 / N + dot tilt (centroid p).
have [] := linear_weights t (fun k => t * centroid p k - tilt k) some solid.
set y := fun i => _ - _ => sum moments; exists y => i.
rewrite (times_half_squares _ _ sphere) sum [dot _ (moment _ _ _)]sum3 !moments.
rewrite /planned_weights -/tilt /t /dot !sum3 /arms /minus.
by ring_eq.
Qed.

End Planner.
