(* The radius formula is exact on exact distances: equations (9) and (28) to (30).

     in_affine_hull p c    c is a combination of the points, with weights that sum to 1
     in_plane p m h        every point satisfies m·p = h
     not_coplanar p        no plane holds all the points
     only_plane p m        every plane that holds them has normal m: they are not on one line *)

From SphereRadius Require Import Basics Gram.

Section Exact.
Context {F : realFieldType} {n : nat}.
Implicit Types (p : layout F n) (c m : point F) (w x : vector F n) (h R : F).

(* ANCHOR: planes *)
Definition in_affine_hull p c :=
  exists w, total w = 1 /\ forall a, \sum_i w i * p i a = c a.
Definition in_plane p m h := forall i, dot m (p i) = h.
Definition not_coplanar p := forall m h, in_plane p m h -> forall a, m a = 0.
Definition only_plane p m :=
  forall m' h, in_plane p m' h -> exists k, forall a, m' a = k * m a.
(* ANCHOR_END: planes *)

Lemma hull_weights p c R2 : on_sphere p c R2 -> in_affine_hull p c ->
  exists2 w, total w = 1 & forall i, times (half_squares p) w i = R2.
Proof.
move=> sphere [w [unit mean]]; exists w => // i.
rewrite (times_half_squares _ _ sphere) unit (@dot_const _ _ _ _ 0); first by ring_eq.
by move=> a; rewrite momentE mean unit; ring_eq.
Qed.

(* ANCHOR: radius_exact *)
Theorem radius_exact p c R2 x :
  on_sphere p c R2 -> in_affine_hull p c -> solves (half_squares p) x ->
  R2 * total x = 1.
(* ANCHOR_END: radius_exact *)
Proof.
move=> sphere /(hull_weights sphere)[w unit level] solution.
by rewrite -(dot_const x level) dot_timesC ?half_squares_sym // dot_solves.
Qed.

(* ANCHOR: solution_exists *)
Theorem solution_exists p c R2 :
  on_sphere p c R2 -> in_affine_hull p c -> R2 != 0 ->
  exists x, solves (half_squares p) x.
(* ANCHOR_END: solution_exists *)
Proof.
move=> sphere /(hull_weights sphere)[w _ level] R0; exists (fun i => R2^-1 * w i) => i.
by rewrite -(mulVf R0) -[X in _ * X](level i); exact: (@dotZ _ _ (half_squares p i)).
Qed.

