(* The inequality behind the guarantee `enclosure`: eigenpairs that are only nearly right give
   (30) to within a bound that their residual shows.

     l, u       an exact eigenbasis of H, which nobody computes
     m, q       the candidates: any numbers, and any orthonormal vectors
     kept       the candidates that the pseudo-inverse includes
     matched    the exact eigenvalues that lie within drift of one of those
     certified  what src/oracle/digits/enclosure.rs checks, under the names that it uses *)

From SphereRadius Require Import Basics Norms Spectral.

Section Enclosure.
Context {F : realFieldType} {n r : nat}.
Implicit Types (H : 'M[F]_n) (m : vector F r) (q : 'I_r -> vector F n) (kept : pred 'I_r).

(* ANCHOR: certified *)
Definition residual H m q k i := times H (q k) i - m k * q k i.
Definition rebuilt m q := \matrix_(i, j) \sum_k m k * q k i * q k j.
Definition certified H kept m q (drift room rest gap : F) :=
  [/\ orthonormal q,
      0 <= drift /\ 4 * (\sum_k norm2 (residual H m q k)) <= drift ^+ 2,
      forall k, room + 2 * drift <= `|m k|,
      bounded (H - rebuilt m q) rest
    & [/\ 0 < gap, rest + gap <= room
        & forall k j, kept k -> ~~ kept j -> gap + 2 * drift <= `|m k - m j|]].
