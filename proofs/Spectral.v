(* Equation (30) as the estimator computes it, from eigenpairs.

     l, q                 eigenvalues, and their eigenvectors
     kept                 the pairs that the pseudo-inverse includes
     coords q v           the inner products of v with the vectors q
     combine q c          Σ c_k q_k
     outside q v          the part of v at right angles to every q
     eigenpairs H l q     orthonormal eigenpairs of H; n of them are an eigenbasis

   Every real symmetric matrix has an eigenbasis. The theorems hold for any that they are given. *)

From SphereRadius Require Import Basics Gram Exact Norms.

Section Families.
Context {F : realFieldType} {n r : nat}.
Implicit Types (q : 'I_r -> vector F n) (l c : vector F r) (u v : vector F n) (H : 'M[F]_n).
Implicit Types kept : pred 'I_r.

(* ANCHOR: spectral *)
Definition orthonormal q := forall k j, dot (q k) (q j) = (k == j)%:R.
Definition eigenpairs H l q := orthonormal q /\ forall k, eigenpair H (l k) (q k).
Definition coords q v k := dot (q k) v.
Definition combine q c i := \sum_k c k * q k i.
Definition inverted kept l k := if kept k then (l k)^-1 else 0.
Definition spectral_weights kept l q := combine q (fun k => inverted kept l k * total (q k)).
Definition spectral_curvature kept l q := \sum_k inverted kept l k * total (q k) ^+ 2.
(* ANCHOR_END: spectral *)

Definition outside q v := minus v (combine q (coords q v)).

Lemma dot_combine q c v : dot v (combine q c) = dot c (coords q v).
Proof.
rewrite /dot; under eq_bigr do rewrite mulr_sumr.
rewrite exchange_big; apply: eq_bigr => k _; rewrite mulr_sumr.
by apply: eq_bigr => i _; ring_eq.
Qed.

Lemma times_combine H q c i : times H (combine q c) i = combine (fun k => times H (q k)) c i.
Proof. by rewrite [LHS](dot_combine q c (H i)); apply: eq_bigr => k _; rewrite /coords dotC. Qed.

Lemma coords_combine q c : orthonormal q -> coords q (combine q c) =1 c.
Proof.
move=> unit k; rewrite /coords dot_combine /dot (bigD1 k) //= big1 => [|j other].
  by rewrite /coords unit eqxx mulr1 addr0.
by rewrite /coords unit (negPf other) mulr0.
Qed.

Lemma norm2_combine q c : orthonormal q -> norm2 (combine q c) = norm2 c.
Proof. by move=> unit; rewrite /norm2 dot_combine (eq_dot _ (coords_combine c unit)). Qed.

Lemma coords_outside q v k : orthonormal q -> coords q (outside q v) k = 0.
Proof. by move=> unit; rewrite /coords dotBr [X in _ - X]coords_combine // subrr. Qed.

Lemma dot_split q u v : dot u v = dot (coords q u) (coords q v) + dot (outside q u) v.
Proof. by rewrite dotBl (dotC (combine _ _)) dot_combine addrC subrK. Qed.

Lemma dot_outside q v : orthonormal q -> dot (outside q v) v = norm2 (outside q v).
Proof.
move=> unit; rewrite /norm2 [RHS]dotBr dot_combine.
by rewrite (dot_const _ (fun k => coords_outside v k unit)) mul0r subr0.
Qed.

Lemma pythagoras q v : orthonormal q -> norm2 v = norm2 (coords q v) + norm2 (outside q v).
Proof. by move=> unit; rewrite -dot_outside //; exact: dot_split. Qed.

Lemma coords_times H l q v k : H^T = H -> eigenpairs H l q ->
  coords q (times H v) k = l k * coords q v k.
Proof. by move=> sym [_ pairs]; rewrite /coords dot_timesC // (dotZ _ (pairs k)) dotC. Qed.

Lemma coords_solves H q x k : solves H x -> coords q (times H x) k = total (q k).
Proof. exact: dot_solves. Qed.

(* The second equation is what curvature_error asks of the estimator. *)
(* ANCHOR: spectral_solution *)
Theorem spectral_solution H kept l q : H^T = H -> eigenpairs H l q ->
  let x := spectral_weights kept l q in
  total x = spectral_curvature kept l q /\ form H x = total x.
(* ANCHOR_END: spectral_solution *)
Proof.
move=> sym pairs x; have sum : total x = spectral_curvature kept l q.
  rewrite total_dot dotC dot_combine; apply: eq_bigr => k _.
  by rewrite /coords -total_dot; ring_eq.
split=> //; rewrite sum /form dotC dot_combine; apply: eq_bigr => k _.
rewrite (coords_times _ _ sym pairs) (coords_combine _ pairs.1) /inverted.
case: ifP => _; last by ring_eq.
by have [->|l0] := eqVneq (l k) 0; [rewrite invr0; ring_eq | field_eq].
Qed.

End Families.

Section Bases.
Context {F : realFieldType} {n : nat}.
Implicit Types (q : 'I_n -> vector F n) (l u v : vector F n) (p : layout F n).

Lemma expansion q v : orthonormal q -> combine q (coords q v) =1 v.
Proof.
move=> unit i; pose Q := \matrix_(k, j) q k j.
have /mulmx1C complete : Q *m Q^T = 1%:M.
  by apply/matrixP => k j; rewrite !mxE -unit; apply: eq_bigr => a _; rewrite !mxE.
rewrite -[RHS]times1 -complete timesM; apply: eq_bigr => k _; rewrite !mxE mulrC.
by congr (_ * _); apply: eq_bigr => j _; rewrite mxE.
Qed.

Lemma parseval q u v : orthonormal q -> dot u v = dot (coords q u) (coords q v).
Proof. by move=> unit; rewrite -(eq_dot _ (expansion v unit)) dot_combine dotC. Qed.

Lemma norm2_coords q v : orthonormal q -> norm2 v = \sum_k coords q v k ^+ 2.
Proof. exact: parseval. Qed.

(* ANCHOR: radius_from_eigenpairs *)
Theorem radius_from_eigenpairs p c R2 l q :
  on_sphere p c R2 -> in_affine_hull p c -> R2 != 0 -> eigenpairs (half_squares p) l q ->
  R2 * spectral_curvature (fun k => l k != 0) l q = 1.
(* ANCHOR_END: radius_from_eigenpairs *)
Proof.
move=> sphere hull R0 pairs; have [x solution] := solution_exists sphere hull R0.
rewrite -(radius_exact sphere hull solution) -(dot_solves x solution) (parseval _ _ pairs.1).
congr (_ * _); apply: eq_bigr => k _; rewrite -(coords_solves q k solution) /inverted.
rewrite (coords_times _ _ (half_squares_sym p) pairs).
by case: eqVneq => [->|l0] /=; field_eq.
Qed.

End Bases.
