(* Erratum E3: how a root of (54) moves with the arcs, and the variance that follows.

     L t, radius t, y t    the arcs along any path, a root for them, and the weights A⁺b there
     response              E3's g, the derivative of the root by one arc
     apart n A B           the sum of the absolute differences of two matrices *)

From SphereRadius Require Import Sums Sphere.

(* ANCHOR: response *)
Definition steepness n (L : matrix) r (y : vector) :=
  pair_sum n (fun i j => y i * y j * L i j * sin (L i j / r)).
Definition response n L r y i j := r * y i * y j * sin (L i j / r) / steepness n L r y.
Definition arc_variance n L r y vs vm := let g := response n L r y in
  vs * pair_sum n (fun i j => g i j ^ 2)
  + vm * sum n (fun i => sum n (fun j => g i j * L i j / (2 * r)) ^ 2).
(* ANCHOR_END: response *)

Definition apart n (A B : matrix) := double_sum n (fun i j => Rabs (A i j - B i j)).

(* Carathéodory: f has a derivative at x just when its difference quotient is continuous there. *)
Definition quotient (f : R -> R) x d t := if Req_EM_T t x then d else (f t - f x) / (t - x).

Lemma quotient_at f x d : quotient f x d x = d.
Proof. by rewrite /quotient; case: Req_EM_T. Qed.

Lemma quotientE f x d t : f t - f x = quotient f x d t * (t - x).
Proof. by rewrite /quotient; case: Req_EM_T => [same|?] /=; [rewrite same; ring | field; lra]. Qed.

Lemma quotient_continuous (f : R -> R) x d : is_derive f x d -> continuity_pt (quotient f x d) x.
Proof.
move/is_derive_Reals=> limit eps /limit[delta close]; exists delta; split; first exact: cond_pos.
move=> t [[_ other]]; rewrite /= /R_dist quotient_at /quotient; case: Req_EM_T => [?|_] /=;
  first lra.
by move/(close (t - x)); rewrite Rplus_minus; apply; lra.
Qed.

Lemma derive_of_quotient (f g : R -> R) :
  continuity_pt g 0 -> locally 0 (fun t => f t - f 0 = g t * t) -> is_derive f 0 (g 0).
Proof.
move=> /continuity_pt_locally steady rise; apply/is_derive_Reals => eps eps0.
have [delta close] := filter_and _ _ rise (steady (mkposreal _ eps0)).
exists delta => t t0 small; rewrite Rplus_0_l; case: (close t) => [|-> near].
  by change (Rabs (t - 0) < delta); rewrite Rminus_0_r.
by rewrite (_ : g t * t / t = g t) //; field.
Qed.

Lemma continuous_sum n (f : R -> vector) :
  (forall i, (i < n)%nat -> continuity_pt (fun t => f t i) 0) ->
  continuity_pt (fun t => sum n (f t)) 0.
Proof.
elim: n => [_|n rest each] /=; first exact: continuity_pt_const.
by apply: continuity_pt_plus; auto.
Qed.

Lemma continuous_double_sum n (f : R -> matrix) :
  (forall i j, (i < n)%nat -> (j < n)%nat -> continuity_pt (fun t => f t i j) 0) ->
  continuity_pt (fun t => double_sum n (f t)) 0.
Proof. by move=> each; do 2!apply: continuous_sum => ? ?; exact: each. Qed.

Lemma squeezed (f D : R -> R) K : continuity_pt D 0 -> D 0 = 0 ->
  locally 0 (fun t => Rabs (f t - f 0) <= K * D t) -> continuity_pt f 0.
Proof.
move=> /(continuity_pt_scal _ K)/continuity_pt_locally steady zero below.
apply/continuity_pt_locally => eps; apply: filter_imp (filter_and _ _ below (steady eps)) => t.
by rewrite /mult_real_fct zero Rmult_0_r Rminus_0_r; have := Rle_abs (K * D t); lra.
Qed.

