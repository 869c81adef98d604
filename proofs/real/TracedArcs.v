(* Written by src/paper/trace.rs, which runs the crate's own functions on symbols.
   Do not edit: `UPDATE_TRACE=1 cargo test --lib trace` writes it again.
   A suffix such as _4 is the number of points. *)

From SphereRadius Require Import Sums.
Local Notation F := R.

Definition traced_trial_4 (scale : R) (L : matrix) (curvature : R) (l : vector) (q : matrix)
  : ((seq F) * (F * F)) :=
  let t0 := ((sin ((L i0 i1) * (scale / (2 / (sqrt curvature))))) * (2 / (sqrt curvature))) in
  let t1 := ((sin ((L i0 i2) * (scale / (2 / (sqrt curvature))))) * (2 / (sqrt curvature))) in
  let t2 := ((sin ((L i0 i3) * (scale / (2 / (sqrt curvature))))) * (2 / (sqrt curvature))) in
  let t3 := ((sin ((L i0 i1) * (scale / (2 / (sqrt curvature))))) * (2 / (sqrt curvature))) in
  let t4 := ((sin ((L i1 i2) * (scale / (2 / (sqrt curvature))))) * (2 / (sqrt curvature))) in
  let t5 := ((sin ((L i1 i3) * (scale / (2 / (sqrt curvature))))) * (2 / (sqrt curvature))) in
  let t6 := ((sin ((L i0 i2) * (scale / (2 / (sqrt curvature))))) * (2 / (sqrt curvature))) in
  let t7 := ((sin ((L i1 i2) * (scale / (2 / (sqrt curvature))))) * (2 / (sqrt curvature))) in
  let t8 := ((sin ((L i2 i3) * (scale / (2 / (sqrt curvature))))) * (2 / (sqrt curvature))) in
  let t9 := ((sin ((L i0 i3) * (scale / (2 / (sqrt curvature))))) * (2 / (sqrt curvature))) in
  let t10 := ((sin ((L i1 i3) * (scale / (2 / (sqrt curvature))))) * (2 / (sqrt curvature))) in
  let t11 := ((sin ((L i2 i3) * (scale / (2 / (sqrt curvature))))) * (2 / (sqrt curvature))) in
  let t12 := (((((q i0 i0) + (q i0 i1)) + (q i0 i2)) + (q i0 i3)) * ((((q i0 i0) + (q i0 i1)) + (q
  i0 i2)) + (q i0 i3))) in
  let t13 := (((((q i1 i0) + (q i1 i1)) + (q i1 i2)) + (q i1 i3)) * ((((q i1 i0) + (q i1 i1)) + (q
  i1 i2)) + (q i1 i3))) in
  let t14 := (((((q i2 i0) + (q i2 i1)) + (q i2 i2)) + (q i2 i3)) * ((((q i2 i0) + (q i2 i1)) + (q
  i2 i2)) + (q i2 i3))) in
  let t15 := (((((q i3 i0) + (q i3 i1)) + (q i3 i2)) + (q i3 i3)) * ((((q i3 i0) + (q i3 i1)) + (q
  i3 i2)) + (q i3 i3))) in
  let t16 := ((((0 + (t12 / (l i0))) + (t13 / (l i1))) + (t14 / (l i2))) + (t15 / (l i3))) in ([::
  0; ((t0 * t0) / 2); ((t1 * t1) / 2); ((t2 * t2) / 2); ((t3 * t3) / 2); 0; ((t4 * t4) / 2); ((t5 *
  t5) / 2); ((t6 * t6) / 2); ((t7 * t7) / 2); 0; ((t8 * t8) / 2); ((t9 * t9) / 2); ((t10 * t10) /
  2); ((t11 * t11) / 2); 0], ((1 / (sqrt curvature)), (t16 - curvature))).

