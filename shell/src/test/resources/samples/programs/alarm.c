#include <signal.h>
#include <stdio.h>
#include <unistd.h>

void ring(int number) { puts("ring"); }

int main(void) {
  signal(SIGALRM, ring);
  alarm(1);
  pause();
  pause();
}
