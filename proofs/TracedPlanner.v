(* Written by src/layout/cost/trace.rs, which runs the crate's own functions on symbols.
   Do not edit: `UPDATE_TRACE=1 cargo test --lib trace` writes it again.
   A suffix such as _4 is the number of points. *)

From SphereRadius Require Import Basics Gram.

Section Traced.
Context {F : realFieldType}.

Definition traced_frame_4 (p : layout F 4)
  : ((seq F) * (seq (seq F))) :=
  let t0 := ((p i0 i0) - (((((p i0 i0) + (p i1 i0)) + (p i2 i0)) + (p i3 i0)) / 4)) in
  let t1 := ((p i0 i1) - (((((p i0 i1) + (p i1 i1)) + (p i2 i1)) + (p i3 i1)) / 4)) in
  let t2 := ((p i0 i2) - (((((p i0 i2) + (p i1 i2)) + (p i2 i2)) + (p i3 i2)) / 4)) in
  let t3 := ((p i1 i0) - (((((p i0 i0) + (p i1 i0)) + (p i2 i0)) + (p i3 i0)) / 4)) in
  let t4 := ((p i1 i1) - (((((p i0 i1) + (p i1 i1)) + (p i2 i1)) + (p i3 i1)) / 4)) in
  let t5 := ((p i1 i2) - (((((p i0 i2) + (p i1 i2)) + (p i2 i2)) + (p i3 i2)) / 4)) in
  let t6 := ((p i2 i0) - (((((p i0 i0) + (p i1 i0)) + (p i2 i0)) + (p i3 i0)) / 4)) in
  let t7 := ((p i2 i1) - (((((p i0 i1) + (p i1 i1)) + (p i2 i1)) + (p i3 i1)) / 4)) in
  let t8 := ((p i2 i2) - (((((p i0 i2) + (p i1 i2)) + (p i2 i2)) + (p i3 i2)) / 4)) in
  let t9 := ((p i3 i0) - (((((p i0 i0) + (p i1 i0)) + (p i2 i0)) + (p i3 i0)) / 4)) in
  let t10 := ((p i3 i1) - (((((p i0 i1) + (p i1 i1)) + (p i2 i1)) + (p i3 i1)) / 4)) in
  let t11 := ((p i3 i2) - (((((p i0 i2) + (p i1 i2)) + (p i2 i2)) + (p i3 i2)) / 4)) in ([:: (((((p
  i0 i0) + (p i1 i0)) + (p i2 i0)) + (p i3 i0)) / 4); (((((p i0 i1) + (p i1 i1)) + (p i2 i1)) + (p
  i3 i1)) / 4); (((((p i0 i2) + (p i1 i2)) + (p i2 i2)) + (p i3 i2)) / 4)], [:: [:: t0; t1; t2]; [::
  t3; t4; t5]; [:: t6; t7; t8]; [:: t9; t10; t11]]).