Definition traced_arc_variance_4 (scale : R) (L : matrix) (sigma_s sigma_m radius : R) (x : vector)
  : (option F) :=
  let t0 := ((((x i1) * (x i0)) * (sin ((L i0 i1) * (scale / radius)))) * (((x i1) * (x i0)) * (sin
  ((L i0 i1) * (scale / radius))))) in
  let t1 := ((((x i2) * (x i0)) * (sin ((L i0 i2) * (scale / radius)))) * (((x i2) * (x i0)) * (sin
  ((L i0 i2) * (scale / radius))))) in
  let t2 := ((((x i3) * (x i0)) * (sin ((L i0 i3) * (scale / radius)))) * (((x i3) * (x i0)) * (sin
  ((L i0 i3) * (scale / radius))))) in
  let t3 := ((((L i0 i1) * scale) * (sin ((L i0 i1) * (scale / radius)))) * (x i1)) in
  let t4 := ((((L i0 i2) * scale) * (sin ((L i0 i2) * (scale / radius)))) * (x i2)) in
  let t5 := ((((L i0 i3) * scale) * (sin ((L i0 i3) * (scale / radius)))) * (x i3)) in
  let t6 := ((((L i0 i1) * scale) * (sin ((L i0 i1) * (scale / radius)))) * (x i0)) in
  let t7 := ((((L i0 i2) * scale) * (sin ((L i0 i2) * (scale / radius)))) * (x i0)) in
  let t8 := ((((L i0 i3) * scale) * (sin ((L i0 i3) * (scale / radius)))) * (x i0)) in
  let t9 := ((((x i2) * (x i1)) * (sin ((L i1 i2) * (scale / radius)))) * (((x i2) * (x i1)) * (sin
  ((L i1 i2) * (scale / radius))))) in
  let t10 := ((((x i3) * (x i1)) * (sin ((L i1 i3) * (scale / radius)))) * (((x i3) * (x i1)) * (sin
  ((L i1 i3) * (scale / radius))))) in
  let t11 := ((((L i1 i2) * scale) * (sin ((L i1 i2) * (scale / radius)))) * (x i2)) in
  let t12 := ((((L i1 i3) * scale) * (sin ((L i1 i3) * (scale / radius)))) * (x i3)) in
  let t13 := ((((L i1 i2) * scale) * (sin ((L i1 i2) * (scale / radius)))) * (x i1)) in
  let t14 := ((((L i1 i3) * scale) * (sin ((L i1 i3) * (scale / radius)))) * (x i1)) in
  let t15 := ((((x i3) * (x i2)) * (sin ((L i2 i3) * (scale / radius)))) * (((x i3) * (x i2)) * (sin
  ((L i2 i3) * (scale / radius))))) in
  let t16 := ((((L i2 i3) * scale) * (sin ((L i2 i3) * (scale / radius)))) * (x i3)) in
  let t17 := ((((L i2 i3) * scale) * (sin ((L i2 i3) * (scale / radius)))) * (x i2)) in
  let t18 := (((x i0) * (0 + ((t3 + t4) + t5))) + ((x i1) * ((0 + t6) + (t11 + t12)))) in
  let t19 := ((t18 + ((x i2) * (((0 + t7) + t13) + t16))) + ((x i3) * (((0 + t8) + t14) + t17))) in
  (if equal t19 0 then None
  else
  let t21 := ((((0 + ((t0 + t1) + t2)) + (t9 + t10)) + t15) * (((2 * radius) / t19) * ((2 * radius)
  / t19))) in
  let t22 := ((((x i0) * (0 + ((t3 + t4) + t5))) / t19) * (((x i0) * (0 + ((t3 + t4) + t5))) / t19))
  in
  let t23 := ((((x i1) * ((0 + t6) + (t11 + t12))) / t19) * (((x i1) * ((0 + t6) + (t11 + t12))) /
  t19)) in
  let t24 := ((((x i2) * (((0 + t7) + t13) + t16)) / t19) * (((x i2) * (((0 + t7) + t13) + t16)) /
  t19)) in
  let t25 := ((((x i3) * (((0 + t8) + t14) + t17)) / t19) * (((x i3) * (((0 + t8) + t14) + t17)) /
  t19)) in
  let t26 := (((sigma_s * sigma_s) * t21) + ((sigma_m * sigma_m) * (((t22 + t23) + t24) + t25))) in
  (Some t26)).

