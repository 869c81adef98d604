(* The five Platonic solids, in their usual coordinates, are balanced about their centres.

     vertices s         the layout of a list of coordinate triples
     box a b c          four alternate corners of a box: a disphenoid
     rectangles a b     the twelve cyclic shifts of (0, ±a, ±b)
     phi                the golden ratio, a root of phi² = phi + 1 *)

From SphereRadius Require Import Basics Gram.

Section Platonic.
Context {F : realFieldType}.
Implicit Types (s : seq (F * F * F)) (a b c phi R : F).

Definition xyz (t : F * F * F) : point F := fun k => [:: t.1.1; t.1.2; t.2]`_k.
Definition origin : point F := fun=> 0.
Definition vertices s : layout F (size s) := fun i => xyz (nth (0, 0, 0) s i).
Arguments vertices s : clear implicits.

(* ANCHOR: solids *)
Definition box a b c := [:: (a, b, c); (a, - b, - c); (- a, b, - c); (- a, - b, c)].
Definition shifts a b := [:: (0, a, b); (a, b, 0); (b, 0, a)].
Definition rectangles a b := shifts a b ++ shifts a (- b) ++ shifts (- a) b ++ shifts (- a) (- b).

Definition tetrahedron := box 1 1 1.
Definition cube := box 1 1 1 ++ box (-1) (-1) (-1).
Definition octahedron := shifts 0 1 ++ shifts 0 (-1).
Definition icosahedron phi := rectangles 1 phi.
Definition dodecahedron phi := cube ++ rectangles (phi - 1) phi.

Definition balanced_on_sphere s R2 :=
  on_sphere (vertices s) origin R2 /\ balanced (vertices s) origin.
(* ANCHOR_END: solids *)

Definition norm2 (t : F * F * F) := t.1.1 ^+ 2 + t.1.2 ^+ 2 + t.2 ^+ 2.

Lemma balanced_by_list s R2 :
  all (fun t => norm2 t == R2) s -> (forall k, \sum_(t <- s) xyz t k = 0) ->
  balanced_on_sphere s R2.
Proof.
move=> /(all_nthP (0, 0, 0)) norms sums; split=> [i|k].
  by rewrite distance2E !subr0; exact/eqP/norms.
by have := sums k; rewrite /centroid (big_nth (0, 0, 0)) big_mkord => ->; rewrite mul0r.
Qed.

Local Ltac each_vertex tactic :=
  apply: balanced_by_list;
  [ rewrite /= /norm2 /= andbT; do ![apply/andP; split]; apply/eqP; tactic
  | by apply: case3; rewrite unlock /xyz /=; ring ].

Lemma box_balanced a b c : balanced_on_sphere (box a b c) (a ^+ 2 + b ^+ 2 + c ^+ 2).
Proof. by each_vertex ltac:(idtac; ring). Qed.

(* ANCHOR: platonic_balanced *)
Theorem platonic_balanced phi : phi ^+ 2 = phi + 1 ->
  [/\ balanced_on_sphere tetrahedron 3,
      balanced_on_sphere cube 3,
      balanced_on_sphere octahedron 1,
      balanced_on_sphere (icosahedron phi) (phi + 2)
    & balanced_on_sphere (dodecahedron phi) 3].
(* ANCHOR_END: platonic_balanced *)
Proof. by move=> golden; split; each_vertex ltac:(idtac; ring: golden). Qed.

End Platonic.

Arguments vertices {F} s.
