(* Lengths of vectors and sizes of matrices. An ordered field has no square root, so lengths are
   squared, and the norm of a matrix is any number that bounds it.

     norm2 v        ‖v‖²
     bounded A k    ‖A‖₂ ≤ k
     frobenius2 A   the sum of the squares of the entries *)

From SphereRadius Require Import Basics.

Section Scalars.
Context {F : realFieldType}.
Implicit Types a b gap : F.

Lemma le_gap gap a b : b - a = gap -> 0 <= gap -> a <= b.
Proof. by move<-; rewrite subr_ge0. Qed.

Lemma sqr_abs a : `|a| ^+ 2 = a ^+ 2.
Proof. exact/real_normK/num_real. Qed.

Lemma abs_le a b : 0 <= b -> a ^+ 2 <= b ^+ 2 -> `|a| <= b.
Proof. by move=> b0; rewrite -sqr_abs ler_sqr // nnegrE. Qed.

Lemma sqr_le a b : 0 <= a -> a <= `|b| -> a ^+ 2 <= b ^+ 2.
Proof. by move=> a0 ab; rewrite -(sqr_abs b) ler_sqr // nnegrE. Qed.

Lemma sqr_add a b : (a + b) ^+ 2 <= 2 * a ^+ 2 + 2 * b ^+ 2.
Proof. by apply: (@le_gap ((a - b) ^+ 2)); [ring | exact: sqr_ge0]. Qed.

End Scalars.

Section Definitions.
Context {F : realFieldType} {n : nat}.

(* ANCHOR: norms *)
Definition norm2 (v : vector F n) := dot v v.
Definition bounded (A : 'M[F]_n) k := 0 <= k /\ forall v, norm2 (times A v) <= k ^+ 2 * norm2 v.
Definition frobenius2 (A : 'M[F]_n) := \sum_i \sum_j A i j ^+ 2.
(* ANCHOR_END: norms *)

End Definitions.

(* Proves 0 <= t from the shape of t and the inequalities at hand. *)
Ltac nonnegative :=
  first [ assumption |
  lazymatch goal with
  | |- is_true (0 <= _ - _) => rewrite subr_ge0; assumption
  | |- is_true (0 <= _ + _) => apply: addr_ge0; nonnegative
  | |- is_true (0 <= _ ^+ 2) => exact: sqr_ge0
  | |- is_true (0 <= _ * _) => apply: mulr_ge0; nonnegative
  | |- is_true (0 <= _^-1) => rewrite invr_ge0; nonnegative
  | |- is_true (0 <= norm2 _) => exact: dot_ge0
  | |- is_true (0 <= `|_|) => exact: normr_ge0
  | |- is_true (0 <= 0) => exact: lexx
  | |- is_true (0 <= 1) => exact: ler01
  | |- _ => first [exact: ler0n | apply: ltW; assumption | apply: sumr_ge0 => ? _; nonnegative]
  end ].

(* Proves a <= b, given b − a in a form that is plainly not negative. *)
Tactic Notation "differs_by" uconstr(difference) :=
  refine (@le_gap _ difference _ _ _ _); [field_eq; try done | nonnegative].

Section Norms.
Context {F : realFieldType} {n : nat}.
Implicit Types (u v w : vector F n) (A : 'M[F]_n) (k : F).

Lemma norm2E v : norm2 v = \sum_i v i ^+ 2.
Proof. by []. Qed.

Lemma eq_norm2 u v : u =1 v -> norm2 u = norm2 v.
Proof. by move=> same; apply: eq_bigr => i _; rewrite same. Qed.

Lemma norm2_ones : norm2 (ones : vector F n) = n%:R.
Proof. by rewrite /norm2 (@dot_const _ _ _ _ 1) // total_ones mul1r. Qed.

Lemma total_dot v : total v = dot v ones.
Proof. by rewrite (@dot_const _ _ _ _ 1) // mul1r. Qed.

Lemma le_sum (f : vector F n) i : (forall j, 0 <= f j) -> f i <= \sum_j f j.
Proof. by move=> f0; rewrite (bigD1 i) //= ler_addl sumr_ge0. Qed.

Lemma cauchy_schwarz u v : dot u v ^+ 2 <= norm2 u * norm2 v.
Proof.
have := dot_ge0 v; rewrite le0r => /orP[/eqP zero|positive].
  by rewrite /norm2 zero (dot_const _ ((dot_eq0 v).1 zero)) mul0r expr0n mulr0.
pose w i := dot u v / dot v v * v i;
  have wE z : dot z w = dot u v / dot v v * dot z v by exact: dotZ.
have /lt0r_neq0 v0 := positive; apply: (@le_gap _ (dot v v * norm2 (minus u w)));
  last by nonnegative.
by rewrite /norm2 dotBl !dotBr (dotC w u) !wE (dotC w v) wE; field_eq.
Qed.

Lemma norm2_add u v w : (forall i, w i = u i + v i) -> norm2 w <= 2 * norm2 u + 2 * norm2 v.
Proof.
by move=> wE; rewrite !norm2E !mulr_sumr -big_split; apply: ler_sum => i _; rewrite wE sqr_add.
Qed.

(* ANCHOR: frobenius_bound *)
Theorem frobenius_bound A k : 0 <= k -> frobenius2 A <= k ^+ 2 -> bounded A k.
(* ANCHOR_END: frobenius_bound *)
Proof.
move=> k0 small; split=> // v; apply: le_trans (ler_wpmul2r (dot_ge0 v) small).
by rewrite mulr_suml; apply: ler_sum => i _; exact: (cauchy_schwarz (A i)).
Qed.

Lemma bounded_form A k v : bounded A k -> `|form A v| <= k * norm2 v.
Proof.
case=> k0 /(_ v) small; apply: abs_le; first by nonnegative.
apply: le_trans (cauchy_schwarz _ _) _.
by differs_by (norm2 v * (k ^+ 2 * norm2 v - norm2 (times A v))).
Qed.

End Norms.
