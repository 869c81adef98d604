(* Gaussian elimination with row pivoting, which is how (10) is computed, solves Hx = b.

     rows, A          a system of n rows, with its right side in column n; A is its entries
     clear_column     one step: bring up the largest pivot, and clear the entries below it
     triangular       the first k steps
     substitute       back substitution *)

From SphereRadius Require Import Basics.

Section Elimination.
Context {F : realFieldType} (n : nat).
Implicit Types (A : nat -> nat -> F) (rows : seq (seq F)) (floor : F) (x : seq F) (i j k : nat).

Definition entry rows i j := (nth [::] rows i)`_j.
Definition holds_system rows (H : 'M[F]_n) :=
  forall i : 'I_n, entry rows i n = 1 /\ forall j : 'I_n, entry rows i j = H i j.

Definition pivot_row k A :=
  foldl (fun a b => if `|A a k| < `|A b k| then b else a) k (iota k.+1 (n - k.+1)).
Definition swap k p i := if i == k then p else if i == p then k else i.
Definition cleared k A i j := if (k < i)%N then A i j - A i k / A k k * A k j else A i j.
Definition clear_with floor k p A :=
  if `|A p k| <= floor then None
  else Some (mkseq (fun i => mkseq (cleared k (A \o swap k p) i) n.+1) n).
Definition clear_column floor k A := clear_with floor k (pivot_row k A) A.
Fixpoint triangular floor rows k :=
  if k is j.+1 then obind (clear_column floor j \o entry) (triangular floor rows j) else Some rows.
