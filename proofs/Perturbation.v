(* How errors in the table reach the result: equations (11), (14) to (16), (19), (31) to (36),
   (49) and (50). The paper keeps first-order terms. Here each is an exact equation, whose last
   term is the remainder that the paper drops.

     S, x            the true half-squares and a solution for them
     C, x'           the measured half-squares and the solution computed from them
     stretch S dr R  the paper's Φ, for radial deviations dr
     Q               the second-order part of C − S, as measured_half_square shows it *)

From SphereRadius Require Import Basics Gram.

Section Scalars.
Context {F : realFieldType}.
Implicit Types (u v : point F) (r R chord d : F).

Definition scaled r u : point F := fun a => r * u a.

(* ANCHOR: half_square_error *)
Theorem half_square_error chord d :
  half_square chord - half_square (chord - d) = d * chord - d ^+ 2 / 2.
(* ANCHOR_END: half_square_error *)
Proof. by rewrite /half_square; field_eq. Qed.

(* For unit directions, dot u v is the cosine of the angle between them. *)
(* ANCHOR: law_of_cosines *)
Theorem law_of_cosines u v r r' : dot u u = 1 -> dot v v = 1 ->
  distance2 (scaled r u) (scaled r' v) = r ^+ 2 + r' ^+ 2 - 2 * r * r' * dot u v.
(* ANCHOR_END: law_of_cosines *)
Proof.
move=> uu vv; rewrite -[r ^+ 2]mulr1 -[r' ^+ 2]mulr1 -[X in r ^+ 2 * X]uu -[X in r' ^+ 2 * X]vv.
by rewrite distance2E /dot !sum3 /scaled; ring_eq.
Qed.

(* ANCHOR: shape_error *)
Theorem shape_error u v R dr dr' : dot u u = 1 -> dot v v = 1 -> R != 0 ->
  let s := distance2 (scaled R u) (scaled R v) / 2 in
  distance2 (scaled (R + dr) u) (scaled (R + dr') v) / 2 - s =
    s * (dr + dr') / R + (s * dr * dr' / R ^+ 2 + (dr - dr') ^+ 2 / 2).
(* ANCHOR_END: shape_error *)
Proof. by move=> uu vv R0 /=; rewrite !law_of_cosines //; field_eq. Qed.

(* One cell of C = S + E + Φ + Q: a chord between two displaced points, measured with error d. *)
(* ANCHOR: measured_half_square *)
Theorem measured_half_square u v R dr dr' chord d :
  dot u u = 1 -> dot v v = 1 -> R != 0 ->
  (chord - d) ^+ 2 = distance2 (scaled (R + dr) u) (scaled (R + dr') v) ->
  let s := distance2 (scaled R u) (scaled R v) / 2 in
  half_square chord = s + d * chord + s * (dr + dr') / R
    + (s * dr * dr' / R ^+ 2 + (dr - dr') ^+ 2 / 2 - d ^+ 2 / 2).
(* ANCHOR_END: measured_half_square *)
Proof.
move=> uu vv R0 exact /=.
rewrite -[LHS](subrK (half_square (chord - d))) half_square_error /half_square exact.
by rewrite !law_of_cosines //; field_eq.
Qed.

(* ANCHOR: radius_error *)
Theorem radius_error R R' : R != 0 -> R' != 0 ->
  R' - R = - R' ^+ 3 / 2 * (1 / R' ^+ 2 - 1 / R ^+ 2)
    - (R' - R) ^+ 2 * (2 * R + R') / (2 * R ^+ 2).
(* ANCHOR_END: radius_error *)
Proof. by move=> R0 R'0; field_eq; rewrite R0 R'0. Qed.

End Scalars.

Section Systems.
Context {F : realFieldType} {n : nat}.
Implicit Types (S C E G Q : 'M[F]_n) (x v dr : vector F n) (R l : F).

(* ANCHOR: stretch *)
Definition stretch S dr R := \matrix_(i, j) (S i j * (dr i + dr j) / R).
Definition weighted dr v i := dr i * v i.
(* ANCHOR_END: stretch *)

(* ANCHOR: system_error *)
Theorem system_error S E x x' : solves S x -> solves (S + E) x' ->
  forall i, times E x' i + times (S + E) (minus x' x) i - times E (minus x' x) i = 0.
(* ANCHOR_END: system_error *)
Proof.
move=> solution solution' i.
by rewrite !timesB /minus solution' timesD solution; ring_eq.
Qed.

(* If G inverts S + E, the left side is the error of the solution. If G is the pseudo-inverse,
   it is that error's projection on the range of S + E. *)
(* ANCHOR: solution_error *)
Theorem solution_error S E G x x' : solves S x -> solves (S + E) x' ->
  forall i, times (G *m (S + E)) (minus x' x) i =
    - times (G *m E) x' i + times (G *m E) (minus x' x) i.
(* ANCHOR_END: solution_error *)
Proof.
move=> solution solution' i; rewrite !timesM [RHS]addrC.
rewrite -[RHS]/(minus (times G _) (times G _) i) -timesB.
apply: eq_times => j; rewrite -[RHS]/(times E (minus x' x) j - times E x' j) !timesB.
by rewrite /minus solution' timesD solution; ring_eq.
Qed.

(* The hypothesis on x' is weaker than (S + E)x' = b, which a noisy table of more than four
   points cannot meet at rank 4. The estimator's x' meets it: see truncated_solution. *)
(* ANCHOR: curvature_error *)
Theorem curvature_error S E x x' :
  S^T = S -> solves S x -> form (S + E) x' = total x' ->
  total x' - total x = - form E x' - form S (minus x' x).
(* ANCHOR_END: curvature_error *)
Proof.
move=> sym solution; rewrite formD => /(canRL (addKr _))->.
by rewrite form_minus // [form S x]dot_solves // dot_solves //; ring_eq.
Qed.

(* GCG = G holds for the pseudo-inverse cut to any set of eigenvalues: see spectral_inverse. *)
(* ANCHOR: truncated_solution *)
Theorem truncated_solution C G : G^T = G -> G *m C *m G = G ->
  form C (times G ones) = total (times G ones).
(* ANCHOR_END: truncated_solution *)
Proof.
move=> sym penrose; rewrite /form dotC dot_timesC // -form_ones.
by apply: eq_dot => i; rewrite -!timesM penrose.
Qed.

Lemma form_stretch S dr R v : S^T = S ->
  form (stretch S dr R) v = 2 / R * dot (weighted dr v) (times S v).
Proof.
move=> sym; rewrite mulrAC mulr_natl mulr2n {2}(dot_timesC _ _ sym) /form !dot_timesE.
rewrite -big_split mulr_suml; apply: eq_bigr => i _ /=.
rewrite -big_split mulr_suml; apply: eq_bigr => j _ /=.
by rewrite mxE /weighted; move: R^-1 => k; ring_eq.
Qed.

(* ANCHOR: curvature_error_with_shape *)
Theorem curvature_error_with_shape S E Q dr R x x' :
  S^T = S -> solves S x -> form (S + (E + stretch S dr R + Q)) x' = total x' ->
  let dx := minus x' x in
  total x' - total x = - (form E x' + 2 / R * dot dr x')
    - (form Q x' + form S dx + 2 / R * dot (weighted dr x') (times S dx)).
(* ANCHOR_END: curvature_error_with_shape *)
Proof.
move=> sym solution /(curvature_error sym solution)-> /=.
rewrite !formD form_stretch // (eq_dot _ (timesB S x' x)) dotBr (dot_solves _ solution).
by rewrite -[total _]/(dot dr x'); move: R^-1 => k; ring_eq.
Qed.

(* ANCHOR: eigenvalue_error *)
Theorem eigenvalue_error S E l l' v v' :
  S^T = S -> eigenpair S l v -> eigenpair (S + E) l' v' -> dot v' v' = 1 ->
  let dv := minus v' v in
  l' - l = form E v' + (form S dv - l * dot dv dv).
(* ANCHOR_END: eigenvalue_error *)
Proof.
move=> sym pair pair' unit /=.
have := formD S E v'; rewrite {1}/form (dotZ _ pair') unit mulr1 => ->.
by rewrite form_minus // [form S v]/form !(dotZ _ pair) dotBl !dotBr unit (dotC v v'); ring_eq.
Qed.

(* ANCHOR: eigenvalue_error_with_shape *)
Theorem eigenvalue_error_with_shape S E Q dr R l l' v v' :
  let P := E + stretch S dr R + Q in
  S^T = S -> eigenpair S l v -> eigenpair (S + P) l' v' -> dot v' v' = 1 ->
  let dv := minus v' v in
  l' - l = form E v' + 2 * l' / R * dot dr (squares v')
    + (form Q v' + form S dv - l * dot dv dv - 2 / R * dot (weighted dr v') (times P v')).
(* ANCHOR_END: eigenvalue_error_with_shape *)
Proof.
move=> P sym pair pair' unit /=; rewrite (eigenvalue_error sym pair pair' unit) /=.
rewrite {1}/P !formD form_stretch //.
have -> : dot (weighted dr v') (times S v') =
    l' * dot dr (squares v') - dot (weighted dr v') (times P v').
  rewrite mulr_sumr -sumrB; apply: eq_bigr => i _.
  by rewrite -[times S v' i](addrK (times P v' i)) -timesD pair' /weighted /squares; ring_eq.
by move: R^-1 => k; ring_eq.
Qed.

End Systems.
