// An `int[][]`: the product of two square matrices of the size.
import std::ascii
import std::io
import support

property is_square(int[][] matrix, int order) -> bool:
    return |matrix| == order && all { i in 0..|matrix| | |matrix[i]| == order }

function random_matrix(int order, int seed) -> (int[][] result)
requires order >= 0 && seed >= 0
ensures is_square(result, order):
    int[][] matrix = [[0; order]; order]
    for i in 0..order where is_square(matrix, order):
        for j in 0..order where is_square(matrix, order):
            seed = support::next_random(seed)
            matrix[i][j] = seed % 1000
    return matrix

function multiply(int[][] left, int[][] right) -> (int[][] result)
requires is_square(left, |left|) && is_square(right, |left|)
ensures is_square(result, |left|):
    int order = |left|
    int[][] product = [[0; order]; order]
    for i in 0..order where is_square(product, order):
        for j in 0..order where is_square(product, order):
            int sum = 0
            for k in 0..order:
                sum = sum + (left[i][k] * right[k][j])
            product[i][j] = sum
    return product

method main(ascii::string[] args):
    int order = support::size(args)
    int[][] product = multiply(random_matrix(order, 1), random_matrix(order, 2))
    int total = 0
    for i in 0..order:
        total = total + support::checksum(product[i])
    io::println(total)
