(* The fit's model, as traced in TracedFit.v, predicts the true chords and arcs, and its slopes are
   the derivatives of those predictions along its own steps.

     v           a pair of points and the curvature: place (v 0, v 1) and height v 2, place
                 (v 3, v 4) and height v 5, and 1/R² in v 6
     s           a step, in the same order
     k           0 for the first point, and 3 for the second
     direction   the unit vector from the centre whose stereographic image is a place
     regular v   the sphere is no plane, the places differ, and no point is sunk to the centre
     facing v    the places are not antipodes *)

From SphereRadius Require Import Sums Sphere Motion TracedFit.

(* ANCHOR: fit_geometry *)
Definition radius (v : vector) := / sqrt (v 6%nat).
Definition direction (v : vector) k a :=
  let (x, y) := (v k / (2 * radius v), v (S k) / (2 * radius v)) in
  nth 0 [:: 2 * x; 2 * y; 1 - x ^ 2 - y ^ 2] a / (1 + x ^ 2 + y ^ 2).
Definition from_centre v k := radius v + v (S (S k)).
Definition position v k a := from_centre v k * direction v k a.
Definition along f v (s : vector) t : R := f (nth 0 (traced_stepped v (fun i => t * s i))).
(* ANCHOR_END: fit_geometry *)

Definition gap2 (v : vector) := (v i3 - v i0) ^ 2 + (v i4 - v i1) ^ 2.
Definition stretch (v : vector) k := 1 + v 6%nat / 4 * (v k ^ 2 + v (S k) ^ 2).
Definition turn2 v := stretch v 0 * stretch v 3 - v 6%nat / 4 * gap2 v.
Definition regular (v : vector) :=
  0 < v 6%nat /\ 0 < gap2 v /\ 0 < from_centre v 0 /\ 0 < from_centre v 3.
Definition facing v := 0 < turn2 v.

(* A step moves a place further than its own length, by as much as the chart is stretched there. *)
Definition speed v (s : vector) i :=
  nth 1 [:: stretch v 0; stretch v 0; 1; stretch v 3; stretch v 3] i * s i.
Definition follows (w : R -> vector) v s :=
  forall i, (i < 7)%nat -> moves (fun t => w t i) (v i) (speed v s i).

Lemma steps_follow v s : follows (fun t => nth 0 (traced_stepped v (fun i => t * s i))) v s.
Proof.
move=> i i7; each_index i.
all: rewrite /speed /stretch /=; eapply moves_as; [motion | ..].
all: rewrite ?(Rmult_0_l, Rmult_0_r, Rminus_0_r, Rplus_0_l, Rplus_0_r); try lra; field.
Qed.

Lemma derive_along f v s d : (forall w, follows w v s -> exists x, moves (fun t => f (w t)) x d) ->
  is_derive (along f v s) 0 d.
Proof. by case/(_ _ (steps_follow v s))=> x []. Qed.

Ltac each_unknown path :=
  let one i := pose proof (path i ltac:(lia)) in
  one 0%nat; one 1%nat; one 2%nat; one 3%nat; one 4%nat; one 5%nat; one 6%nat.

(* Each square root in the trace, as a positive number with a known square. *)
Definition is_root r x := 0 < r /\ r * r = x.

Lemma rooted x : 0 < x -> exists r, is_root r x.
Proof. by move=> x0; exists (sqrt x); split; [exact: sqrt_lt_R0 | apply: sqrt_sqrt; lra]. Qed.

Lemma root_of r x y : is_root r x -> y = x -> sqrt y = r.
Proof. by move=> [r0 <-] ->; apply: sqrt_square; lra. Qed.

Lemma roots v : regular v -> exists p g a b,
  v 6%nat = 4 * p * p /\ 0 < p /\ is_root (2 * p) (4 * p * p) /\ is_root g (gap2 v) /\
  is_root a (1 + p * p * (v i0 ^ 2 + v i1 ^ 2)) /\ is_root b (1 + p * p * (v i3 ^ 2 + v i4 ^ 2)) /\
  0 < v i2 * (2 * p) + 1 /\ 0 < v 5%nat * (2 * p) + 1.
Proof.
move=> [/rooted[r [r0 square]] [/rooted[g gap] lifted]]; pose p := r / 2.
have chart x y : exists a, is_root a (1 + p * p * (x ^ 2 + y ^ 2)) by apply: rooted; nra.
have [[a ?] [b ?]] := conj (chart (v i0) (v i1)) (chart (v i3) (v i4)).
have above h : 0 < / r + h -> 0 < h * (2 * p) + 1.
  by move=> ?; rewrite (_ : _ + 1 = r * (/ r + h)); [rewrite /p; field; lra | nra].
