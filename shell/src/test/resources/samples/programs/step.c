#include <stdio.h>

int read_step(void) {
  int step = 0;
  fscanf(fopen("step.txt", "r"), "%d", &step);
  puts("привет");
  return step;
}
