#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct { char tag; long long wide; short small; int values[3]; } Record;
struct node { int value; struct node *next; };
union number { int whole; unsigned natural; };
struct nested { int first; struct { int x, y; }; union { int a; unsigned b; } u; char name[8]; };
enum colour { RED, GREEN = 5, BLUE };

Record records[] = {{'a', 1LL << 33, -2, {1, 2, 3}}, 'b', 5, 6, 7, 8, 9, [3] = {.small = 4}};
int grid[2][3] = {{1, 2}, {4}};
int ranged[6] = {[1 ... 3] = 9, 2};
const char *names[] = {"zero", "one", "two"};
char words[][5] = {"ab", "cdef"};
int *inside = &grid[1][0];
struct node ring = {7, &ring};

Record changed(Record r, int by) { r.values[1] += by; r.wide *= by; return r; }
int sum(int rows, int columns, int m[rows][columns]) {
  int total = 0;
  for (int r = 0; r < rows; r++) for (int c = 0; c < columns; c++) total += m[r][c] * (r + 1);
  return total;
}
int ascending(const void *a, const void *b) { return *(const int *) a - *(const int *) b; }

int main(void) {
  printf("%d %d %d\n", (int) offsetof(struct nested, name), (int) (sizeof records / sizeof *records), BLUE);
  Record copy = changed(changed(records[0], 3), 2);
  printf("%c %lld %d %d %d\n", copy.tag, copy.wide, copy.values[1], records[0].values[1], changed(copy, 1).values[1]);
  printf("%d %d %d %d\n", records[1].values[2], records[3].small, ranged[3], ranged[4]);
  printf("%s %s %d %d\n", names[2], words[1], *inside, ring.next->next->value);
  struct node *list = NULL;
  for (int i = 0; i < 4; i++) {
    struct node *made = malloc(sizeof *made);
    *made = (struct node){i * i, list};
    list = made;
  }
  for (struct node *next; list; list = next) { printf("%d ", list->value); next = list->next; free(list); }
  union number n = {-1};
  struct nested deep = {.y = 4, .u.a = 5, "text"};
  printf("%u %d %d %d %s\n", n.natural, deep.x, deep.y, deep.u.b, deep.name);
  for (int size = 1; size <= 3; size++) {
    int square[size][size + 1], fresh[3] = {size};
    for (int r = 0; r < size; r++) for (int c = 0; c <= size; c++) square[r][c] = r + c;
    printf("%d %d %d\n", sum(size, size + 1, square), (int) sizeof square, fresh[2]++);
  }
  int numbers[7] = {5, -1, 9, 3, 3, 0, 8}, others[7];
  qsort(numbers, 7, sizeof *numbers, ascending);
  memset(others, -1, sizeof others);
  memcpy(others + 1, numbers + 2, 4 * sizeof(int));
  memmove(others + 2, others + 1, 3 * sizeof(int));
  for (int *p = others; p != &others[7]; p++) printf("%d:%d ", (int) (p - others), *p);
  printf("%d %d\n", memcmp(numbers, others, sizeof others) != 0, (&grid[0][0])[3]);
  int *grown = calloc(2, sizeof(int));
  grown[1] = 6;
  grown = realloc(grown, 40);
  printf("%d %d\n", grown[0], 1[grown]);
  struct { int many[40]; } large = {{[39] = 1}}, second;
  second = large;
  printf("%d\n", second.many[39]);
  return 0;
}
