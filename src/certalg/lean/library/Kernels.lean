/-! ## A matrix that annihilates a vector has no left inverse -/

namespace Reflection

def dot {R : Type} [Add R] [Mul R] [OfNat R 0] : List R → List R → R
  | a :: u, b :: v => a * b + dot u v
  | _, _ => 0

variable {R : Type} [CommRing R]

theorem dot_addRows (a b v : List R) : dot (addRows a b) v = dot a v + dot b v := by
  induction a generalizing b v with
  | nil => simp [addRows, dot, AddCommMonoid.zero_add]
  | cons _ _ ih => cases b <;> cases v <;> simp only [addRows, dot, ih] <;> grind

theorem dot_scaled (c : R) (a v : List R) : dot (a.map (c * ·)) v = c * dot a v := by
  induction a generalizing v with
  | nil => simp [dot, Semiring.mul_zero]
  | cons _ _ ih => cases v <;> simp only [List.map, dot, ih] <;> grind

theorem dot_combination (v c : List R) (rows : List (List R)) (h : ∀ row ∈ rows, dot row v = 0) :
    dot (combination c rows) v = 0 := by
  induction c generalizing rows with
  | nil => simp [combination, dot]
  | cons _ _ ih =>
    cases rows with
    | nil => simp [combination, dot]
    | cons row rows =>
      have ⟨first, others⟩ := List.forall_mem_cons.mp h
      rw [combination, dot_addRows, dot_scaled, first, ih rows others]; grind

/-- `H v = 0` and `w I v = 1`. -/
theorem no_left_inverse {K : Type} [Field K] {H I : Matrix K} (v w : List K)
    (kernel : matrix [H.rows.map (dot · v)] = matrix [H.rows.map fun _ => 0])
    (unit : dot (combination w I.rows) v = 1) : ¬ ∃ G, G * H = I := by
  intro ⟨G, product⟩
  simp only [matrix, Matrix.mk.injEq, List.cons.injEq, List.map_inj_left, and_true] at kernel
  refine Field.zero_ne_one ((dot_combination v w I.rows fun row member => ?_).symm.trans unit)
  obtain ⟨c, -, rfl⟩ := List.mem_map.mp (product ▸ member : row ∈ (G * H).rows)
  exact dot_combination v c H.rows kernel

theorem ne_zero_of_mul_eq_one {K : Type} [Field K] {a b : K} (h : a * b = 1) : a ≠ 0 := by grind

end Reflection