Definition traced_planned_weights_4 (c : point F) (a : layout F 4)
  : (seq F) :=
  let t0 := (((a i2 i0) * (a i2 i0)) + (((a i1 i0) * (a i1 i0)) + (((a i0 i0) * (a i0 i0)) + 0))) in
  let t1 := (((a i2 i1) * (a i2 i0)) + (((a i1 i1) * (a i1 i0)) + (((a i0 i1) * (a i0 i0)) + 0))) in
  let t2 := (((a i2 i2) * (a i2 i0)) + (((a i1 i2) * (a i1 i0)) + (((a i0 i2) * (a i0 i0)) + 0))) in
  let t3 := (((a i2 i0) * (a i2 i1)) + (((a i1 i0) * (a i1 i1)) + (((a i0 i0) * (a i0 i1)) + 0))) in
  let t4 := (((a i2 i1) * (a i2 i1)) + (((a i1 i1) * (a i1 i1)) + (((a i0 i1) * (a i0 i1)) + 0))) in
  let t5 := (((a i2 i2) * (a i2 i1)) + (((a i1 i2) * (a i1 i1)) + (((a i0 i2) * (a i0 i1)) + 0))) in
  let t6 := (((a i2 i0) * (a i2 i2)) + (((a i1 i0) * (a i1 i2)) + (((a i0 i0) * (a i0 i2)) + 0))) in
  let t7 := (((a i2 i1) * (a i2 i2)) + (((a i1 i1) * (a i1 i2)) + (((a i0 i1) * (a i0 i2)) + 0))) in
  let t8 := (((a i2 i2) * (a i2 i2)) + (((a i1 i2) * (a i1 i2)) + (((a i0 i2) * (a i0 i2)) + 0))) in
  let t9 := ((((a i3 i1) * (a i3 i1)) + t4) * (((a i3 i2) * (a i3 i2)) + t8)) in
  let t10 := ((((a i3 i2) * (a i3 i1)) + t5) * (((a i3 i1) * (a i3 i2)) + t7)) in
  let t11 := ((((a i3 i2) * (a i3 i1)) + t5) * (((a i3 i0) * (a i3 i2)) + t6)) in
  let t12 := ((((a i3 i0) * (a i3 i1)) + t3) * (((a i3 i2) * (a i3 i2)) + t8)) in
  let t13 := ((((a i3 i0) * (a i3 i1)) + t3) * (((a i3 i1) * (a i3 i2)) + t7)) in
  let t14 := ((((a i3 i1) * (a i3 i1)) + t4) * (((a i3 i0) * (a i3 i2)) + t6)) in
  let t15 := ((((a i3 i1) * (a i3 i2)) + t7) * (((a i3 i2) * (a i3 i0)) + t2)) in
  let t16 := ((((a i3 i2) * (a i3 i2)) + t8) * (((a i3 i1) * (a i3 i0)) + t1)) in
  let t17 := ((((a i3 i2) * (a i3 i2)) + t8) * (((a i3 i0) * (a i3 i0)) + t0)) in
  let t18 := ((((a i3 i0) * (a i3 i2)) + t6) * (((a i3 i2) * (a i3 i0)) + t2)) in
  let t19 := ((((a i3 i0) * (a i3 i2)) + t6) * (((a i3 i1) * (a i3 i0)) + t1)) in
  let t20 := ((((a i3 i1) * (a i3 i2)) + t7) * (((a i3 i0) * (a i3 i0)) + t0)) in
  let t21 := ((((a i3 i1) * (a i3 i0)) + t1) * (((a i3 i2) * (a i3 i1)) + t5)) in
  let t22 := ((((a i3 i2) * (a i3 i0)) + t2) * (((a i3 i1) * (a i3 i1)) + t4)) in
  let t23 := ((((a i3 i2) * (a i3 i0)) + t2) * (((a i3 i0) * (a i3 i1)) + t3)) in
  let t24 := ((((a i3 i0) * (a i3 i0)) + t0) * (((a i3 i2) * (a i3 i1)) + t5)) in
  let t25 := ((((a i3 i0) * (a i3 i0)) + t0) * (((a i3 i1) * (a i3 i1)) + t4)) in
  let t26 := ((((a i3 i1) * (a i3 i0)) + t1) * (((a i3 i0) * (a i3 i1)) + t3)) in
  let t27 := (((t9 - t10) * (((a i3 i0) * (a i3 i0)) + t0)) + ((t11 - t12) * (((a i3 i1) * (a i3
  i0)) + t1))) in
  let t28 := ((((t9 - t10) * (c i0)) + ((t11 - t12) * (c i1))) + ((t13 - t14) * (c i2))) in
  let t29 := (t28 / (t27 + ((t13 - t14) * (((a i3 i2) * (a i3 i0)) + t2)))) in
  let t30 := ((((t15 - t16) * (c i0)) + ((t17 - t18) * (c i1))) + ((t19 - t20) * (c i2))) in
  let t31 := (t30 / (t27 + ((t13 - t14) * (((a i3 i2) * (a i3 i0)) + t2)))) in
  let t32 := ((((t21 - t22) * (c i0)) + ((t23 - t24) * (c i1))) + ((t25 - t26) * (c i2))) in
  let t33 := (t32 / (t27 + ((t13 - t14) * (((a i3 i2) * (a i3 i0)) + t2)))) in
  let t34 := (((t29 * (a i0 i0)) + (t31 * (a i0 i1))) + (t33 * (a i0 i2))) in
  let t35 := (((t29 * (a i1 i0)) + (t31 * (a i1 i1))) + (t33 * (a i1 i2))) in
  let t36 := (((t29 * (a i2 i0)) + (t31 * (a i2 i1))) + (t33 * (a i2 i2))) in
  let t37 := (((t29 * (a i3 i0)) + (t31 * (a i3 i1))) + (t33 * (a i3 i2))) in [:: ((1 / 4) - t34);
  ((1 / 4) - t35); ((1 / 4) - t36); ((1 / 4) - t37)].

