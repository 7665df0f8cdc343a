/-
A certificate of the kind sum_of_squares, as certalg exports it for Lean 4.33. It needs no Mathlib.

Read the last theorem, and any section named "The words of the statement". All else is proof.
-/

open Lean.Grind Std
set_option autoImplicit false
set_option maxRecDepth 1000000
set_option maxHeartbeats 0
set_option linter.unusedVariables false
set_option linter.unusedSectionVars false

namespace Certalg

/-! ## Identities by reflection

The statement does not depend on this part. A `Term` is an expression as data. Its normal form is a
polynomial over a power of one fixed denominator, and the kernel computes it.
-/

namespace Reflection
open Lean.Grind.CommRing (Poly Mon)
attribute [local instance] Semiring.natCast Ring.intCast

inductive Term where
  | number (n : Nat)
  | atom (index : Nat)
  | neg (a : Term)
  | inv (a : Term)
  | add (a b : Term)
  | sub (a b : Term)
  | mul (a b : Term)
  | div (a b : Term)
  | pow (a : Term) (n : Nat)

instance (n : Nat) : OfNat Term n := ⟨.number n⟩
instance : Neg Term := ⟨.neg⟩
instance : Inv Term := ⟨.inv⟩
instance : Add Term := ⟨.add⟩
instance : Sub Term := ⟨.sub⟩
instance : Mul Term := ⟨.mul⟩
instance : Div Term := ⟨.div⟩
instance : HPow Term Nat Term := ⟨.pow⟩

/-- Values for the atoms, and a division that is right wherever an inverse exists. -/
structure Point (R : Type) [CommRing R] where
  atoms : Lean.RArray R
  inv : R → R
  div : R → R → R
  inv_eq : ∀ {a b : R}, a * b = 1 → inv a = b
  div_eq : ∀ a b : R, div a b = a * inv b

def atomsOf {R : Type} [CommRing R] (next : Nat) : List R → Lean.RArray R
  | [] => .leaf 0
  | a :: others => .branch next (.leaf a) (atomsOf (next + 1) others)

def Point.inField {K : Type} [Field K] (atoms : List K) : Point K where
  atoms := atomsOf 1 atoms
  inv := (·⁻¹)
  div := (· / ·)
  inv_eq h := (Field.eq_inv_of_mul_eq_one ((CommSemiring.mul_comm _ _).trans h)).symm
  div_eq := Field.div_eq_mul_inv

noncomputable def Point.inRing {R : Type} [CommRing R] (atoms : List R) : Point R :=
  have : Nonempty R := ⟨0⟩
  let inv (a : R) := Classical.epsilon (a * · = 1)
  { atoms := atomsOf 1 atoms, inv, div := fun a b => a * inv b, div_eq := fun _ _ => rfl
    inv_eq := fun {a b} h => by
      have : a * inv a = 1 := Classical.epsilon_spec (p := (a * · = 1)) ⟨b, h⟩
      grind }

variable {R : Type} [CommRing R]

noncomputable def Point.value (point : Point R) (term : Term) : R :=
  term.rec (fun n => OfNat.ofNat n) (fun index => point.atoms.get index) (fun _ a => -a)
    (fun _ a => point.inv a) (fun _ _ a b => a + b) (fun _ _ a b => a - b) (fun _ _ a b => a * b)
    (fun _ _ a b => point.div a b) (fun _ n a => a ^ n)

noncomputable def times (p q : Poly) : Poly :=
  p.rec (fun k => q.mulConst_k k) (fun k m _ rest => (q.mulMon_k k m).combine_k rest)

theorem denote_times (atoms : Lean.RArray R) (p q : Poly) :
    (times p q).denote atoms = p.denote atoms * q.denote atoms := by
  induction p with
  | num k => simp [times, Poly.denote_mulConst, Poly.denote]
  | add k m p ih =>
    show ((q.mulMon_k k m).combine_k (times p q)).denote atoms = _
    simp [Poly.denote_combine, Poly.denote_mulMon, ih, Poly.denote, Ring.zsmul_eq_intCast_mul,
      Semiring.right_distrib]

noncomputable def isShorter (p : Poly) : Poly → Bool :=
  p.rec (fun _ _ => true) fun _ _ _ shorter q => q.rec (fun _ => false) fun _ _ rest _ => shorter rest

