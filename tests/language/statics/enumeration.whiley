final Suit TRUMPS = HEARTS
final Suit CLUBS = 0
final Suit HEARTS = CLUBS + 1

type Suit is (int s) where s == CLUBS || s == HEARTS || s == TRUMPS

method test():
    Suit suit = 1
    assume suit == TRUMPS
    suit = 2 // fails: E702
