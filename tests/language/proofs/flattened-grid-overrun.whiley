function corner(int[] cells, int width, int height, int row) -> int
requires width > 0 && |cells| == (width * height) && 0 <= row && row <= height:
    return cells[row * width] // unproved: E725
