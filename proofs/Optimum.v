(* No layout has less variance than a balanced one: equations (21) to (24), (26), (27) and (38) to
   (44), and erratum E10. Every theorem holds for the printed and the corrected variance. *)

From SphereRadius Require Import Basics Gram Exact Variance.

Section Optimum.
Context {F : realFieldType} {n : nat}.
Implicit Types (as_published : bool) (p : layout F n) (c : point F) (x v : vector F n).
Implicit Types (vs vm R l : F).
Local Notation N := (n%:R : F).

(* ANCHOR: optimum_formulas *)
Definition least_curvature_variance as_published vs vm R2 :=
  (factor as_published * vs / N ^+ 2 + 4 * vm / N) / R2 ^+ 3.
Definition least_radius_variance as_published vs vm :=
  factor as_published / 4 * vs / N ^+ 2 + vm / N.
Definition balanced_radius2 (H : 'M[F]_n) := form H ones / N ^+ 2.
Definition equal_weights R2 : vector F n := fun=> 1 / (N * R2).
(* ANCHOR_END: optimum_formulas *)

Lemma balanced_hull p c : (0 < n)%N -> balanced p c -> in_affine_hull p c.
Proof.
move=> /(@count_neq0 F) N0 centre; exists (fun=> N^-1); rewrite total_const mulfV //.
by split=> // a; rewrite -mulr_sumr mulrC -centre.
Qed.

(* Off balance, (43) falls short by the squared distance from the centroid to the centre. *)
(* ANCHOR: balanced_radius_bias *)
Theorem balanced_radius_bias p c R2 : (0 < n)%N -> on_sphere p c R2 ->
  balanced_radius2 (half_squares p) = R2 - distance2 (centroid p) c.
(* ANCHOR_END: balanced_radius_bias *)
Proof.
move=> some sphere; rewrite /balanced_radius2 (sum_half_squares some sphere).
by field_eq; exact: count_neq0.
Qed.

(* ANCHOR: balanced_radius *)
Theorem balanced_radius p c R2 : (0 < n)%N -> on_sphere p c R2 ->
  balanced p c <-> balanced_radius2 (half_squares p) = R2.
(* ANCHOR_END: balanced_radius *)
Proof.
move=> some sphere; rewrite (balanced_radius_bias some sphere).
split=> [/balancedE->|same]; first exact: subr0.
by apply/balancedE; rewrite -[LHS](subKr R2) same subrr.
Qed.

(* ANCHOR: balanced_eigenvector *)
Theorem balanced_eigenvector p c R2 : (0 < n)%N -> on_sphere p c R2 ->
  balanced p c <-> eigenpair (half_squares p) (N * R2) ones.
(* ANCHOR_END: balanced_eigenvector *)
Proof.
move=> some sphere; split=> [centre i|pair].
  rewrite (times_half_squares _ _ sphere) total_ones (@dot_const _ _ _ _ 0) => [|a].
    by rewrite /ones; ring_eq.
  by rewrite moment_ones // centre; ring_eq.
apply/(balanced_radius some sphere).
rewrite /balanced_radius2 /form (dotZ _ pair) (@dot_const _ _ _ _ 1) // total_ones.
by field_eq; exact: count_neq0.
Qed.

Lemma spread x k :
  dot (minus x (fun=> k)) (minus x (fun=> k)) = total (squares x) - 2 * k * total x + N * k ^+ 2.
Proof.
rewrite -total_const mulr_sumr -sumrB -big_split; apply: eq_bigr => i _.
by rewrite /minus /squares /=; ring_eq.
Qed.

(* ANCHOR: largest_eigenvalue *)
Theorem largest_eigenvalue p c R2 l v :
  (0 < n)%N -> on_sphere p c R2 -> eigenpair (half_squares p) l v -> dot v v = 1 ->
  l <= N * R2.
(* ANCHOR_END: largest_eigenvalue *)
Proof.
move=> some sphere pair unit.
have R0 : 0 <= R2 by rewrite -(sphere (Ordinal some)) dot_ge0.
have := form_half_squares v sphere; rewrite /form (dotZ _ pair) unit mulr1 => ->.
have := spread v (total v / N); rewrite [total (squares v)]unit.
set deviation := dot _ _ => deviationE; rewrite -subr_ge0.
rewrite [X in _ <= X](_ : _ = N * R2 * deviation + dot (moment p c v) (moment p c v)).
  by rewrite addr_ge0 ?mulr_ge0 ?dot_ge0 ?ler0n.
by rewrite deviationE; field_eq; exact: count_neq0.
Qed.

Lemma feasible p c R2 x : on_sphere p c R2 -> R2 * total x = 1 -> (0 < n)%N /\ 0 < R2.
Proof.
move=> sphere product; have some : (0 < n)%N.
  rewrite lt0n; apply: contra_neq (@oner_neq0 F) => none.
  by rewrite -product /total big1 ?mulr0 // => -[i lt]; exfalso; rewrite none in lt.
split=> //; rewrite lt0r -{2}(sphere (Ordinal some)) dot_ge0 andbT.
by apply: contra_neq (@oner_neq0 F) => zero; rewrite -product zero mul0r.
Qed.

(* The variance exceeds the bound by these sums of squares. *)
Definition uneven_products p R2 x :=
  \sum_i \sum_j half_squares p i j * (x i * x j - (1 / (N * R2)) ^+ 2) ^+ 2.
Definition measurement_excess p c R2 x :=
  uneven_products p R2 x + (N * (1 / (N * R2)) ^+ 2) ^+ 2 * distance2 (centroid p) c.
Definition shape_excess R2 x := dot (minus x (equal_weights R2)) (minus x (equal_weights R2)).

Lemma uneven_products_ge0 p R2 x : 0 <= uneven_products p R2 x.
Proof. by do 2![apply: sumr_ge0 => ? _]; rewrite mulr_ge0 ?half_squares_ge0 ?sqr_ge0. Qed.

Lemma measurement_excess_ge0 p c R2 x : 0 <= measurement_excess p c R2 x.
Proof. by rewrite addr_ge0 ?uneven_products_ge0 // mulr_ge0 ?sqr_ge0 ?dot_ge0. Qed.

Lemma factor_gt0 as_published : 0 < factor as_published :> F.
Proof. by case: as_published; rewrite ltr0n. Qed.

Lemma variance_excess as_published vs vm p c R2 x :
  on_sphere p c R2 -> solves (half_squares p) x -> R2 * total x = 1 ->
  curvature_variance as_published vs vm R2 (half_squares p) x
    - least_curvature_variance as_published vs vm R2 =
  factor as_published * vs * measurement_excess p c R2 x + 4 * vm / R2 * shape_excess R2 x.
Proof.
move=> sphere solution product; have [some /lt0r_neq0 R0] := feasible sphere product.
rewrite /measurement_excess /shape_excess spread.
have -> : uneven_products p R2 x = let k := (1 / (N * R2)) ^+ 2 in let H := half_squares p in
    form H (squares x) - 2 * k * form H x + k ^+ 2 * form H ones.
  rewrite /uneven_products /= /form !dot_timesE; move: (_ ^+ 2 : F) => k.
  do 2![rewrite !mulr_sumr -sumrB -big_split; apply: eq_bigr => ? _ /=].
  by rewrite /squares /ones; ring_eq.
rewrite /= (sum_half_squares some sphere) [form _ x]dot_solves // (canRL (mulKf R0) product).
by rewrite /curvature_variance /least_curvature_variance; field_eq; rewrite R0 count_neq0.
Qed.

(* The hypotheses on x are the constraints (39) and (40). *)
(* ANCHOR: optimum_bound *)
Theorem optimum_bound as_published vs vm p c R2 x :
  0 <= vs -> 0 <= vm ->
  on_sphere p c R2 -> solves (half_squares p) x -> R2 * total x = 1 ->
  least_curvature_variance as_published vs vm R2
    <= curvature_variance as_published vs vm R2 (half_squares p) x.
(* ANCHOR_END: optimum_bound *)
Proof.
move=> vs0 vm0 sphere solution product; have [_ /ltW R0] := feasible sphere product.
rewrite -subr_ge0 (variance_excess _ _ _ sphere) //.
have /ltW factor0 := factor_gt0 as_published.
by rewrite addr_ge0 // !mulr_ge0 ?measurement_excess_ge0 ?dot_ge0 ?invr_ge0 ?ler0n.
Qed.

Lemma pseudo_solution_unique (H : 'M[F]_n) x x' :
  H^T = H -> pseudo_solves H x -> pseudo_solves H x' -> x =1 x'.
Proof.
move=> sym [solution [y xE]] [solution' [y' x'E]] i; apply: subr0_eq; move: i.
apply/(dot_eq0 (minus x x')); rewrite dotBr (eq_dot _ xE) (eq_dot _ x'E).
have null z : dot (minus x x') (times H z) = 0.
  rewrite dot_timesC // (eq_dot _ (timesB _ _ _)) dotBr !dot_solves //; exact: subrr.
by rewrite !null subrr.
Qed.

Lemma equal_weights_solve p c R2 : (0 < n)%N -> on_sphere p c R2 -> R2 != 0 -> balanced p c ->
  pseudo_solves (half_squares p) (equal_weights R2).
Proof.
move=> some sphere R0 /(balanced_eigenvector some sphere) pair.
split=> [i|]; last exists (fun=> (1 / (N * R2)) ^+ 2) => i.
  by rewrite times_const pair /ones; field_eq; rewrite R0 count_neq0.
by rewrite times_const pair /ones /equal_weights; field_eq; rewrite R0 count_neq0.
Qed.

(* ANCHOR: balanced_weights *)
Theorem balanced_weights p c R2 x :
  on_sphere p c R2 -> pseudo_solves (half_squares p) x -> R2 * total x = 1 ->
  balanced p c <-> x =1 equal_weights R2.
(* ANCHOR_END: balanced_weights *)
Proof.
move=> sphere pseudo product; have [some /lt0r_neq0 R0] := feasible sphere product.
split=> [/(equal_weights_solve some sphere R0)|equal].
  exact: pseudo_solution_unique (half_squares_sym p) pseudo.
apply/(balanced_eigenvector some sphere) => i.
rewrite -[ones i](pseudo.1 i) (eq_times _ equal) (times_const _ (1 / (N * R2))).
by field_eq; rewrite R0 count_neq0.
Qed.

(* A singular H gives Hx = b many solutions, and the others can miss the bound even on a balanced
   layout. So this theorem, unlike the bound, is about H⁺b. *)
(* ANCHOR: optimum_attained *)
Theorem optimum_attained as_published vs vm p c R2 x :
  0 <= vs -> 0 <= vm -> 0 < vs + vm ->
  on_sphere p c R2 -> pseudo_solves (half_squares p) x -> R2 * total x = 1 ->
  curvature_variance as_published vs vm R2 (half_squares p) x
    = least_curvature_variance as_published vs vm R2
  <-> balanced p c.
(* ANCHOR_END: optimum_attained *)
Proof.
move=> vs0 vm0 noisy sphere pseudo product; have [some R0] := feasible sphere product.
have excess := variance_excess as_published vs vm sphere pseudo.1 product.
have weights := balanced_weights sphere pseudo product.
split=> [least|centre]; last first.
  apply: subr0_eq; rewrite excess /measurement_excess ((balancedE p c).1 centre).
  have equal := weights.1 centre.
  have -> : shape_excess R2 x = 0 by apply/dot_eq0 => i; rewrite /minus equal subrr.
  rewrite /uneven_products big1 ?(mulr0, addr0) // => i _; rewrite big1 // => j _.
  by rewrite !equal -expr2 subrr expr0n mulr0.
have factor0 := factor_gt0 as_published.
move: excess; rewrite least subrr => /esym/eqP; rewrite paddr_eq0; first last.
- by rewrite !mulr_ge0 ?dot_ge0 ?invr_ge0 ?ler0n ?(ltW R0).
- by rewrite !mulr_ge0 ?measurement_excess_ge0 ?(ltW factor0).
rewrite !mulf_eq0 invr_eq0 pnatr_eq0 (gt_eqF factor0) (gt_eqF R0) orbF /=.
case/andP=> measurement /orP[/eqP no_shape|/eqP/dot_eq0 equal]; last first.
  by apply/weights => i; exact/subr0_eq/equal.
move: noisy measurement; rewrite no_shape addr0 => /gt_eqF-> /=.
rewrite paddr_eq0 ?uneven_products_ge0 //; last by rewrite mulr_ge0 ?sqr_ge0 ?dot_ge0.
case/andP=> _; rewrite mulf_eq0 => /orP[|/eqP/balancedE//].
by rewrite !(mulf_eq0, invr_eq0) oner_eq0 (gt_eqF R0) (negPf (count_neq0 some)).
Qed.

(* ANCHOR: optimum_of_radius *)
Theorem optimum_of_radius as_published vs vm R2 : (0 < n)%N -> R2 != 0 ->
  radius_variance R2 (least_curvature_variance as_published vs vm R2)
    = least_radius_variance as_published vs vm.
(* ANCHOR_END: optimum_of_radius *)
Proof.
move=> some R0; rewrite /radius_variance /least_curvature_variance /least_radius_variance.
by field_eq; rewrite R0 count_neq0.
Qed.

End Optimum.

Arguments least_curvature_variance {F} n.
Arguments least_radius_variance {F} n.

(* ANCHOR: optimum_of_four *)
Theorem optimum_of_four (F : realFieldType) (vs R2 : F) :
  least_curvature_variance 4 true vs 0 R2 = vs / 8 / R2 ^+ 3 /\
  least_curvature_variance 4 false vs 0 R2 = vs / 4 / R2 ^+ 3.
(* ANCHOR_END: optimum_of_four *)
Proof. by split; congr (_ / _); rewrite /factor; field_eq. Qed.
