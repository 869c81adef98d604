(* Written by src/fit/model/trace.rs, which runs the crate's own functions on symbols.
   Do not edit: `UPDATE_TRACE=1 cargo test --lib trace` writes it again.
   A suffix such as _4 is the number of points. *)

From SphereRadius Require Import Sums Motion.
Local Notation F := R.

Definition traced_stepped (v s : vector)
  : (seq F) :=
  let t0 := ((((v 0%nat) * (s 0%nat)) - ((- (v 1%nat)) * (s 1%nat))) * ((- (v 6%nat)) / 4)) in
  let t1 := ((((v 0%nat) * (s 1%nat)) + ((- (v 1%nat)) * (s 0%nat))) * ((- (v 6%nat)) / 4)) in
  let t2 := ((((v 0%nat) + (s 0%nat)) * (t0 + 1)) - (((v 1%nat) + (s 1%nat)) * (- t1))) in
  let t3 := ((((v 0%nat) + (s 0%nat)) * (- t1)) + (((v 1%nat) + (s 1%nat)) * (t0 + 1))) in
  let t4 := ((((v 3%nat) * (s 3%nat)) - ((- (v 4%nat)) * (s 4%nat))) * ((- (v 6%nat)) / 4)) in
  let t5 := ((((v 3%nat) * (s 4%nat)) + ((- (v 4%nat)) * (s 3%nat))) * ((- (v 6%nat)) / 4)) in
  let t6 := ((((v 3%nat) + (s 3%nat)) * (t4 + 1)) - (((v 4%nat) + (s 4%nat)) * (- t5))) in
  let t7 := ((((v 3%nat) + (s 3%nat)) * (- t5)) + (((v 4%nat) + (s 4%nat)) * (t4 + 1))) in [:: (t2 /
  (((t0 + 1) * (t0 + 1)) + (t1 * t1))); (t3 / (((t0 + 1) * (t0 + 1)) + (t1 * t1))); ((v 2%nat) + (s
  2%nat)); (t6 / (((t4 + 1) * (t4 + 1)) + (t5 * t5))); (t7 / (((t4 + 1) * (t4 + 1)) + (t5 * t5)));
  ((v 5%nat) + (s 5%nat)); ((v 6%nat) + (s 6%nat))].

Definition traced_chord (v : vector)
  : F :=
  let t0 := ((((v 0%nat) * (v 0%nat)) + ((v 1%nat) * (v 1%nat))) * ((v 6%nat) / 4)) in
  let t1 := ((((v 3%nat) * (v 3%nat)) + ((v 4%nat) * (v 4%nat))) * ((v 6%nat) / 4)) in
  let t2 := ((((v 3%nat) - (v 0%nat)) * ((v 3%nat) - (v 0%nat))) + (((v 4%nat) - (v 1%nat)) * ((v
  4%nat) - (v 1%nat)))) in
  let t5 := ((sqrt t2) * ((1 / (sqrt (t0 + 1))) * (1 / (sqrt (t1 + 1))))) in
  let t6 := ((((v 2%nat) * (sqrt (v 6%nat))) + 1) * (((v 5%nat) * (sqrt (v 6%nat))) + 1)) in
  let t7 := (((t5 * t5) * (magnitude t6)) + (((v 2%nat) - (v 5%nat)) * ((v 2%nat) - (v 5%nat)))) in
  (sqrt t7).