Definition matched kept m drift (l : vector F n) i :=
  [exists k, kept k && (`|l i - m k| <= drift)].
(* ANCHOR_END: certified *)

Section Certified.
Variables (H : 'M[F]_n) (l : vector F n) (u : 'I_n -> vector F n).
Variables (kept : pred 'I_r) (m : vector F r) (q : 'I_r -> vector F n) (drift room rest gap : F).
Hypotheses (sym : H^T = H) (basis : eigenpairs H l u).
Hypothesis checks : certified H kept m q drift room rest gap.

Let unit : orthonormal q. Proof. by case: checks. Qed.
Let drift0 : 0 <= drift. Proof. by case: checks => _ []. Qed.
Let rest0 : 0 <= rest. Proof. by case: checks => _ _ _ []. Qed.
Let gap0 : 0 < gap. Proof. by case: checks => _ _ _ _ []. Qed.
Let spare : rest + gap <= room. Proof. by case: checks => _ _ _ _ []. Qed.
Let large k : room + 2 * drift <= `|m k|. Proof. by case: checks. Qed.
Let gap_room : gap <= room. Proof. by differs_by (room - (rest + gap) + rest). Qed.
Let room0 : 0 < room. Proof. exact: lt_le_trans gap_room. Qed.

Local Notation near := (matched kept m drift l).
Local Notation along i := (coords q (u i)).
Local Notation across i := (outside q (u i)).

(* What the residual allows eigenvector i, along the candidates and across them. *)
Let inner i := \sum_k ((l i - m k) * along i k) ^+ 2.
Let outer i := norm2 (combine (residual H m q) (along i)).

Lemma allowances : 2 * (\sum_i (inner i + outer i)) <= drift ^+ 2.
Proof.
have [_ [_ small] _ _ _] := checks; apply: le_trans small; rewrite big_split /=.
have -> : \sum_i inner i = \sum_k norm2 (residual H m q k).
  rewrite exchange_big; apply: eq_bigr => k _; rewrite (norm2_coords _ basis.1).
  apply: eq_bigr => i _; congr (_ ^+ 2).
  rewrite [RHS](dotBr _ (times H (q k)) (fun a => m k * q k a)).
  rewrite [X in _ = X - _](coords_times _ _ sym basis) (@dotZ _ _ _
    (fun a => _ * _) (q k) (m k)) //.
  by rewrite /coords dotC; ring_eq.
have -> : \sum_i outer i = \sum_k norm2 (residual H m q k).
  rewrite exchange_big [RHS]exchange_big; apply: eq_bigr => a _ /=.
  rewrite -[RHS](norm2_combine (residual H m q ^~ a) unit) (norm2_coords _ basis.1).
  by apply: eq_bigr => i _; rewrite [coords u _ _]dot_combine dotC.
by differs_by 0.
Qed.

Lemma across_small i (t : F) : 0 <= t -> rest + t <= `|l i| -> t ^+ 2 * norm2 (across i) <= outer i.
Proof.
move=> t0 far; set p := across i; pose s := combine (residual H m q) (along i).
have apart k : coords q p k = 0 by exact: coords_outside.
have balance : l i * norm2 p = form (H - rebuilt m q) p + dot p s.
  have -> : form (H - rebuilt m q) p = form H p.
    apply: eq_dot => a; rewrite -[in RHS](subrK (rebuilt m q) H) [RHS]timesD.
    rewrite [times (rebuilt _ _) _ _](_ : _ = dot p (combine q (fun k => m k * q k a))).
      by rewrite dot_combine (dot_const _ apart) mul0r addr0.
    by apply: eq_bigr => b _; rewrite mxE mulrC.
  rewrite -dot_outside // -(dotZ _ (basis.2 i)) /form (eq_dot _ (timesB _ _ _)) dotBr.
  rewrite (eq_dot _ (times_combine _ _ _)) !dot_combine.
  rewrite (@eq_dot _ _ _ (coords (residual _ _ _) _) (coords (fun k => times H (q k)) p)) ?subrK //.
  move=> k; rewrite /coords dotC (dotBr _ (times H (q k)) (fun a => m k * q k a)) dotC.
  by rewrite (@dotZ _ _ _ (fun a => _ * _) (q k) (m k)) // (dotC p) [dot (q k) p]apart mulr0 subr0.
have pull : t * norm2 p <= `|dot p s|.
  have [_ _ _ /(bounded_form p) small _] := checks.
  have := ler_norm_add (form (H - rebuilt m q) p) (dot p s).
  rewrite -balance normrM (ger0_norm (dot_ge0 p)) -/(norm2 p) => triangle.
  by differs_by (`|form (H - rebuilt m q) p| + `|dot p s| - `|l i| * norm2 p
    + (rest * norm2 p - `|form (H - rebuilt m q) p|) + (`|l i| - (rest + t)) * norm2 p).
have := dot_ge0 p; rewrite le0r -/(norm2 p) => /orP[/eqP->|positive].
  by rewrite mulr0 dot_ge0.
rewrite -(ler_pmul2l positive); apply: le_trans (cauchy_schwarz p s).
by rewrite mulrCA -expr2 -exprMn sqr_le //; nonnegative.
Qed.

Lemma whole i : norm2 (along i) + norm2 (across i) = 1.
Proof. by rewrite -pythagoras // /norm2 basis.1 eqxx. Qed.

Lemma located i : (exists k, `|l i - m k| <= drift) \/ `|l i| <= rest + drift.
Proof.
have [/existsP|/existsPn far] := boolP [exists k, `|l i - m k| <= drift]; [by left | right].
rewrite leNgt -ltr_subr_addl; apply/negP => beyond.
pose t := \big[Num.min/(`|l i| - rest)]_k `|l i - m k|.
have wide : drift < t.
  by apply: (big_ind (fun t => drift < t)) => // [a b|k _]; [rewrite lt_minr => -> | rewrite ltNge].
have t0 : 0 <= t by exact/ltW/(le_lt_trans drift0).
have [within close] : rest + t <= `|l i| /\ forall k, k \in index_enum _ -> t <= `|l i - m k|.
  rewrite -ler_subr_addl /t; elim: (index_enum _) => [|j s [base each]]; rewrite ?big_nil //.
  rewrite big_cons le_minl base orbT; split=> // k /predU1P[->|/each below].
    by rewrite le_minl lexx.
  by rewrite le_minl below orbT.
have : t ^+ 2 <= inner i + outer i.
  rewrite -[t ^+ 2]mulr1 -(whole i) mulrDr ler_add ?across_small // norm2E mulr_sumr.
  by apply: ler_sum => k _; rewrite exprMn ler_wpmul2r ?sqr_ge0 ?sqr_le ?close ?mem_index_enum.
have each j : 0 <= inner j + outer j by rewrite /inner /outer; nonnegative.
move/le_trans/(_ (le_sum i each)) => all; have small := allowances.
suff : t ^+ 2 <= drift ^+ 2 by rewrite ler_sqr ?nnegrE // leNgt wide.
set sum := \sum_j _ in all small.
by differs_by (drift ^+ 2 - 2 * sum + 2 * (sum - t ^+ 2) + t ^+ 2).
Qed.

Lemma matched_large i : near i -> room + drift <= `|l i|.
Proof.
case/existsP=> k /andP[_]; rewrite distrC => /(le_trans (ler_sub_dist _ _)) close.
by have big := large k; differs_by (drift - (`|m k| - `|l i|) + (`|m k| - (room + 2 * drift))).
Qed.

Lemma separated i k : near i != kept k -> gap + drift <= `|l i - m k|.
Proof.
have beyond j : kept j != kept k -> `|l i - m j| <= drift -> gap + drift <= `|l i - m k|.
  move=> differ close; have [_ _ _ _ [_ _ apart]] := checks.
  have wide : gap + 2 * drift <= `|m j - m k|.
    by move: differ (apart j k) (apart k j); rewrite (distrC (m k)); do 2!case: (kept _); auto.
  have := ler_dist_add (l i) (m j) (m k); rewrite (distrC _ (l i)) => triangle.
  by differs_by (`|l i - m j| + `|l i - m k| - `|m j - m k| + (drift - `|l i - m j|)
    + (`|m j - m k| - (gap + 2 * drift))).
have [/existsP[j /andP[yes close]] differ|/existsPn none] := boolP (near i).
  by apply: (beyond j) => //; rewrite yes.
move=> differ; have [[j close]|small] := located i.
  by apply: (beyond j) => //; have := none j; rewrite close andbT => /negPf->.
have := ler_sub_dist (m k) (l i); rewrite distrC => triangle; have big := large k.
by differs_by (`|l i - m k| - (`|m k| - `|l i|) + (`|m k| - (room + 2 * drift))
  + (rest + drift - `|l i|) + (room - (rest + gap))).
Qed.

Lemma matched_across i : near i -> (gap + drift) ^+ 2 * norm2 (across i) <= outer i.
Proof.
move/matched_large=> big; apply: across_small; first by nonnegative.
by differs_by (`|l i| - (room + drift) + (room - (rest + gap))).
Qed.

Lemma as_many : #|near| = #|kept|.
Proof.
have counted (I : finType) (P : pred I) : #|P|%:R = \sum_i (P i)%:R :> F.
  by rewrite -sum1_card natr_sum big_mkcond; apply: eq_bigr => i _; rewrite unfold_in; case: (P i).
have small : `|#|near|%:R - #|kept|%:R| * (gap + drift) ^+ 2 <= \sum_i (inner i + outer i).
  have -> : #|kept|%:R = \sum_i \sum_k (kept k)%:R * along i k ^+ 2.
    rewrite counted exchange_big; apply: eq_bigr => k _; rewrite -mulr_sumr.
    under eq_bigr do rewrite /coords dotC.
    by rewrite -(norm2_coords _ basis.1) /norm2 unit eqxx mulr1.
  rewrite counted -sumrB; apply: le_trans (ler_wpmul2r (sqr_ge0 _) (ler_norm_sum _ _ _)) _.
  rewrite mulr_suml; apply: ler_sum => i _.
  rewrite -[(near i)%:R]mulr1 -[X in _%:R * X](whole i) mulrDr addrAC norm2E mulr_sumr -sumrB.
  apply: le_trans (ler_wpmul2r (sqr_ge0 _) (ler_norm_add _ _)) _; rewrite mulrDl ler_add //.
    apply: le_trans (ler_wpmul2r (sqr_ge0 _) (ler_norm_sum _ _ _)) _.
    rewrite mulr_suml; apply: ler_sum => k _; rewrite -mulrBl normrM (ger0_norm (sqr_ge0 _)).
    have [->|differ] := eqVneq (near i) (kept k); first by rewrite subrr normr0 !mul0r sqr_ge0.
    rewrite (_ : `|_ - _| = 1); last first.
      by case: (near i) (kept k) differ => -[] // _; rewrite ?subr0 ?sub0r ?normrN normr1.
    rewrite mul1r [X in _ <= X]exprMn [X in X <= _]mulrC ler_wpmul2r ?sqr_ge0 //.
    by rewrite sqr_le ?separated //; nonnegative.
  have [/matched_across|_] := boolP (near i); last by rewrite mul0r normr0 mul0r dot_ge0.
  by rewrite mul1r ger0_norm ?dot_ge0 // mulrC.
have wide : 0 < (gap + drift) ^+ 2 by rewrite exprn_gt0 // ltr_paddr.
have : `|#|near|%:R - #|kept|%:R| <= 2^-1 :> F.
  rewrite -(ler_pmul2r wide); apply: le_trans small _; have all := allowances.
  by differs_by (2^-1 * (drift ^+ 2 - 2 * (\sum_i (inner i + outer i)) + gap * (gap + 2 * drift))).
have half : 2^-1 < 1 :> F by rewrite invf_lt1 ?ltr0n ?ltr1n.
move/le_lt_trans/(_ half); rewrite ltr_distl ltr_subl_addr -!mulrSr !ltr_nat !ltnS.
by rewrite -eqn_leq => /eqP.
Qed.

Lemma divided_difference i k :
  `|inverted near l i - inverted kept m k| * (room * gap) <= `|l i - m k|.
Proof.
have shrink (a : F) : room <= `|a| -> `|a^-1| * room <= 1.
  by move=> big; rewrite normfV ler_pdivr_mull ?mulr1 // (lt_le_trans room0).
have roomy : room <= `|m k| by apply: le_trans (large k); rewrite ler_addl; nonnegative.
have roomy' : near i -> room <= `|l i| by move/matched_large; apply: le_trans; rewrite ler_addl.
have lone (a : F) : room <= `|a| -> gap + drift <= `|l i - m k| ->
    `|a^-1| * (room * gap) <= `|l i - m k|.
  by move=> /shrink small far;
    differs_by (`|l i - m k| - (gap + drift) + drift + (1 - `|a^-1| * room) * gap).
move: (@separated i k) roomy'; rewrite /inverted; case: (near i); case: (kept k) => far roomy'.
- have big := roomy' isT; have small := shrink _ big; have small' := shrink _ roomy.
  have [l0 m0] : l i != 0 /\ m k != 0 by rewrite -!normr_gt0 !(lt_le_trans room0).
  rewrite (_ : _ - _ = (m k - l i) * (l i)^-1 * (m k)^-1); last by field_eq; rewrite l0 m0.
  rewrite !normrM distrC.
  by differs_by (`|l i - m k| * (1 - `|(l i)^-1| * room
    + `|(l i)^-1| * room * (1 - `|(m k)^-1| * room)
    + `|(l i)^-1| * room * `|(m k)^-1| * (room - gap))).
