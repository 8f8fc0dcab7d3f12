// A molecule has two places for hydrogen and one for oxygen, and those who hold them meet at a barrier.
#include <pthread.h>
#include <semaphore.h>

sem_t hydrogen_places, oxygen_places;
pthread_barrier_t all_three;

void setup(void) {
  sem_init(&hydrogen_places, 0, 2);
  sem_init(&oxygen_places, 0, 1);
  pthread_barrier_init(&all_three, NULL, 3);
}

void hydrogen(void) {
  sem_wait(&hydrogen_places);
  pthread_barrier_wait(&all_three);
  bond_hydrogen();
  sem_post(&hydrogen_places);
}

void oxygen(void) {
  sem_wait(&oxygen_places);
  pthread_barrier_wait(&all_three);
  bond_oxygen();
  sem_post(&oxygen_places);
}
