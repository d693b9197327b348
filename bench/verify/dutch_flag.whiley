// Dijkstra's Dutch national flag: one pass puts three colours in order.

type Colour is (int c) where 0 <= c && c <= 2

function arrange(Colour[] flag) -> (Colour[] result)
ensures |result| == |flag|
ensures all { i in 0..|result|, j in 0..i | result[j] <= result[i] }:
    Colour[] items = flag
    int red = 0
    int white = 0
    int blue = |items|
    while white < blue
    where |items| == |flag| && 0 <= red && red <= white && white <= blue && blue <= |items|
    where all { i in 0..red | items[i] == 0 }
    where all { i in red..white | items[i] == 1 }
    where all { i in blue..|items| | items[i] == 2 }:
        if items[white] == 0:
            items[red], items[white] = items[white], items[red]
            red = red + 1
            white = white + 1
        else if items[white] == 1:
            white = white + 1
        else:
            blue = blue - 1
            items[white], items[blue] = items[blue], items[white]
    return items
