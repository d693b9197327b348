import std::ascii
import std::array
import std::io
import std::filesystem with rwMode
import std::math
import uint from std::integer
import nat from std::integer
import Shelf from shelf
import shelf

/**
 * These modules are written as programs for older compilers were: CR LF, tabs, properties with
 * `where` clauses, statics that are not final, and overloads of `append` left to inference.
 */

int PENNY = 0
int DIME = 1
int[] WORTH = [1, 10]

ascii::string[] NAMES = [
	"penny",
	"dime"
]

type Purse is (nat[] coins) where |coins| == |WORTH|

property ascending(int[] xs, int start, int end)
where start >= end || all { i in start .. (end-1) | xs[i] <= xs[i+1] }

function worth(Purse p) -> (int r):
	r = 0
	nat i = 0
	while i < |p|:
		r = r + (WORTH[i] * p[i])
		i = i + 1
	//
	return r

function describe(Purse p) -> ascii::string:
	ascii::string r = ""
	bool first = true
	for i in 0..|p|:
		if p[i] != 0:
			if !first:
				r = array::append(r,", ")
			first = false
			r = array::append(r,ascii::to_string(p[i]))
			r = array::append(r,' ')
			r = array::append(r,NAMES[i])
	if r == "":
		r = "nothing"
	return array::append(array::append("(",r),")")

function quote(ascii::char c) -> ascii::string:
	return array::append('\'',array::append([c],"'"))

function label(int n) -> ascii::string:
	ascii::string s = array::append("#",ascii::to_string(n))
	debug array::append(s,"\n")
	debug array::append("n=",array::append(ascii::to_string(n),"\n"))
	return array::append(s,[':',' '])

function words(ascii::string text) -> ascii::string[]:
	ascii::string[] found = ["";0]
	uint start = 0
	uint pos = 0
	while pos <= |text| where start <= pos:
		if pos == |text| || text[pos] == ' ':
			found = array::append(found,array::slice(text,start,pos))
			start = pos + 1
		pos = pos + 1
	return found

function numbers(ascii::string text) -> (int[]|null r):
	ascii::string[] parts = words(text)
	int[] data = [0;0]
	for i in 0..|parts|:
		if !ascii::is_digit(parts[i][0]):
			return null
		int|null v = ascii::parse_int(parts[i])
		if v is null:
			return null
		data = array::append(data,v)
	return data

function counts(nat n) -> (nat[] r):
	nat[] xs = []
	nat i = 0
	while i < n:
		xs = array::append(xs,i)
		xs = array::append(xs,i+1)
		xs = array::append(0,xs)
		xs = array::append(xs,[i,7])
		i = i + 1
	return xs

function grow(int[] xs, int item) -> (int[] ys)
requires ascending(xs,0,|xs|)
ensures array::equals(xs,ys,0,|xs|)
ensures array::equals(xs,0,ys,0,|xs|) && array::contains(ys,item,0,|ys|):
	ys = array::resize(xs,|xs|+1,0)
	ys = array::copy([item],0,ys,|xs|,1)
	return ys

public method test_01():
	Purse p = [3,2]
	assume worth(p) == 23
	p[DIME] = 0
	assume describe(p) == "(3 penny)"

public export method test_02():
	assume describe([1,1]) == "(1 penny, 1 dime)"
	assume describe([0,0]) == "(nothing)"
	assume quote('x') == "'x'"
	assume label(4) == "#4: "

unsafe method test_03():
	assume words("a bc") == ["a","bc"]
	assume numbers("1 22") == [1,22]
	assume numbers("1 x") == null

public method test_04():
	assume counts(1) == [0,0,1,0,7]
	assume grow([1,2],math::max(math::abs(-3),math::min(1,2))) == [1,2,3]

public method test_05():
	Shelf s = shelf::EMPTY
	s = shelf::put(s,{title: "b", pages: 2})
	s = shelf::put(s,{title: "a", pages: 300})
	assume shelf::titles(s) == ["a","b"]
	assume shelf::balanced("(()())") && !shelf::balanced("())")

public method test_06():
	assume shelf::pack([1,258]) == [0b1,0b0,0b10,0b1]
	assume shelf::unpack(shelf::pack([1,258])) == [1,258]
	assume shelf::rows(2) == [[0],[0,1]]
	assume shelf::holes([1,0]) == [1,null]
