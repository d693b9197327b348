// The C twin of tree.whiley.
#include "support.h"

typedef struct Node {
    struct Node *left;
    long key;
    struct Node *right;
} Node;

static Node **find(Node **link, long key) {
    while (*link != NULL && (*link)->key != key) {
        link = key < (*link)->key ? &(*link)->left : &(*link)->right;
    }
    return link;
}

static void insert(Node **root, long key) {
    Node **link = find(root, key);
    if (*link == NULL) {
        *link = or_abort(malloc(sizeof **link));
        **link = (Node){NULL, key, NULL};
    }
}

static void release(Node *node) {
    if (node != NULL) {
        release(node->left);
        release(node->right);
        free(node);
    }
}

int main(int argc, char **argv) {
    long count = read_size(argc, argv);
    Node *root = NULL;
    long state = 1;
    for (long i = 0; i < count; i++) {
        state = next_random(state);
        insert(&root, state / 256);
    }
    long found = 0;
    for (long i = 0; i < count; i++) {
        state = next_random(state);
        found += *find(&root, state / 256) != NULL;
    }
    printf("%ld\n", found);
    release(root);
    return 0;
}
