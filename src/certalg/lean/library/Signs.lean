/-! ## Signs in an ordered field -/

namespace Reflection

variable {K : Type} [Field K] [LE K] [LT K] [LawfulOrderLT K] [IsLinearOrder K] [OrderedRing K]
variable {point : Point K} {a b c : Term}

structure IsZero (point : Point K) (a : Term) : Prop where
  holds : point.value a = 0

structure Nonnegative (point : Point K) (a : Term) : Prop where
  holds : 0 ≤ point.value a

structure Positive (point : Point K) (a : Term) : Prop where
  holds : 0 < point.value a

theorem IsZero.weak (h : IsZero point a) : Nonnegative point a := ⟨by have := h.holds; grind⟩

theorem Positive.weak (h : Positive point a) : Nonnegative point a := ⟨by have := h.holds; grind⟩

theorem IsZero.times (h : IsZero point a) (b : Term) : IsZero point (a * b) :=
  ⟨show point.value a * point.value b = 0 by rw [h.holds, Semiring.zero_mul]⟩

theorem Nonnegative.square (point : Point K) (a : Term) : Nonnegative point (a ^ 2) :=
  ⟨OrderedRing.sq_nonneg (a := point.value a)⟩

theorem Nonnegative.add (g : Nonnegative point a) (h : Nonnegative point b) : Nonnegative point (a + b) :=
  ⟨show 0 ≤ point.value a + point.value b by have := g.holds; have := h.holds; grind⟩

theorem Nonnegative.mul (g : Nonnegative point a) (h : Nonnegative point b) : Nonnegative point (a * b) :=
  ⟨OrderedRing.mul_nonneg g.holds h.holds⟩

theorem Positive.add (g : Positive point a) (h : Nonnegative point b) : Positive point (a + b) :=
  ⟨show 0 < point.value a + point.value b by have := g.holds; have := h.holds; grind⟩

theorem Positive.mul (g : Positive point a) (h : Positive point b) : Positive point (a * b) :=
  ⟨OrderedRing.mul_pos g.holds h.holds⟩

theorem Positive.number (point : Point K) (n : Term)
    (h : (match n with | .number n => 0 < n | _ => false : Bool) := by decide +kernel) :
    Positive point n := by
  cases n with
  | number n =>
    have := OrderedRing.pos_natCast_of_pos (R := K) n (of_decide_eq_true h)
    exact ⟨show 0 < (OfNat.ofNat n : K) by rw [Semiring.ofNat_eq_natCast n]; exact this⟩
  | _ => cases h

theorem Positive.div (g : Positive point a) (h : Positive point b) : Positive point (a / b) := by
  have inverse := point.inv_eq (Field.mul_inv_cancel (a := point.value b) (by have := h.holds; grind))
  refine ⟨show 0 < point.div (point.value a) (point.value b) from ?_⟩
  rw [point.div_eq, inverse]
  exact OrderedRing.mul_pos g.holds (Field.IsOrdered.inv_pos_iff.mpr h.holds)

/-- If a sum of two terms that are not negative is zero, then so are they. -/
theorem IsZero.left (h : IsZero point (a + b)) (first : Nonnegative point a) (second : Nonnegative point b) :
    IsZero point a :=
  ⟨by have : point.value a + point.value b = 0 := h.holds; have := first.holds; have := second.holds; grind⟩

theorem IsZero.right (h : IsZero point (a + b)) (first : Nonnegative point a) (second : Nonnegative point b) :
    IsZero point b :=
  ⟨by have : point.value a + point.value b = 0 := h.holds; have := first.holds; have := second.holds; grind⟩

theorem IsZero.root (h : IsZero point (c * (a ^ 2 * b))) (unit : Positive point c) :
    IsZero point (a * b) := by
  have zero : point.value c * (point.value a ^ 2 * point.value b) = 0 := h.holds
  have := (Field.of_mul_eq_zero zero).resolve_left (by have := unit.holds; grind)
  refine ⟨Field.of_pow_eq_zero (point.value a * point.value b) 2 ?_⟩
  rw [CommSemiring.mul_pow, Semiring.pow_two (point.value b), ← Semiring.mul_assoc, this, Semiring.zero_mul]

variable {setting : Setting}

theorem Nonnegative.vanishes (_ : Nonnegative point a) (fits : point.Fits setting)
    (h : setting.equal a 0 := by decide +kernel) : IsZero point a := ⟨fits.equal a 0 h⟩

theorem Positive.absurd (positive : Positive point a) (fits : point.Fits setting)
    (h : setting.equal a 0 := by decide +kernel) : False := by
  have : point.value a = 0 := fits.equal a 0 h
  have := positive.holds
  grind

theorem Nonnegative.ofLe (a b : Term) (h : point.value a ≤ point.value b) : Nonnegative point (b - a) :=
  ⟨show 0 ≤ point.value b - point.value a by grind⟩

theorem Positive.ofLt (a b : Term) (h : point.value a < point.value b) : Positive point (b - a) :=
  ⟨show 0 < point.value b - point.value a by grind⟩

theorem IsZero.ofEq (a b : Term) (h : point.value a = point.value b) : IsZero point (a - b) :=
  ⟨show point.value a - point.value b = 0 by grind⟩

theorem le_by_cases {x y : K} (h : y < x → False) : x ≤ y := by grind

theorem lt_by_cases {x y : K} (h : y ≤ x → False) : x < y := by grind

theorem Nonnegative.le (nonnegative : Nonnegative point c) (fits : point.Fits setting) (a b : Term)
    (h : setting.equal (a + c) b := by decide +kernel) : point.value a ≤ point.value b := by
  have : point.value a + point.value c = point.value b := fits.equal (a + c) b h
  have := nonnegative.holds
  grind

end Reflection
