(* Concrete data for the examples about eigenpairs, elimination and the planner.

     hadamard r   the first r of four orthonormal vectors with entries ±1/2
     wave l       the matrix with those eigenvectors and the eigenvalues l. The half-squares of
                  every disphenoid are of this kind *)

From SphereRadius Require Import Basics Gram Platonic Norms Spectral Remainder Enclosure.
From SphereRadius Require Import Elimination Planner TieRules Samples.

Section Samples.
Variable F : realFieldType.

Definition listed {r} (values : seq F) : vector F r := nth 0 values.
Definition hadamard r (k : 'I_r) : vector F 4 := fun i => listed (nth [::]
  [:: [:: 1; 1; 1; 1]; [:: 1; 1; -1; -1]; [:: 1; -1; 1; -1]; [:: 1; -1; -1; 1]] k) i / 2.
Definition wave l := rebuilt (listed l) (@hadamard 4).

Local Ltac by_entries :=
  rewrite /hadamard /listed /=; field.
Local Ltac by_numbers :=
  rewrite /listed /= ?normrN ?normr0 ?normr1 ?normr_nat ?lexx ?ler01 ?ler1n ?ler_nat.

Lemma waveE l i j : wave l i j = let term k := listed l k * @hadamard 4 k i * hadamard k j in
  term i0 + term i1 + term i2 + term i3.
Proof. by rewrite mxE sum4. Qed.

Lemma wave_sym l : (wave l)^T = wave l.
Proof. by apply/matrixP => i j; rewrite !mxE; apply: eq_bigr => k _; rewrite mulrAC. Qed.

Lemma wave_pairs a b c d : eigenpairs (wave [:: a; b; c; d]) (listed [:: a; b; c; d]) (@hadamard 4).
Proof.
by split=> k i; rewrite /dot /times sum4 ?waveE; move: k i; do 2!apply: case4; by_entries.
Qed.

Lemma wave_plus a b c d a' b' c' d' :
  wave [:: a; b; c; d] + wave [:: a'; b'; c'; d'] = wave [:: a + a'; b + b'; c + c'; d + d'].
Proof. by apply/matrixP => i j; rewrite mxE !waveE /listed /=; ring_eq. Qed.

Lemma wave_level a b c d k i : times (wave [:: a; b; c; d]) (fun=> k) i = a * k.
Proof. by rewrite /times sum4 !waveE; move: i; apply: case4; by_entries. Qed.