move: lifted; rewrite /from_centre /radius -square sqrt_square; first lra.
by move=> [/above ? /above ?]; exists p, g, a, b; do 6?split => //; rewrite /p; nra.
Qed.

Lemma holds x y : x < y -> is_left (Rlt_dec x y) = true.
Proof. by case: Rlt_dec. Qed.

Lemma fails x y : y <= x -> is_left (Rlt_dec x y) = false.
Proof. by case: Rlt_dec => //= ? ?; lra. Qed.

Lemma curved p : 0 < p -> is_left (Req_EM_T (4 * p * p / 4) 0) = false.
Proof. by case: Req_EM_T => //= ? ?; nra. Qed.

Ltac name_roots :=
  repeat match goal with known : is_root ?r ?x |- context [sqrt ?y] =>
    lazymatch y with context [sqrt _] => fail | _ => rewrite (root_of r x y known) end;
    [rewrite /gap2; field |]
  end.
Ltac positive :=
  first [assumption | lra | apply: Rmult_lt_0_compat; positive | apply: Rinv_0_lt_compat; positive].
Ltac nonzero := repeat split; apply: Rgt_not_eq; rewrite /Rgt; positive.
Ltac settle := repeat match goal with |- context [Rlt_dec 0 ?x] =>
  rewrite (holds 0 x); [positive |] end; cbv iota.

(* What the root of a sum of squares, or a product of roots, needs to be differentiated. *)
Ltac side :=
  match goal with
  | known : is_root ?r ?x |- 0 < ?y =>
      rewrite (_ : y = x); [rewrite /gap2; field | rewrite -(proj2 known); positive]
  | |- _ => first [positive | nonzero]
  end.

