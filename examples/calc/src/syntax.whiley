// The tree of one line of a script. A node that can go wrong keeps its place in the source.
import string from std::ascii
import Place from problem

public type Number is { int value }
public type Variable is { string name, Place place }
/** A negation is a subtraction from zero. */
public type Binary is { string operator, Expression left, Expression right, Place place }
/** Any value but zero counts as true. */
public type Choice is { Expression condition, Expression then, Expression otherwise }
public type Call is { string callee, Expression[] arguments, Place place }
public type Expression is Number | Variable | Binary | Choice | Call

public type Binding is { string name, Expression value }
public type Definition is { string name, string[] parameters, Expression body }
public type Output is { Expression printed }
/** A line with no tokens is `null`. */
public type Statement is Binding | Definition | Output | null