Definition traced_chord_slopes (epsilon : R) (v : vector)
  : (option (seq F)) :=
  let t0 := ((((v 0%nat) * (v 0%nat)) + ((v 1%nat) * (v 1%nat))) * ((v 6%nat) / 4)) in
  let t1 := ((((v 3%nat) * (v 3%nat)) + ((v 4%nat) * (v 4%nat))) * ((v 6%nat) / 4)) in
  let t2 := ((((v 3%nat) - (v 0%nat)) * ((v 3%nat) - (v 0%nat))) + (((v 4%nat) - (v 1%nat)) * ((v
  4%nat) - (v 1%nat)))) in
  let t3 := ((((v 0%nat) * (v 3%nat)) - ((- (v 1%nat)) * (v 4%nat))) * ((v 6%nat) / 4)) in
  let t4 := ((((v 0%nat) * (v 4%nat)) + ((- (v 1%nat)) * (v 3%nat))) * ((v 6%nat) / 4)) in
  let t5 := ((sqrt t2) * ((1 / (sqrt (t0 + 1))) * (1 / (sqrt (t1 + 1))))) in
  let t6 := ((((v 2%nat) * (sqrt (v 6%nat))) + 1) * (((v 5%nat) * (sqrt (v 6%nat))) + 1)) in
  let t7 := (((t5 * t5) * (magnitude t6)) + (((v 2%nat) - (v 5%nat)) * ((v 2%nat) - (v 5%nat)))) in
  (if less 0 (sqrt t7) then
  let t9 := ((((v 2%nat) * (sqrt (v 6%nat))) + 1) * (((v 5%nat) * (sqrt (v 6%nat))) + 1)) in
  let t10 := ((((v 5%nat) * (sqrt (v 6%nat))) + 1) * (((t5 * t5) * (1 / (sqrt t7))) / 2)) in
  let t11 := ((((v 2%nat) * (sqrt (v 6%nat))) + 1) * (((t5 * t5) * (1 / (sqrt t7))) / 2)) in
  let t12 := ((((v 0%nat) * (v 0%nat)) + ((v 1%nat) * (v 1%nat))) * ((1 / (sqrt (t0 + 1))) * (1 /
  (sqrt (t0 + 1))))) in
  let t13 := ((((v 3%nat) * (v 3%nat)) + ((v 4%nat) * (v 4%nat))) * ((1 / (sqrt (t1 + 1))) * (1 /
  (sqrt (t1 + 1))))) in (if less 0 (sqrt t2) then
  let t15 := (((1 / (sqrt (t0 + 1))) * (1 / (sqrt (t1 + 1)))) / (sqrt t2)) in
  let t16 := ((((v 3%nat) - (v 0%nat)) * (t3 + 1)) - (((v 4%nat) - (v 1%nat)) * (- t4))) in
  let t17 := ((((v 3%nat) - (v 0%nat)) * (- t4)) + (((v 4%nat) - (v 1%nat)) * (t3 + 1))) in
  let t18 := ((((v 3%nat) - (v 0%nat)) * (t3 + 1)) - (((v 4%nat) - (v 1%nat)) * t4)) in
  let t19 := ((((v 3%nat) - (v 0%nat)) * t4) + (((v 4%nat) - (v 1%nat)) * (t3 + 1))) in
  let t20 := ((t10 * (sqrt (v 6%nat))) + (((v 2%nat) - (v 5%nat)) * (1 / (sqrt t7)))) in
  let t21 := ((t11 * (sqrt (v 6%nat))) - (((v 2%nat) - (v 5%nat)) * (1 / (sqrt t7)))) in
  let t22 := ((((- (t12 + t13)) * t5) / 8) * ((t9 * t5) * (1 / (sqrt t7)))) in (if less 0 (sqrt (v
  6%nat)) then
  let t24 := ((((t10 * (v 2%nat)) + (t11 * (v 5%nat))) / (sqrt (v 6%nat))) / 2) in (Some [:: ((-
  t16) * (t15 * ((t9 * t5) * (1 / (sqrt t7))))); ((- t17) * (t15 * ((t9 * t5) * (1 / (sqrt t7)))));
  t20; (t18 * (t15 * ((t9 * t5) * (1 / (sqrt t7))))); (t19 * (t15 * ((t9 * t5) * (1 / (sqrt t7)))));
  t21; (t22 + t24)])
  else None)
  else None)
  else None).

Definition traced_arc (v : vector)
  : F :=
  let t0 := ((((v 0%nat) * (v 0%nat)) + ((v 1%nat) * (v 1%nat))) * ((v 6%nat) / 4)) in
  let t1 := ((((v 3%nat) * (v 3%nat)) + ((v 4%nat) * (v 4%nat))) * ((v 6%nat) / 4)) in
  let t2 := ((((v 3%nat) - (v 0%nat)) * ((v 3%nat) - (v 0%nat))) + (((v 4%nat) - (v 1%nat)) * ((v
  4%nat) - (v 1%nat)))) in
  let t3 := ((((v 0%nat) * (v 3%nat)) - ((- (v 1%nat)) * (v 4%nat))) * ((v 6%nat) / 4)) in
  let t4 := ((((v 0%nat) * (v 4%nat)) + ((- (v 1%nat)) * (v 3%nat))) * ((v 6%nat) / 4)) in (if equal
  ((v 6%nat) / 4) 0 then
  let t6 := ((sqrt t2) * ((1 / (sqrt (t0 + 1))) * (1 / (sqrt (t1 + 1))))) in
  let t7 := ((((v 2%nat) * (sqrt (v 6%nat))) + 1) + (((v 5%nat) * (sqrt (v 6%nat))) + 1)) in ((t7 *
  t6) / 2)
  else
  let t6 := (atan2 ((sqrt t2) * ((sqrt (v 6%nat)) / 2)) (sqrt (((t3 + 1) * (t3 + 1)) + (t4 * t4))))
  in
  let t7 := ((((v 2%nat) * (sqrt (v 6%nat))) + 1) + (((v 5%nat) * (sqrt (v 6%nat))) + 1)) in ((t7 *
  (t6 / ((sqrt (v 6%nat)) / 2))) / 2)).