Definition traced_planned_4 (as_published : bool) (vs vm : F)
    (a : layout F 4) (x : vector F 4)
  : F :=
  (if as_published then
  let t1 := ((((a i0 i0) * (a i0 i0)) + ((a i0 i1) * (a i0 i1))) + ((a i0 i2) * (a i0 i2))) in
  let t2 := ((((a i1 i0) * (a i1 i0)) + ((a i1 i1) * (a i1 i1))) + ((a i1 i2) * (a i1 i2))) in
  let t3 := ((((a i2 i0) * (a i2 i0)) + ((a i2 i1) * (a i2 i1))) + ((a i2 i2) * (a i2 i2))) in
  let t4 := ((((a i3 i0) * (a i3 i0)) + ((a i3 i1) * (a i3 i1))) + ((a i3 i2) * (a i3 i2))) in
  let t5 := ((((x i0) * (x i0)) + ((x i1) * (x i1))) + ((x i2) * (x i2))) in
  let t6 := (((((x i0) * (x i0)) * t1) + (((x i1) * (x i1)) * t2)) + (((x i2) * (x i2)) * t3)) in
  let t7 := (((a i1 i0) * ((x i1) * (x i1))) + (((a i0 i0) * ((x i0) * (x i0))) + 0)) in
  let t8 := (((a i1 i1) * ((x i1) * (x i1))) + (((a i0 i1) * ((x i0) * (x i0))) + 0)) in
  let t9 := (((a i1 i2) * ((x i1) * (x i1))) + (((a i0 i2) * ((x i0) * (x i0))) + 0)) in
  let t10 := (((a i3 i0) * ((x i3) * (x i3))) + (((a i2 i0) * ((x i2) * (x i2))) + t7)) in
  let t11 := (((a i3 i1) * ((x i3) * (x i3))) + (((a i2 i1) * ((x i2) * (x i2))) + t8)) in
  let t12 := (((a i3 i2) * ((x i3) * (x i3))) + (((a i2 i2) * ((x i2) * (x i2))) + t9)) in
  let t13 := (((t5 + ((x i3) * (x i3))) * (t6 + (((x i3) * (x i3)) * t4))) - (((t10 * t10) + (t11 *
  t11)) + (t12 * t12))) in
  let t14 := ((((x i0) * (x i0)) + ((x i1) * (x i1))) + ((x i2) * (x i2))) in
  let t15 := (((t13 * vs) * 2) + ((((t14 + ((x i3) * (x i3))) * vm) * 4) / 1)) in (((t15 * (1 * 1))
  * 1) / 4)
  else
  let t1 := ((((a i0 i0) * (a i0 i0)) + ((a i0 i1) * (a i0 i1))) + ((a i0 i2) * (a i0 i2))) in
  let t2 := ((((a i1 i0) * (a i1 i0)) + ((a i1 i1) * (a i1 i1))) + ((a i1 i2) * (a i1 i2))) in
  let t3 := ((((a i2 i0) * (a i2 i0)) + ((a i2 i1) * (a i2 i1))) + ((a i2 i2) * (a i2 i2))) in
  let t4 := ((((a i3 i0) * (a i3 i0)) + ((a i3 i1) * (a i3 i1))) + ((a i3 i2) * (a i3 i2))) in
  let t5 := ((((x i0) * (x i0)) + ((x i1) * (x i1))) + ((x i2) * (x i2))) in
  let t6 := (((((x i0) * (x i0)) * t1) + (((x i1) * (x i1)) * t2)) + (((x i2) * (x i2)) * t3)) in
  let t7 := (((a i1 i0) * ((x i1) * (x i1))) + (((a i0 i0) * ((x i0) * (x i0))) + 0)) in
  let t8 := (((a i1 i1) * ((x i1) * (x i1))) + (((a i0 i1) * ((x i0) * (x i0))) + 0)) in
  let t9 := (((a i1 i2) * ((x i1) * (x i1))) + (((a i0 i2) * ((x i0) * (x i0))) + 0)) in
  let t10 := (((a i3 i0) * ((x i3) * (x i3))) + (((a i2 i0) * ((x i2) * (x i2))) + t7)) in
  let t11 := (((a i3 i1) * ((x i3) * (x i3))) + (((a i2 i1) * ((x i2) * (x i2))) + t8)) in
  let t12 := (((a i3 i2) * ((x i3) * (x i3))) + (((a i2 i2) * ((x i2) * (x i2))) + t9)) in
  let t13 := (((t5 + ((x i3) * (x i3))) * (t6 + (((x i3) * (x i3)) * t4))) - (((t10 * t10) + (t11 *
  t11)) + (t12 * t12))) in
  let t14 := ((((x i0) * (x i0)) + ((x i1) * (x i1))) + ((x i2) * (x i2))) in
  let t15 := (((t13 * vs) * 4) + ((((t14 + ((x i3) * (x i3))) * vm) * 4) / 1)) in (((t15 * (1 * 1))
  * 1) / 4)).

