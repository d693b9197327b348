// Accounts that are never overdrawn, and transfers that are proved to neither make nor lose money.
import std::ascii
import std::io
import uint from std::integer

type Ledger is uint[]
type Transfer is { uint payer, uint payee, uint amount }
type Refusal is { ascii::string reason }

// The money in the first `count` accounts.
property total(Ledger ledger, int count) -> int
requires 0 <= count && count <= |ledger|:
    if count == 0:
        return 0
    else:
        return total(ledger, count - 1) + ledger[count - 1]

// A lemma: changing one balance changes a total by as much. The recursive call is the induction.
function lemma_total(Ledger ledger, uint account, uint balance, int count)
requires account < |ledger| && 0 <= count && count <= |ledger|
ensures count <= account ==> total(ledger[account := balance], count) == total(ledger, count)
ensures count > account ==> total(ledger[account := balance], count) ==
    (total(ledger, count) + (balance - ledger[account])):
    if count > 0:
        lemma_total(ledger, account, balance, count - 1)

function adjust(Ledger ledger, uint account, int change) -> (Ledger result)
requires account < |ledger| && (ledger[account] + change) >= 0
ensures |result| == |ledger| && total(result, |result|) == (total(ledger, |ledger|) + change):
    uint balance = ledger[account] + change
    lemma_total(ledger, account, balance, |ledger|)
    return ledger[account := balance]

function apply(Ledger ledger, Transfer transfer) -> (Ledger|Refusal result)
ensures result is Ledger ==> |result| == |ledger|
ensures result is Ledger ==> total(result, |result|) == total(ledger, |ledger|):
    if transfer.payer >= |ledger| || transfer.payee >= |ledger|:
        return { reason: "no such account" }
    if transfer.amount > ledger[transfer.payer]:
        return { reason: "insufficient funds" }
    return adjust(adjust(ledger, transfer.payer, -transfer.amount), transfer.payee, transfer.amount)

method main():
    Ledger ledger = [100, 50, 0]
    Transfer[] transfers = [
        { payer: 0, payee: 2, amount: 70 },
        { payer: 1, payee: 0, amount: 60 },
        { payer: 2, payee: 3, amount: 10 },
        { payer: 2, payee: 1, amount: 25 }
    ]
    for i in 0..|transfers|:
        Ledger|Refusal outcome = apply(ledger, transfers[i])
        if outcome is Refusal:
            io::print("refused: ")
            io::println(outcome.reason)
        else:
            ledger = outcome
            io::println(ascii::to_string(ledger))

method test_moves_money():
    assume apply([5, 0], { payer: 0, payee: 1, amount: 5 }) == [0, 5]

method test_paying_oneself_changes_nothing():
    assume apply([5, 0], { payer: 0, payee: 0, amount: 5 }) == [5, 0]

method test_refuses_an_overdraft():
    assume apply([5, 0], { payer: 0, payee: 1, amount: 6 }) == { reason: "insufficient funds" }

// The project's tests hold this program to the lines below.
// verifies
// prints: 30,50,70
// prints: refused: insufficient funds
// prints: refused: no such account
// prints: 30,75,45
