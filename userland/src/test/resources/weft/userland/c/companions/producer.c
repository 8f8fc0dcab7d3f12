#include <signal.h>
#include "ring.h"

int main(int argc, char **argv) {
  int *slot = attach();
  for (int item = 1; item <= atoi(argv[argc - 1]); item++) {
    change(EMPTY, -1);
    *slot = item;
    change(FULL, 1);
  }
  raise(SIGUSR1);
}
