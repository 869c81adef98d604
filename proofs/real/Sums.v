(* The vocabulary of the files about the real numbers. It repeats a little of Basics.v, because R
   is not one of MathComp's ordered fields without the axiom of choice.

     vector, matrix    functions of indices, of which only those below n count
     sum n f           f 0 + ... + f (n − 1)
     pair_sum n f      the sum of f i j over i < j < n *)

From Coq Require Export Reals Lra Lia ssreflect ssrbool.
From Coquelicot Require Export Coquelicot.
From mathcomp Require Export seq.
#[global] Open Scope R_scope.
#[export] Set Bullet Behavior "None".
#[export] Unset SsrOldRewriteGoalsOrder.

Notation vector := (nat -> R).
Notation matrix := (nat -> nat -> R).

(* The tracer's words. *)
Notation i0 := 0%nat (only parsing).
Notation i1 := 1%nat (only parsing).
Notation i2 := 2%nat (only parsing).
Notation i3 := 3%nat (only parsing).
Notation i4 := 4%nat (only parsing).
Notation i5 := 5%nat (only parsing).
Notation i6 := 6%nat (only parsing).
Notation equal := Req_EM_T (only parsing).
Notation less := Rlt_dec (only parsing).
Notation at_most := Rle_dec (only parsing).
Notation magnitude := Rabs (only parsing).

(* ANCHOR: real_vocabulary *)
Fixpoint sum n (f : vector) := if n is S m then sum m f + f m else 0.
Definition double_sum n (f : matrix) := sum n (fun i => sum n (f i)).
Definition pair_sum n (f : matrix) := sum n (fun j => sum j (fun i => f i j)).
Definition dot n (u v : vector) := sum n (fun i => u i * v i).
Definition minus (u v : vector) i := u i - v i.
Definition form n (A : matrix) (y : vector) := double_sum n (fun i j => A i j * y i * y j).
Definition solves n (A : matrix) y := forall i, (i < n)%nat -> dot n (A i) y = 1.
(* ANCHOR_END: real_vocabulary *)
Definition is_table n (L : matrix) :=
  forall i j, (i < n)%nat -> (j < n)%nat -> L i j = L j i /\ L i i = 0.

(* Proves a claim about every index below a known bound, one index at a time. *)
Ltac each_index i :=
  do 7 (try (destruct i as [|i]; [|try (exfalso; lia)])).

Lemma eq_sum n f g : (forall i, (i < n)%nat -> f i = g i) -> sum n f = sum n g.
Proof. by elim: n => //= n rest same; rewrite rest ?same; auto. Qed.

Lemma sum_plus n f g : sum n f + sum n g = sum n (fun i => f i + g i).
Proof. by elim: n => /= [|n <-]; ring. Qed.

Lemma sum_scale n k f : k * sum n f = sum n (fun i => k * f i).
Proof. by elim: n => /= [|n <-]; ring. Qed.

Lemma sum_zero n f : (forall i, (i < n)%nat -> f i = 0) -> sum n f = 0.
Proof. by elim: n => //= n rest zero; rewrite rest ?zero; auto; ring. Qed.

Lemma sum_single n f k : (k < n)%nat -> (forall i, (i < n)%nat -> i <> k -> f i = 0) ->
  sum n f = f k.
Proof.
elim: n => [|n rest] inside zero /=; first lia.
case: (Nat.eq_dec k n) => [same|other]; last by rewrite (zero n) ?rest; auto; try lia; ring.
by rewrite same sum_zero => [i ?|]; [apply: zero; lia | ring].
Qed.

Lemma sum_swap n m (f : matrix) :
  sum n (fun i => sum m (f i)) = sum m (fun j => sum n (fun i => f i j)).
Proof. by elim: n => /= [|n ->]; [rewrite sum_zero | rewrite sum_plus]. Qed.

Lemma abs_sum n f g : (forall i, (i < n)%nat -> Rabs (f i) <= g i) -> Rabs (sum n f) <= sum n g.
Proof.
elim: n => /= [|n rest] small; first by rewrite Rabs_R0; lra.
by apply: Rle_trans (Rabs_triang _ _) _; apply: Rplus_le_compat; auto.
Qed.

Lemma eq_double_sum n f g : (forall i j, (i < n)%nat -> (j < n)%nat -> f i j = g i j) ->
  double_sum n f = double_sum n g.
Proof. by move=> same; do 2!apply: eq_sum => ? ?; exact: same. Qed.

Lemma double_sum_plus n f g :
  double_sum n f + double_sum n g = double_sum n (fun i j => f i j + g i j).
Proof. by rewrite sum_plus; apply: eq_sum => i _; exact: sum_plus. Qed.

Lemma double_sum_scale n k f : k * double_sum n f = double_sum n (fun i j => k * f i j).
Proof. by rewrite sum_scale; apply: eq_sum => i _; exact: sum_scale. Qed.

Lemma eq_pair_sum n f g : (forall i j, (i < j < n)%nat -> f i j = g i j) ->
  pair_sum n f = pair_sum n g.
Proof. by move=> same; do 2!apply: eq_sum => ? ?; exact: same. Qed.

Lemma pair_sum_plus n f g : pair_sum n f + pair_sum n g = pair_sum n (fun i j => f i j + g i j).
Proof. by rewrite sum_plus; apply: eq_sum => i _; exact: sum_plus. Qed.

Lemma pair_sum_scale n k f : k * pair_sum n f = pair_sum n (fun i j => k * f i j).
Proof. by rewrite sum_scale; apply: eq_sum => i _; exact: sum_scale. Qed.

Lemma by_pairs n f : (forall i, (i < n)%nat -> f i i = 0) ->
  double_sum n f = pair_sum n (fun i j => f i j + f j i).
Proof.
rewrite /double_sum /pair_sum; elim: n => //= n rest hollow.
by rewrite -!sum_plus rest ?hollow; auto; change (fun i => f n i) with (f n); ring.
Qed.

Lemma dot_solves n A u y : solves n A y -> double_sum n (fun i j => A i j * u i * y j) = sum n u.
Proof.
move=> solution; apply: eq_sum => i /solution row; rewrite -[RHS]Rmult_1_r -row sum_scale.
by apply: eq_sum => j _; ring.
Qed.

Lemma transposed n f : double_sum n f = double_sum n (fun i j => f j i).
Proof. exact: sum_swap. Qed.
