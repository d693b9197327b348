// Nothing here recurses, so the program has only an ordinary stack to free these on.
type Nest is { (Nest | null)[] inner }
type Spine is null | { Spine first, Spine second }
type Count is int | { Count before }

method test():
    Nest nest = { inner: [] }
    Spine spine = null
    Count count = 0
    for i in 0..300000:
        nest = { inner: [nest, { inner: [null] }] }
        spine = { first: spine, second: { first: null, second: null } }
        count = { before: count }
