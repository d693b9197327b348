// Width needs an open target, subtyping has a direction, and cells are invariant.
type Flat is {int x, int y, ...}
type Solid is {int x, int y, int z}
type Box<T> is {T value}
type Cell<T> is &T

function closed(Solid solid) -> {int x, int y}:
    return solid // error: E400

function missing({int x} line) -> Flat:
    return line // error: E400

function arm(int|int[] either) -> int:
    return either // error: E400

function demanding(function(Solid)->(int) measure) -> function(Flat)->(int):
    return measure // error: E400

function unrelated(Box<int> box) -> Box<bool>:
    return box // error: E400

function cell(Cell<int> cell) -> Cell<int|null>:
    return cell // error: E400