/-- `times` runs through the whole result for each term of its first factor, so the shorter goes first. -/
noncomputable def product (p q : Poly) : Poly := (isShorter p q).rec (times q p) (times p q)

theorem denote_product (atoms : Lean.RArray R) (p q : Poly) :
    (product p q).denote atoms = p.denote atoms * q.denote atoms := by
  unfold product
  cases isShorter p q
  · exact (denote_times atoms q p).trans (CommSemiring.mul_comm _ _)
  · exact denote_times atoms p q

/-- `base ^ n * p` -/
noncomputable def timesPower (base : Poly) (n : Nat) (p : Poly) : Poly :=
  n.rec p fun _ rest => times base rest

theorem denote_timesPower (atoms : Lean.RArray R) (base : Poly) (n : Nat) (p : Poly) :
    (timesPower base n p).denote atoms = base.denote atoms ^ n * p.denote atoms := by
  induction n with
  | zero => rw [Semiring.pow_zero, Semiring.one_mul]; rfl
  | succ n ih =>
    show (times base (timesPower base n p)).denote atoms = _
    rw [denote_times, ih, Semiring.pow_succ]; grind

/-- `top / D ^ power`, for the denominator `D`. -/
structure Form (D : Poly) where
  top : Poly
  power : Nat

variable {D : Poly}

noncomputable instance : Add (Form D) := ⟨fun a b =>
  ⟨(timesPower D (b.power - a.power) a.top).combine_k (timesPower D (a.power - b.power) b.top),
    a.power + (b.power - a.power)⟩⟩
noncomputable instance : Mul (Form D) := ⟨fun a b => ⟨product a.top b.top, a.power + b.power⟩⟩
noncomputable instance : Neg (Form D) := ⟨fun a => ⟨a.top.mulConst_k (-1), a.power⟩⟩

noncomputable def Point.form (point : Point R) (a : Form D) : R :=
  a.top.denote point.atoms * point.inv (D.denote point.atoms) ^ a.power

def Point.Inverts (point : Point R) (D : Poly) : Prop :=
  D.denote point.atoms * point.inv (D.denote point.atoms) = 1

variable {point : Point R}

theorem Point.Inverts.pow (h : point.Inverts D) (n : Nat) :
    D.denote point.atoms ^ n * point.inv (D.denote point.atoms) ^ n = 1 := by
  rw [← CommSemiring.mul_pow, h, Semiring.one_pow]

theorem form_add (h : point.Inverts D) (a b : Form D) :
    point.form (a + b) = point.form a + point.form b := by
  have raised (p : Poly) (k n : Nat) : point.form (⟨timesPower D n p, k + n⟩ : Form D)
      = point.form (⟨p, k⟩ : Form D) := by
    have := h.pow n
    simp only [Point.form, denote_timesPower, Semiring.pow_add]; grind
  rw [← raised a.top a.power (b.power - a.power), ← raised b.top b.power (a.power - b.power),
    show b.power + (a.power - b.power) = a.power + (b.power - a.power) by omega]
  simp only [Point.form, ← Semiring.right_distrib, ← Poly.denote_combine, ← Poly.combine_k_eq_combine]
  rfl

theorem form_mul (a b : Form D) : point.form (a * b) = point.form a * point.form b := by
  show point.form (⟨product a.top b.top, a.power + b.power⟩ : Form D) = _
  simp only [Point.form, denote_product, Semiring.pow_add]; grind

theorem form_neg (a : Form D) : point.form (-a) = -point.form a := by
  show point.form (⟨a.top.mulConst_k (-1), a.power⟩ : Form D) = _
  simp only [Point.form, Poly.mulConst_k_eq_mulConst, Poly.denote_mulConst, Ring.intCast_neg,
    Ring.intCast_one]; grind

theorem form_of_poly (p : Poly) : point.form (⟨p, 0⟩ : Form D) = p.denote point.atoms := by
  simp only [Point.form, Semiring.pow_zero, Semiring.mul_one]

theorem form_one : point.form (⟨.num 1, 0⟩ : Form D) = 1 := (form_of_poly _).trans Ring.intCast_one

