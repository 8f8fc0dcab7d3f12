#include "ring.h"

double total = 0.5;

int main(int argc, char **argv) {
  int *slot = attach();
  for (int left = getopt(argc, argv, "n:") == 'n' ? atoi(optarg) : 0; left > 0; left--) {
    change(FULL, -1);
    total += *slot;
    change(EMPTY, 1);
  }
  argv[0][0] = 'C';
  printf("%s, %s in %s: %.1f after %d calls\n", argv[0], getenv("ROLE"), __func__, total, calls);
  return 7;
}
