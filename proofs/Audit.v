(* The tactics with which ./check audits each Theorem. They prove True, or stop the build. *)

Ltac has_hypothesis statement :=
  assert_succeeds (assert statement; [intros;
    match goal with _ : ?P |- _ => lazymatch type of P with Prop => idtac end end |]).

Ltac needs_no_example theorem :=
  let statement := type of theorem in
  tryif has_hypothesis statement then fail 0 theorem "has hypotheses and no example" else exact I.

Ltac is_example_of theorem example :=
  let statement := type of example in
  let proof := eval red in example in
  tryif has_hypothesis statement then fail 0 example "leaves a hypothesis open" else
  lazymatch proof with
  | context [theorem] => exact I
  | _ => fail 0 example "does not apply" theorem
  end.