Lemma wave_bounded a b c d k : all (fun l => `|l| <= k) [:: a; b; c; d] ->
  bounded (wave [:: a; b; c; d]) k.
Proof.
move=> /[dup] /andP[/(le_trans (normr_ge0 _)) k0 _] /(all_nthP 0) small; split=> // v.
have pairs := wave_pairs a b c d; rewrite !(norm2_coords _ pairs.1) mulr_sumr.
apply: ler_sum => i _; rewrite (coords_times _ _ (wave_sym _) pairs) exprMn ler_wpmul2r ?sqr_ge0 //.
by rewrite -sqr_abs sqr_le // (ger0_norm k0) small /=.
Qed.

(* The rectangle's half-squares have rank 3. Disturbed, they have a fourth eigenvalue to drop. *)
Definition flat := wave [:: 100; - 36; - 64; 0].
Definition disturbance := wave [:: 1; 0; 0; -1].

Lemma rectangle_wave : half_squares (rectangle F) = flat.
Proof.
apply/matrixP => i j; rewrite waveE mxE distance2E /rectangle /vertices /xyz.
by move: i j; do 2!apply: case4; by_entries.
Qed.

Lemma rectangle_pairs :
  eigenpairs (half_squares (rectangle F)) (listed [:: 100; - 36; - 64; 0]) (@hadamard 4).
Proof. by rewrite rectangle_wave; exact: wave_pairs. Qed.

Lemma flat_cut : truncation flat disturbance 1 36 (predC1 i3)
  (listed [:: 101; - 36; - 64; -1]) (@hadamard 4).
Proof.
split; rewrite ?wave_sym //; first by apply: wave_bounded; by_numbers.
- by rewrite wave_plus !addr0 add0r -[100 + 1]mulrSr; exact: wave_pairs.
- by split; [exact: positive | apply: case4; by_numbers].
have -> : flat = \matrix_(i, k) (listed [:: 100; - 36; - 64] k * @hadamard 3 k i)
    *m \matrix_(k, j) @hadamard 3 k j.
  by apply/matrixP => i j; rewrite waveE mxE sum3 !mxE /listed /= !mul0r addr0.
by rewrite cardC1 card_ord mulmx_max_rank.
Qed.

Lemma flat_solved : solves flat (fun=> 1 / 100).
Proof. by move=> i; rewrite wave_level; field. Qed.

Lemma flat_range k : (fun=> k) =1 times flat (fun=> k / 100).
Proof. by move=> i; rewrite wave_level; field. Qed.

(* Its three eigenvectors, proposed with a first eigenvalue that is wrong by 1. *)
Lemma flat_certified :
  certified flat predT (listed [:: 101; - 36; - 64]) (@hadamard 3) 2 32 1 31.
Proof.
split.
- by move=> k j; rewrite /dot sum4; move: k j; do 2!apply: case3; by_entries.
- split; first exact: ler0n.
  have off (k : 'I_3) : norm2 (residual flat (listed [:: 101; - 36; - 64]) (@hadamard 3) k)
      = listed [:: 1] k.
    have pair i := (wave_pairs 100 (- 36) (- 64) 0).2 (widen_ord (leqnSn 3) k) i.
    rewrite norm2E sum4 /residual ![times _ _ _]pair.
    by move: k {pair}; apply: case3; by_entries.
  by rewrite sum3 !off /listed /=; differs_by 0.
- by rewrite (_ : 32 + 2 * 2 = 36); [apply: case3; by_numbers | ring].
- rewrite (_ : _ - _ = wave [:: -1; 0; 0; 0]); first by apply: wave_bounded; by_numbers.
  by apply/matrixP => i j; rewrite !mxE sum3 !sum4 /listed /hadamard /=; field_eq.
by split; [exact: positive | differs_by 0 |].
Qed.

(* The regular tetrahedron, and an error as large as remainder_bound allows. *)
Definition regular := wave [:: 3; -1; -1; -1].
Definition bend := wave [:: 2^-1; 0; 0; - 2^-1].

Lemma regular_inverse : regular *m wave [:: 3^-1; -1; -1; -1] = 1%:M.
Proof.
by apply/matrixP => i j; rewrite mxE sum4 !waveE mxE; move: i j; do 2!apply: case4; by_entries.
Qed.

Lemma regular_invertible : regular \in unitmx.
Proof. by case/mulmx1_unit: regular_inverse. Qed.

Lemma regular_bounded : bounded (invmx regular) 1.
Proof.
rewrite -[invmx _]mulmx1 -regular_inverse mulKmx ?regular_invertible //; apply: wave_bounded.
by rewrite /= normrN normr1 lexx normfV normr_nat invf_le1 ?ler1n ?ltr0n.
Qed.

Lemma bend_bounded : bounded bend 2^-1.
Proof. by apply: wave_bounded; rewrite /= normrN normr0 normfV normr_nat lexx invr_ge0 ler0n. Qed.

Lemma bend_small : 2 * 1 * 2^-1 <= 1 :> F. Proof. by differs_by 0. Qed.

Lemma regular_solved : solves regular (fun=> 1 / 3).
Proof. by move=> i; rewrite wave_level; field. Qed.

Lemma bent_solved : solves (regular + bend) (fun=> 2 / 7).
Proof. by move=> i; rewrite timesD !wave_level; field. Qed.

Lemma bend_frobenius : frobenius2 bend <= 1 ^+ 2.
Proof.
rewrite /frobenius2; under eq_bigr do rewrite sum4 !waveE.
by rewrite sum4 /hadamard /listed /=; differs_by 2^-1.
Qed.

Definition marks : layout F 4 := vertices (box (1 / 3) (2 / 3) (2 / 3)).

Lemma marks_sphere : on_sphere marks (fun=> 0) 1.
Proof. by apply: case4; rewrite distance2E /marks /vertices /xyz /=; field. Qed.

Lemma marks_solid : determinant (scatter (arms marks)) != 0.
Proof.
rewrite (_ : determinant _ = (32 / 27) ^+ 2) ?sqrf_eq0 ?mulf_neq0 ?invr_eq0 ?nonzero //.
have spread j k : scatter (arms marks) j k = (j == k)%:R * listed [:: 4; 16; 16] j / 9.
  rewrite /scatter sum4 /arms /minus !(box_balanced _ _ _).2 /origin /marks /vertices /xyz.
  by move: j k; do 2!apply: case3; by_entries.
by rewrite /determinant /dot sum3 /cofactors /after /= !spread; by_entries.
Qed.

End Samples.

Lemma equilateral (F : rcfType) n : unit_and_table 1 1
  (\matrix_(i, j) (i != j)%:R : 'M[F]_n.+1) (fun i => (i == ord0)%:R).
Proof.
split=> [||i j].
- by rewrite norm2E big_ord_recl big1 => [|i _] /=; rewrite ?expr1n ?expr0n ?addr0.
- by split=> [i j|i]; rewrite !mxE ?eqxx // eq_sym.
by rewrite mxE mul1r; case: (i != j); rewrite ?lexx // expr0n expr1n ler01.
Qed.

(* Elimination has to run, so this sample is in the rationals. *)
Definition rows : seq (seq rat) :=
  [:: [:: 0; 1; 1; 2; 1]; [:: 1; 0; 1; 1; 1]; [:: 1; 1; 0; 1; 1]; [:: 2; 1; 1; 0; 1]].
Definition rows_matrix : 'M[rat]_4 := \matrix_(i, j) entry rows i j.

Lemma rows_hold : holds_system rows rows_matrix.
Proof. by apply: case4; split=> // j; rewrite mxE. Qed.

Lemma rows_eliminated : triangular 4 0 rows 4 = Some (odflt [::] (triangular 4 0 rows 4)).
Proof.
have : isSome (triangular 4 0 rows 4) by vm_compute.
by case: (triangular _ _ _ _).
Qed.
