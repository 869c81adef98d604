(* The paper's route to the radius of four points, by determinants: equations (5) to (9).

     with_ones k A    A with its column k replaced by ones
     cramer A k       the determinant of that matrix
     volume6 p        six times the signed volume of the tetrahedron *)

From SphereRadius Require Import Basics Gram.

Section Determinants.
Context {F : realFieldType}.

Fixpoint by_cofactors n (f : nat -> nat -> F) : F :=
  if n is m.+1 then
    let term j := f 0%N j * ((-1) ^+ j * by_cofactors m (fun a b => f a.+1 (bump j b))) in
    foldr (fun j rest => term j + rest) 0 (iota 0 n)
  else 1.

Lemma det_by_cofactors n (A : 'M[F]_n) (f : nat -> nat -> F) :
  (forall i j, A i j = f i j) -> \det A = by_cofactors n f.
Proof.
elim: n A f => [|n smaller] A f entries; first exact: det_mx00.
rewrite (expand_det_row _ ord0).
under eq_bigr => j _.
  rewrite entries /cofactor (smaller _ (fun a b => f a.+1 (bump j b))) => [|a b]; first over.
  by rewrite !mxE entries.
rewrite -(big_mkord xpredT
  (fun j => f 0%N j * ((-1) ^+ j * by_cofactors n (fun a b => f a.+1 (bump j b))))).
by rewrite unlock.
Qed.

Definition det4 (A : 'I_4 -> 'I_4 -> F) :=
  let top j k := A i0 j * A i1 k - A i0 k * A i1 j in
  let bottom j k := A i2 j * A i3 k - A i2 k * A i3 j in
  top i0 i1 * bottom i2 i3 - top i0 i2 * bottom i1 i3 + top i0 i3 * bottom i1 i2
  + top i1 i2 * bottom i0 i3 - top i1 i3 * bottom i0 i2 + top i2 i3 * bottom i0 i1.

Lemma det4E (A : 'M[F]_4) g : A =2 g -> \det A = det4 g.
Proof.
move=> entries; have [f numbered] : exists f : nat -> nat -> F, forall i j, g i j = f i j.
  by exists (fun a b => g (inord a) (inord b)) => i j; rewrite !inord_val.
rewrite (@det_by_cofactors _ _ f) => [|i j]; last by rewrite entries.
rewrite /det4 !numbered /=.
by cbv [bump leq subn subn_rec addn addn_rec]; rewrite /=; ring_eq.
Qed.

End Determinants.

Ltac write_determinants :=
  cbv beta zeta delta [det4];
  repeat match goal with |- context [eqn ?j ?k] =>
    let same := eval compute in (eqn j k) in change (eqn j k) with same
  end;
  cbv iota.

Section FourPoints.
Context {F : realFieldType}.
Implicit Types (A H Q : 'M[F]_4) (p : layout F 4) (c : point F) (R : F).

Definition with_ones (k : 'I_4) A := \matrix_(i, j) if j == k then 1 else A i j.
Definition cramer A k := \det (with_ones k A).
(* ANCHOR: volume6 *)
Definition volume6 p :=
  let edge i a := p i a - p i0 a in
  let cross a b := edge i2 a * edge i3 b - edge i2 b * edge i3 a in
  edge i1 i0 * cross i1 i2 + edge i1 i1 * cross i2 i0 + edge i1 i2 * cross i0 i1.
(* ANCHOR_END: volume6 *)

Lemma total_cramer A (g : 'I_4 -> 'I_4 -> F) : A =2 g -> total (cramer A) =
  let column k := det4 (fun i (j : 'I_4) => if eqn j k then 1 else g i j) in
  column 0%N + column 1%N + column 2%N + column 3%N.
Proof.
move=> entries; rewrite /total sum4; cbv zeta.
by congr (_ + _ + _ + _); apply: det4E => i j; rewrite mxE entries.
Qed.

Lemma cramerE A k : cramer A k = \sum_i cofactor A i k.
Proof.
rewrite /cramer (expand_det_col _ k); apply: eq_bigr => i _; rewrite mxE eqxx mul1r.
by congr (_ * \det _); apply/matrixP => a b; rewrite !mxE eq_sym (negPf (neq_lift _ _)).
Qed.

Lemma inverse_ones H : H \in unitmx -> forall k, times (invmx H) ones k = cramer H k / \det H.
Proof.
move=> unit k; rewrite cramerE /invmx unit timesZ mulrC; congr (_ / _).
by apply: eq_bigr => i _; rewrite mxE mulr1.
Qed.

Lemma form_inverse H : H \in unitmx -> form (invmx H) ones = total (cramer H) / \det H.
Proof. by move=> unit; rewrite form_ones mulr_suml; apply: eq_bigr => k _; exact: inverse_ones. Qed.

(* ANCHOR: gram_determinant *)
Theorem gram_determinant p c R2 : on_sphere p c R2 -> \det (const_mx R2 - half_squares p) = 0.
(* ANCHOR_END: gram_determinant *)
Proof.
move/gram_rank_at_most_3; apply: contraTeq; rewrite -unitfE -unitmxE.
by move/mxrank_unit->.
Qed.

(* Q holds the squared distances. With (5), the left side is 0, which is (6). *)
(* ANCHOR: determinant_expansion *)
Theorem determinant_expansion Q R2 :
  16 * \det (const_mx R2 - 2^-1 *: Q) = \det Q - 2 * R2 * \sum_k \det (with_ones k Q).
(* ANCHOR_END: determinant_expansion *)
Proof.
have [q entries] : exists q, Q =2 q by exists Q.
rewrite [\sum_k _](total_cramer entries) (det4E entries).
rewrite (@det4E _ _ (fun i j => R2 - 2^-1 * q i j)) => [|i j]; last by rewrite !mxE entries.
by write_determinants; field_eq.
Qed.

(* ANCHOR: cramer_solves *)
Theorem cramer_solves H : H \in unitmx -> solves H (fun k => \det (with_ones k H) / \det H).
(* ANCHOR_END: cramer_solves *)
Proof. by move=> unit i; rewrite -(eq_times _ (inverse_ones unit)) solves_inverse. Qed.

(* Equation (6), for the half-squares. *)
Lemma det_on_sphere p c R2 : on_sphere p c R2 ->
  \det (half_squares p) = R2 * total (cramer (half_squares p)).
Proof.
move/gram_determinant; move: (half_squares p) => H singular.
have [h entries] : exists h, H =2 h by exists H.
apply: subr0_eq; rewrite -[RHS]singular (total_cramer entries) (det4E entries).
rewrite (@det4E _ _ (fun i j => R2 - h i j)) => [|i j]; last by rewrite !mxE entries.
by write_determinants; ring_eq.
Qed.

(* ANCHOR: radius_four_points *)
Theorem radius_four_points p c R2 : on_sphere p c R2 -> half_squares p \in unitmx ->
  R2 * form (invmx (half_squares p)) ones = 1.
(* ANCHOR_END: radius_four_points *)
Proof.
move=> sphere unit; rewrite form_inverse // mulrA -(det_on_sphere sphere).
exact: mulrV.
Qed.

Lemma cramer_volume p : total (cramer (half_squares p)) = - volume6 p ^+ 2.
Proof.
pose h i j := let step a := (p i a - p j a) ^+ 2 in (step i0 + step i1 + step i2) / 2.
rewrite (@total_cramer _ h) => [|i j]; last by rewrite mxE distance2E.
by write_determinants; cbv beta zeta delta [h volume6]; field_eq.
Qed.

(* So on a sphere of positive radius, (9) fails only for four points in one plane. *)
(* ANCHOR: determinant_volume *)
Theorem determinant_volume p c R2 : on_sphere p c R2 ->
  \det (half_squares p) = - R2 * volume6 p ^+ 2.
(* ANCHOR_END: determinant_volume *)
Proof. by move/det_on_sphere->; rewrite cramer_volume mulrN mulNr. Qed.

End FourPoints.