Definition traced_trial_7 (scale : R) (L : matrix) (curvature : R) (l : vector) (q : matrix)
  : ((seq F) * (F * F)) :=
  let t0 := ((sin ((L i0 i1) * (scale / (2 / (sqrt curvature))))) * (2 / (sqrt curvature))) in
  let t1 := ((sin ((L i0 i2) * (scale / (2 / (sqrt curvature))))) * (2 / (sqrt curvature))) in
  let t2 := ((sin ((L i0 i3) * (scale / (2 / (sqrt curvature))))) * (2 / (sqrt curvature))) in
  let t3 := ((sin ((L i0 i4) * (scale / (2 / (sqrt curvature))))) * (2 / (sqrt curvature))) in
  let t4 := ((sin ((L i0 i5) * (scale / (2 / (sqrt curvature))))) * (2 / (sqrt curvature))) in
  let t5 := ((sin ((L i0 i6) * (scale / (2 / (sqrt curvature))))) * (2 / (sqrt curvature))) in
  let t6 := ((sin ((L i0 i1) * (scale / (2 / (sqrt curvature))))) * (2 / (sqrt curvature))) in
  let t7 := ((sin ((L i1 i2) * (scale / (2 / (sqrt curvature))))) * (2 / (sqrt curvature))) in
  let t8 := ((sin ((L i1 i3) * (scale / (2 / (sqrt curvature))))) * (2 / (sqrt curvature))) in
  let t9 := ((sin ((L i1 i4) * (scale / (2 / (sqrt curvature))))) * (2 / (sqrt curvature))) in
  let t10 := ((sin ((L i1 i5) * (scale / (2 / (sqrt curvature))))) * (2 / (sqrt curvature))) in
  let t11 := ((sin ((L i1 i6) * (scale / (2 / (sqrt curvature))))) * (2 / (sqrt curvature))) in
  let t12 := ((sin ((L i0 i2) * (scale / (2 / (sqrt curvature))))) * (2 / (sqrt curvature))) in
  let t13 := ((sin ((L i1 i2) * (scale / (2 / (sqrt curvature))))) * (2 / (sqrt curvature))) in
  let t14 := ((sin ((L i2 i3) * (scale / (2 / (sqrt curvature))))) * (2 / (sqrt curvature))) in
  let t15 := ((sin ((L i2 i4) * (scale / (2 / (sqrt curvature))))) * (2 / (sqrt curvature))) in
  let t16 := ((sin ((L i2 i5) * (scale / (2 / (sqrt curvature))))) * (2 / (sqrt curvature))) in
  let t17 := ((sin ((L i2 i6) * (scale / (2 / (sqrt curvature))))) * (2 / (sqrt curvature))) in
  let t18 := ((sin ((L i0 i3) * (scale / (2 / (sqrt curvature))))) * (2 / (sqrt curvature))) in
  let t19 := ((sin ((L i1 i3) * (scale / (2 / (sqrt curvature))))) * (2 / (sqrt curvature))) in
  let t20 := ((sin ((L i2 i3) * (scale / (2 / (sqrt curvature))))) * (2 / (sqrt curvature))) in
  let t21 := ((sin ((L i3 i4) * (scale / (2 / (sqrt curvature))))) * (2 / (sqrt curvature))) in
  let t22 := ((sin ((L i3 i5) * (scale / (2 / (sqrt curvature))))) * (2 / (sqrt curvature))) in
  let t23 := ((sin ((L i3 i6) * (scale / (2 / (sqrt curvature))))) * (2 / (sqrt curvature))) in
  let t24 := ((sin ((L i0 i4) * (scale / (2 / (sqrt curvature))))) * (2 / (sqrt curvature))) in
  let t25 := ((sin ((L i1 i4) * (scale / (2 / (sqrt curvature))))) * (2 / (sqrt curvature))) in
  let t26 := ((sin ((L i2 i4) * (scale / (2 / (sqrt curvature))))) * (2 / (sqrt curvature))) in
  let t27 := ((sin ((L i3 i4) * (scale / (2 / (sqrt curvature))))) * (2 / (sqrt curvature))) in
  let t28 := ((sin ((L i4 i5) * (scale / (2 / (sqrt curvature))))) * (2 / (sqrt curvature))) in
  let t29 := ((sin ((L i4 i6) * (scale / (2 / (sqrt curvature))))) * (2 / (sqrt curvature))) in
  let t30 := ((sin ((L i0 i5) * (scale / (2 / (sqrt curvature))))) * (2 / (sqrt curvature))) in
  let t31 := ((sin ((L i1 i5) * (scale / (2 / (sqrt curvature))))) * (2 / (sqrt curvature))) in
  let t32 := ((sin ((L i2 i5) * (scale / (2 / (sqrt curvature))))) * (2 / (sqrt curvature))) in
  let t33 := ((sin ((L i3 i5) * (scale / (2 / (sqrt curvature))))) * (2 / (sqrt curvature))) in
  let t34 := ((sin ((L i4 i5) * (scale / (2 / (sqrt curvature))))) * (2 / (sqrt curvature))) in
  let t35 := ((sin ((L i5 i6) * (scale / (2 / (sqrt curvature))))) * (2 / (sqrt curvature))) in
  let t36 := ((sin ((L i0 i6) * (scale / (2 / (sqrt curvature))))) * (2 / (sqrt curvature))) in
  let t37 := ((sin ((L i1 i6) * (scale / (2 / (sqrt curvature))))) * (2 / (sqrt curvature))) in
  let t38 := ((sin ((L i2 i6) * (scale / (2 / (sqrt curvature))))) * (2 / (sqrt curvature))) in
  let t39 := ((sin ((L i3 i6) * (scale / (2 / (sqrt curvature))))) * (2 / (sqrt curvature))) in
  let t40 := ((sin ((L i4 i6) * (scale / (2 / (sqrt curvature))))) * (2 / (sqrt curvature))) in
  let t41 := ((sin ((L i5 i6) * (scale / (2 / (sqrt curvature))))) * (2 / (sqrt curvature))) in
  let t42 := (((((q i0 i0) + (q i0 i1)) + (q i0 i2)) + (q i0 i3)) + (q i0 i4)) in
  let t43 := (((t42 + (q i0 i5)) + (q i0 i6)) * ((t42 + (q i0 i5)) + (q i0 i6))) in
  let t44 := (((((q i1 i0) + (q i1 i1)) + (q i1 i2)) + (q i1 i3)) + (q i1 i4)) in
  let t45 := (((t44 + (q i1 i5)) + (q i1 i6)) * ((t44 + (q i1 i5)) + (q i1 i6))) in
  let t46 := (((((q i2 i0) + (q i2 i1)) + (q i2 i2)) + (q i2 i3)) + (q i2 i4)) in
  let t47 := (((t46 + (q i2 i5)) + (q i2 i6)) * ((t46 + (q i2 i5)) + (q i2 i6))) in
  let t48 := (((((q i3 i0) + (q i3 i1)) + (q i3 i2)) + (q i3 i3)) + (q i3 i4)) in
  let t49 := (((t48 + (q i3 i5)) + (q i3 i6)) * ((t48 + (q i3 i5)) + (q i3 i6))) in
  let t50 := ((((0 + (t43 / (l i0))) + (t45 / (l i1))) + (t47 / (l i2))) + (t49 / (l i3))) in ([::
  0; ((t0 * t0) / 2); ((t1 * t1) / 2); ((t2 * t2) / 2); ((t3 * t3) / 2); ((t4 * t4) / 2); ((t5 * t5)
  / 2); ((t6 * t6) / 2); 0; ((t7 * t7) / 2); ((t8 * t8) / 2); ((t9 * t9) / 2); ((t10 * t10) / 2);
  ((t11 * t11) / 2); ((t12 * t12) / 2); ((t13 * t13) / 2); 0; ((t14 * t14) / 2); ((t15 * t15) / 2);
  ((t16 * t16) / 2); ((t17 * t17) / 2); ((t18 * t18) / 2); ((t19 * t19) / 2); ((t20 * t20) / 2); 0;
  ((t21 * t21) / 2); ((t22 * t22) / 2); ((t23 * t23) / 2); ((t24 * t24) / 2); ((t25 * t25) / 2);
  ((t26 * t26) / 2); ((t27 * t27) / 2); 0; ((t28 * t28) / 2); ((t29 * t29) / 2); ((t30 * t30) / 2);
  ((t31 * t31) / 2); ((t32 * t32) / 2); ((t33 * t33) / 2); ((t34 * t34) / 2); 0; ((t35 * t35) / 2);
  ((t36 * t36) / 2); ((t37 * t37) / 2); ((t38 * t38) / 2); ((t39 * t39) / 2); ((t40 * t40) / 2);
  ((t41 * t41) / 2); 0], ((1 / (sqrt curvature)), (t50 - curvature))).

