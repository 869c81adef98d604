(* The balanced layouts of four points are the disphenoids, the tetrahedra whose opposite edges are
   equal: equations (25) and (45) to (48).

     disphenoid a b l    the table of chords (25); halved, it is (45)
     lambda1 .. lambda4  the eigenvalues (46) *)

From SphereRadius Require Import Basics Gram Exact Optimum FourPoints.

Section Disphenoid.
Context {F : realFieldType}.
Implicit Types (p : layout F 4) (c : point F) (a b l t R : F).

(* ANCHOR: disphenoid *)
Definition opposite_edges_equal p :=
  let edge i j := distance2 (p i) (p j) in
  [/\ edge i0 i1 = edge i2 i3, edge i0 i2 = edge i1 i3 & edge i0 i3 = edge i1 i2].
Definition disphenoid a b l : 'M[F]_4 := \matrix_(i, j)
  (nth [::] [:: [:: 0; a; b; l]; [:: a; 0; l; b]; [:: b; l; 0; a]; [:: l; b; a; 0]] i)`_j.
Definition lambda1 a b l := (- a ^+ 2 - b ^+ 2 + l ^+ 2) / 2.
Definition lambda2 a b l := (- a ^+ 2 + b ^+ 2 - l ^+ 2) / 2.
Definition lambda3 a b l := (a ^+ 2 - b ^+ 2 - l ^+ 2) / 2.
Definition lambda4 a b l := (a ^+ 2 + b ^+ 2 + l ^+ 2) / 2.
(* ANCHOR_END: disphenoid *)

Lemma disphenoid_table a b l : is_table (disphenoid a b l).
Proof. by split; do ![apply: case4]; rewrite !mxE. Qed.

Lemma row_sums p :
  let edge i j := distance2 (p i) (p j) in let row := times (half_squares p) ones in
  [/\ row i0 = (edge i0 i1 + edge i0 i2 + edge i0 i3) / 2,
      row i1 = (edge i0 i1 + edge i1 i2 + edge i1 i3) / 2,
      row i2 = (edge i0 i2 + edge i1 i2 + edge i2 i3) / 2
    & row i3 = (edge i0 i3 + edge i1 i3 + edge i2 i3) / 2].
Proof. by split; rewrite /times /ones sum4 !mxE !distance2E; field_eq. Qed.

Lemma equal_row_sums n (p : layout F n) c R2 t : on_sphere p c R2 -> in_affine_hull p c ->
  (forall i, times (half_squares p) ones i = t) -> t = n%:R * R2.
Proof.
move=> sphere /(hull_weights sphere)[w unit level] rows.
have := dot_timesC w ones (half_squares_sym p).
by rewrite (dot_const _ rows) (dot_const _ level) unit total_ones mulr1 mulrC.
Qed.

(* Equal opposite edges are not enough: a rectangle on a small circle has them, and is not
   balanced. *)
(* ANCHOR: balanced_four_points *)
Theorem balanced_four_points p c R2 : on_sphere p c R2 ->
  balanced p c <-> opposite_edges_equal p /\ in_affine_hull p c.
(* ANCHOR_END: balanced_four_points *)
Proof.
move=> sphere; have [row0 row1 row2 row3] := row_sums p.
have eigen := balanced_eigenvector (isT : 0 < 4)%N sphere.
split=> [centre|[[first second third] hull]]; last first.
  have rows : forall i, times (half_squares p) ones i = times (half_squares p) ones i0.
    by apply: case4; rewrite ?row0 ?row1 ?row2 ?row3 ?first ?second ?third //; field_eq.
  by apply/eigen => i; rewrite rows (equal_row_sums sphere hull rows) [RHS]mulr1.
split; last exact: balanced_hull.
pose row := times (half_squares p) ones.
have cancel i j k m : 0 = row i + row j - row k - row m.
  by rewrite /row !(eigen.1 centre) /ones; ring_eq.
split; apply: subr0_eq;
  [rewrite (cancel i0 i1 i2 i3) | rewrite (cancel i0 i2 i1 i3) | rewrite (cancel i0 i3 i1 i2)];
  by rewrite /row row0 row1 row2 row3; field_eq.
Qed.

(* ANCHOR: disphenoid_eigenvalues *)
Theorem disphenoid_eigenvalues a b l t :
  \det (t%:M - halved (disphenoid a b l)) =
  (t - lambda1 a b l) * (t - lambda2 a b l) * (t - lambda3 a b l) * (t - lambda4 a b l).
(* ANCHOR_END: disphenoid_eigenvalues *)
Proof.
rewrite (det4E (fun i j => erefl)) /det4 !mxE /=.
by rewrite /half_square /lambda1 /lambda2 /lambda3 /lambda4; field_eq.
Qed.

(* ANCHOR: disphenoid_radius *)
Theorem disphenoid_radius p c R2 a b l :
  on_sphere p c R2 -> in_affine_hull p c -> chords_of p (disphenoid a b l) ->
  R2 = (a ^+ 2 + b ^+ 2 + l ^+ 2) / 8.
(* ANCHOR_END: disphenoid_radius *)
Proof.
move=> sphere hull /halved_chords chords.
suff /(equal_row_sums sphere hull) : forall i, times (half_squares p) ones i = lambda4 a b l.
  move=> rows; transitivity (lambda4 a b l / 4); first by rewrite rows; field_eq.
  by rewrite /lambda4; field_eq.
by rewrite -chords /times /ones /lambda4; apply: case4; rewrite sum4 !mxE /half_square /=; field_eq.
Qed.

(* ANCHOR: disphenoid_flat *)
Theorem disphenoid_flat a b l R : 0 <= l -> 0 <= R -> R ^+ 2 = (a ^+ 2 + b ^+ 2 + l ^+ 2) / 8 ->
  (lambda1 a b l == 0) = (l ^+ 2 == a ^+ 2 + b ^+ 2) /\ (lambda1 a b l == 0) = (l == 2 * R).
(* ANCHOR_END: disphenoid_flat *)
Proof.
move=> l0 R0 radius; split.
  by rewrite mulf_eq0 invr_eq0 pnatr_eq0 orbF -opprD addrC subr_eq0.
rewrite -(@eqr_expn2 _ 2 l) ?mulr_ge0 ?ler0n // -[RHS]subr_eq0 exprMn radius.
by congr (_ == 0); rewrite /lambda1; field_eq.
Qed.

End Disphenoid.