Lemma chord_positive p g a b (h h' : R) : 0 < g -> 0 < a -> 0 < b ->
  0 < h * (2 * p) + 1 -> 0 < h' * (2 * p) + 1 -> let base := g * (1 / a * (1 / b)) in
  0 < base * base * ((h * (2 * p) + 1) * (h' * (2 * p) + 1)) + (h - h') * (h - h').
Proof. by move=> *; apply: Rplus_lt_le_0_compat (Rle_0_sqr _); rewrite /Rdiv; positive. Qed.

(* ANCHOR: chord_slopes *)
Theorem chord_slopes epsilon v s : regular v ->
  exists slopes, traced_chord_slopes epsilon v = Some slopes /\
    is_derive (along traced_chord v s) 0 (dot 7 (nth 0 slopes) s).
(* ANCHOR_END: chord_slopes *)
Proof.
case/roots=> p [g [a [b [curvature [p0 [root [gap [near [far [lift lift']]]]]]]]]].
have [[g0 gg] [[a0 aa] [b0 bb]]] := conj gap (conj near far).
have long := chord_positive p g a b _ _ g0 a0 b0 lift lift'; have long' := sqrt_lt_R0 _ long.
rewrite /traced_chord_slopes curvature; name_roots; rewrite Rabs_pos_eq; first by nra.
settle; eexists; split; first reflexivity.
apply: derive_along => w path; each_unknown path; rewrite /traced_chord; eexists.
eapply moves_as; [motion | reflexivity |]; rewrite ?curvature; name_roots; try side.
move: (sqrt _) long' => chord ?; rewrite /dot /speed /stretch curvature /=.
by rewrite /gap2 in gg; field [gg aa bb]; nonzero.
Qed.

Lemma turn_root v p g a b : facing v -> v 6%nat = 4 * p * p -> is_root g (gap2 v) ->
  is_root a (1 + p * p * (v i0 ^ 2 + v i1 ^ 2)) -> is_root b (1 + p * p * (v i3 ^ 2 + v i4 ^ 2)) ->
  exists c, c * c + g * (2 * p / 2) * (g * (2 * p / 2)) = a * a * (b * b) /\ is_root c
    ((1 + p * p * (v i0 * v i3 + v i1 * v i4)) ^ 2 + (p * p * (v i0 * v i4 - v i1 * v i3)) ^ 2).
Proof.
move=> /rooted[c [c0 cc]] curvature [_ gg] [_ ->] [_ ->]; exists c.
by rewrite /is_root cc /turn2 /stretch curvature; do 2?split=> //; [rewrite -gg |]; rewrite /gap2;
  field.
Qed.

(* With an epsilon of 0 the code never turns to its series. *)
(* ANCHOR: arc_slopes *)
Theorem arc_slopes v s : regular v -> facing v ->
  exists slopes, traced_arc_slopes 0 v = Some slopes /\
    is_derive (along traced_arc v s) 0 (dot 7 (nth 0 slopes) s).
(* ANCHOR_END: arc_slopes *)
Proof.
case/roots=> p [g [a [b [curvature [p0 [root [gap [near [far _]]]]]]]]] apart.
have [c [whole turn]] := turn_root v p g a b apart curvature gap near far.
have [[g0 gg] [[a0 aa] [[b0 bb] [c0 cc]]]] := conj gap (conj near (conj far turn)).
rewrite /traced_arc_slopes curvature; name_roots; rewrite (curved p p0); settle.
rewrite fails.
  by move: (atan2 _ _ / _) => base; apply: Rmult_le_pos (Rle_0_sqr _) _; nra.
eexists; split; first reflexivity.
apply: derive_along => w path; each_unknown path; rewrite /traced_arc; eexists.
eapply moves_as; [motion | reflexivity |]; rewrite ?curvature; name_roots; try side.
rewrite whole; move: (atan2 _ _) => angle; rewrite /dot /speed /stretch curvature /=.
by rewrite /gap2 in gg; field [gg aa bb cc]; nonzero.
Qed.

Lemma double_angle y x : 0 < y -> 0 < x -> let angle := 2 * atan2 y x in
  0 < angle < PI /\ sin angle = 2 * x * y / (x * x + y * y) /\
  cos angle = (x * x - y * y) / (x * x + y * y).
Proof.
move=> y0 x0; rewrite /atan2 (holds 0 x x0) /=; have z0 : 0 < y / x by rewrite /Rdiv; positive.
split; first by have := atan_bound (y / x); have := atan_increasing _ _ z0; rewrite atan_0; lra.
rewrite sin_2a cos_2a sin_atan cos_atan /Rsqr.
have [r [r0 rr]] := rooted (1 + y / x * (y / x)) ltac:(nra).
rewrite (_ : x * x + y * y = x * x * (r * r)); first by rewrite rr; field; lra.
by rewrite -rr sqrt_square; [|split; field]; lra.
Qed.

Lemma sine_series x : 0 <= x <= PI -> 0 <= x - x ^ 3 / 6 + x ^ 5 / 120 - sin x <= x * x ^ 6 / 5040.
Proof.
move=> [above below]; have [_] := sin_bound x 0 above below;
  have [+ _] := sin_bound x 1 above below.
rewrite /sin_approx /sin_term; cbv [sum_f_R0 Nat.mul Nat.add].
by rewrite !fact_simpl !mult_INR /=; lra.
Qed.

(* The series touches only the slope by the curvature. Its natural unit is arc/curvature, and in
   that unit the series is right to a small part of epsilon. *)
(* ANCHOR: arc_series *)
Theorem arc_series epsilon v : 0 <= epsilon -> regular v -> facing v ->
  exists others exact used,
    traced_arc_slopes 0 v = Some (rcons others exact) /\
    traced_arc_slopes epsilon v = Some (rcons others used) /\
    Rabs (used - exact) <= epsilon / 10080 * traced_arc v / v 6%nat.
(* ANCHOR_END: arc_series *)
Proof.
move=> epsilon0 /roots[p [g [a [b [curvature [p0 [root [gap [near [far [lift lift']]]]]]]]]]] apart.
have [c [whole turn]] := turn_root v p g a b apart curvature gap near far.
have [[g0 _] [[a0 _] [[b0 _] [c0 _]]]] := conj gap (conj near (conj far turn)).
rewrite /traced_arc /traced_arc_slopes curvature; name_roots; rewrite (curved p p0); settle.
case: (double_angle (g * (2 * p / 2)) c) => // [|range [sine _]]; first nra.
move: (atan2 _ _) range sine => half range; rewrite whole => sine.
set sixth := (X in Rlt_dec X 0).
have sixthE : sixth = (2 * half) ^ 6 by rewrite /sixth; field; lra.
rewrite (fails sixth 0); first by rewrite sixthE; apply: pow_le; lra.
pose unit := (v i2 * (2 * p) + 1 + (v 5%nat * (2 * p) + 1)) / (32 * p * p * p).
have unit0 : 0 < unit by rewrite /unit /Rdiv; positive.
rewrite (_ : epsilon / _ * _ / _ = unit * (2 * half * epsilon / 5040)); first by rewrite /unit;
  field; lra.
case: Rlt_dec => small; cbv [is_left].
all: eexists [:: _; _; _; _; _; _], _, _; do 2!(split; first reflexivity).
2: by rewrite Rminus_diag_eq // Rabs_R0; apply: Rmult_le_pos; nra.
rewrite [X in Rabs X](_ : _ =
    unit * (2 * half - (2 * half) ^ 3 / 6 + (2 * half) ^ 5 / 120 - sin (2 * half))).
  by rewrite sine /unit; field; nonzero.
rewrite Rabs_mult (Rabs_pos_eq unit); [lra | apply: Rmult_le_compat_l; first lra].
have : (2 * half) ^ 6 < epsilon by rewrite -sixthE.
move: (2 * half) range => x range tiny.
by have := sine_series x ltac:(lra); split_Rabs; nra.
Qed.

(* ANCHOR: height_slopes *)
Theorem height_slopes epsilon v s : traced_height v = v 2%nat /\
  exists slopes, traced_height_slopes epsilon v = Some slopes /\
    is_derive (along traced_height v s) 0 (dot 7 (nth 0 slopes) s).
(* ANCHOR_END: height_slopes *)
Proof.
split=> //; eexists; split; first reflexivity.
by rewrite /along /traced_height /dot /=; auto_derive => //; ring.
Qed.

Lemma cosine_between v p g a b : v 6%nat = 4 * p * p -> 0 < p -> is_root g (gap2 v) ->
  is_root a (1 + p * p * (v i0 ^ 2 + v i1 ^ 2)) -> is_root b (1 + p * p * (v i3 ^ 2 + v i4 ^ 2)) ->
  radius v = / (2 * p) /\ (forall k, dot 3 (direction v k) (direction v k) = 1) /\
  dot 3 (direction v 0) (direction v 3) = 1 - 2 * p * p * (g * g) / (a * a * (b * b)).
Proof.
move=> curvature p0 [_ ->] [_ ->] [_ ->]; have size : radius v = / (2 * p).
  by rewrite /radius (root_of (2 * p) (4 * p * p)) //; split; lra.
have scaled x : x / (2 * / (2 * p)) = x * p by field; lra.
by split=> //; split=> [k|]; rewrite /dot /direction /gap2 size /= !scaled; field; repeat split;
  nra.
Qed.

(* ANCHOR: chord_predicted *)
Theorem chord_predicted v : regular v ->
  traced_chord v = sqrt (distance2 (position v 0) (position v 3)).
(* ANCHOR_END: chord_predicted *)
Proof.
case/roots=> p [g [a [b [curvature [p0 [root [gap [near [far [lift lift']]]]]]]]]].
have [size [unit cosine]] := cosine_between v p g a b curvature p0 gap near far.
have [[a0 _] [b0 _]] := conj near far; rewrite /traced_chord; congr sqrt.
rewrite curvature; name_roots; rewrite Rabs_pos_eq; first by nra.
transitivity (from_centre v 0 ^ 2 * dot 3 (direction v 0) (direction v 0)
    + from_centre v 3 ^ 2 * dot 3 (direction v 3) (direction v 3)
    - 2 * from_centre v 0 * from_centre v 3 * dot 3 (direction v 0) (direction v 3)).
  by rewrite !unit cosine /from_centre size; field; nonzero.
by rewrite /distance2 /dot /minus /position /sum; ring.
Qed.

(* An arc is the angle between its ends, times their mean distance from the centre. *)
(* ANCHOR: arc_predicted *)
Theorem arc_predicted v : regular v -> facing v ->
  traced_arc v = acos (dot 3 (direction v 0) (direction v 3)) * (from_centre v 0
    + from_centre v 3) / 2.
(* ANCHOR_END: arc_predicted *)
Proof.
case/roots=> p [g [a [b [curvature [p0 [root [gap [near [far _]]]]]]]]] apart.
have [c [whole turn]] := turn_root v p g a b apart curvature gap near far.
have [size [_ ->]] := cosine_between v p g a b curvature p0 gap near far.
have [[g0 _] [c0 _]] := conj gap turn; rewrite /traced_arc curvature; name_roots.
rewrite (curved p p0).
case: (double_angle (g * (2 * p / 2)) c) => // [|range [_ cosine]]; first nra.
rewrite [X in acos X](_ : _ = cos (2 * atan2 (g * (2 * p / 2)) c)).
  by rewrite cosine -whole; field; nra.
by rewrite acos_cos /from_centre ?size; [|field]; lra.
Qed.

(* ANCHOR: plane_predicted *)
Theorem plane_predicted (v : vector) : v 6%nat = 0 ->
  traced_chord v = sqrt (gap2 v + (v 2%nat - v 5%nat) ^ 2) /\ traced_arc v = sqrt (gap2 v).
(* ANCHOR_END: plane_predicted *)
Proof.
move=> flat; rewrite /traced_chord /traced_arc flat (_ : 0 / 4 = 0); first lra.
rewrite sqrt_0 !Rmult_0_r !Rplus_0_l sqrt_1 Rmult_1_r Rabs_R1; case: Req_EM_T => // ?;
  cbv [is_left].
rewrite [X in sqrt X * _](_ : _ = gap2 v); first by rewrite /gap2; ring.
split; last by field.
have gap0 : 0 <= gap2 v by apply: Rplus_le_le_0_compat; exact: pow2_ge_0.
by congr sqrt; rewrite -[in RHS](sqrt_sqrt _ gap0); field.
Qed.
