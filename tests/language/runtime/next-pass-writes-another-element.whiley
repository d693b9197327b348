// The store at the top of the loop does not refill the element that the last pass read.
method test():
    int[][] rows = [[0]; 5]
    int sum = 0
    int i = 0
    while i < 4:
        rows[i + 1] = [i + 1]
        sum = sum + rows[i][0]
        int[] row = rows[i + 1]
        row[0] = 100
        sum = sum + row[0]
        i = i + 1
    assume sum == 406
