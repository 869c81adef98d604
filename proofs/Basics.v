(* The vocabulary of every other file. F is any ordered field.

     vector F n     n numbers, one for each point
     ones           the paper's b
     total x        bᵀx
     dot u v        uᵀv
     minus u v      u − v
     squares x      x∘x, the paper's Y
     times H x      Hx
     form H x       xᵀHx
     solves H x     Hx = b
     eigenpair H l v      Hv = l·v
     pseudo_solves H x    x = H⁺b: the solution that lies in the range of H
     is_table C     C is symmetric, with zeros on its diagonal
     half_square c  c²/2
     halved C       H from a table of chords, equation (8)
     i0, i1, ...    the indices 0, 1, ... of a vector of known length

   A Theorem is a result that the book cites, and a Lemma is a step. *)

From mathcomp Require Export all_ssreflect all_algebra ring.
Export Order.TTheory GRing.Theory Num.Theory.
#[global] Open Scope ring_scope.
#[export] Set Implicit Arguments.
#[export] Unset Strict Implicit.

Notation vector F n := ('I_n -> F).

(* The words in which the tracer writes whatever is not one of the four operations. *)
Notation less a b := (a < b) (only parsing).
Notation at_most a b := (a <= b) (only parsing).
Notation magnitude a := `|a| (only parsing).
Notation sqrt := Num.sqrt (only parsing).

(* ring and field tell apart two copies of a term whose hidden arguments are written differently.
   ring_eq and field_eq first give all the copies one name. *)
Ltac name_an_atom t name :=
  lazymatch t with
  | ?a + ?b => first [name_an_atom a name | name_an_atom b name]
  | ?a * ?b => first [name_an_atom a name | name_an_atom b name]
  | - ?a => name_an_atom a name
  | ?a^-1 => name_an_atom a name
  | ?a ^+ _ => name_an_atom a name
  | ?a *+ _ => name_an_atom a name
  | 0 => fail
  | 1 => fail
  | _ => tryif is_var t then fail else set name := t
  end.
Ltac with_atoms finish :=
  let name := fresh "atom" in
  lazymatch goal with |- ?left = ?right =>
    tryif first [name_an_atom left name | name_an_atom right name]
    then with_atoms finish; subst name else finish idtac
  end.
Ltac ring_eq := with_atoms ltac:(fun _ => ring).
Ltac field_eq := with_atoms ltac:(fun _ => field).

Section Vectors.
Context {F : realFieldType} {n : nat}.
Implicit Types (u v w x : vector F n) (C H : 'M[F]_n).

(* ANCHOR: vocabulary *)
Definition ones : vector F n := fun=> 1.
Definition total x := \sum_i x i.
Definition dot u v := \sum_i u i * v i.
Definition minus u v i := u i - v i.
Definition squares x i := x i ^+ 2.
Definition times H x i := \sum_j H i j * x j.
Definition form H x := dot x (times H x).
Definition solves H x := forall i, times H x i = 1.
Definition pseudo_solves H x := solves H x /\ exists y, x =1 times H y.
Definition eigenpair H (l : F) v := forall i, times H v i = l * v i.
Definition is_table C := (forall i j, C i j = C j i) /\ (forall i, C i i = 0).
Definition half_square (chord : F) := chord ^+ 2 / 2.
Definition halved C := \matrix_(i, j) half_square (C i j).
(* ANCHOR_END: vocabulary *)

Lemma total_const (k : F) : total (fun=> k) = n%:R * k.
Proof. by rewrite /total sumr_const card_ord mulr_natl. Qed.

Lemma total_ones : total ones = n%:R.
Proof. by rewrite total_const mulr1. Qed.

Lemma dotC u v : dot u v = dot v u.
Proof. by apply: eq_bigr => i _; rewrite mulrC. Qed.

Lemma eq_dot u v w : v =1 w -> dot u v = dot u w.
Proof. by move=> same; apply: eq_bigr => i _; rewrite same. Qed.

Lemma dot_const u v k : (forall i, v i = k) -> dot u v = k * total u.
Proof. by move=> vE; rewrite mulr_sumr; apply: eq_bigr => i _; rewrite vE mulrC. Qed.

Lemma dotZ u v w k : (forall i, v i = k * w i) -> dot u v = k * dot u w.
Proof. by move=> vE; rewrite mulr_sumr; apply: eq_bigr => i _; rewrite vE mulrCA. Qed.

Lemma dotBr u v w : dot u (minus v w) = dot u v - dot u w.
Proof. by rewrite -sumrB; apply: eq_bigr => i _; rewrite mulrBr. Qed.

Lemma dotBl u v w : dot (minus v w) u = dot v u - dot w u.
Proof. by rewrite dotC dotBr !(dotC u). Qed.

Lemma dot_ge0 u : 0 <= dot u u.
Proof. by apply: sumr_ge0 => i _; exact: sqr_ge0. Qed.

Lemma dot_eq0 u : dot u u = 0 <-> forall i, u i = 0.
Proof.
split=> [/psumr_eq0P zero i|/dot_const->]; last exact: mul0r.
by apply/eqP; rewrite -sqrf_eq0; apply/eqP/zero => // j _; exact: sqr_ge0.
Qed.

Lemma dot_solves H u x : solves H x -> dot u (times H x) = total u.
Proof. by move/dot_const->; rewrite mul1r. Qed.

Lemma timesB H u v : times H (minus u v) =1 minus (times H u) (times H v).
Proof. by move=> i; exact: (dotBr (H i)). Qed.

Lemma timesD C H x i : times (C + H) x i = times C x i + times H x i.
Proof. by rewrite -big_split; apply: eq_bigr => j _; rewrite mxE mulrDl. Qed.

Lemma timesZ k H x i : times (k *: H) x i = k * times H x i.
Proof. by rewrite mulr_sumr; apply: eq_bigr => j _; rewrite mxE mulrA. Qed.

Lemma timesM C H x i : times (C *m H) x i = times C (times H x) i.
Proof.
rewrite /times; under eq_bigr do rewrite mxE mulr_suml.
rewrite exchange_big; apply: eq_bigr => j _; rewrite mulr_sumr.
by apply: eq_bigr => k _; rewrite mulrA.
Qed.

Lemma times1 x i : times 1%:M x i = x i.
Proof.
rewrite /times (bigD1 i) //= big1 => [|j]; first by rewrite mxE eqxx mul1r addr0.
by rewrite mxE eq_sym => /negPf->; rewrite mul0r.
Qed.

Lemma eq_times H u v : u =1 v -> times H u =1 times H v.
Proof. by move=> same i; exact: (eq_dot (H i)). Qed.

Lemma times_const H k i : times H (fun=> k) i = k * times H ones i.
Proof. by apply: (@dotZ (H i)) => j; rewrite mulr1. Qed.

Lemma dot_timesE H u v : dot u (times H v) = \sum_i \sum_j H i j * (u i * v j).
Proof. by apply: eq_bigr => i _; rewrite mulr_sumr; apply: eq_bigr => j _; rewrite mulrCA. Qed.

Lemma dot_timesC H u v : H^T = H -> dot u (times H v) = dot v (times H u).
Proof.
move=> sym; rewrite !dot_timesE exchange_big; do 2![apply: eq_bigr => ? _].
by rewrite -[in LHS]sym mxE [u _ * _]mulrC.
Qed.

Lemma formD C H x : form (C + H) x = form C x + form H x.
Proof. by rewrite -big_split; apply: eq_bigr => i _; rewrite timesD mulrDr. Qed.

Lemma form_minus H u v : H^T = H ->
  form H (minus u v) = form H u - 2 * dot u (times H v) + form H v.
Proof.
by move=> sym; rewrite /form (eq_dot _ (timesB H u v)) dotBl !dotBr (dot_timesC v u sym); ring_eq.
Qed.

Lemma form_ones H : form H ones = total (times H ones).
Proof. by apply: eq_bigr => i _; rewrite mul1r. Qed.

Lemma solves_inverse H : H \in unitmx -> solves H (times (invmx H) ones).
Proof. by move=> unit i; rewrite -timesM mulmxV // times1. Qed.

Lemma halved_sym C : is_table C -> (halved C)^T = halved C.
Proof. by case=> sym _; apply/matrixP => i j; rewrite !mxE sym. Qed.

Lemma count_neq0 : (0 < n)%N -> n%:R != 0 :> F.
Proof. by rewrite pnatr_eq0 -lt0n. Qed.

End Vectors.

Definition i0 {n} := @Ordinal n.+1 0 isT.
Definition i1 {n} := @Ordinal n.+2 1 isT.
Definition i2 {n} := @Ordinal n.+3 2 isT.
Definition i3 {n} := @Ordinal n.+4 3 isT.
Definition i4 {n} := @Ordinal n.+1.+4 4 isT.
Definition i5 {n} := @Ordinal n.+2.+4 5 isT.
Definition i6 {n} := @Ordinal n.+3.+4 6 isT.

Lemma case3 (P : 'I_3 -> Prop) : P i0 -> P i1 -> P i2 -> forall i, P i.
Proof. by move=> ? ? ? [[|[|[|//]]] lt]; rewrite (bool_irrelevance lt isT). Qed.

Lemma case4 (P : 'I_4 -> Prop) : P i0 -> P i1 -> P i2 -> P i3 -> forall i, P i.
Proof. by move=> ? ? ? ? [[|[|[|[|//]]]] lt]; rewrite (bool_irrelevance lt isT). Qed.

Section SmallSums.
Context {F : realFieldType}.

Local Ltac expand :=
  rewrite !big_ord_recr big_ord0 /= add0r; do ![congr (_ + _)]; apply: congr1; exact: val_inj.

Lemma sum2 (f : vector F 2) : \sum_i f i = f i0 + f i1.
Proof. by expand. Qed.

Lemma sum3 (f : vector F 3) : \sum_i f i = f i0 + f i1 + f i2.
Proof. by expand. Qed.

Lemma sum4 (f : vector F 4) : \sum_i f i = f i0 + f i1 + f i2 + f i3.
Proof. by expand. Qed.

Lemma sum5 (f : vector F 5) : \sum_i f i = f i0 + f i1 + f i2 + f i3 + f i4.
Proof. by expand. Qed.

Lemma sum7 (f : vector F 7) : \sum_i f i = f i0 + f i1 + f i2 + f i3 + f i4 + f i5 + f i6.
Proof. by expand. Qed.

End SmallSums.

(* Rewrites every entry of a small table as one above the diagonal, where the crate stores it. *)
Ltac upper_triangle table :=
  rewrite ?(proj2 table) ?(proj1 table i1 i0) ?(proj1 table i2 i0) ?(proj1 table i2 i1);
  rewrite ?(proj1 table i3 i0) ?(proj1 table i3 i1) ?(proj1 table i3 i2);
  try rewrite !(proj1 table i4).
