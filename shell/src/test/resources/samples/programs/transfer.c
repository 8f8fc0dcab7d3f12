// Two transfers take the accounts' locks in opposite orders.
#include <limits.h>
#include <pthread.h>
#include <stdio.h>

#define AMOUNT 10

struct account { pthread_mutex_t lock; int balance; } accounts[2];

void *transfer(void *from) {
  struct account *payer = &accounts[(long) from], *payee = &accounts[1 - (long) from];
  printf("paying %d of at most %d\n", AMOUNT, SHRT_MAX);
  pthread_mutex_lock(&payer->lock);
  pthread_mutex_lock(&payee->lock);
  payer->balance -= AMOUNT;
  payee->balance += AMOUNT;
  pthread_mutex_unlock(&payee->lock);
  pthread_mutex_unlock(&payer->lock);
  return NULL;
}

int main(void) {
  pthread_t threads[2];
  for (int i = 0; i < 2; i++) pthread_mutex_init(&accounts[i].lock, NULL);
  for (long i = 0; i < 2; i++) pthread_create(&threads[i], NULL, transfer, (void *) i);
  for (int i = 0; i < 2; i++) pthread_join(threads[i], NULL);
  return 0;
}
