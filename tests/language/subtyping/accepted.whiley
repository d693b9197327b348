// Flows that need no cast: the empty array, unions, open records, and variance.
type Named is {int[] name, ...}
type Animal is {int[] name, int legs, ...}
type Cat is {int[] name, int legs, bool purrs}
type Flat is {int x, int y, ...}
type Solid is {int x, int y, int z}
type Box<T> is {T value}

function nameOf(Named named) -> int[]:
    return named.name

function width(Flat flat) -> int:
    return flat.x

method test():
    int[][] words = []
    int|int[] either = 42
    int[]|null maybe = "text"
    Cat cat = {name: "Tom", legs: 4, purrs: true}
    Animal animal = cat
    assert nameOf(animal) == "Tom" && nameOf(cat) == "Tom"
    Cat[] cats = [cat]
    (Animal|null)[] animals = cats
    assert |animals| == 1
    Solid solid = {x: 1, y: 2, z: 3}
    Flat coloured = {x: 5, y: 10, colour: "red"}
    function(Solid)->(int|null) measure = &width
    assert measure(solid) == 1 && width(coloured) == 5
    Box<Solid> box = {value: solid}
    Box<Flat> wider = box
    assert wider.value.y == 2