/-- `a ^ n` for `n ≤ fuel`, by repeated squaring. -/
noncomputable def Form.pow (a : Form D) (fuel : Nat) : (n : Nat) → Form D :=
  fuel.rec (fun _ => ⟨.num 1, 0⟩) fun _ power n =>
    bif Nat.beq n 0 then ⟨.num 1, 0⟩
    else bif Nat.beq n 1 then a
    else bif Nat.beq (n % 2) 0 then power (n / 2) * power (n / 2)
    else a * power (n - 1)

theorem form_pow (a : Form D) (fuel n : Nat) (h : n ≤ fuel) :
    point.form (a.pow fuel n) = point.form a ^ n := by
  induction fuel generalizing n with
  | zero => rw [Nat.le_zero.mp h, Semiring.pow_zero]; exact form_one
  | succ fuel ih =>
    show point.form (cond _ _ (cond _ _ (cond _ (a.pow fuel _ * a.pow fuel _) (a * a.pow fuel _)))) = _
    simp only [Bool.cond_eq_ite, Nat.beq_eq]
    split
    next zero => rw [zero, Semiring.pow_zero, form_one]
    split
    next one => rw [one, Semiring.pow_one]
    split
    · rw [form_mul, ih _ (by omega), ← Semiring.pow_add]; congr 1; omega
    · rw [form_mul, ih _ (by omega), CommSemiring.mul_comm, ← Semiring.pow_succ]; congr 1; omega

def leading : Poly → Int × Mon
  | .num k => (k, .unit)
  | .add k m _ => (k, m)

def withoutPower (index n : Nat) : Mon → Mon
  | .unit => .unit
  | .mult p m =>
    if p.x ≠ index then .mult p (withoutPower index n m) else if p.k ≤ n then m else .mult ⟨p.x, p.k - n⟩ m

def withoutMonomial (m : Mon) : Mon → Mon
  | .unit => m
  | .mult p rest => withoutMonomial (withoutPower p.x p.k m) rest

/-- A guess at the inverse of a single term, which `Form.isUnit` checks. -/
noncomputable def Form.inv (a : Form D) : Form D :=
  let n := max (max 1 a.power) (leading a.top).2.degree
  let (k, m) := leading (timesPower D n (.num 1))
  let quotient := (Poly.num 1).mulMon_k (k / (leading a.top).1) (withoutMonomial m (leading a.top).2)
  ⟨quotient, n - a.power⟩

noncomputable def Form.isUnit (a : Form D) : Bool := (a * a.inv + -⟨.num 1, 0⟩).top.beq' (.num 0)

theorem form_zero {a : Form D} (h : a.top.denote point.atoms = 0) : point.form a = 0 := by
  simp only [Point.form, h, Semiring.zero_mul]

