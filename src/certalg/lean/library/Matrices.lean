/-! ## The words of the statement: matrices -/

/-- A matrix is the list of its rows. Rows and columns count from 0. -/
structure Matrix (R : Type) where
  rows : List (List R)

def matrix {R : Type} (rows : List (List R)) : Matrix R := ⟨rows⟩

section
variable {R : Type} [Add R] [Sub R] [Mul R] [OfNat R 0] [OfNat R 1]

def addRows : List R → List R → List R
  | a :: u, b :: v => (a + b) :: addRows u v
  | [], v => v
  | u, [] => u

/-- The sum of the rows, each times its coefficient. -/
def combination : List R → List (List R) → List R
  | c :: coefficients, row :: rows => addRows (row.map (c * ·)) (combination coefficients rows)
  | _, _ => []

/-- Each row of `A * B` combines the rows of `B` by the entries in that row of `A`. -/
instance : Mul (Matrix R) := ⟨fun A B => ⟨A.rows.map (combination · B.rows)⟩⟩

def tabulate (height width : Nat) (entry : Nat → Nat → R) : Matrix R :=
  ⟨(List.range height).map fun i => (List.range width).map (entry i)⟩

def entry (A : Matrix R) (i j : Nat) : R := (A.rows.getD i []).getD j 0

def transpose (A : Matrix R) : Matrix R :=
  tabulate (A.rows.headD []).length A.rows.length fun i j => entry A j i

def topLeft (height width : Nat) (A : Matrix R) : Matrix R := tabulate height width (entry A)

def diagonal (entries : List R) : Matrix R :=
  tabulate entries.length entries.length fun i j => if i = j then entries.getD i 0 else 0

def identity (size : Nat) : Matrix R := diagonal (List.replicate size 1)

/-- The identity with `f` in row `i` and column `j`, which is off the diagonal. -/
def elementary (size i j : Nat) (f : R) : Matrix R :=
  tabulate size size fun r c => if r = c then 1 else if r = i ∧ c = j then f else 0

/-- The determinant of `size` rows, by expansion along the first. -/
def expansion : (size : Nat) → List (List R) → R
  | size + 1, first :: others =>
    (List.range (size + 1)).foldr
      (fun j rest => first.getD j 0 * expansion size (others.map (·.eraseIdx j)) - rest) 0
  | _, _ => 1

def det (A : Matrix R) : R := expansion A.rows.length A.rows

end