- by rewrite subr0 lone ?far ?roomy'.
- by rewrite sub0r normrN lone ?far.
- by rewrite subrr normr0 mul0r.
Qed.

Lemma enclosed :
  `|spectral_curvature near l u - spectral_curvature kept m q| <= n%:R * drift / room / gap.
Proof.
pose w := inverted near l; pose z := inverted kept m; pose K := room * gap.
have K0 : 0 < K by exact: mulr_gt0.
pose turn i k := (w i - z k) * K * along i k.
pose slip i := dot (turn i) (coords q ones) + w i * K * dot (across i) ones.
have identity :
    (spectral_curvature near l u - spectral_curvature kept m q) * K = dot slip (coords u ones).
  have -> : spectral_curvature kept m q = dot (spectral_weights kept m q) ones.
    by rewrite dotC dot_combine; apply: eq_bigr => k _; rewrite /coords -total_dot; ring_eq.
  rewrite (parseval _ _ basis.1) -sumrB mulr_suml; apply: eq_bigr => i _.
  rewrite /slip; have -> : dot (turn i) (coords q ones) =
      K * (w i * dot (along i) (coords q ones) - coords u (spectral_weights kept m q) i).
    rewrite [coords u _ _]dot_combine mulr_sumr -sumrB mulr_sumr; apply: eq_bigr => k _.
    by rewrite /turn /z total_dot /coords; ring_eq.
  by rewrite total_dot [coords u ones i]/coords (dot_split q (u i) ones) /w; ring_eq.
have each i : slip i ^+ 2 <= n%:R * (2 * (inner i + outer i)).
  apply: le_trans (sqr_add _ _) _; rewrite -mulrDr [X in _ <= X]mulrCA ler_wpmul2l ?ler0n //.
  rewrite [X in _ <= X]mulrDr; apply: ler_add.
    apply: le_trans (cauchy_schwarz _ _) _; rewrite [X in _ <= X]mulrC.
    apply: ler_pmul; rewrite ?dot_ge0 //; last first.
      by rewrite -norm2_ones (pythagoras ones unit) ler_addl dot_ge0.
    apply: ler_sum => k _; rewrite -expr2 exprMn [X in _ <= X]exprMn ler_wpmul2r ?sqr_ge0 //.
    by rewrite -sqr_abs sqr_le // normrM (gtr0_norm K0) divided_difference.
  rewrite exprMn; apply: le_trans (ler_wpmul2l (sqr_ge0 _) (cauchy_schwarz _ _)) _.
  rewrite norm2_ones mulrA [X in X <= _]mulrC; apply: ler_wpmul2l; first exact: ler0n.
  rewrite /w /inverted.
  case: ifP => [yes|_]; last by rewrite mul0r expr0n mul0r dot_ge0.
  apply: le_trans (matched_across yes); apply: ler_wpmul2r; first exact: dot_ge0.
  rewrite -[X in X <= _]sqr_abs; apply: sqr_le; first exact: normr_ge0.
  have big := matched_large yes; have l0 : 0 < `|l i| by apply: lt_le_trans big; exact: ltr_paddr.
  rewrite normrM normfV (gtr0_norm K0) (@ger0_norm _ (gap + drift)); last by nonnegative.
  rewrite ler_pdivr_mull // /K.
  by differs_by ((`|l i| - (room + drift)) * (gap + drift) + drift * (room + gap + drift)).
rewrite -[X in _ <= X]mulrA -invfM -/K ler_pdivl_mulr // -(gtr0_norm K0) -normrM identity.
apply: abs_le; first by nonnegative.
apply: le_trans (cauchy_schwarz _ _) _.
have -> : norm2 (coords u ones) = n%:R by rewrite -norm2_ones; exact/esym/parseval/basis.1.
have all : norm2 slip <= n%:R * (2 * (\sum_i (inner i + outer i))).
  by rewrite norm2E !mulr_sumr; apply: ler_sum => i _; exact: each.
have small := allowances; move: (\sum_i _) all small => sum all small.
by differs_by (n%:R * (n%:R * (2 * sum) - norm2 slip) + n%:R ^+ 2 * (drift ^+ 2 - 2 * sum)).
Qed.

End Certified.

(* ANCHOR: enclosure_bound *)
Theorem enclosure_bound H l u kept m q drift room rest gap :
  H^T = H -> eigenpairs H l u -> certified H kept m q drift room rest gap ->
  `|spectral_curvature (matched kept m drift l) l u - spectral_curvature kept m q|
    <= n%:R * drift / room / gap.
(* ANCHOR_END: enclosure_bound *)
Proof. exact: enclosed. Qed.

(* The matched eigenvalues are the right ones. They are as many as the candidates kept, and an
   eigenvalue that is near no candidate is smaller than all of them. *)
(* ANCHOR: enclosure_rank *)
Theorem enclosure_rank H l u kept m q drift room rest gap :
  H^T = H -> eigenpairs H l u -> certified H kept m q drift room rest gap ->
  #|matched kept m drift l| = #|kept| /\
  forall i j, matched kept m drift l i -> ~~ matched predT m drift l j -> `|l j| + gap <= `|l i|.
(* ANCHOR_END: enclosure_rank *)
Proof.
move=> sym basis checks; split=> [|i j /(matched_large checks) big /existsPn far].
  exact: as_many sym basis checks.
have [[k close]|small] := located sym basis checks j; first by have := far k; rewrite close.
have [_ _ _ _ [_ spare _]] := checks.
by differs_by (`|l i| - (room + drift) + (rest + drift - `|l j|) + (room - (rest + gap))).
Qed.

End Enclosure.
