import std::array
import std::ascii
import std::integer
import u8, u16, uint from std::integer
import string, char from std::ascii
import std::collections::vector
import Vector from std::collections::vector
import push, pop, top, size from std::collections::vector

public type Book is { string title, uint pages }
public type Shelf is { Vector<Book> books }

public final Shelf EMPTY = { books: Vector<Book>() }

public function put(Shelf s, Book b) -> (Shelf r)
ensures size(r.books) == size(s.books) + 1:
	s.books = vector::push(s.books,b)
	return s

public function titles(Shelf s) -> string[]:
	string[] r = []
	Vector<Book> rest = vector::push(s.books,{title: "", pages: 0})
	rest = pop(rest)
	while size(rest) > 0:
		r = array::append(r,[top(rest).title])
		rest = pop<Book>(rest)
	return r

public function balanced(string text) -> bool:
	Vector<char> open = vector::Vector()
	Vector<uint> places = Vector([])
	for i in 0..|text|:
		switch text[i]:
			case '(':
				open = push(open,'(')
				places = push(places,i+1)
			default:
				if open.length == 0 || top<char>(open) != '(':
					return false
				open, places = pop(open), pop(places)
	return vector::size(open) == 0

public function pack(u16[] values) -> byte[]:
	byte[] out = [0b0; 0]
	for i in 0..|values|:
		out = array::append(out,integer::to_unsigned_byte(values[i] % 256))
		out = array::append<byte>(out,[integer::to_unsigned_byte(values[i] / 256)])
	return out

public function unpack(byte[] data) -> int[]:
	int[] out = []
	uint pos = 0
	while (pos+1) < |data|:
		u8 low = integer::to_uint(data[pos])
		assert low == integer::to_uint(array::slice(data,pos,pos+1))
		out = array::append(out,integer::to_uint(array::slice(data,pos,pos+2)))
		pos = pos + 2
	return out

public function rows(int n) -> int[][]:
	int[][] r = []
	int[] row = []
	for i in 0..n:
		row = array::append(row,i)
		r = array::append(r,row)
	return r

public function holes(int[] xs) -> ((int|null)[] result):
	(int|null)[] r = []
	for i in 0..|xs|:
		if xs[i] == 0:
			r = array::append(r,null)
		else:
			r = array::append(r,xs[i])
	return r
