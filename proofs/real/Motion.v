(* The rules of differentiation, in a form that a tactic can apply to a traced function.

     moves f x d    at 0, f has the value x and the derivative d
     atan2 y x      the angle of the point (x, y), in the first quadrant *)

From SphereRadius Require Import Sums.

Definition moves (f : R -> R) (x d : R) := f 0 = x /\ is_derive f 0 d.
Definition atan2 y x := if Rlt_dec 0 x then atan (y / x) else PI / 2.

Lemma moves_as f x d x' d' : moves f x d -> x = x' -> d = d' -> moves f x' d'.
Proof. by move=> ? <- <-. Qed.

Lemma moves_const k : moves (fun _ => k) k 0.
Proof. by split=> //; auto_derive. Qed.

Lemma moves_time : moves (fun t => t) 0 1.
Proof. by split=> //; auto_derive. Qed.

Section Rules.
Variables (f g : R -> R) (x d y e : R).
Hypotheses (moving : moves f x d) (other : moves g y e).

Lemma moves_through (h : R -> R) slope :
  is_derive h x slope -> moves (fun t => h (f t)) (h x) (d * slope).
Proof. by case: moving => <- ? ?; split=> //; exact: (is_derive_comp h f). Qed.

Lemma moves_opp : moves (fun t => - f t) (- x) (- d).
Proof. by case: moving => <- ?; split=> //; exact: (is_derive_opp f). Qed.

Lemma moves_plus : moves (fun t => f t + g t) (x + y) (d + e).
Proof. by case: moving other => <- ? [<- ?]; split=> //; exact: (is_derive_plus f g). Qed.

Lemma moves_minus : moves (fun t => f t - g t) (x - y) (d - e).
Proof. by case: moving other => <- ? [<- ?]; split=> //; exact: (is_derive_minus f g). Qed.

Lemma moves_mult : moves (fun t => f t * g t) (x * y) (d * y + x * e).
Proof. by case: moving other => <- ? [<- ?]; split=> //; exact: Derive.is_derive_mult. Qed.

Lemma moves_div : y <> 0 -> moves (fun t => f t / g t) (x / y) ((d * y - x * e) / y ^ 2).
Proof. by case: moving other => <- ? [<- ?] ?; split=> //; exact: is_derive_div. Qed.

Lemma moves_sqrt : 0 < x -> moves (fun t => sqrt (f t)) (sqrt x) (d / (2 * sqrt x)).
Proof. by case: moving => <- ? ?; split=> //; exact: is_derive_sqrt. Qed.

Lemma moves_while_positive h : 0 < x -> (forall t, 0 < f t -> g t = h t) -> moves h y e.
Proof.
case: moving other => start slope [<- slope'] positive same; rewrite -start in positive.
split; first by rewrite same.
apply: (is_derive_ext_loc g) slope'; apply: (filter_imp _ _ same).
have steady : continuous f 0 by apply: (@ex_derive_continuous R_AbsRing R_NormedModule); exists d.
exact: (steady _ (open_gt 0 _ positive)).
Qed.

End Rules.

Lemma moves_abs f x d : moves f x d -> 0 < x -> moves (fun t => Rabs (f t)) x d.
Proof.
move=> moving x0; apply: (moves_while_positive f f x d) => // t ?.
by rewrite Rabs_pos_eq; lra.
Qed.

Lemma moves_unless c f g x d y e : moves c x d -> moves g y e -> 0 < x ->
  moves (fun t => if Req_EM_T (c t) 0 then f t else g t) y e.
Proof.
by move=> ? ? ?; apply: (moves_while_positive c g x d) => // t ?; case: Req_EM_T => //= ?; lra.
Qed.

Lemma moves_atan2 g f y e x d : moves g y e -> moves f x d -> 0 < x ->
  moves (fun t => atan2 (g t) (f t)) (atan2 y x) ((x * e - y * d) / (x * x + y * y)).
Proof.
move=> up along x0; apply: (moves_while_positive f (fun t => atan (g t / f t)) x d) => // [|t ?].
  have ratio := moves_div _ _ _ _ _ _ up along ltac:(lra).
  apply: moves_as (moves_through _ _ _ ratio atan _ (is_derive_atan _)) _ _.
    by rewrite /atan2; case: Rlt_dec.
  by rewrite /Rsqr; field; split; nra.
by rewrite /atan2; case: Rlt_dec.
Qed.

(* Finds the value and derivative of an expression, and leaves what must be positive or nonzero. *)
Ltac motion :=
  cbv beta;
  lazymatch goal with
  | |- moves (fun _ => ?k) _ _ => apply moves_const
  | |- moves (fun t => t) _ _ => apply moves_time
  | |- moves (fun t => - @?f t) _ _ => eapply (moves_opp f); motion
  | |- moves (fun t => @?f t + @?g t) _ _ => eapply (moves_plus f g); motion
  | |- moves (fun t => @?f t - @?g t) _ _ => eapply (moves_minus f g); motion
  | |- moves (fun t => @?f t * @?g t) _ _ => eapply (moves_mult f g); motion
  | |- moves (fun t => @?f t / @?g t) _ _ => eapply (moves_div f g); [motion | motion |]
  | |- moves (fun t => sqrt (@?f t)) _ _ => eapply (moves_sqrt f); [motion |]
  | |- moves (fun t => Rabs (@?f t)) _ _ => eapply (moves_abs f); [motion |]
  | |- moves (fun t => atan2 (@?g t) (@?f t)) _ _ => eapply (moves_atan2 g f); [motion | motion |]
  | |- context [Req_EM_T] => eapply moves_unless; [motion | motion |]
  | |- _ => eassumption
  end.
