(* Points on a sphere and their matrix of half-squares: equations (1) to (4).

     point F               three coordinates
     layout F n            n points
     distance2 u v         the squared distance, equation (1)
     on_sphere p c R2      every point lies at squared distance R2 from c
     half_squares p        H, the paper's S_N²
     chords_of p C         C holds the distances between the points
     coordinates p c       the paper's α, measured from c
     moment p c w          Σ w_i (p_i − c)
     balanced p c          the centroid of the points is c *)

From SphereRadius Require Import Basics.

Notation point F := (vector F 3).
Notation layout F n := ('I_n -> point F).

Section Gram.
Context {F : realFieldType} {n : nat}.
Implicit Types (p : layout F n) (c u v : point F) (w : vector F n) (R : F).

(* ANCHOR: geometry *)
Definition distance2 u v := dot (minus u v) (minus u v).
Definition on_sphere p c R2 := forall i, distance2 (p i) c = R2.
Definition half_squares p := \matrix_(i, j) (distance2 (p i) (p j) / 2).
Definition chords_of p (C : 'M[F]_n) := forall i j, C i j ^+ 2 = distance2 (p i) (p j).
Definition coordinates p c := \matrix_(a, i) (p i a - c a).
Definition centroid p : point F := fun a => (\sum_i p i a) / n%:R.
Definition balanced p c := centroid p =1 c.
(* ANCHOR_END: geometry *)

Definition moment p c w : point F := fun a => \sum_i w i * (p i a - c a).

Lemma distance2E u v :
  distance2 u v = (u i0 - v i0) ^+ 2 + (u i1 - v i1) ^+ 2 + (u i2 - v i2) ^+ 2.
Proof. exact: sum3. Qed.

Lemma half_squares_sym p : (half_squares p)^T = half_squares p.
Proof. by apply/matrixP => i j; rewrite !mxE !distance2E; field_eq. Qed.

Lemma half_squares_ge0 p i j : 0 <= half_squares p i j.
Proof. by rewrite mxE divr_ge0 ?dot_ge0 ?ler0n. Qed.

Lemma halved_chords p C : chords_of p C -> halved C = half_squares p.
Proof. by move=> chords; apply/matrixP => i j; rewrite !mxE -chords. Qed.

(* ANCHOR: gram_identity *)
Theorem gram_identity p c R2 : on_sphere p c R2 ->
  forall i j, dot (minus (p i) c) (minus (p j) c) = R2 - half_squares p i j.
(* ANCHOR_END: gram_identity *)
Proof.
move=> sphere i j.
have -> : R2 = (distance2 (p i) c + distance2 (p j) c) / 2 by rewrite !sphere; field_eq.
by rewrite mxE !distance2E /dot sum3 /minus; field_eq.
Qed.

(* ANCHOR: gram_matrix *)
Theorem gram_matrix p c R2 : on_sphere p c R2 ->
  (coordinates p c)^T *m coordinates p c = const_mx R2 - half_squares p.
(* ANCHOR_END: gram_matrix *)
Proof.
move=> sphere; apply/matrixP => i j; have := gram_identity sphere i j.
by rewrite !mxE => <-; apply: eq_bigr => a _; rewrite !mxE.
Qed.

(* ANCHOR: gram_rank *)
Theorem gram_rank (A : 'M[F]_(3, n)) :
  (\rank A^T + \rank A - 3 <= \rank (A^T *m A) <= minn (\rank A^T) (\rank A))%N.
(* ANCHOR_END: gram_rank *)
Proof. by rewrite mxrank_mul_min leq_min mxrankM_maxl mxrankM_maxr. Qed.

Lemma gram_rank_at_most_3 p c R2 : on_sphere p c R2 ->
  (\rank (const_mx R2 - half_squares p)%R <= 3)%N.
Proof. by move/gram_matrix<-; exact: mulmx_max_rank. Qed.

(* ANCHOR: rank_at_most_4 *)
Theorem rank_at_most_4 p c R2 : on_sphere p c R2 -> (\rank (half_squares p) <= 4)%N.
(* ANCHOR_END: rank_at_most_4 *)
Proof.
move=> sphere; rewrite -(subKr (const_mx R2) (half_squares p)).
apply: leq_trans (mxrank_add _ _) (@leq_add _ _ 1 3 _ _).
  have -> : const_mx R2 = (const_mx R2 : 'cV_n) *m (const_mx 1 : 'rV_n).
    by apply/matrixP => i j; rewrite !mxE big_ord1 !mxE mulr1.
  exact: mulmx_max_rank.
by rewrite mxrank_opp (gram_rank_at_most_3 sphere).
Qed.

(* The Gram identity, summed with weights once and twice. All later geometry comes from these. *)

Lemma dot_moment p c w u : dot u (moment p c w) = \sum_i w i * dot u (minus (p i) c).
Proof.
rewrite /dot; under eq_bigr do rewrite mulr_sumr.
rewrite exchange_big; apply: eq_bigr => i _; rewrite mulr_sumr.
by apply: eq_bigr => a _; rewrite mulrCA.
Qed.

Lemma times_half_squares p c R2 w i : on_sphere p c R2 ->
  times (half_squares p) w i = R2 * total w - dot (minus (p i) c) (moment p c w).
Proof.
move=> sphere; rewrite dot_moment mulr_sumr -sumrB; apply: eq_bigr => j _.
by rewrite (gram_identity sphere); ring_eq.
Qed.

Lemma form_half_squares p c R2 w : on_sphere p c R2 ->
  form (half_squares p) w = R2 * total w ^+ 2 - dot (moment p c w) (moment p c w).
Proof.
move=> sphere; rewrite dot_moment expr2 mulrA [X in X - _]mulr_sumr -sumrB.
by apply: eq_bigr => i _; rewrite (times_half_squares _ _ sphere) dotC; ring_eq.
Qed.

Lemma momentE p c w a : moment p c w a = \sum_i w i * p i a - total w * c a.
Proof. by rewrite mulr_suml -sumrB; apply: eq_bigr => i _; rewrite mulrBr. Qed.

Lemma moment_ones p c a : (0 < n)%N -> moment p c ones a = n%:R * (centroid p a - c a).
Proof.
move=> /(@count_neq0 F) n0; rewrite momentE total_ones /centroid.
by under eq_bigr do rewrite mul1r; field_eq.
Qed.

Lemma balancedE p c : balanced p c <-> distance2 (centroid p) c = 0.
Proof.
split=> [same|/dot_eq0 zero a]; last exact/subr0_eq/zero.
by apply/dot_eq0 => a; rewrite /minus same subrr.
Qed.

Lemma sum_half_squares p c R2 : (0 < n)%N -> on_sphere p c R2 ->
  form (half_squares p) ones = n%:R ^+ 2 * (R2 - distance2 (centroid p) c).
Proof.
move=> some sphere; rewrite (form_half_squares _ sphere) total_ones distance2E /dot sum3.
by rewrite !moment_ones //; ring_eq.
Qed.

End Gram.
