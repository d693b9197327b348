// A record whose invariant quantifies over a field: transfers that keep each balance in range.
import std::ascii
import std::io
import support

final int ROUNDS = 300

type Bank is { int[] balances, int ceiling, int refused }
where all { i in 0..|balances| | 0 <= balances[i] && balances[i] <= ceiling }

function transfer(Bank bank, int payer, int payee, int amount) -> (Bank result)
requires 0 <= payer && payer < |bank.balances| && 0 <= payee && payee < |bank.balances|
requires amount >= 0
ensures |result.balances| == |bank.balances|:
    if bank.balances[payer] < amount || (bank.balances[payee] + amount) > bank.ceiling:
        bank.refused = bank.refused + 1
    else:
        bank.balances[payer] = bank.balances[payer] - amount
        bank.balances[payee] = bank.balances[payee] + amount
    return bank

method main(ascii::string[] args):
    int accounts = support::size(args)
    Bank bank = { balances: [500; accounts], ceiling: 1000, refused: 0 }
    int state = 1
    for i in 0..(ROUNDS * accounts) where |bank.balances| == accounts:
        state = support::next_random(state)
        bank = transfer(bank, state % accounts, (state / 1024) % accounts, state % 97)
    io::println(bank.refused)
    io::println(support::checksum(bank.balances))