Lemma locally_nonzero (f : R -> R) : continuity_pt f 0 -> f 0 <> 0 -> locally 0 (fun t => f t <> 0).
Proof.
move=> /continuity_pt_locally steady /Rabs_pos_lt away.
apply: filter_imp (steady (mkposreal _ away)) => t /= near zero.
by move: near; rewrite zero Rminus_0_l Rabs_Ropp; lra.
Qed.

Lemma constant (k x : R) : continuity_pt (fun _ => k) x.
Proof. exact: continuity_pt_const. Qed.

(* curvature_error, between two roots. *)
Lemma between_roots n (A B : matrix) y y' :
  (forall i j, (i < n)%nat -> (j < n)%nat -> A i j = A j i) ->
  solves n A y -> sum n y = 2 -> sum n y' = 2 -> form n B y' = 2 ->
  form n (fun i => minus (B i) (A i)) y' + form n A (minus y' y) = 0.
Proof.
move=> sym solution total total' weak; have cross := dot_solves n A y' y solution.
have own := dot_solves n A y y solution; have := cross; rewrite transposed => cross'.
have : form n (fun i => minus (B i) (A i)) y' + form n A (minus y' y)
    + double_sum n (fun i j => A i j * y' i * y j) + double_sum n (fun i j => A j i * y' j * y i)
    = form n B y' + double_sum n (fun i j => A i j * y i * y j).
  by rewrite !double_sum_plus; apply: eq_double_sum => i j ? ?; rewrite /minus (sym j i) //; ring.
lra.
Qed.

(* So the changes of A cancel, under factors that tend to y_i·y_j. *)
Lemma balance n (A : R -> matrix) (y : R -> vector) K :
  (forall i j, (i < n)%nat -> (j < n)%nat ->
    A 0 i j = A 0 j i /\ continuity_pt (fun t => A t i j) 0) ->
  solves n (A 0) (y 0) ->
  locally 0 (fun t => sum n (y t) = 2 /\ form n (A t) (y t) = 2 /\
    forall i, (i < n)%nat -> Rabs (y t i - y 0 i) <= K * apart n (A t) (A 0)) ->
  exists w : R -> matrix,
    (forall i j, (i < n)%nat -> (j < n)%nat ->
      w 0 i j = y 0 i * y 0 j /\ continuity_pt (fun t => w t i j) 0) /\
    locally 0 (fun t => double_sum n (fun i j => w t i j * (A t i j - A 0 i j)) = 0).
Proof.
move=> entries solution roots; pose D t := apart n (A t) (A 0).
pose q t := form n (A 0) (minus (y t) (y 0)).
pose M := K * K * double_sum n (fun i j => Rabs (A 0 i j)).
have D0 : D 0 = 0 by do 2!apply: sum_zero => ? _; rewrite Rminus_diag_eq ?Rabs_R0.
have steady : continuity_pt D 0.
  apply: continuous_double_sum => i j ? ?; apply: (continuity_pt_comp _ Rabs) (Rcontinuity_abs _).
  by apply: continuity_pt_minus (constant _ _); case: (entries i j).
have second : locally 0 (fun t => Rabs (q t) <= M * D t * D t).
  apply: filter_imp roots => t [_ [_ near]].
  rewrite (_ : M * _ * _ = K * D t * (K * D t) * double_sum n (fun i j => Rabs (A 0 i j))).
    by rewrite /M; ring.
  rewrite double_sum_scale; apply: abs_sum => i /near ?; apply: abs_sum => j /near ?.
  rewrite Rmult_assoc Rmult_comm 2!Rabs_mult; apply: Rmult_le_compat_r (Rabs_pos _) _.
  by apply: Rmult_le_compat => //; exact: Rabs_pos.
