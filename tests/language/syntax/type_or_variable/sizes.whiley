package kit

public final int WIDTH = 2

public final int Shared = 1
public type Shared is int
