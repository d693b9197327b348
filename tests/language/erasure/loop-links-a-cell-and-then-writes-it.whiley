type Holder is &{ &int cell }

method test():
    &int target = new 1
    Holder holder = new { cell: new 5 }
    for i in 0..2:
        &int cell = holder->cell
        *cell = 0
        holder->cell = target
    int y = 1 / (*target) // fails: E711 // unproved: E728
