(* The three stages of the planner's variance, as traced in TracedPlanner.v, are those of
   Planner.v. Each stage is given what the one before returns. *)

From SphereRadius Require Import Basics Gram Variance Norms Planner TracedPlanner.

Section Tie.
Context {F : realFieldType}.
Local Notation axes := [:: i0; i1; i2].
Local Notation four := [:: i0; i1; i2; i3].
Local Notation five := [:: i0; i1; i2; i3; i4].

(* ANCHOR: tie_frame *)
Theorem tie_frame (p4 : layout F 4) (p5 : layout F 5) :
  traced_frame_4 p4 = (map (centroid p4) axes, [seq map (arms p4 i) axes | i <- four]) /\
  traced_frame_5 p5 = (map (centroid p5) axes, [seq map (arms p5 i) axes | i <- five]).
(* ANCHOR_END: tie_frame *)
Proof. by rewrite /= /arms /minus /centroid !sum4 !sum5. Qed.

Lemma written_out n c (a : layout F n) : planned_weights c a =1 fun i =>
  let dot3 (u v : point F) := u i0 * v i0 + u i1 * v i1 + u i2 * v i2 in
  let S := scatter a in
  1 / n%:R - dot3 (fun j => dot3 (cofactors S j) c / dot3 (cofactors S i0) (S i0)) (a i).
Proof. by move=> i; rewrite /planned_weights /unscatter /determinant /dot !sum3. Qed.

(* ANCHOR: tie_planned_weights *)
Theorem tie_planned_weights c (a4 : layout F 4) (a5 : layout F 5) :
  traced_planned_weights_4 c a4 = map (planned_weights c a4) four /\
  traced_planned_weights_5 c a5 = map (planned_weights c a5) five.
(* ANCHOR_END: tie_planned_weights *)
Proof.
have scatter4 j k : scatter a4 j k = foldl (fun sum i => a4 i k * a4 i j + sum) 0 four.
  by rewrite /scatter sum4 /=; ring_eq.
have scatter5 j k : scatter a5 j k = foldl (fun sum i => a5 i k * a5 i j + sum) 0 five.
  by rewrite /scatter sum5 /=; ring_eq.
rewrite !(eq_map (@written_out _ _ _)) /cofactors /after.
by cbv [nth nat_of_ord i0 i1 i2]; rewrite !scatter4 !scatter5.
Qed.

(* ANCHOR: tie_planned_variance *)
Theorem tie_planned_variance as_published (vs vm : F) a4 x4 a5 x5 :
  traced_planned_4 as_published vs vm a4 x4 = planned_variance as_published vs vm a4 x4 /\
  traced_planned_5 as_published vs vm a5 x5 = planned_variance as_published vs vm a5 x5.
(* ANCHOR_END: tie_planned_variance *)
Proof.
rewrite /planned_variance /planned_form /norm2 /total /dot /squares /factor !(sum3, sum4, sum5).
by case: as_published; split; rewrite /traced_planned_4 /traced_planned_5; field_eq.
Qed.

End Tie.