pose side t i j := if Rle_dec 0 (A t i j - A 0 i j) then 1 else -1.
exists (fun t i j => y t i * y t j + side t i j * (q t / D t)); split=> [i j i_n jn|].
  have nothing : side 0 i j * (q 0 / D 0) = 0 by rewrite D0 /Rdiv Rinv_0; ring.
  split; first lra.
  have weight k : (k < n)%nat -> continuity_pt (fun t => y t k) 0.
    by move=> kn; apply: (squeezed _ D K) => //; apply: filter_imp roots => t [_ [_]]; apply.
  apply: continuity_pt_plus; first by apply: continuity_pt_mult; exact: weight.
  apply: (squeezed _ D M) => //; apply: filter_imp second => t small.
  have positive : 0 <= D t.
    apply: Rle_trans (Rabs_pos (D t)) _.
    by do 2!apply: abs_sum => ? _; rewrite Rabs_Rabsolu; lra.
  rewrite nothing Rminus_0_r Rabs_mult (_ : Rabs (side t i j) = 1) ?Rmult_1_l.
    by rewrite /side; case: Rle_dec => _ /=; split_Rabs; lra.
  case: positive => [positive|<-]; last by rewrite /Rdiv Rinv_0 !Rmult_0_r Rabs_R0; lra.
  by rewrite Rabs_div ?(Rabs_pos_eq (D t)); try apply/Rle_div_l; lra.
apply: filter_imp (filter_and _ _ roots second) => t [[total [weak _]] small].
have [total0 _] := locally_singleton _ _ roots.
have sym i j i_n jn := proj1 (entries i j i_n jn).
rewrite -[RHS](between_roots n _ _ _ _ sym solution total0 total weak) -/(q t).
rewrite [in RHS](_ : q t = q t / D t * D t).
  by case: (Req_dec (D t) 0) small => [->|? _]; [split_Rabs; nra | field].
rewrite [_ * D t]double_sum_scale double_sum_plus; apply: eq_double_sum => i j _ _.
by rewrite /side /minus; case: Rle_dec => ? /=; [rewrite Rabs_pos_eq | rewrite Rabs_left]; lra.
Qed.

(* At t = 0 the arcs fit the sphere. Near it they need not, and the rank may be cut: the
   equations for y are those of spectral_solution, and the bound is truncated_weights_bound. Only
   continuity is asked of the root. That it has a derivative is part of the claim. *)
(* ANCHOR: root_derivative *)
Theorem root_derivative n (L : R -> matrix) dL (radius : R -> R) (y : R -> vector) K :
  let A t := squared_sines (L t) (radius t) in
  is_table n (L 0) -> is_table n dL ->
  (forall i j, (i < n)%nat -> (j < n)%nat -> is_derive (fun t => L t i j) 0 (dL i j)) ->
  continuous radius 0 -> 0 < radius 0 ->
  solves n (A 0) (y 0) -> steepness n (L 0) (radius 0) (y 0) <> 0 ->
  locally 0 (fun t => sum n (y t) = 2 /\ form n (A t) (y t) = 2 /\
    forall i, (i < n)%nat -> Rabs (y t i - y 0 i) <= K * apart n (A t) (A 0)) ->
  is_derive radius 0 (pair_sum n (fun i j => response n (L 0) (radius 0) (y 0) i j * dL i j)).
(* ANCHOR_END: root_derivative *)
Proof.
move=> A table table' path /continuity_pt_filterlim steady r0 solution steep roots.
pose angle t i j := L t i j / (2 * radius t).
have turning i j : (i < n)%nat -> (j < n)%nat -> continuity_pt (fun t => angle t i j) 0.
  move=> ? ?; apply: continuity_pt_div; [|exact: continuity_pt_scal | lra].
  by apply/continuity_pt_filterlim/(@ex_derive_continuous R_AbsRing R_NormedModule); eexists; auto.
have square a : is_derive (fun a => sin a ^ 2) a (sin (2 * a)).
  by auto_derive; last (rewrite sin_2a; ring).
