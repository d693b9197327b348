// options: --timeout=0.01
// verifies
function checkers(int width, int height) -> int[]
requires width >= 0 && height >= 0:
    int[] cells = [0; width * height]
    for row in 0..height:
        for column in 0..width:
            cells[(row * width) + column] = (row + column) % 2
    return cells
