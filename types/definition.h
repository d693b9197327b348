// Lowering whole declarations, and the rules that are checked on the result.
#ifndef WHILEYC_TYPES_DEFINITION_H
#define WHILEYC_TYPES_DEFINITION_H

#include "types/declarations.h"

// Fills in the functions of one declaration, and lists them in the program.
void definition_lower(Checker *checker, const Declared *declared);

// E607 to E609, E614 and E615: what may use the heap and the statics, and where. Also E613.
void purity_check(Checker *checker, const Function *function);
// E400 for each cast that `--casts=explicit` does not supply.
void explicit_casts_check(Checker *checker, const Function *function);
// E509: no static's initialiser names the static itself, however indirectly.
void static_cycles_check(Checker *checker);
// E611 for a write of a whole cell that may be an open record, if some cell is seen as one.
void open_cells_check(Checker *checker);
// E400 where a template makes a value out of the result of a callable that returns nothing.
void void_results_check(Checker *checker);

// Lets the constants of an enumeration be checked against an invariant that names them.
void enumerations_split(Checker *checker);

// Lists the statics that nothing assigns.
void lenient_statics_find(Checker *checker);
// Makes such a static final, with a warning. False for any other.
bool lenient_statics_excuse(Checker *checker, const Static *global);

#endif