Definition traced_frame_5 (p : layout F 5)
  : ((seq F) * (seq (seq F))) :=
  let t0 := (((((p i0 i0) + (p i1 i0)) + (p i2 i0)) + (p i3 i0)) + (p i4 i0)) in
  let t1 := (((((p i0 i1) + (p i1 i1)) + (p i2 i1)) + (p i3 i1)) + (p i4 i1)) in
  let t2 := (((((p i0 i2) + (p i1 i2)) + (p i2 i2)) + (p i3 i2)) + (p i4 i2)) in ([:: (t0 / 5); (t1
  / 5); (t2 / 5)], [:: [:: ((p i0 i0) - (t0 / 5)); ((p i0 i1) - (t1 / 5)); ((p i0 i2) - (t2 / 5))];
  [:: ((p i1 i0) - (t0 / 5)); ((p i1 i1) - (t1 / 5)); ((p i1 i2) - (t2 / 5))]; [:: ((p i2 i0) - (t0
  / 5)); ((p i2 i1) - (t1 / 5)); ((p i2 i2) - (t2 / 5))]; [:: ((p i3 i0) - (t0 / 5)); ((p i3 i1) -
  (t1 / 5)); ((p i3 i2) - (t2 / 5))]; [:: ((p i4 i0) - (t0 / 5)); ((p i4 i1) - (t1 / 5)); ((p i4 i2)
  - (t2 / 5))]]).

