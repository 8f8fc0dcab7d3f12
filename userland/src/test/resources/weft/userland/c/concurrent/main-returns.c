// ends: main
#include <pthread.h>

void *late(void *argument) {
  sleep(5);
  printf("late");
}

int main(void) {
  pthread_t thread;
  pthread_create(&thread, NULL, late, NULL);
  printf("main");
}
