/-! ## Products of matrices by reflection -/

namespace Reflection
open Lean.Grind.CommRing (Poly)

variable {R : Type} [CommRing R] {point : Point R} {setting : Setting} {D : Poly}

def mapped {A B : Type} (f : A → B) (M : Matrix A) : Matrix B := ⟨M.rows.map (·.map f)⟩

theorem form_addRows (h : point.Inverts D) (u v : List (Form D)) :
    (addRows u v).map point.form = addRows (u.map point.form) (v.map point.form) := by
  induction u generalizing v with
  | nil => simp [addRows]
  | cons a u ih => cases v <;> simp [addRows, form_add h, ih]

theorem form_combination (h : point.Inverts D) (u : List (Form D)) (rows : List (List (Form D))) :
    (combination u rows).map point.form = combination (u.map point.form) (rows.map (·.map point.form)) := by
  induction u generalizing rows with
  | nil => simp [combination]
  | cons a u ih => cases rows <;> simp [combination, form_addRows h, ih, form_mul, Function.comp_def]

noncomputable def isDefined (D : Poly) (M : Matrix Term) : Bool := M.rows.all (·.all (·.isDefined D))

/-- If `defined` is true, then `forms` are the normal forms of the entries of `M`. -/
def Stands (point : Point R) (defined : Bool) (forms : Matrix (Form D)) (M : Matrix R) : Prop :=
  point.Inverts D → defined → mapped point.form forms = M

theorem Point.Fits.read (_ : point.Fits setting) (terms : Matrix Term) {M : Matrix R}
    (same : mapped point.value terms = M := by rfl) :
    Stands point (isDefined setting.denominator terms) (mapped (·.form setting.denominator) terms) M := by
  intro h defined
  simp only [isDefined, List.all_eq_true] at defined
  simp only [← same, mapped, List.map_map, Matrix.mk.injEq, List.map_inj_left, Function.comp]
  exact fun row member term within => form_eq_value h (defined row member term within)

theorem Stands.times {c d : Bool} {F G : Matrix (Form D)} {A B : Matrix R}
    (left : Stands point c F A) (right : Stands point d G B) : Stands point (c && d) (F * G) (A * B) := by
  intro h defined
  rw [Bool.and_eq_true] at defined
  rw [← left h defined.1, ← right h defined.2]
  show Matrix.mk ((F.rows.map (combination · G.rows)).map _) = ⟨(F.rows.map _).map _⟩
  simp only [List.map_map, Function.comp_def, form_combination h, mapped]

def pairwise {A : Type} (test : A → A → Bool) : List A → List A → Bool
  | a :: u, b :: v => test a b && pairwise test u v
  | [], [] => true
  | _, _ => false

theorem map_eq_of_pairwise {A B : Type} {test : A → A → Bool} {f : A → B}
    (sound : ∀ a b, test a b → f a = f b) (u v : List A) (h : pairwise test u v) : u.map f = v.map f := by
  induction u generalizing v with
  | nil => cases v <;> simp_all [pairwise]
  | cons a u ih =>
    cases v with
    | nil => cases h
    | cons b v =>
      have ⟨first, others⟩ := Bool.and_eq_true_iff.mp h
      simp only [List.map_cons, sound a b first, ih v others]

theorem Point.Fits.equalMatrices (fits : point.Fits setting) {c d : Bool}
    {F G : Matrix (Form setting.denominator)} {A B : Matrix R}
    (left : Stands point c F A) (right : Stands point d G B)
    (h : (c && d) && pairwise (pairwise setting.agree) F.rows G.rows) : A = B := by
  simp only [Bool.and_eq_true] at h
  rw [← left fits.inverts h.1.1, ← right fits.inverts h.1.2]
  exact congrArg Matrix.mk (map_eq_of_pairwise (map_eq_of_pairwise fits.form_eq) _ _ h.2)

end Reflection