Definition traced_planned_weights_5 (c : point F) (a : layout F 5)
  : (seq F) :=
  let t0 := (((a i2 i0) * (a i2 i0)) + (((a i1 i0) * (a i1 i0)) + (((a i0 i0) * (a i0 i0)) + 0))) in
  let t1 := (((a i2 i1) * (a i2 i0)) + (((a i1 i1) * (a i1 i0)) + (((a i0 i1) * (a i0 i0)) + 0))) in
  let t2 := (((a i2 i2) * (a i2 i0)) + (((a i1 i2) * (a i1 i0)) + (((a i0 i2) * (a i0 i0)) + 0))) in
  let t3 := (((a i2 i0) * (a i2 i1)) + (((a i1 i0) * (a i1 i1)) + (((a i0 i0) * (a i0 i1)) + 0))) in
  let t4 := (((a i2 i1) * (a i2 i1)) + (((a i1 i1) * (a i1 i1)) + (((a i0 i1) * (a i0 i1)) + 0))) in
  let t5 := (((a i2 i2) * (a i2 i1)) + (((a i1 i2) * (a i1 i1)) + (((a i0 i2) * (a i0 i1)) + 0))) in
  let t6 := (((a i2 i0) * (a i2 i2)) + (((a i1 i0) * (a i1 i2)) + (((a i0 i0) * (a i0 i2)) + 0))) in
  let t7 := (((a i2 i1) * (a i2 i2)) + (((a i1 i1) * (a i1 i2)) + (((a i0 i1) * (a i0 i2)) + 0))) in
  let t8 := (((a i2 i2) * (a i2 i2)) + (((a i1 i2) * (a i1 i2)) + (((a i0 i2) * (a i0 i2)) + 0))) in
  let t9 := ((((a i4 i1) * (a i4 i1)) + (((a i3 i1) * (a i3 i1)) + t4)) * (((a i4 i2) * (a i4 i2)) +
  (((a i3 i2) * (a i3 i2)) + t8))) in
  let t10 := ((((a i4 i2) * (a i4 i1)) + (((a i3 i2) * (a i3 i1)) + t5)) * (((a i4 i1) * (a i4 i2))
  + (((a i3 i1) * (a i3 i2)) + t7))) in
  let t11 := ((((a i4 i2) * (a i4 i1)) + (((a i3 i2) * (a i3 i1)) + t5)) * (((a i4 i0) * (a i4 i2))
  + (((a i3 i0) * (a i3 i2)) + t6))) in
  let t12 := ((((a i4 i0) * (a i4 i1)) + (((a i3 i0) * (a i3 i1)) + t3)) * (((a i4 i2) * (a i4 i2))
  + (((a i3 i2) * (a i3 i2)) + t8))) in
  let t13 := ((((a i4 i0) * (a i4 i1)) + (((a i3 i0) * (a i3 i1)) + t3)) * (((a i4 i1) * (a i4 i2))
  + (((a i3 i1) * (a i3 i2)) + t7))) in
  let t14 := ((((a i4 i1) * (a i4 i1)) + (((a i3 i1) * (a i3 i1)) + t4)) * (((a i4 i0) * (a i4 i2))
  + (((a i3 i0) * (a i3 i2)) + t6))) in
  let t15 := ((((a i4 i1) * (a i4 i2)) + (((a i3 i1) * (a i3 i2)) + t7)) * (((a i4 i2) * (a i4 i0))
  + (((a i3 i2) * (a i3 i0)) + t2))) in
  let t16 := ((((a i4 i2) * (a i4 i2)) + (((a i3 i2) * (a i3 i2)) + t8)) * (((a i4 i1) * (a i4 i0))
  + (((a i3 i1) * (a i3 i0)) + t1))) in
  let t17 := ((((a i4 i2) * (a i4 i2)) + (((a i3 i2) * (a i3 i2)) + t8)) * (((a i4 i0) * (a i4 i0))
  + (((a i3 i0) * (a i3 i0)) + t0))) in
  let t18 := ((((a i4 i0) * (a i4 i2)) + (((a i3 i0) * (a i3 i2)) + t6)) * (((a i4 i2) * (a i4 i0))
  + (((a i3 i2) * (a i3 i0)) + t2))) in
  let t19 := ((((a i4 i0) * (a i4 i2)) + (((a i3 i0) * (a i3 i2)) + t6)) * (((a i4 i1) * (a i4 i0))
  + (((a i3 i1) * (a i3 i0)) + t1))) in
  let t20 := ((((a i4 i1) * (a i4 i2)) + (((a i3 i1) * (a i3 i2)) + t7)) * (((a i4 i0) * (a i4 i0))
  + (((a i3 i0) * (a i3 i0)) + t0))) in
  let t21 := ((((a i4 i1) * (a i4 i0)) + (((a i3 i1) * (a i3 i0)) + t1)) * (((a i4 i2) * (a i4 i1))
  + (((a i3 i2) * (a i3 i1)) + t5))) in
  let t22 := ((((a i4 i2) * (a i4 i0)) + (((a i3 i2) * (a i3 i0)) + t2)) * (((a i4 i1) * (a i4 i1))
  + (((a i3 i1) * (a i3 i1)) + t4))) in
  let t23 := ((((a i4 i2) * (a i4 i0)) + (((a i3 i2) * (a i3 i0)) + t2)) * (((a i4 i0) * (a i4 i1))
  + (((a i3 i0) * (a i3 i1)) + t3))) in
  let t24 := ((((a i4 i0) * (a i4 i0)) + (((a i3 i0) * (a i3 i0)) + t0)) * (((a i4 i2) * (a i4 i1))
  + (((a i3 i2) * (a i3 i1)) + t5))) in
  let t25 := ((((a i4 i0) * (a i4 i0)) + (((a i3 i0) * (a i3 i0)) + t0)) * (((a i4 i1) * (a i4 i1))
  + (((a i3 i1) * (a i3 i1)) + t4))) in
  let t26 := ((((a i4 i1) * (a i4 i0)) + (((a i3 i1) * (a i3 i0)) + t1)) * (((a i4 i0) * (a i4 i1))
  + (((a i3 i0) * (a i3 i1)) + t3))) in
  let t27 := ((t9 - t10) * (((a i4 i0) * (a i4 i0)) + (((a i3 i0) * (a i3 i0)) + t0))) in
  let t28 := ((t11 - t12) * (((a i4 i1) * (a i4 i0)) + (((a i3 i1) * (a i3 i0)) + t1))) in
  let t29 := ((t13 - t14) * (((a i4 i2) * (a i4 i0)) + (((a i3 i2) * (a i3 i0)) + t2))) in
  let t30 := ((((t9 - t10) * (c i0)) + ((t11 - t12) * (c i1))) + ((t13 - t14) * (c i2))) in
  let t31 := ((((t15 - t16) * (c i0)) + ((t17 - t18) * (c i1))) + ((t19 - t20) * (c i2))) in
  let t32 := ((((t21 - t22) * (c i0)) + ((t23 - t24) * (c i1))) + ((t25 - t26) * (c i2))) in
  let t33 := (((t30 / ((t27 + t28) + t29)) * (a i0 i0)) + ((t31 / ((t27 + t28) + t29)) * (a i0 i1)))
  in
  let t34 := ((1 / 5) - (t33 + ((t32 / ((t27 + t28) + t29)) * (a i0 i2)))) in
  let t35 := (((t30 / ((t27 + t28) + t29)) * (a i1 i0)) + ((t31 / ((t27 + t28) + t29)) * (a i1 i1)))
  in
  let t36 := ((1 / 5) - (t35 + ((t32 / ((t27 + t28) + t29)) * (a i1 i2)))) in
  let t37 := (((t30 / ((t27 + t28) + t29)) * (a i2 i0)) + ((t31 / ((t27 + t28) + t29)) * (a i2 i1)))
  in
  let t38 := ((1 / 5) - (t37 + ((t32 / ((t27 + t28) + t29)) * (a i2 i2)))) in
  let t39 := (((t30 / ((t27 + t28) + t29)) * (a i3 i0)) + ((t31 / ((t27 + t28) + t29)) * (a i3 i1)))
  in
  let t40 := ((1 / 5) - (t39 + ((t32 / ((t27 + t28) + t29)) * (a i3 i2)))) in
  let t41 := (((t30 / ((t27 + t28) + t29)) * (a i4 i0)) + ((t31 / ((t27 + t28) + t29)) * (a i4 i1)))
  in
  let t42 := ((1 / 5) - (t41 + ((t32 / ((t27 + t28) + t29)) * (a i4 i2)))) in [:: t34; t36; t38;
  t40; t42].

