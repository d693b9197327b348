public final int VALUE = 1
