#include <stdio.h>

counter;
int twice;
int twice = 2;
extern int later;
int rand();

void *forgets(void *argument) { counter += (int) argument; }

old(a, text, c) char *text; char c; { return a + text[0] + c; }

main() {
  int value = 5;
  char *mismatched = &value;
  forgets(3);
  wait(&value);
  signal(&value, 300);
  printf("%d %d %d %d\n", counter, value, old(1, "a", 258), later * twice);
  int semaphore = 1, condition = 2, region = 3, monitor = 4, p = 5, time = 6, empty = 7;
  printf("%d\n", semaphore + condition + region + monitor + p + time + empty + (mismatched != 0));
  return 0;
}

int later = 21;
void wait(int *s) { --*s; }
int signal(int *s, int by) { *s += by; }