Definition traced_planned_5 (as_published : bool) (vs vm : F)
    (a : layout F 5) (x : vector F 5)
  : F :=
  (if as_published then
  let t1 := ((((a i0 i0) * (a i0 i0)) + ((a i0 i1) * (a i0 i1))) + ((a i0 i2) * (a i0 i2))) in
  let t2 := ((((a i1 i0) * (a i1 i0)) + ((a i1 i1) * (a i1 i1))) + ((a i1 i2) * (a i1 i2))) in
  let t3 := ((((a i2 i0) * (a i2 i0)) + ((a i2 i1) * (a i2 i1))) + ((a i2 i2) * (a i2 i2))) in
  let t4 := ((((a i3 i0) * (a i3 i0)) + ((a i3 i1) * (a i3 i1))) + ((a i3 i2) * (a i3 i2))) in
  let t5 := ((((a i4 i0) * (a i4 i0)) + ((a i4 i1) * (a i4 i1))) + ((a i4 i2) * (a i4 i2))) in
  let t6 := ((((x i0) * (x i0)) + ((x i1) * (x i1))) + ((x i2) * (x i2))) in
  let t7 := (((((x i0) * (x i0)) * t1) + (((x i1) * (x i1)) * t2)) + (((x i2) * (x i2)) * t3)) in
  let t8 := (((a i1 i0) * ((x i1) * (x i1))) + (((a i0 i0) * ((x i0) * (x i0))) + 0)) in
  let t9 := (((a i1 i1) * ((x i1) * (x i1))) + (((a i0 i1) * ((x i0) * (x i0))) + 0)) in
  let t10 := (((a i1 i2) * ((x i1) * (x i1))) + (((a i0 i2) * ((x i0) * (x i0))) + 0)) in
  let t11 := (((a i3 i0) * ((x i3) * (x i3))) + (((a i2 i0) * ((x i2) * (x i2))) + t8)) in
  let t12 := (((a i3 i1) * ((x i3) * (x i3))) + (((a i2 i1) * ((x i2) * (x i2))) + t9)) in
  let t13 := (((a i3 i2) * ((x i3) * (x i3))) + (((a i2 i2) * ((x i2) * (x i2))) + t10)) in
  let t14 := (((t6 + ((x i3) * (x i3))) + ((x i4) * (x i4))) * ((t7 + (((x i3) * (x i3)) * t4)) +
  (((x i4) * (x i4)) * t5))) in
  let t15 := ((((a i4 i0) * ((x i4) * (x i4))) + t11) * (((a i4 i0) * ((x i4) * (x i4))) + t11)) in
  let t16 := ((((a i4 i1) * ((x i4) * (x i4))) + t12) * (((a i4 i1) * ((x i4) * (x i4))) + t12)) in
  let t17 := ((((a i4 i2) * ((x i4) * (x i4))) + t13) * (((a i4 i2) * ((x i4) * (x i4))) + t13)) in
  let t18 := ((((x i0) * (x i0)) + ((x i1) * (x i1))) + ((x i2) * (x i2))) in
  let t19 := (((((t18 + ((x i3) * (x i3))) + ((x i4) * (x i4))) * vm) * 4) / 1) in
  let t20 := ((((((t14 - ((t15 + t16) + t17)) * vs) * 2) + t19) * (1 * 1)) * 1) in (t20 / 4)
  else
  let t1 := ((((a i0 i0) * (a i0 i0)) + ((a i0 i1) * (a i0 i1))) + ((a i0 i2) * (a i0 i2))) in
  let t2 := ((((a i1 i0) * (a i1 i0)) + ((a i1 i1) * (a i1 i1))) + ((a i1 i2) * (a i1 i2))) in
  let t3 := ((((a i2 i0) * (a i2 i0)) + ((a i2 i1) * (a i2 i1))) + ((a i2 i2) * (a i2 i2))) in
  let t4 := ((((a i3 i0) * (a i3 i0)) + ((a i3 i1) * (a i3 i1))) + ((a i3 i2) * (a i3 i2))) in
  let t5 := ((((a i4 i0) * (a i4 i0)) + ((a i4 i1) * (a i4 i1))) + ((a i4 i2) * (a i4 i2))) in
  let t6 := ((((x i0) * (x i0)) + ((x i1) * (x i1))) + ((x i2) * (x i2))) in
  let t7 := (((((x i0) * (x i0)) * t1) + (((x i1) * (x i1)) * t2)) + (((x i2) * (x i2)) * t3)) in
  let t8 := (((a i1 i0) * ((x i1) * (x i1))) + (((a i0 i0) * ((x i0) * (x i0))) + 0)) in
  let t9 := (((a i1 i1) * ((x i1) * (x i1))) + (((a i0 i1) * ((x i0) * (x i0))) + 0)) in
  let t10 := (((a i1 i2) * ((x i1) * (x i1))) + (((a i0 i2) * ((x i0) * (x i0))) + 0)) in
  let t11 := (((a i3 i0) * ((x i3) * (x i3))) + (((a i2 i0) * ((x i2) * (x i2))) + t8)) in
  let t12 := (((a i3 i1) * ((x i3) * (x i3))) + (((a i2 i1) * ((x i2) * (x i2))) + t9)) in
  let t13 := (((a i3 i2) * ((x i3) * (x i3))) + (((a i2 i2) * ((x i2) * (x i2))) + t10)) in
  let t14 := (((t6 + ((x i3) * (x i3))) + ((x i4) * (x i4))) * ((t7 + (((x i3) * (x i3)) * t4)) +
  (((x i4) * (x i4)) * t5))) in
  let t15 := ((((a i4 i0) * ((x i4) * (x i4))) + t11) * (((a i4 i0) * ((x i4) * (x i4))) + t11)) in
  let t16 := ((((a i4 i1) * ((x i4) * (x i4))) + t12) * (((a i4 i1) * ((x i4) * (x i4))) + t12)) in
  let t17 := ((((a i4 i2) * ((x i4) * (x i4))) + t13) * (((a i4 i2) * ((x i4) * (x i4))) + t13)) in
  let t18 := ((((x i0) * (x i0)) + ((x i1) * (x i1))) + ((x i2) * (x i2))) in
  let t19 := (((((t18 + ((x i3) * (x i3))) + ((x i4) * (x i4))) * vm) * 4) / 1) in
  let t20 := ((((((t14 - ((t15 + t16) + t17)) * vs) * 4) + t19) * (1 * 1)) * 1) in (t20 / 4)).

End Traced.