(* HGH = H is the first of Penrose's conditions, so G may be the pseudo-inverse. *)
(* ANCHOR: radius_pseudo_inverse *)
Theorem radius_pseudo_inverse p c R2 (G : 'M_n) :
  on_sphere p c R2 -> in_affine_hull p c -> R2 != 0 ->
  half_squares p *m G *m half_squares p = half_squares p ->
  R2 * form G ones = 1.
(* ANCHOR_END: radius_pseudo_inverse *)
Proof.
move=> sphere hull R0 penrose; have [x solution] := solution_exists sphere hull R0.
rewrite form_ones; apply: radius_exact sphere hull _ => i.
by rewrite -timesM -(eq_times _ solution) -timesM penrose.
Qed.

(* V holds the eigenvectors that are kept, and D their eigenvalues. G is then the matrix of (30). It
   suits truncated_solution always, and radius_pseudo_inverse when only zeros were dropped. *)
(* ANCHOR: spectral_inverse *)
Theorem spectral_inverse rank (H : 'M[F]_n) (V : 'M_(n, rank)) (D : 'M_rank) :
  V^T *m V = 1%:M -> H *m V = V *m D -> D^T = D -> D \in unitmx ->
  let G := V *m invmx D *m V^T in
  [/\ G^T = G, G *m H *m G = G & H = V *m D *m V^T -> H *m G *m H = H].
(* ANCHOR_END: spectral_inverse *)
Proof.
move=> orthonormal eigen sym unit G.
have projector : H *m G = V *m V^T by rewrite !mulmxA eigen mulmxK.
split=> [||whole].
- by rewrite !trmx_mul trmxK trmx_inv sym mulmxA.
- by rewrite -mulmxA projector mulmxA -(mulmxA _ V^T) orthonormal mulmx1.
- by rewrite projector whole !mulmxA -(mulmxA V V^T) orthonormal mulmx1.
Qed.

(* The affine hull is the intersection of the planes that hold the points. *)
Lemma hull_of_planes p c :
  (forall m h, in_plane p m h -> dot m c = h) -> in_affine_hull p c.
Proof.
move=> planes.
pose lifted (u : point F) (k : 'I_4) := oapp u 1 (unlift ord0 k).
have liftedE u (y : vector F 4) : \sum_k lifted u k * y k = y ord0 + dot (y \o lift ord0) u.
  rewrite big_ord_recl /lifted unlift_none mul1r; congr (_ + _).
  by apply: eq_bigr => a _; rewrite liftK mulrC.
pose M := \matrix_(i, k) lifted (p i) k.
have /submxP[w /rowP wE] : (\row_k lifted c k <= M)%MS.
  rewrite submxE; move: (cokermx M) (mulmx_coker M) => K /matrixP kernel.
  apply/eqP/rowP => l; rewrite !mxE; under eq_bigr do rewrite mxE.
  rewrite liftedE (planes _ (- K ord0 l)) ?subrr // => i.
  apply/eqP; rewrite -addr_eq0 addrC -(liftedE _ (K^~ l)); apply/eqP.
  by have := kernel i l; rewrite !mxE; under eq_bigr do rewrite mxE.
exists (w 0); split=> [|a].
  have := wE ord0; rewrite !mxE {1}/lifted unlift_none /= => ->.
  by apply: eq_bigr => i _; rewrite mxE /lifted unlift_none mulr1.
have := wE (lift ord0 a); rewrite !mxE {1}/lifted liftK /= => ->.
by apply: eq_bigr => i _; rewrite mxE /lifted liftK.
Qed.

Lemma not_coplanar_nonempty p : not_coplanar p -> (0 < n)%N.
Proof.
move=> solid; rewrite lt0n; apply: contra_neq (@oner_neq0 F) => none.
by apply: (solid ones 0 _ i0) => -[i lt]; exfalso; rewrite none in lt.
Qed.

(* ANCHOR: radius_not_coplanar *)
Theorem radius_not_coplanar p c R2 x :
  on_sphere p c R2 -> not_coplanar p -> solves (half_squares p) x ->
  R2 * total x = 1.
(* ANCHOR_END: radius_not_coplanar *)
Proof.
move=> sphere solid; apply: radius_exact sphere _; apply: hull_of_planes => m h plane.
rewrite -(plane (Ordinal (not_coplanar_nonempty solid))) !(dotC m).
by rewrite !(dot_const _ (solid _ _ plane)) !mul0r.
Qed.

(* The plane has unit normal m and passes at distance h from the centre, so it cuts a circle of
   squared radius R2 − h². That circle is what the formula measures. *)
(* ANCHOR: radius_of_circle *)
Theorem radius_of_circle p c R2 m h x :
  (0 < n)%N -> on_sphere p c R2 ->
  dot m m = 1 -> in_plane p m (dot m c + h) -> only_plane p m ->
  solves (half_squares p) x ->
  (R2 - h ^+ 2) * total x = 1.
(* ANCHOR_END: radius_of_circle *)
Proof.
move=> some sphere unit plane only; pose foot a := c a + h * m a.
apply: (@radius_exact p foot) => [i|].
  have -> : distance2 (p i) foot =
      distance2 (p i) c - 2 * h * (dot m (p i) - dot m c) + h ^+ 2 * dot m m.
    by rewrite !distance2E /dot !sum3 /foot; ring_eq.
  by rewrite sphere plane unit; ring_eq.
apply: hull_of_planes => m' h' plane'; have [k parallel] := only _ _ plane'.
rewrite -(plane' (Ordinal some)) !(dotC m') !(dotZ _ parallel) !(dotC _ m) plane.
by rewrite -[h in RHS]mulr1 -unit /dot !sum3 /foot; ring_eq.
Qed.

(* ANCHOR: radius_diametral *)
Theorem radius_diametral p c R2 m x :
  (0 < n)%N -> on_sphere p c R2 ->
  dot m m = 1 -> in_plane p m (dot m c) -> only_plane p m ->
  solves (half_squares p) x ->
  R2 * total x = 1.
(* ANCHOR_END: radius_diametral *)
Proof.
move=> some sphere unit; rewrite -[dot m c]addr0 => plane only.
by move/(radius_of_circle some sphere unit plane only); rewrite expr0n subr0.
Qed.

End Exact.