Definition solve_row A k x := set_nth 0 x k ((A k n - \sum_(j < n) A k j * x`_j) / A k k).
Definition substitute A := foldr (solve_row A) (nseq n 0) (iota 0 n).

Definition meets A x i := \sum_(j < n) A i j * x`_j = A i n.
Definition cleared_up_to k A :=
  forall j, (j < k)%N -> A j j != 0 /\ forall i, (j < i < n)%N -> A i j = 0.

Lemma pivot_row_range k A : (k < n)%N -> (k <= pivot_row k A < n)%N.
Proof.
move=> kn; suff : pivot_row k A \in iota k (n - k) by rewrite mem_iota subnKC // ltnW.
rewrite -(subnSK kn) /= /pivot_row; elim/last_ind: (iota _ _) => [|s b rest]; first exact: mem_head.
by rewrite foldl_rcons -rcons_cons mem_rcons in_cons; case: ifP; rewrite ?eqxx ?rest ?orbT.
Qed.

Lemma clear_column_sound floor k A rows : 0 <= floor -> (k < n)%N ->
  clear_column floor k A = Some rows -> cleared_up_to k A ->
  cleared_up_to k.+1 (entry rows) /\
  forall x, (forall i, (i < n)%N -> meets (entry rows) x i) -> forall i, (i < n)%N -> meets A x i.
Proof.
move=> floor0 kn; rewrite /clear_column /clear_with.
case/andP: (pivot_row_range A kn); move: (pivot_row k A) => p kp pn.
case: leP => // /(le_lt_trans floor0); rewrite normr_gt0 => pivot /Some_inj rowsE before.
set B := A \o swap k p in rowsE.
have entryE i j : (i < n)%N -> (j <= n)%N -> entry rows i j = cleared k B i j.
  by move=> ? ?; rewrite -rowsE /entry !nth_mkseq.
have Bkk : B k k != 0 by rewrite /B /swap /= eqxx.
have inside i : (i < n)%N -> (swap k p i < n)%N by rewrite /swap; do 2?case: ifP.
split=> [j jk|x met].
  have jn := leq_trans jk kn; rewrite entryE ?(ltnW jn) // /cleared ltnNge -ltnS jk /=.
  move: jk; rewrite ltnS leq_eqVlt => /predU1P[->|jk].
    by split=> // i /andP[ki ?]; rewrite entryE ?(ltnW kn) // /cleared ki divfK // subrr.
  have [diagonal below] := before j jk; have jp := leq_trans jk kp.
  have zero i : (j < i < n)%N -> B i j = 0.
    by case/andP=> ji ?; apply: below; rewrite inside // /swap andbT; do 2?case: ifP.
  split=> [|i /[dup] range /andP[_ ?]]; first by rewrite /B /swap /= !ltn_eqF.
  by rewrite entryE ?(ltnW jn) // /cleared (zero i) // (zero k) ?jk // mulr0 subr0 if_same.
have after i : (i < n)%N -> meets (cleared k B) x i.
  move=> i_n; rewrite /meets -entryE // -met //.
  by apply: eq_bigr => j _; rewrite entryE // ltnW.
have swapped i : (i < n)%N -> meets B x i.
  move/after; have := after k kn; rewrite /meets /cleared ltnn => own; case: (k < i)%N => //.
  by under eq_bigr do rewrite mulrBl -mulrA; rewrite sumrB -mulr_sumr own => /addIr.
move=> i /inside/swapped; rewrite /meets /B /=; suff -> : swap k p (swap k p i) = i by [].
rewrite /swap; have [->|ik] := eqVneq i k; first by rewrite eqxx; case: eqP.
by have [->|ip] := eqVneq i p; rewrite ?eqxx // (negPf ik) (negPf ip).
Qed.

Lemma substitute_meets A : cleared_up_to n A -> forall i, (i < n)%N -> meets A (substitute A) i.
Proof.
move=> upper; suff from m k : (k + m = n)%N -> let x := foldr (solve_row A) (nseq n 0) (iota k m) in
    (forall j, (j < k)%N -> x`_j = 0) /\ forall i, (k <= i < n)%N -> meets A x i.
  exact: (from n 0%N erefl).2.
elim: m k => [|m later] k /=.
  by rewrite addn0 => ->; split=> [j _|i]; [rewrite nth_nseq if_same | case: leqP].
rewrite -addSnnS => /[dup] sum /later /=; move: (foldr _ _ _) => x [zero met].
have kn : (k < n)%N by rewrite -sum leq_addr.
have [diagonal below] := upper k kn; split=> [j jk|i].
  by rewrite nth_set_nth /= ltn_eqF // zero // ltnW.
have grown : \sum_(j < n) A i j * (solve_row A k x)`_j =
    \sum_(j < n) A i j * x`_j + A i k * ((A k n - \sum_(j < n) A k j * x`_j) / A k k).
  rewrite (bigD1 (Ordinal kn)) // [X in _ = X + _](bigD1 (Ordinal kn)) //= nth_set_nth /= eqxx.
  rewrite zero // mulr0 add0r addrC; congr (_ + _).
  by apply: eq_bigr => j; rewrite -val_eqE nth_set_nth /= => /negPf->.
rewrite /meets grown leq_eqVlt => /andP[/predU1P[<- _|ki i_n]]; first by field_eq.
by rewrite below ?ki // mul0r addr0 met ?ki.
Qed.

(* ANCHOR: elimination_solves *)
Theorem elimination_solves floor rows H upper :
  0 <= floor -> holds_system rows H -> triangular floor rows n = Some upper ->
  solves H (nth 0 (substitute (entry upper))).
(* ANCHOR_END: elimination_solves *)
Proof.
move=> floor0 system; have steps k : (k <= n)%N -> forall now, triangular floor rows k = Some now ->
    cleared_up_to k (entry now) /\ forall x, (forall i, (i < n)%N -> meets (entry now) x i) ->
      forall i, (i < n)%N -> meets (entry rows) x i.
  elim: k => [_ _ [<-]//|k earlier kn now] /=.
  case: (triangular _ _ _) (earlier (ltnW kn)) => //= old /(_ _ erefl)[before back] step.
  by have [after undo] := clear_column_sound floor0 kn step before; split=> // x /undo/back.
case/steps=> // /substitute_meets met /(_ _ met) solved i; have [<- row] := system i.
by rewrite -solved //; apply: eq_bigr => j _; rewrite row.
Qed.

End Elimination.