theorem form_inv (h : point.Inverts D) {a : Form D} (unit : a.isUnit) :
    point.form a.inv = point.inv (point.form a) := by
  have : point.form (a * a.inv + -⟨.num 1, 0⟩) = 0 :=
    form_zero (by rw [cast (Poly.beq'_eq _ _) unit]; exact Ring.intCast_zero)
  rw [form_add h, form_mul, form_neg, form_one] at this
  exact (point.inv_eq (by grind)).symm

/-- Adds the term to a form. A long sum is then built from its end, which takes linear time. -/
noncomputable def Term.plus (D : Poly) (term : Term) : Form D → Form D :=
  let zero : Form D := ⟨.num 0, 0⟩
  term.rec (fun n => (⟨.num (.ofNat n), 0⟩ + ·)) (fun index => (⟨.ofVar index, 0⟩ + ·))
    (fun _ a => (-a zero + ·)) (fun _ a => ((a zero).inv + ·)) (fun _ _ a b rest => a (b rest))
    (fun _ _ a b rest => a (-b zero + rest)) (fun _ _ a b => (a zero * b zero + ·))
    (fun _ _ a b => ((b zero).inv * a zero + ·)) (fun _ n a => ((a zero).pow n n + ·))

noncomputable def Term.form (D : Poly) (term : Term) : Form D := term.plus D ⟨.num 0, 0⟩

/-- It divides by units alone. -/
noncomputable def Term.isDefined (D : Poly) (term : Term) : Bool :=
  term.rec (fun _ => true) (fun _ => true) (fun _ a => a) (fun divisor a => a && (divisor.form D).isUnit)
    (fun _ _ a b => a && b) (fun _ _ a b => a && b) (fun _ _ a b => a && b)
    (fun _ divisor a b => a && (b && (divisor.form D).isUnit)) (fun _ _ a => a)

theorem form_eq_value (h : point.Inverts D) {term : Term} (defined : term.isDefined D) :
    point.form (term.form D) = point.value term := by
  let Adds (a : Term) := ∀ rest, point.form (a.plus D rest) = point.value a + point.form rest
  have value {a : Term} (adds : Adds a) : point.form (a.form D) = point.value a :=
    (adds _).trans (by rw [form_of_poly, Poly.denote, Ring.intCast_zero, Semiring.add_zero])
  have adds {a : Form D} {b : R} (same : point.form a = b) (rest : Form D) :
      point.form (a + rest) = b + point.form rest := by rw [form_add h, same]
  have both {a b : Bool} (h : a && b) : a ∧ b := Bool.and_eq_true_iff.mp h
  apply value
  induction term with
  | number n => exact adds ((form_of_poly _).trans (Ring.intCast_ofNat n))
  | atom index => exact adds ((form_of_poly _).trans (Poly.denote_ofVar _ _))
  | neg a ih => exact adds ((form_neg (a.form D)).trans (congrArg _ (value (ih defined))))
  | inv a ih => exact adds ((form_inv h (both defined).2).trans (congrArg _ (value (ih (both defined).1))))
  | add a b iha ihb =>
    refine fun rest => (iha (both defined).1 (b.plus D rest)).trans ?_
    rw [ihb (both defined).2, ← Semiring.add_assoc]; rfl
  | sub a b iha ihb =>
    refine fun rest => (iha (both defined).1 (-b.form D + rest)).trans ?_
    rw [form_add h, form_neg, value (ihb (both defined).2), ← Semiring.add_assoc, ← Ring.sub_eq_add_neg]; rfl
  | mul a b iha ihb =>
    refine adds ((form_mul (a.form D) (b.form D)).trans ?_)
    rw [value (iha (both defined).1), value (ihb (both defined).2)]; rfl
  | div a b iha ihb =>
    have divisor := both (both defined).2
    refine adds ((form_mul (b.form D).inv (a.form D)).trans ?_)
    rw [form_inv h divisor.2, value (iha (both defined).1), value (ihb divisor.1), CommSemiring.mul_comm,
      ← point.div_eq]; rfl
  | pow a n ih => exact adds ((form_pow (a.form D) n n (Nat.le_refl n)).trans (by rw [value (ih defined)]; rfl))

/-- A polynomial `zero` that vanishes: the unit `lead` times an atom to the `degree`, plus lower powers. -/
structure Rule where
  atom : Nat
  degree : Nat
  lead : Poly
  zero : Poly

def Rule.Holds (rule : Rule) (point : Point R) : Prop :=
  rule.zero.denote point.atoms = 0 ∧ ∃ inverse, rule.lead.denote point.atoms * inverse = 1

noncomputable def Rule.quotient (rule : Rule) (p : Poly) : Poly :=
  p.rec (fun _ => .num 0) fun k m _ rest =>
    (Nat.ble rule.degree (m.degreeOf rule.atom)).rec rest
      (((Poly.num 1).mulMon_k k (withoutPower rule.atom rule.degree m)).combine_k rest)

/-- Whatever the quotient is, a multiple of zero is subtracted. -/
noncomputable def Rule.reduce (rule : Rule) (fuel : Nat) : Poly → Poly :=
  fuel.rec id fun _ again p =>
    let quotient := rule.quotient p
    (quotient.beq' (.num 0)).rec
      (again ((times rule.lead p).combine_k (times (rule.zero.mulConst_k (-1)) quotient))) p

theorem Rule.Holds.of_reduce {rule : Rule} (holds : rule.Holds point) (fuel : Nat) {p : Poly}
    (h : (rule.reduce fuel p).denote point.atoms = 0) : p.denote point.atoms = 0 := by
  induction fuel generalizing p with
  | zero => exact h
  | succ fuel ih =>
    change (Bool.rec (rule.reduce fuel _) p _ : Poly).denote point.atoms = 0 at h
    cases done : (rule.quotient p).beq' (.num 0) <;> rw [done] at h
    · have ⟨zero, inverse, one⟩ := holds
      have := ih h
      simp only [Poly.combine_k_eq_combine, Poly.denote_combine, denote_times, zero,
        Poly.mulConst_k_eq_mulConst, Poly.denote_mulConst] at this
      grind
    · exact h

/-- What the hypotheses of a statement let us compute with. -/
structure Setting where
  denominator : Poly
  characteristic : Nat
  rules : List Rule

structure Point.Fits (point : Point R) (setting : Setting) : Prop where
  inverts : point.Inverts setting.denominator
  characteristic : (setting.characteristic : R) = 0
  rules : ∀ rule ∈ setting.rules, rule.Holds point

noncomputable def isMultiple (n : Nat) (p : Poly) : Bool :=
  p.rec (fun k => Nat.beq (k.natAbs % n) 0) (fun k _ _ rest => Nat.beq (k.natAbs % n) 0 && rest)

theorem denote_of_isMultiple {n : Nat} (zero : (n : R) = 0) {p : Poly} (h : isMultiple n p) :
    p.denote point.atoms = 0 := by
  have coefficient {k : Int} (h : Nat.beq (k.natAbs % n) 0) : (k : R) = 0 := by
    obtain ⟨c, rfl⟩ := Int.ofNat_dvd_left.mpr (Nat.dvd_of_mod_eq_zero (Nat.eq_of_beq_eq_true h))
    rw [Ring.intCast_mul, Ring.intCast_natCast, zero, Semiring.zero_mul]
  induction p with
  | num k => exact coefficient h
  | add k m p ih =>
    have ⟨first, others⟩ := Bool.and_eq_true_iff.mp h
    simp only [Poly.denote, Ring.zsmul_eq_intCast_mul, coefficient first, ih others]; grind

variable {setting : Setting}

noncomputable def Setting.agree (setting : Setting) (a b : Form setting.denominator) : Bool :=
  isMultiple setting.characteristic (setting.rules.foldr (·.reduce 100000) (a + -b).top)

theorem Point.Fits.form_eq (fits : point.Fits setting) (a b : Form setting.denominator)
    (h : setting.agree a b) : point.form a = point.form b := by
  have unreduced (p : Poly) (rules : List Rule) (hold : ∀ rule ∈ rules, rule.Holds point)
      (h : (rules.foldr (·.reduce 100000) p).denote point.atoms = 0) : p.denote point.atoms = 0 := by
    induction rules with
    | nil => exact h
    | cons rule rules ih =>
      have ⟨first, others⟩ := List.forall_mem_cons.mp hold
      rw [List.foldr_cons] at h
      exact ih others (first.of_reduce 100000 h)
  have := form_zero (unreduced _ _ fits.rules (denote_of_isMultiple fits.characteristic h))
  rw [form_add fits.inverts, form_neg] at this
  grind

noncomputable def Setting.equal (setting : Setting) (a b : Term) : Bool :=
  let D := setting.denominator
  a.isDefined D && (b.isDefined D && setting.agree (a.form D) (b.form D))

theorem Point.Fits.equal (fits : point.Fits setting) (a b : Term) (h : setting.equal a b) :
    point.value a = point.value b := by
  simp only [Setting.equal, Bool.and_eq_true] at h
  rw [← form_eq_value fits.inverts h.1, ← form_eq_value fits.inverts h.2.1, fits.form_eq _ _ h.2.2]

/-! The hypotheses of a statement, one at a time. -/

def Setting.plain (characteristic : Nat) : Setting := ⟨.num 1, characteristic, []⟩

theorem Point.plain (point : Point R) {characteristic : Nat} (h : (characteristic : R) = 0) :
    point.Fits (.plain characteristic) := by
  have one : (Poly.num 1).denote point.atoms * 1 = 1 := (Semiring.mul_one _).trans Ring.intCast_one
  exact ⟨(congrArg _ (point.inv_eq one)).trans one, h, nofun⟩

theorem any_characteristic : ((0 : Nat) : R) = 0 := Semiring.natCast_zero

theorem characteristic_eq (p : Nat) [IsCharP R p] : (p : R) = 0 :=
  (IsCharP.natCast_eq_zero_iff p p).mpr (Nat.mod_self p)

noncomputable def Setting.knowing (setting : Setting) (atom degree : Nat) (a b : Term) : Setting :=
  let difference := (a - b).form setting.denominator
  let lead := timesPower setting.denominator difference.power (.num 1)
  { setting with rules := ⟨atom, degree, lead, difference.top⟩ :: setting.rules }

/-- `a - b` is the atom to the degree, plus lower powers. Later rules are used last. -/
theorem Point.Fits.knowing (fits : point.Fits setting) (atom degree : Nat) (a b : Term)
    (h : point.value a = point.value b)
    (defined : (a - b).isDefined setting.denominator := by decide +kernel) :
    point.Fits (setting.knowing atom degree a b) := by
  refine ⟨fits.inverts, fits.characteristic, List.forall_mem_cons.mpr ⟨?_, fits.rules⟩⟩
  have zero : _ * _ = point.value a - point.value b := form_eq_value fits.inverts defined
  have one := fits.inverts.pow ((a - b).form setting.denominator).power
  refine ⟨by grind, ?_⟩
  rw [denote_timesPower, Poly.denote, Ring.intCast_one, Semiring.mul_one]
  exact ⟨_, one⟩

noncomputable def Setting.over (setting : Setting) (p : Poly) : Setting :=
  { setting with denominator := times p setting.denominator }

section
variable {K : Type} [Field K] {point : Point K}

theorem Point.Fits.over (fits : point.Fits setting) (p : Poly) (h : p.denote point.atoms ≠ 0) :
    point.Fits (setting.over p) := by
  have one : (times p setting.denominator).denote point.atoms
      * ((p.denote point.atoms)⁻¹ * point.inv (setting.denominator.denote point.atoms)) = 1 := by
    have : _ = _ := fits.inverts
    rw [denote_times]; grind
  exact ⟨(congrArg _ (point.inv_eq one)).trans one, fits.characteristic, fits.rules⟩

theorem Point.Fits.overAtom (fits : point.Fits setting) (index : Nat) (h : point.value (.atom index) ≠ 0) :
    point.Fits (setting.over (.ofVar index)) :=
  fits.over _ (by rw [Poly.denote_ofVar]; exact h)

theorem Point.Fits.overNumber [IsCharP K 0] (fits : point.Fits setting) (n : Nat) (h : n ≠ 0) :
    point.Fits (setting.over (.num n)) :=
  fits.over _ (by rw [Poly.denote, Ring.intCast_natCast]; exact Field.natCast_ne_zero h)

end

end Reflection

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

end Certalg
open Certalg Certalg.Reflection

-- Exponents are natural numbers. Lean finds that out by itself too, but in quadratic time.
local macro_rules | `($base ^ $n:num) => `($base ^ ($n : Nat))

/-! ## The statement's expressions once more, as data for the kernel -/

def t₀ : Term := .atom 0
def t₁ : Term := .atom 1
def fₜ : Term := (2 * t₀^4 + 2 * t₀^3 * t₁ - t₀^2 * t₁^2 + 5 * t₁^4)

/-! ## The theorem -/

theorem certificate :
    ∀ (K : Type) [Field K] [LE K] [LT K] [LawfulOrderLT K] [IsLinearOrder K] [OrderedRing K] (x y : K),
    let f : K := 2 * x^4 + 2 * x^3 * y - x^2 * y^2 + 5 * y^4
    f = 2 * (x^2 + 1/2 * x * y - 73/92 * y^2)^2
      + 77/46 * (x * y + 73/154 * y^2)^2
      + 274105/81466 * (y^2)^2 ∧
    f ≥ 0 := by
  intro K _ _ _ _ _ _ v₀ v₁ _
  let point := Point.inField (K := K) [v₀, v₁]
  have fits := point.plain any_characteristic
  have fits := fits.overNumber 162932 (by decide)
  exact ⟨fits.equal fₜ (2 * (t₀^2 + 1/2 * t₀ * t₁ - 73/92 * t₁^2)^2
      + 77/46 * (t₀ * t₁ + 73/154 * t₁^2)^2
      + 274105/81466 * (t₁^2)^2) (by decide +kernel),
    ((((IsZero.ofEq (point := point) 0 0 rfl).weak.add ((Positive.number point 2).weak.mul (Nonnegative.square point (t₀^2 + 1/2 * t₀ * t₁ - 73/92 * t₁^2)))).add (((Positive.number point 77).div (Positive.number point 46)).weak.mul (Nonnegative.square point (t₀ * t₁ + 73/154 * t₁^2)))).add (((Positive.number point 274105).div (Positive.number point 81466)).weak.mul (Nonnegative.square point (t₁^2)))).le fits 0 fₜ⟩