Definition traced_arc_slopes (epsilon : R) (v : vector)
  : (option (seq F)) :=
  let t0 := ((((v 0%nat) * (v 0%nat)) + ((v 1%nat) * (v 1%nat))) * ((v 6%nat) / 4)) in
  let t1 := ((((v 3%nat) * (v 3%nat)) + ((v 4%nat) * (v 4%nat))) * ((v 6%nat) / 4)) in
  let t2 := ((((v 3%nat) - (v 0%nat)) * ((v 3%nat) - (v 0%nat))) + (((v 4%nat) - (v 1%nat)) * ((v
  4%nat) - (v 1%nat)))) in
  let t3 := ((((v 0%nat) * (v 3%nat)) - ((- (v 1%nat)) * (v 4%nat))) * ((v 6%nat) / 4)) in
  let t4 := ((((v 0%nat) * (v 4%nat)) + ((- (v 1%nat)) * (v 3%nat))) * ((v 6%nat) / 4)) in (if equal
  ((v 6%nat) / 4) 0 then
  let t6 := ((sqrt t2) * ((1 / (sqrt (t0 + 1))) * (1 / (sqrt (t1 + 1))))) in
  let t7 := ((((v 2%nat) * (sqrt (v 6%nat))) + 1) + (((v 5%nat) * (sqrt (v 6%nat))) + 1)) in
  let t8 := (((1 / (sqrt (t0 + 1))) * (1 / (sqrt (t1 + 1)))) * ((1 / (sqrt (t0 + 1))) * (1 / (sqrt
  (t1 + 1))))) in
  let t9 := ((t3 + 1) * (((v 0%nat) * (v 3%nat)) - ((- (v 1%nat)) * (v 4%nat)))) in
  let t10 := (t4 * (((v 0%nat) * (v 4%nat)) + ((- (v 1%nat)) * (v 3%nat)))) in (if less 0 (sqrt
  (((t3 + 1) * (t3 + 1)) + (t4 * t4))) then
  let t12 := ((((t9 + t10) * t8) * (sqrt t2)) / (sqrt (((t3 + 1) * (t3 + 1)) + (t4 * t4)))) in
  let t13 := ((((t6 * t6) * (v 6%nat)) * ((t6 * t6) * (v 6%nat))) * ((t6 * t6) * (v 6%nat))) in (if
  less t13 epsilon then
  let t15 := ((((t6 * t6) * t6) * ((((t6 * t6) * (v 6%nat)) / 20) - 1)) / 12) in (if less 0 ((sqrt
  (((t3 + 1) * (t3 + 1)) + (t4 * t4))) * (sqrt t2)) then
  let t17 := (1 / ((sqrt (((t3 + 1) * (t3 + 1)) + (t4 * t4))) * (sqrt t2))) in
  let t18 := ((((v 3%nat) - (v 0%nat)) * (t3 + 1)) - (((v 4%nat) - (v 1%nat)) * (- t4))) in
  let t19 := ((((v 3%nat) - (v 0%nat)) * (- t4)) + (((v 4%nat) - (v 1%nat)) * (t3 + 1))) in
  let t20 := ((((v 3%nat) - (v 0%nat)) * (t3 + 1)) - (((v 4%nat) - (v 1%nat)) * t4)) in
  let t21 := ((((v 3%nat) - (v 0%nat)) * t4) + (((v 4%nat) - (v 1%nat)) * (t3 + 1))) in (if less 0
  (sqrt (v 6%nat)) then
  let t23 := ((((t6 / 2) * (v 2%nat)) + ((t6 / 2) * (v 5%nat))) / (sqrt (v 6%nat))) in (Some [:: ((-
  t18) * (t17 * (t7 / 2))); ((- t19) * (t17 * (t7 / 2))); (((t6 / 2) * (sqrt (v 6%nat))) + 0); (t20
  * (t17 * (t7 / 2))); (t21 * (t17 * (t7 / 2))); (((t6 / 2) * (sqrt (v 6%nat))) - 0); (((t15 - (t12
  / 4)) * (t7 / 2)) + (t23 / 2))])
  else None)
  else None)
  else
  let t15 := (((sqrt t2) * (sqrt (((t3 + 1) * (t3 + 1)) + (t4 * t4)))) * t8) in (if less 0 ((sqrt
  (((t3 + 1) * (t3 + 1)) + (t4 * t4))) * (sqrt t2)) then
  let t17 := (1 / ((sqrt (((t3 + 1) * (t3 + 1)) + (t4 * t4))) * (sqrt t2))) in
  let t18 := ((((v 3%nat) - (v 0%nat)) * (t3 + 1)) - (((v 4%nat) - (v 1%nat)) * (- t4))) in
  let t19 := ((((v 3%nat) - (v 0%nat)) * (- t4)) + (((v 4%nat) - (v 1%nat)) * (t3 + 1))) in
  let t20 := ((((v 3%nat) - (v 0%nat)) * (t3 + 1)) - (((v 4%nat) - (v 1%nat)) * t4)) in
  let t21 := ((((v 3%nat) - (v 0%nat)) * t4) + (((v 4%nat) - (v 1%nat)) * (t3 + 1))) in
  let t22 := ((((t15 - t6) / (((v 6%nat) / 4) * 8)) - (t12 / 4)) * (t7 / 2)) in (if less 0 (sqrt (v
  6%nat)) then
  let t24 := ((((t6 / 2) * (v 2%nat)) + ((t6 / 2) * (v 5%nat))) / (sqrt (v 6%nat))) in (Some [:: ((-
  t18) * (t17 * (t7 / 2))); ((- t19) * (t17 * (t7 / 2))); (((t6 / 2) * (sqrt (v 6%nat))) + 0); (t20
  * (t17 * (t7 / 2))); (t21 * (t17 * (t7 / 2))); (((t6 / 2) * (sqrt (v 6%nat))) - 0); (t22 + (t24 /
  2))])
  else None)
  else None))
  else None)
  else
  let t6 := (atan2 ((sqrt t2) * ((sqrt (v 6%nat)) / 2)) (sqrt (((t3 + 1) * (t3 + 1)) + (t4 * t4))))
  in
  let t7 := ((((v 2%nat) * (sqrt (v 6%nat))) + 1) + (((v 5%nat) * (sqrt (v 6%nat))) + 1)) in
  let t8 := (((1 / (sqrt (t0 + 1))) * (1 / (sqrt (t1 + 1)))) * ((1 / (sqrt (t0 + 1))) * (1 / (sqrt
  (t1 + 1))))) in
  let t9 := ((t3 + 1) * (((v 0%nat) * (v 3%nat)) - ((- (v 1%nat)) * (v 4%nat)))) in
  let t10 := (t4 * (((v 0%nat) * (v 4%nat)) + ((- (v 1%nat)) * (v 3%nat)))) in (if less 0 (sqrt
  (((t3 + 1) * (t3 + 1)) + (t4 * t4))) then
  let t12 := ((((t9 + t10) * t8) * (sqrt t2)) / (sqrt (((t3 + 1) * (t3 + 1)) + (t4 * t4)))) in
  let t13 := ((t6 / ((sqrt (v 6%nat)) / 2)) * (t6 / ((sqrt (v 6%nat)) / 2))) in
  let t14 := (((t13 * (v 6%nat)) * (t13 * (v 6%nat))) * (t13 * (v 6%nat))) in (if less t14 epsilon
  then
  let t16 := ((t6 / ((sqrt (v 6%nat)) / 2)) * (t6 / ((sqrt (v 6%nat)) / 2))) in
  let t17 := ((t16 * (t6 / ((sqrt (v 6%nat)) / 2))) * (((t13 * (v 6%nat)) / 20) - 1)) in (if less 0
  ((sqrt (((t3 + 1) * (t3 + 1)) + (t4 * t4))) * (sqrt t2)) then
  let t19 := (1 / ((sqrt (((t3 + 1) * (t3 + 1)) + (t4 * t4))) * (sqrt t2))) in
  let t20 := ((((v 3%nat) - (v 0%nat)) * (t3 + 1)) - (((v 4%nat) - (v 1%nat)) * (- t4))) in
  let t21 := ((((v 3%nat) - (v 0%nat)) * (- t4)) + (((v 4%nat) - (v 1%nat)) * (t3 + 1))) in
  let t22 := ((((v 3%nat) - (v 0%nat)) * (t3 + 1)) - (((v 4%nat) - (v 1%nat)) * t4)) in
  let t23 := ((((v 3%nat) - (v 0%nat)) * t4) + (((v 4%nat) - (v 1%nat)) * (t3 + 1))) in
  let t24 := ((((t6 / ((sqrt (v 6%nat)) / 2)) / 2) * (v 2%nat)) + (((t6 / ((sqrt (v 6%nat)) / 2)) /
  2) * (v 5%nat))) in
  let t25 := ((((t6 / ((sqrt (v 6%nat)) / 2)) / 2) * (sqrt (v 6%nat))) + 0) in
  let t26 := ((((t6 / ((sqrt (v 6%nat)) / 2)) / 2) * (sqrt (v 6%nat))) - 0) in (if less 0 (sqrt (v
  6%nat)) then
  let t28 := ((((t17 / 12) - (t12 / 4)) * (t7 / 2)) + ((t24 / (sqrt (v 6%nat))) / 2)) in (Some [::
  ((- t20) * (t19 * (t7 / 2))); ((- t21) * (t19 * (t7 / 2))); t25; (t22 * (t19 * (t7 / 2))); (t23 *
  (t19 * (t7 / 2))); t26; t28])
  else None)
  else None)
  else
  let t16 := (((sqrt t2) * (sqrt (((t3 + 1) * (t3 + 1)) + (t4 * t4)))) * t8) in
  let t17 := ((t16 - (t6 / ((sqrt (v 6%nat)) / 2))) / (((v 6%nat) / 4) * 8)) in (if less 0 ((sqrt
  (((t3 + 1) * (t3 + 1)) + (t4 * t4))) * (sqrt t2)) then
  let t19 := (1 / ((sqrt (((t3 + 1) * (t3 + 1)) + (t4 * t4))) * (sqrt t2))) in
  let t20 := ((((v 3%nat) - (v 0%nat)) * (t3 + 1)) - (((v 4%nat) - (v 1%nat)) * (- t4))) in
  let t21 := ((((v 3%nat) - (v 0%nat)) * (- t4)) + (((v 4%nat) - (v 1%nat)) * (t3 + 1))) in
  let t22 := ((((v 3%nat) - (v 0%nat)) * (t3 + 1)) - (((v 4%nat) - (v 1%nat)) * t4)) in
  let t23 := ((((v 3%nat) - (v 0%nat)) * t4) + (((v 4%nat) - (v 1%nat)) * (t3 + 1))) in
  let t24 := ((((t6 / ((sqrt (v 6%nat)) / 2)) / 2) * (v 2%nat)) + (((t6 / ((sqrt (v 6%nat)) / 2)) /
  2) * (v 5%nat))) in
  let t25 := ((((t6 / ((sqrt (v 6%nat)) / 2)) / 2) * (sqrt (v 6%nat))) + 0) in
  let t26 := ((((t6 / ((sqrt (v 6%nat)) / 2)) / 2) * (sqrt (v 6%nat))) - 0) in (if less 0 (sqrt (v
  6%nat)) then
  let t28 := (((t17 - (t12 / 4)) * (t7 / 2)) + ((t24 / (sqrt (v 6%nat))) / 2)) in (Some [:: ((- t20)
  * (t19 * (t7 / 2))); ((- t21) * (t19 * (t7 / 2))); t25; (t22 * (t19 * (t7 / 2))); (t23 * (t19 *
  (t7 / 2))); t26; t28])
  else None)
  else None))
  else None)).

Definition traced_height (v : vector)
  : F :=
  (v 2%nat).

Definition traced_height_slopes (epsilon : R) (v : vector)
  : (option (seq F)) :=
  (Some [:: 0; 0; 1; 0; 0; 0; 0]).