case: (balance n A y K _ solution roots) => [i j i_n jn|w [factors cancel]].
  split; first by rewrite /A /squared_sines (proj1 (table i j i_n jn)).
  by apply: (continuity_pt_comp (fun t => angle t i j) (fun a => sin a ^ 2)); [auto | reg].
pose lever t i j :=
  w t i j * quotient (fun a => sin a ^ 2) (angle 0 i j) (sin (2 * angle 0 i j)) (angle t i j).
pose rate t i j := quotient (fun t => L t i j) 0 (dL i j) t.
pose push t := double_sum n (fun i j => lever t i j * rate t i j).
pose resist t := double_sum n (fun i j => lever t i j * L 0 i j).
have levers i j : (i < n)%nat -> (j < n)%nat -> continuity_pt (fun t => lever t i j) 0.
  move=> i_n jn; apply: continuity_pt_mult; first by case: (factors i j).
  by apply: (continuity_pt_comp (fun t => angle t i j)); [auto | exact: quotient_continuous].
have at_start (X : matrix) : is_table n X -> double_sum n (fun i j => lever 0 i j * X i j)
    = 2 * pair_sum n (fun i j => y 0 i * y 0 j * X i j * sin (L 0 i j / radius 0)).
  move=> tableX; rewrite by_pairs => [i i_n|]; first by rewrite (proj2 (tableX i i i_n i_n)); ring.
  rewrite pair_sum_scale; apply: eq_pair_sum => i j [ij jn]; have i_n : (i < n)%nat by lia.
  rewrite /lever !quotient_at /angle (proj1 (factors i j i_n jn)) (proj1 (factors j i jn i_n)).
  rewrite (proj1 (table j i jn i_n)) (proj1 (tableX j i jn i_n)).
  by rewrite (_ : 2 * (L 0 i j / _) = L 0 i j / radius 0); [field; lra | ring].
have resist0 : resist 0 = 2 * steepness n (L 0) (radius 0) (y 0) by exact: at_start.
have resisting : continuity_pt resist 0.
  by apply: continuous_double_sum => *; apply: continuity_pt_mult (constant _ _); auto.
rewrite (_ : pair_sum _ _ = radius 0 * push 0 / resist 0).
  rewrite /push (eq_double_sum _ _ (fun i j => lever 0 i j * dL i j)) => [i j _ _|].
    by rewrite /rate quotient_at.
  rewrite resist0 at_start // /Rdiv Rmult_comm 3!pair_sum_scale.
  by apply: eq_pair_sum => i j _; rewrite /response /Rdiv; field.
apply: (derive_of_quotient _ (fun t => radius 0 * push t / resist t)).
  apply: continuity_pt_div => //; last lra.
  apply/continuity_pt_scal/continuous_double_sum => i j ? ?.
  by apply: continuity_pt_mult; [auto | apply: quotient_continuous; auto].
have [] : locally 0 (fun t => resist t <> 0) /\ locally 0 (fun t => radius t <> 0).
  by split; apply: locally_nonzero => //; lra.
move=> stiff round; apply: filter_imp (filter_and _ _ cancel (filter_and _ _ stiff round)).
move=> t [zero [stiff' round']].
suff : radius 0 * t * push t + (radius 0 - radius t) * resist t = 2 * radius t * radius 0 * 0.
  by move=> ?; apply: (Rmult_eq_reg_r (resist t)) => //; field_simplify => //; lra.
rewrite -[X in _ = _ * X]zero !double_sum_scale double_sum_plus; apply: eq_double_sum => i j _ _.
rewrite [A t i j - _](quotientE (fun a => sin a ^ 2) (angle 0 i j) (sin (2 * angle 0 i j))).
rewrite -/(angle t i j) /lever; move: (quotient _ _ _ _) => slope; rewrite /angle.
rewrite -(Rplus_minus (L 0 i j) (L t i j)) (quotientE (fun t => L t i j) 0 (dL i j)) /rate.
by field; lra.
Qed.