Definition traced_arc_variance_7 (scale : R) (L : matrix) (sigma_s sigma_m radius : R) (x : vector)
  : (option F) :=
  let t0 := ((((x i1) * (x i0)) * (sin ((L i0 i1) * (scale / radius)))) * (((x i1) * (x i0)) * (sin
  ((L i0 i1) * (scale / radius))))) in
  let t1 := ((((x i2) * (x i0)) * (sin ((L i0 i2) * (scale / radius)))) * (((x i2) * (x i0)) * (sin
  ((L i0 i2) * (scale / radius))))) in
  let t2 := ((((x i3) * (x i0)) * (sin ((L i0 i3) * (scale / radius)))) * (((x i3) * (x i0)) * (sin
  ((L i0 i3) * (scale / radius))))) in
  let t3 := ((((x i4) * (x i0)) * (sin ((L i0 i4) * (scale / radius)))) * (((x i4) * (x i0)) * (sin
  ((L i0 i4) * (scale / radius))))) in
  let t4 := ((((x i5) * (x i0)) * (sin ((L i0 i5) * (scale / radius)))) * (((x i5) * (x i0)) * (sin
  ((L i0 i5) * (scale / radius))))) in
  let t5 := ((((x i6) * (x i0)) * (sin ((L i0 i6) * (scale / radius)))) * (((x i6) * (x i0)) * (sin
  ((L i0 i6) * (scale / radius))))) in
  let t6 := ((((L i0 i1) * scale) * (sin ((L i0 i1) * (scale / radius)))) * (x i1)) in
  let t7 := ((((L i0 i2) * scale) * (sin ((L i0 i2) * (scale / radius)))) * (x i2)) in
  let t8 := ((((L i0 i3) * scale) * (sin ((L i0 i3) * (scale / radius)))) * (x i3)) in
  let t9 := ((((L i0 i4) * scale) * (sin ((L i0 i4) * (scale / radius)))) * (x i4)) in
  let t10 := ((((L i0 i5) * scale) * (sin ((L i0 i5) * (scale / radius)))) * (x i5)) in
  let t11 := ((((L i0 i6) * scale) * (sin ((L i0 i6) * (scale / radius)))) * (x i6)) in
  let t12 := ((((L i0 i1) * scale) * (sin ((L i0 i1) * (scale / radius)))) * (x i0)) in
  let t13 := ((((L i0 i2) * scale) * (sin ((L i0 i2) * (scale / radius)))) * (x i0)) in
  let t14 := ((((L i0 i3) * scale) * (sin ((L i0 i3) * (scale / radius)))) * (x i0)) in
  let t15 := ((((L i0 i4) * scale) * (sin ((L i0 i4) * (scale / radius)))) * (x i0)) in
  let t16 := ((((L i0 i5) * scale) * (sin ((L i0 i5) * (scale / radius)))) * (x i0)) in
  let t17 := ((((L i0 i6) * scale) * (sin ((L i0 i6) * (scale / radius)))) * (x i0)) in
  let t18 := ((((x i2) * (x i1)) * (sin ((L i1 i2) * (scale / radius)))) * (((x i2) * (x i1)) * (sin
  ((L i1 i2) * (scale / radius))))) in
  let t19 := ((((x i3) * (x i1)) * (sin ((L i1 i3) * (scale / radius)))) * (((x i3) * (x i1)) * (sin
  ((L i1 i3) * (scale / radius))))) in
  let t20 := ((((x i4) * (x i1)) * (sin ((L i1 i4) * (scale / radius)))) * (((x i4) * (x i1)) * (sin
  ((L i1 i4) * (scale / radius))))) in
  let t21 := ((((x i5) * (x i1)) * (sin ((L i1 i5) * (scale / radius)))) * (((x i5) * (x i1)) * (sin
  ((L i1 i5) * (scale / radius))))) in
  let t22 := ((((x i6) * (x i1)) * (sin ((L i1 i6) * (scale / radius)))) * (((x i6) * (x i1)) * (sin
  ((L i1 i6) * (scale / radius))))) in
  let t23 := ((0 + (((((t0 + t1) + t2) + t3) + t4) + t5)) + ((((t18 + t19) + t20) + t21) + t22)) in
  let t24 := ((((L i1 i2) * scale) * (sin ((L i1 i2) * (scale / radius)))) * (x i2)) in
  let t25 := ((((L i1 i3) * scale) * (sin ((L i1 i3) * (scale / radius)))) * (x i3)) in
  let t26 := ((((L i1 i4) * scale) * (sin ((L i1 i4) * (scale / radius)))) * (x i4)) in
  let t27 := ((((L i1 i5) * scale) * (sin ((L i1 i5) * (scale / radius)))) * (x i5)) in
  let t28 := ((((L i1 i6) * scale) * (sin ((L i1 i6) * (scale / radius)))) * (x i6)) in
  let t29 := ((((L i1 i2) * scale) * (sin ((L i1 i2) * (scale / radius)))) * (x i1)) in
  let t30 := ((((L i1 i3) * scale) * (sin ((L i1 i3) * (scale / radius)))) * (x i1)) in
  let t31 := ((((L i1 i4) * scale) * (sin ((L i1 i4) * (scale / radius)))) * (x i1)) in
  let t32 := ((((L i1 i5) * scale) * (sin ((L i1 i5) * (scale / radius)))) * (x i1)) in
  let t33 := ((((L i1 i6) * scale) * (sin ((L i1 i6) * (scale / radius)))) * (x i1)) in
  let t34 := ((((x i3) * (x i2)) * (sin ((L i2 i3) * (scale / radius)))) * (((x i3) * (x i2)) * (sin
  ((L i2 i3) * (scale / radius))))) in
  let t35 := ((((x i4) * (x i2)) * (sin ((L i2 i4) * (scale / radius)))) * (((x i4) * (x i2)) * (sin
  ((L i2 i4) * (scale / radius))))) in
  let t36 := ((((x i5) * (x i2)) * (sin ((L i2 i5) * (scale / radius)))) * (((x i5) * (x i2)) * (sin
  ((L i2 i5) * (scale / radius))))) in
  let t37 := ((((x i6) * (x i2)) * (sin ((L i2 i6) * (scale / radius)))) * (((x i6) * (x i2)) * (sin
  ((L i2 i6) * (scale / radius))))) in
  let t38 := ((((L i2 i3) * scale) * (sin ((L i2 i3) * (scale / radius)))) * (x i3)) in
  let t39 := ((((L i2 i4) * scale) * (sin ((L i2 i4) * (scale / radius)))) * (x i4)) in
  let t40 := ((((L i2 i5) * scale) * (sin ((L i2 i5) * (scale / radius)))) * (x i5)) in
  let t41 := ((((L i2 i6) * scale) * (sin ((L i2 i6) * (scale / radius)))) * (x i6)) in
  let t42 := ((((L i2 i3) * scale) * (sin ((L i2 i3) * (scale / radius)))) * (x i2)) in
  let t43 := ((((L i2 i4) * scale) * (sin ((L i2 i4) * (scale / radius)))) * (x i2)) in
  let t44 := ((((L i2 i5) * scale) * (sin ((L i2 i5) * (scale / radius)))) * (x i2)) in
  let t45 := ((((L i2 i6) * scale) * (sin ((L i2 i6) * (scale / radius)))) * (x i2)) in
  let t46 := ((((x i4) * (x i3)) * (sin ((L i3 i4) * (scale / radius)))) * (((x i4) * (x i3)) * (sin
  ((L i3 i4) * (scale / radius))))) in
  let t47 := ((((x i5) * (x i3)) * (sin ((L i3 i5) * (scale / radius)))) * (((x i5) * (x i3)) * (sin
  ((L i3 i5) * (scale / radius))))) in
  let t48 := ((((x i6) * (x i3)) * (sin ((L i3 i6) * (scale / radius)))) * (((x i6) * (x i3)) * (sin
  ((L i3 i6) * (scale / radius))))) in
  let t49 := ((((L i3 i4) * scale) * (sin ((L i3 i4) * (scale / radius)))) * (x i4)) in
  let t50 := ((((L i3 i5) * scale) * (sin ((L i3 i5) * (scale / radius)))) * (x i5)) in
  let t51 := ((((L i3 i6) * scale) * (sin ((L i3 i6) * (scale / radius)))) * (x i6)) in
  let t52 := ((((L i3 i4) * scale) * (sin ((L i3 i4) * (scale / radius)))) * (x i3)) in
  let t53 := ((((L i3 i5) * scale) * (sin ((L i3 i5) * (scale / radius)))) * (x i3)) in
  let t54 := ((((L i3 i6) * scale) * (sin ((L i3 i6) * (scale / radius)))) * (x i3)) in
  let t55 := ((((x i5) * (x i4)) * (sin ((L i4 i5) * (scale / radius)))) * (((x i5) * (x i4)) * (sin
  ((L i4 i5) * (scale / radius))))) in
  let t56 := ((((x i6) * (x i4)) * (sin ((L i4 i6) * (scale / radius)))) * (((x i6) * (x i4)) * (sin
  ((L i4 i6) * (scale / radius))))) in
  let t57 := (((t23 + (((t34 + t35) + t36) + t37)) + ((t46 + t47) + t48)) + (t55 + t56)) in
  let t58 := ((((L i4 i5) * scale) * (sin ((L i4 i5) * (scale / radius)))) * (x i5)) in
  let t59 := ((((L i4 i6) * scale) * (sin ((L i4 i6) * (scale / radius)))) * (x i6)) in
  let t60 := ((((L i4 i5) * scale) * (sin ((L i4 i5) * (scale / radius)))) * (x i4)) in
  let t61 := ((((L i4 i6) * scale) * (sin ((L i4 i6) * (scale / radius)))) * (x i4)) in
  let t62 := ((((x i6) * (x i5)) * (sin ((L i5 i6) * (scale / radius)))) * (((x i6) * (x i5)) * (sin
  ((L i5 i6) * (scale / radius))))) in
  let t63 := ((((L i5 i6) * scale) * (sin ((L i5 i6) * (scale / radius)))) * (x i6)) in
  let t64 := ((((L i5 i6) * scale) * (sin ((L i5 i6) * (scale / radius)))) * (x i5)) in
  let t65 := (((x i0) * (0 + (((((t6 + t7) + t8) + t9) + t10) + t11))) + ((x i1) * ((0 + t12) +
  ((((t24 + t25) + t26) + t27) + t28)))) in
  let t66 := (t65 + ((x i2) * (((0 + t13) + t29) + (((t38 + t39) + t40) + t41)))) in
  let t67 := (t66 + ((x i3) * ((((0 + t14) + t30) + t42) + ((t49 + t50) + t51)))) in
  let t68 := (t67 + ((x i4) * (((((0 + t15) + t31) + t43) + t52) + (t58 + t59)))) in
  let t69 := (t68 + ((x i5) * ((((((0 + t16) + t32) + t44) + t53) + t60) + t63))) in
  let t70 := (t69 + ((x i6) * ((((((0 + t17) + t33) + t45) + t54) + t61) + t64))) in (if equal t70 0
  then None
  else
  let t72 := (((x i0) * (0 + (((((t6 + t7) + t8) + t9) + t10) + t11))) / t70) in
  let t73 := (((x i1) * ((0 + t12) + ((((t24 + t25) + t26) + t27) + t28))) / t70) in
  let t74 := (((x i2) * (((0 + t13) + t29) + (((t38 + t39) + t40) + t41))) / t70) in
  let t75 := (((x i3) * ((((0 + t14) + t30) + t42) + ((t49 + t50) + t51))) / t70) in
  let t76 := (((x i4) * (((((0 + t15) + t31) + t43) + t52) + (t58 + t59))) / t70) in
  let t77 := (((x i5) * ((((((0 + t16) + t32) + t44) + t53) + t60) + t63)) / t70) in
  let t78 := (((x i6) * ((((((0 + t17) + t33) + t45) + t54) + t61) + t64)) / t70) in
  let t79 := ((t57 + t62) * (((2 * radius) / t70) * ((2 * radius) / t70))) in
  let t80 := (((((t72 * t72) + (t73 * t73)) + (t74 * t74)) + (t75 * t75)) + (t76 * t76)) in
  let t81 := (((sigma_s * sigma_s) * t79) + ((sigma_m * sigma_m) * ((t80 + (t77 * t77)) + (t78 *
  t78)))) in (Some t81)).
