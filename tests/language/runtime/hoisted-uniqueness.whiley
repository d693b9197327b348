// A loop asks once whether its array is unique. Sharing it inside the loop must still be seen.
function fill_row(int[][] rows, int row, int count) -> int[][]:
    for i in 0..count:
        rows[row][i] = i + 1
    return rows

function snapshots(int[] items) -> int[][]:
    int[][] seen = [items; |items|]
    for i in 0..|items|:
        items[i] = 9
        seen[i] = items
    return seen

function same(int[] items) -> int[]:
    return items

function lagging(int[] items) -> (int[] current, int[] previous):
    int[] before = items
    for i in 0..|items|:
        before = same(items)
        items[i] = i + 5
    return items, before

method test():
    int[][] rows = [[0; 2]; 2]
    assume fill_row(rows, 1, 2) == [[0, 0], [1, 2]] && rows == [[0, 0], [0, 0]]
    assume fill_row(rows, 7, 0) == rows
    assume snapshots([0, 0]) == [[9, 0], [9, 9]]
    assume lagging([0, 0]) == ([5, 6], [5, 0])
