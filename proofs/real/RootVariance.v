(* The variance of a root's first-order error is E3's formula. As in Variance.v, only the second
   moments of the noise are used.

     d o i j, dr o i    at outcome o, the error of an arc and a point's radial deviation *)

From SphereRadius Require Import Sums Sphere Root.

Section Moments.
Context {Outcome : Type} (Ex : (Outcome -> R) -> R).

Definition expectation := (forall X Y, (forall o, X o = Y o) -> Ex X = Ex Y) /\
  forall k X Y, Ex (fun o => k * X o + Y o) = k * Ex X + Ex Y.
Definition moment X Y := Ex (fun o => X o * Y o).
Definition arc_noise n (d : Outcome -> matrix) (dr : Outcome -> vector) vs vm :=
  (forall i j k m, (i < j < n)%nat -> (k < m < n)%nat ->
    moment (fun o => d o i j) (fun o => d o k m)
    = if Nat.eq_dec i k then if Nat.eq_dec j m then vs else 0 else 0) /\
  (forall i k, (i < n)%nat -> (k < n)%nat ->
    moment (fun o => dr o i) (fun o => dr o k) = if Nat.eq_dec i k then vm else 0) /\
  forall i j k, (i < j < n)%nat -> (k < n)%nat -> moment (fun o => d o i j) (fun o => dr o k) = 0.

Section Linear.
Hypothesis linear : expectation.

Lemma momentC X Y : moment X Y = moment Y X.
Proof. by apply: (proj1 linear) => o; ring. Qed.

Lemma moment_plus X Y Z : moment (fun o => X o + Y o) Z = moment X Z + moment Y Z.
Proof. by rewrite -[moment X Z]Rmult_1_l -(proj2 linear); apply: (proj1 linear) => o; ring. Qed.

Lemma moment_zero Z : moment (fun _ => 0) Z = 0.
Proof.
have := proj2 linear (-1) Z Z; rewrite (proj1 linear _ (fun o => 0 * Z o)) /moment => [o|]; lra.
Qed.

Lemma moment_scale k X Z : moment (fun o => k * X o) Z = k * moment X Z.
Proof.
rewrite -[RHS]Rplus_0_r -(moment_zero Z) -(proj2 linear).
by apply: (proj1 linear) => o; ring.
Qed.

Lemma moment_sum n (X : Outcome -> vector) Z :
  moment (fun o => sum n (X o)) Z = sum n (fun i => moment (fun o => X o i) Z).
Proof. by elim: n => /= [|n <-]; [exact: moment_zero | exact: moment_plus]. Qed.

Lemma moment_dot n s (X : Outcome -> vector) Z :
  moment (fun o => dot n s (X o)) Z = dot n s (fun i => moment Z (fun o => X o i)).
Proof. by rewrite moment_sum; apply: eq_sum => i _; rewrite moment_scale momentC. Qed.

Lemma moment_pairs n (g : matrix) (X : Outcome -> matrix) Z :
  moment (fun o => pair_sum n (fun i j => g i j * X o i j)) Z
  = pair_sum n (fun i j => g i j * moment Z (fun o => X o i j)).
Proof. by rewrite moment_sum; apply: eq_sum => j _; exact: moment_dot. Qed.

End Linear.

(* A point that stands off the sphere stretches its arcs as (34) has it stretch its chords. *)
(* ANCHOR: root_variance *)
Theorem root_variance n L r y d dr vs vm : expectation -> arc_noise n d dr vs vm -> is_table n L ->
  let error o i j := d o i j + L i j * (dr o i + dr o j) / (2 * r) in
  Ex (fun o => pair_sum n (fun i j => response n L r y i j * error o i j) ^ 2)
    = arc_variance n L r y vs vm.
(* ANCHOR_END: root_variance *)
Proof.
move=> linear [arcs [shapes mixed]] table error; rewrite /arc_variance; set g := response n L r y.
pose s i := sum n (fun j => g i j * L i j / (2 * r)).
pose P o := pair_sum n (fun i j => g i j * d o i j); pose Q o := dot n s (dr o).
rewrite (proj1 linear _ (fun o => (P o + Q o) * (P o + Q o))) => [o|].
  suff -> : pair_sum n (fun i j => g i j * error o i j) = P o + Q o by ring.
  rewrite (_ : Q o = double_sum n (fun i j => dr o i * (g i j * L i j / (2 * r)))).
    by apply: eq_sum => i _; rewrite -sum_scale Rmult_comm.
  rewrite by_pairs => [i i_n|]; first by rewrite (proj2 (table i i i_n i_n)) /Rdiv; ring.
  rewrite pair_sum_plus; apply: eq_pair_sum => i j range; rewrite /error /g /response.
  by case: (table j i); try lia; move=> -> _; rewrite /Rdiv; ring.
rewrite -/(moment _ _) moment_plus // !(momentC linear _ (fun o => P o + Q o)) !moment_plus //.
rewrite (momentC linear Q P); have -> : moment P Q = 0.
  rewrite moment_pairs //; apply: sum_zero => j jn; apply: sum_zero => i ij.
  by rewrite moment_dot // /dot sum_zero => [k kn|]; rewrite ?mixed //; ring.
rewrite Rplus_0_r Rplus_0_l; congr (_ + _).
  rewrite moment_pairs // pair_sum_scale; apply: eq_pair_sum => i j [ij jn].
  rewrite moment_pairs // /pair_sum (sum_single _ _ j) // => [m mn other|].
    apply: sum_zero => k km; rewrite arcs //.
    by do 2?case: Nat.eq_dec => ? /=; try lia; ring.
  rewrite (sum_single _ _ i) // => [k kj other|]; rewrite arcs //;
    by do 2?case: Nat.eq_dec => ? /=; try lia; ring.
rewrite moment_dot // sum_scale; apply: eq_sum => i i_n; rewrite -/(s i).
rewrite moment_dot // /dot (sum_single _ _ i) // => [k kn other|]; rewrite shapes //;
  by case: Nat.eq_dec => ? /=; try lia; ring.
Qed.

End Moments.
